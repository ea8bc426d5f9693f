import { bumpySphere } from "@portalgon/gallery";
import { prepare } from "@portalgon/intrinsic";
import { snapshotOf } from "@portalgon/intrinsic/internal";
import { next, sideLengths } from "@portalgon/surface/internal/triangulation";
import { describe, expect, it } from "vitest";
import { editAtRandom, untidyMesh } from "../../../test/support/untidy-meshes.js";

function atlasOf(surface) {
  const snapshot = snapshotOf(surface);
  return snapshot.atlas(snapshot.triangulation());
}

const endsOf = ({ label }, h) => `${label[h]} ${label[next(h)]}`;

describe("the edges that no edit has changed", () => {
  it("are the four sides of a flipped kite", () => {
    const positions = [0, 0, 0, 1, -1, 0, 4, 0, 0, 1, 1, 0];
    const atlas = atlasOf({ positions, indices: [0, 1, 2, 0, 2, 3] });
    expect([...atlas.unflipped()].sort((a, b) => a - b)).toEqual([-1, -1, 0, 1, 4, 5]);
  });

  it("are most of a fair mesh's", () => {
    const origin = atlasOf(bumpySphere({ faces: 200, seed: 1 })).unflipped();
    expect(origin.filter((h) => h >= 0).length).toBeGreaterThan(origin.length / 2);
  });

  it("have the ends, the lengths and the twins of the input's, after any edits", () => {
    for (let seed = 0; seed < 12; seed++) {
      const surface = prepare(untidyMesh(seed, seed % 3 === 0));
      const atlas = atlasOf(seed % 2 ? editAtRandom(surface, seed) : surface);
      const [input, result] = [atlas.inputSurface, atlas.solution.surface];
      const [before, after] = [input, result].map(sideLengths);
      const origin = atlas.unflipped();
      const isWrong = (g, h) =>
        endsOf(input, g) !== endsOf(result, h) ||
        Math.abs(before[g] / after[h] - 1) > 1e-7 ||
        input.twin[g] !== (origin[result.twin[h]] ?? -1);
      expect([...origin].filter((g, h) => g >= 0 && isWrong(g, h))).toEqual([]);
    }
  });
});
