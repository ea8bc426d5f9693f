import { correspondence, draw, voronoi } from "portalgon";
import { loadSource } from "@portalgon/surface/internal/source";
import { describe, expect, it } from "vitest";
import { layNet } from "../packages/draw/src/net/net.js";
import {
  checkCorrespondence,
  checkReadable,
  checkSameAreas,
  checkScene,
  checkVoronoi,
} from "./support/result-checks.js";
import { randomOf, untidyMesh, untidyPortalgon } from "./support/untidy-meshes.js";
import { FORMS, untidySurface } from "./support/untidy-surfaces.js";

// Seeds beyond the first few are those that once showed a fault.
const optionsOf = (seed) => ({ keepFlat: seed % 2 === 0, triangulate: seed % 4 === 1 });
const sound = (check) => expect(check).not.toThrow();

describe.each([
  ["mesh", untidyMesh, [1, 2, 4, 70, 79, 431]],
  ["portalgon", untidyPortalgon, [0, 1, 2, 3, 393]],
])("every field is right on an untidy %s", (_, make, seeds) => {
  it.each(seeds)("of the Voronoi diagram and the correspondence (seed %i)", (seed) => {
    const input = make(seed);
    sound(() => checkVoronoi(input, voronoi(input, optionsOf(seed))));
    sound(() => checkCorrespondence(input, correspondence(input, optionsOf(seed)), randomOf(seed)));
  });

  it.each(seeds)("of the picture, where no piece is a dot (seed %i)", (seed) => {
    const input = make(seed);
    sound(() =>
      checkScene(draw(input, { on: seed % 3 ? "input" : "cells", delaunay: true, voronoi: true })),
    );
    for (const keepSlivers of [false, true]) {
      if (!keepSlivers || input.polygons)
        sound(() => checkReadable(layNet(loadSource(input), { keepSlivers })));
    }
  });
});

it.each([15, 48, 90])(
  "doubles keep the needles of a large mesh as BigInts do (seed %i)",
  (seed) => {
    const large = untidyMesh(seed, true);
    const small = { ...large, indices: large.indices.slice(0, 3 * large.ownFaces) };
    const [exact, rounded] = [small, large].map((mesh) => voronoi(mesh, { keepFlat: true }));
    expect([exact, rounded].map(({ delaunay }) => delaunay.report.precision > 53)).toEqual([
      true,
      false,
    ]);
    sound(() => checkSameAreas(exact, rounded));
    sound(() => checkCorrespondence(large, correspondence(large), randomOf(seed)));
  },
);

it.each(Object.keys(FORMS))("the diagram and the picture are right on a surface %s", (form) => {
  const { surface } = untidySurface(form, 105);
  sound(() => checkVoronoi(surface, voronoi(surface)));
  const paths = [{ from: { vertex: 0 }, to: { vertex: 0 } }];
  sound(() => checkScene(draw(surface, { on: "cells", voronoi: true, paths })));
});
