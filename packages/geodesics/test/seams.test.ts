import { geodesics } from "@portalgon/geodesics";
import { describe, expect, it } from "vitest";

/** Upright walls on the lines of an n × n grid, whose corners are moved a little. */
function fins(n, height) {
  const [positions, indices] = [[], []];
  const wall = (a, b) => indices.push(2 * a, 2 * b, 2 * b + 1, 2 * a, 2 * b + 1, 2 * a + 1);
  for (let v = 0; v < n * n; v++) {
    const [x, y] = [(v % n) + 0.2 * Math.sin(v * v), Math.floor(v / n) + 0.2 * Math.cos(3 * v)];
    positions.push(x, y, 0, x, y, height);
    if (v % n < n - 1) wall(v, v + 1);
    if (v + n < n * n) wall(v, v + n);
  }
  return { positions, indices };
}

/** The shortest ways along the grid's lines from its first corner. Each unrolls into a rectangle. */
function onFloor({ positions, indices }) {
  const distances = new Array(positions.length / 3).fill(Infinity).fill(0, 0, 1);
  for (let round = 0; round < 30; round++) {
    for (let h = 0; h < indices.length; h += 6) {
      const [a, b] = [indices[h], indices[h + 1]];
      const side = Math.hypot(...[0, 1].map((k) => positions[3 * a + k] - positions[3 * b + k]));
      distances[a] = Math.min(distances[a], distances[b] + side);
      distances[b] = Math.min(distances[b], distances[a] + side);
    }
  }
  return distances;
}

/** A far sliver that doubles cannot search, which puts the whole mesh in BigInts. */
function withSliver({ positions, indices }) {
  const v = positions.length / 3;
  return {
    positions: [...positions, 100, 0, 0, 101, 0, 0, 100, 1e-70, 0],
    indices: [...indices, v, v + 1, v + 2],
  };
}

/** Fails a search that does more than so much work, and keeps the count at each checkpoint. */
function budget(most) {
  const counts = [];
  const onProgress = ({ stage, done }) => {
    if (stage === "windows") counts.push(done);
    expect(counts.at(-1) ?? 0).toBeLessThan(most);
  };
  return { counts, onProgress };
}

describe.each([
  ["doubles", 14, (mesh) => mesh, 500_000],
  ["BigInts", 7, withSliver, 20_000],
])("windows do not multiply on a grid of fins, in %s", (_, n, dress, most) => {
  const mesh = fins(n, 20);
  const floor = onFloor(mesh);
  const expected = (v, from) => Math.hypot(floor[v - (v % 2)], 20 * (v % 2) - from);

  it("for all distances", () => {
    const found = geodesics(dress(mesh), budget(most)).distances({ vertex: 0 });
    floor.forEach((_, v) => expect(found[v]).toBeCloseTo(expected(v, 0), 9));
  });

  it("for a path from a point of a seam", () => {
    const far = 2 * n * n - 1;
    const from = { face: 1, barycentric: [0.75, 0, 0.25] };
    const { length, segments } = geodesics(dress(mesh), budget(most)).path(from, { vertex: far });
    const drawn = segments.map(({ from, to }) => Math.hypot(...from.map((x, k) => x - to[k])));
    expect(length).toBeCloseTo(expected(far, 5), 9);
    expect(drawn.reduce((a, b) => a + b)).toBeCloseTo(length, 9);
  });
});

it("a back that is cut finer than its front changes no distance", () => {
  const n = 32;
  const [positions, indices] = [[], []];
  for (let i = 0; i < n; i++) {
    const [x, y] = [Math.cos, Math.sin].map((f) => f((2 * Math.PI * i) / n));
    const [a, b] = [2 * i, (2 * i + 2) % (2 * n)];
    positions.push(x, y, 0, x, y, 1);
    indices.push(a, b, b + 1, a, b + 1, a + 1, b, a, 2 * n, a + 1, b + 1, 2 * n + 1);
  }
  positions.push(0, 0, 0, 0, 0, 1);
  const from = { face: 3, barycentric: [0.2, 0.3, 0.5] };
  const expected = geodesics({ positions, indices }).distances(from);
  for (let h = 0; h < 12 * n; h += 3) {
    const [a, b, c] = indices.slice(h, h + 3);
    const v = positions.length / 3;
    for (const k of [0, 1, 2]) {
      positions.push((positions[3 * a + k] + positions[3 * b + k]) / 4 + positions[3 * c + k] / 2);
    }
    indices.push(b, a, v, c, b, v, a, c, v);
  }
  const found = geodesics({ positions, indices }, budget(500_000)).distances(from);
  expected.forEach((d, v) => expect(found[v]).toBeCloseTo(d, 10));
});

it("a search checks its signal by the windows that it has moved", () => {
  const { counts, onProgress } = budget(Infinity);
  geodesics(fins(20, 50), { onProgress }).distances({ vertex: 0 });
  expect(counts.length).toBeGreaterThan(3);
  expect(Math.max(...counts.slice(1).map((done, i) => done - counts[i]))).toBeLessThan(40_000);
});
