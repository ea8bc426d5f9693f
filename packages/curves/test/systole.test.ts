import { SADDLE } from "@portalgon/geodesics/internal";
import { cornerPoint } from "@portalgon/intrinsic/internal";
import * as P from "portalgon";
import { expect, test } from "vitest";
import { doughnut } from "../../../test/support/seeded-surfaces.js";
import { terrain } from "../../geodesics/test/meshes.js";
import { randomOf } from "../../geodesics/test/support.js";
import { cutGraphOf } from "../src/loops/cut-graph.js";
import { shortestLoop } from "../src/loops/shortest-loop.js";
import { mappedOf } from "../src/surface.js";

/** The shortest loop through any saddle, by a search of the whole surface from each. */
function fromEverySaddle(mesh, limit) {
  const { search } = mappedOf(mesh, {});
  const { vertices, kind, twin } = search.frames;
  const graph = cutGraphOf(search.frames);
  const scratch = new Int32Array(twin.length / 3).fill(-1);
  const radius = 0.501 * limit;
  const lengths = [...vertices.corner].map((corner, v) => {
    if (kind[v] !== SADDLE) return Infinity;
    const sources = [cornerPoint(search.chart, corner)];
    const found = search.run({ sources, radius, keeps: "windows" }, {});
    return shortestLoop(search, graph, found, radius, scratch)?.length ?? Infinity;
  });
  return Math.min(...lengths);
}

const SURFACES = {
  "an even torus": (random) => doughnut(36, 6, () => 1 + 0.002 * random()),
  "a rough torus": (random) => doughnut(30, 7, () => 0.9 + 0.2 * random()),
  "hills with holes": (random) =>
    terrain(
      12,
      12,
      () => 2 * random(),
      (i, j) => i % 6 === 3 && j % 6 === 3,
    ),
};

test.each(Object.keys(SURFACES))("dividing %s loses no loop through a saddle", (name) => {
  for (let seed = 1; seed <= 2; seed++) {
    const mesh = SURFACES[name](randomOf(seed));
    const { length } = P.loops(mesh).systole;
    expect(length, `seed ${seed}`).toBeCloseTo(fromEverySaddle(mesh, length), 10);
  }
});

test("a signal stops the systole between its searches", () => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === "systole" && controller.abort();
  const mesh = SURFACES["an even torus"](randomOf(1));
  expect(() => P.loops(mesh, { onProgress, signal: controller.signal })).toThrow(/abort|cancel/i);
});
