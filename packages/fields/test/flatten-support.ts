import { expect } from "vitest";

export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** The cells of a grid that `keeps` keeps, with point i, j at `at(i, j)`. */
export function grid(columns, rows, at, keeps = () => true, coin = () => 0) {
  const [positions, indices] = [[], []];
  for (let j = 0; j <= rows; j++) for (let i = 0; i <= columns; i++) positions.push(...at(i, j));
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const [a, d] = [j * (columns + 1) + i, (j + 1) * (columns + 1) + i];
      if (!keeps(i, j)) continue;
      if (coin() < 0.5) indices.push(a, a + 1, d + 1, a, d + 1, d);
      else indices.push(a, a + 1, d, a + 1, d + 1, d);
    }
  }
  return { positions, indices };
}

export const pointOf = (list, v, n = 2) => [...list.slice(n * v, n * v + n)];
export const apart = (p, q) => Math.hypot(...p.map((x, k) => x - q[k]));

/** How far the points are from the expected ones, after the rotation and shift that fit best. */
export function misfit(points, expected) {
  const centred = (list) => {
    const mean = [0, 1].map((k) => list.reduce((sum, p) => sum + p[k], 0) / list.length);
    return list.map(([x, y]) => [x - mean[0], y - mean[1]]);
  };
  const [a, b] = [centred(points), centred(expected)];
  const angle = Math.atan2(
    a.reduce((sum, [x, y], v) => sum + x * b[v][1] - y * b[v][0], 0),
    a.reduce((sum, [x, y], v) => sum + x * b[v][0] + y * b[v][1], 0),
  );
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return Math.max(...a.map(([x, y], v) => apart([cos * x - sin * y, sin * x + cos * y], b[v])));
}

export function signedAreas(uv, indices) {
  return Array.from({ length: indices.length / 3 }, (_, t) => {
    const [a, b, c] = [0, 1, 2].map((k) => 2 * indices[3 * t + k]);
    const cross =
      (uv[b] - uv[a]) * (uv[c + 1] - uv[a + 1]) - (uv[b + 1] - uv[a + 1]) * (uv[c] - uv[a]);
    return cross / 2;
  });
}

export function areaInSpace({ positions: p, indices }) {
  let sum = 0;
  for (let h = 0; h < indices.length; h += 3) {
    const side = (k) => [0, 1, 2].map((i) => p[3 * indices[h + k] + i] - p[3 * indices[h] + i]);
    const [[a, b, c], [x, y, z]] = [side(1), side(2)];
    sum += Math.hypot(b * z - c * y, c * x - a * z, a * y - b * x) / 2;
  }
  return sum;
}

/** All that a flattening of a mesh promises, whatever its shape. */
export function validate(layout, input) {
  const { mesh, pieces, width, height, scale } = layout;
  const { uv, indices, positions, inputVertices, inputFaces } = mesh;
  const size = Math.max(width, height);
  const areas = signedAreas(uv, indices);
  expect(areas.filter((area) => !(area > 0))).toEqual([]);
  expect(layout.flipped).toBe(0);
  expect(areaInSpace(mesh) / areaInSpace(input)).toBeCloseTo(1, 7);
  expect(inputFaces.length).toBe(areas.length);
  expect(layout.uv).toEqual(uv.slice(0, (2 * input.positions.length) / 3));
  expect(uv.every((x, i) => x > -1e-7 * size && x < [width, height][i % 2] + 1e-7 * size)).toBe(
    true,
  );
  const isInPlace = (own, v) =>
    own < 0 || apart(pointOf(positions, v, 3), pointOf(input.positions, own, 3)) < 1e-6 * size;
  expect(inputVertices.every(isInPlace)).toBe(true);
  // The outline keeps its lengths, and encloses the triangles.
  let [enclosed, worst] = [0, 0];
  for (const sides of pieces.flatMap(({ boundary, seams }) => [boundary, seams])) {
    for (let k = 0; k < sides.length; k += 2) {
      const [p, q] = [pointOf(uv, sides[k]), pointOf(uv, sides[k + 1])];
      const length = apart(pointOf(positions, sides[k], 3), pointOf(positions, sides[k + 1], 3));
      worst = Math.max(worst, Math.abs(apart(p, q) - length) / (size / 100 + length));
      enclosed += (p[0] * q[1] - p[1] * q[0]) / 2;
    }
  }
  expect(worst).toBeLessThan(1e-4);
  expect(enclosed / areas.reduce((a, b) => a + b)).toBeCloseTo(1, 7);
  expect(scale.min <= 1 && scale.min > 0.9e-3 && scale.max >= 1).toBe(true);
}
