import { directionField } from "@portalgon/fields";
import { bumpySphere, bumpyTorus } from "@portalgon/gallery";
import { refine } from "@portalgon/intrinsic";
import { describe as measure } from "@portalgon/surface";
import { describe, expect, it } from "vitest";
import { griddedBox } from "../../../test/support/shapes.js";
import { untidyMesh, untidyPortalgon } from "../../../test/support/untidy-meshes.js";
import { disc, dot, gap, globe, most, row, sheet, wall } from "./samples.js";

describe("a direction field", () => {
  it("has indices that sum to the Euler characteristic", () => {
    let closed = 0;
    for (let seed = 0; seed < 45; seed++) {
      const surface = seed % 3 ? untidyMesh(seed) : untidyPortalgon(seed / 3);
      const { boundaries, eulerCharacteristic } = measure(surface);
      const { indexSum, vectors } = directionField(surface, { symmetry: 1 + (seed % 7) });
      expect(vectors.every(Number.isFinite)).toBe(true);
      if (boundaries > 0) continue;
      expect(indexSum).toBe(eulerCharacteristic);
      closed++;
    }
    expect(closed).toBeGreaterThan(10);
    expect(directionField(bumpySphere({ faces: 300 }), { symmetry: 6 }).indexSum).toBe(2);
    expect(directionField(bumpyTorus({ faces: 300 }), { symmetry: 3 }).indexSum).toBe(0);
  });

  it("has its singularities at the corners of a cube, and 2N on a sphere", () => {
    const { singularities } = directionField(griddedBox(8), { symmetry: 4 });
    expect(singularities.map(({ index }) => index)).toEqual(Array(8).fill(0.25));
    for (const { point } of singularities)
      expect(
        gap(
          point.position,
          point.position.map((x) => (x > 4 ? 8 : 0)),
        ),
      ).toBeLessThan(1);
    expect(directionField(globe(16), { symmetry: 2 }).singularities.length).toBeLessThanOrEqual(4);
    expect(directionField(griddedBox(1), { symmetry: 4 }).coarse).toBe(true);
  });

  it("is constant on a wall, and follows one constraint and then another", () => {
    for (let seed = 0; seed < 20; seed++) {
      const at = { face: seed, barycentric: [1, 2, 3] };
      const field = directionField(wall(seed), {
        symmetry: 2,
        constraints: [{ at, direction: [3, 4, 0] }],
      });
      const stages = new Set();
      const onProgress = ({ stage }) => stages.add(stage);
      const other = field.withConstraints([{ at, direction: [4, -3, 0] }], { onProgress });
      expect(most(56, (v) => Math.abs(dot(row(field.vectors, v), [4, -3, 0])))).toBeLessThan(1e-6);
      expect(most(56, (v) => Math.abs(dot(row(other.vectors, v), [3, 4, 0])))).toBeLessThan(1e-6);
      expect(stages.has("factoring")).toBe(false);
      const { vectors, singularities } = directionField(wall(seed));
      expect(most(56, (v) => gap(row(vectors, v), row(vectors, 0)))).toBeLessThan(1e-6);
      expect(singularities).toEqual([]);
    }
  });

  it("that follows the rim of a disc has circles as streamlines, refined or not", () => {
    for (const surface of [disc(12), refine(disc(12), { maxArea: 0.003 }).surface]) {
      const field = directionField(surface, { alignBoundary: true });
      expect(field.singularities.map(({ index }) => index)).toEqual([1]);
      expect(field.coarse).toBe(false);
      const line = field.streamline({ position: [0.5, 0, 0] }, { length: Math.PI });
      expect([line.stoppedBy, line.length]).toEqual(["length", expect.closeTo(Math.PI, 9)]);
      expect(gap(line.pointAt(Math.PI / 4).position, [0, 0.5, 0])).toBeLessThan(0.02);
      expect(gap(line.segments.at(-1).to, [0.5, 0, 0])).toBeLessThan(0.03);
    }
  });

  it("of crosses fits a rectangle, and its streamlines end at the boundary", () => {
    const mesh = sheet(3, 3, (s, t) => [2 * s, t, 0]);
    const field = directionField(mesh, { symmetry: 4, alignBoundary: true });
    const line = field.streamline({ position: [0.3, 0.4, 0] }, { direction: [1, 5, 0], length: 9 });
    expect([line.stoppedBy, line.length]).toEqual(["boundary", expect.closeTo(0.6, 9)]);
    expect(field.streamlines(7)).toHaveLength(7);
  });

  it("names what is wrong", () => {
    const constraints = [1, -1].map((x) => ({ at: { vertex: 9 }, direction: [x, 0, 0] }));
    expect(() => directionField(wall(0), { constraints })).toThrow(/contradicts/);
    expect(() => directionField(wall(0), { symmetry: 0 })).toThrow(/symmetry/);
    expect(() => directionField(globe(4), { alignBoundary: true })).toThrow(/no boundary/);
  });
});
