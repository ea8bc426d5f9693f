import { delaunay, voronoi } from "@portalgon/delaunay";
import { flatTorus } from "@portalgon/gallery";
import { geodesics } from "@portalgon/geodesics";
import { laplacian } from "@portalgon/laplacian";
import { describe as describeSurface } from "@portalgon/surface";
import { describe, expect, it } from "vitest";
import { together } from "./support/seeded-surfaces.js";

// Sizes at which recursion overflows the stack. Their times are in the benchmarks.

const N = 100_000;

describe("a polygon of 100,000 corners", () => {
  it("is triangulated, as a comb", () => {
    const teeth = Array.from({ length: N - 2 }, (_, i) => [N - 3 - i, 1 + 9 * (i % 2)]);
    const comb = { polygons: [[[0, 0], [N - 3, 0], ...teeth]], gluings: [] };
    expect(describeSurface(comb).area).toBeCloseTo(5.5 * (N - 3), 4);
    expect(delaunay(comb, { triangulate: true }).cellCount).toBe(N - 2);
  });
});

describe("a vertex of degree 100,000", () => {
  const angle = (i) => (2 * Math.PI * i) / N;
  const rim = Array.from({ length: N }, (_, i) => [Math.cos(angle(i)), Math.sin(angle(i)), 0]);
  const cone = {
    positions: [0, 0, 1, ...rim.flat()],
    indices: rim.flatMap((_, i) => [0, 1 + i, 1 + ((i + 1) % N)]),
  };

  it("keeps its triangles, its row and its distances", () => {
    expect(delaunay(cone).cellCount).toBe(N);
    expect(laplacian(cone).stiffness.rowStart[1]).toBe(N + 1);
    expect(geodesics(cone).distances({ vertex: 0 })[N]).toBeCloseTo(Math.SQRT2, 12);
  });
});

describe("10,000 components", () => {
  it("are each solved", () => {
    const tori = together(...Array(10_000).fill(flatTorus([1, 0], [7, 1])));
    expect(describeSurface(tori).components).toHaveLength(10_000);
    const { cellCount, vertexCount } = voronoi(tori);
    expect([cellCount, vertexCount]).toEqual([10_000, 10_000]);
  });
});
