import { describe, expect, it } from "vitest";
import { delaunay } from "@portalgon/delaunay";
import { flatTorus, paperTorus, platonic } from "@portalgon/gallery";
import {
  deleteVertices,
  firstStage,
  gardening,
  insertEdges,
  insertVertices,
  simplifyTubes,
  untangleFlat,
} from "@portalgon/untangle";
import { inputOf, refusal } from "../../../test/support/fixtures.js";
import { samePortalgon } from "../../../test/support/same-portalgon.js";
import { glued, polygon } from "../../../test/support/shapes.js";
import { roundLimit } from "../src/algorithm.js";

const sizes = (stage) => stage.snapshot().polygons.map(({ length }) => length);
const cells = (surface) => delaunay(surface).toPortalgon();

/** Rings of circumference 1, one above the other. Closed, the last is glued to the first. */
function rings(count, height, closed) {
  const polygons = Array(count).fill(polygon(0, 0, 1, 0, 1.25, height, 0.25, height));
  const gluings = polygons.flatMap((_, p) =>
    glued(p, 1, p, 3, ...(closed || p + 1 < count ? [p, 2, (p + 1) % count, 0] : [])),
  );
  return { polygons, gluings };
}

describe("each routine, called alone:", () => {
  const start = firstStage(paperTorus(10.25));

  it("insertVertices halves every interior edge, and leaves its argument as it was", () => {
    const stage = insertVertices(start);
    expect([stage.changes, sizes(stage), sizes(start)]).toEqual([3, [6, 6], [3, 3]]);
    const square = firstStage({ polygons: [polygon(0, 0, 1, 0, 1, 1, 0, 1)], gluings: [] });
    expect(sizes(insertVertices(square))).toEqual([4, 4]);
  });

  it("insertEdges cuts each hexagon into four triangles", () => {
    const stage = insertEdges(insertVertices(start));
    expect([stage.changes, sizes(stage)]).toEqual([6, Array(8).fill(3)]);
    expect(samePortalgon(cells(stage.snapshot()), cells(paperTorus(0.25)))).toBe(true);
  });

  it.each([
    [6, 1, [6]],
    [7, 0, Array(7).fill(3)],
  ])("deleteVertices takes a flat vertex of degree %i %i times", (degree, changes, left) => {
    const rim = polygon(2, 0, 1, 2, -1, 2, -2, 0, -2, -1, -1, -2, 1, -2).slice(0, degree);
    if (degree === 6) rim[5] = [1, -2];
    const polygons = rim.map((corner, i) => [[0, 0], corner, rim[(i + 1) % degree]]);
    const gluings = rim.flatMap((_, i) => glued(i, 2, (i + 1) % degree, 0));
    const stage = deleteVertices(firstStage({ polygons, gluings }));
    expect([stage.changes, sizes(stage)]).toEqual([changes, left]);
  });

  it("deleteVertices leaves a vertex that has a loop", () => {
    expect(deleteVertices(firstStage(rings(3, 1, false))).changes).toBe(0);
  });

  it.each([
    ["thin", 1, { activePolygons: 0, inactiveBifaces: 2 }],
    ["thick", 0.0625, { activePolygons: 4, inactiveBifaces: 0 }],
  ])("simplifyTubes cuts a torus into two %s bifaces", (_, height, counts) => {
    const torus = rings(6, height, true);
    const stage = simplifyTubes(firstStage(torus));
    expect(stage).toMatchObject({ changes: 2, ...counts });
    expect(samePortalgon(cells(stage.snapshot()), cells(torus))).toBe(true);
  });

  it("simplifyTubes leaves a torus that has no two disjoint loops", () => {
    expect(simplifyTubes(start).changes).toBe(0);
  });

  it.each([
    ["thin", 1, { activePolygons: 0, inactiveBifaces: 1 }],
    ["thick", 0.0625, { activePolygons: 2, inactiveBifaces: 0 }],
  ])("simplifyTubes makes one %s biface of a chain of tubes", (_, height, counts) => {
    expect(simplifyTubes(firstStage(rings(6, height, false)))).toMatchObject(counts);
  });

  it("simplifyTubes keeps the loop between a chain and what is no tube", () => {
    const surface = rings(4, 1, false);
    surface.polygons.push({ lengths: [1, 1, 1] });
    surface.gluings.push(...glued(3, 2, 4, 0));
    // The last rim has its vertex on the boundary, so the last ring stays with the triangle.
    expect(simplifyTubes(firstStage(surface))).toMatchObject({
      activePolygons: 3,
      inactiveBifaces: 1,
    });
  });

  it("gardening retires a component that is a tube, thick or not, and no other", () => {
    const counts = { changes: 1, activePolygons: 0, inactiveBifaces: 1 };
    expect(gardening(firstStage(rings(3, 0.0625, false)))).toMatchObject(counts);
    expect(gardening(firstStage(rings(3, 1, true))).changes).toBe(0);
  });

  it("all but insertEdges need triangles, and a stage of this library", () => {
    expect(() => gardening(insertVertices(start))).toThrow(refusal("argument", /insertEdges/));
    expect(() => gardening({ ...start })).toThrow(refusal("argument", /firstStage/));
  });
});

describe("the main loop", () => {
  it.each([
    [0, 0, 2],
    [Math.log2(6), 0, 3],
    [Math.log2(7), 0, 4],
    [5000.5, 1000, 4001],
  ])("takes N = ⌈log(2 + L/s)⌉ from log L = %d and log s = %d", (logL, logS, rounds) => {
    expect(roundLimit(logL - 1e-9, logS)).toBe(rounds);
  });

  it.each(["torus-1e12", "torus-stack-of-loops", "l-shaped-room"])(
    "keeps the surface %s",
    (name) => {
      const result = untangleFlat(inputOf(name));
      expect(result.report.rounds).toBeLessThanOrEqual(result.report.roundLimit);
      expect(samePortalgon(cells(result.toPortalgon()), cells(inputOf(name)))).toBe(true);
    },
  );

  it("refuses a singularity, and names the function that takes it", () => {
    expect(() => untangleFlat(platonic("cube"))).toThrow(refusal("unsupported", /^vertex 0.*caps/));
  });

  it("refuses quickly a precision past its limit", () => {
    expect(() => untangleFlat(flatTorus([1, 0], ["1e9000", 1]))).toThrow(refusal("limit", /bits/));
  });
});
