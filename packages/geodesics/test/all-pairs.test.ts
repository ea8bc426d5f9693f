import { flatTorus } from "@portalgon/gallery";
import { allPairs, geodesics } from "@portalgon/geodesics";
import { prepare } from "@portalgon/intrinsic";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import { noiseOf } from "./mesh-checks.js";
import { positionOf, terrain } from "./meshes.js";
import { MESHES } from "./samples.js";
import { gap, randomOf } from "./support.js";

describe("all pairs", () => {
  it("of a flat soup are those of the plane, by the numbers as given", () => {
    const grid = terrain(3, 2);
    const soup = { positions: grid.indices.flatMap((v) => positionOf(grid, v)), weld: true };
    for (const radius of [Infinity, 1.5, 0]) {
      const pairs = allPairs(soup, { radius });
      const expected = Array.from({ length: 36 * 36 }, (_, k) => {
        const distance = gap(positionOf(soup, k % 36), positionOf(soup, Math.floor(k / 36)));
        return distance <= radius ? distance : Infinity;
      });
      expect([...pairs.dense()]).toEqual(expected.map((d) => expect.closeTo(d, 13)));
      expect(2 * pairs.pairCount + 36).toBe(expected.filter(Number.isFinite).length);
      expect(expected.map((_, k) => pairs.between(Math.floor(k / 36), k % 36))).toEqual([
        ...pairs.dense(),
      ]);
    }
  });

  it.each(Object.keys(MESHES))("are those of single searches, on %s", (name) => {
    const mesh = MESHES[name](randomOf(3));
    const pairs = allPairs(mesh);
    const distances = geodesics(mesh).distances({ vertex: 0 });
    distances.forEach((d, v) => {
      expect(pairs.between(v, 0) === d || Math.abs(pairs.between(0, v) - d) < noiseOf(mesh)).toBe(
        true,
      );
    });
  });

  it("take inserted vertices", () => {
    const torus = prepare(flatTorus());
    const vertex = torus.insert({ polygon: 0, x: 0.3, y: 0.6 });
    expect(allPairs(torus).between(0, vertex)).toBeCloseTo(0.5, 14);
  });

  it("report progress by vertices, can be cancelled, and refuse too many at once", () => {
    const seen = new Set();
    allPairs(terrain(2, 2), {
      onProgress: ({ stage, done, total }) => stage === "pairs" && seen.add(`${done}/${total}`),
    });
    expect(seen.size).toBe(9);
    expect(() => allPairs(terrain(2, 2), { signal: { aborted: true } })).toThrow(
      refusal("cancelled"),
    );
    expect(() => allPairs(terrain(100, 100))).toThrow(refusal("limit", /52025100 pairs/));
  });
});
