import { randomOf } from "../../../test/support/untidy-meshes.js";

export const sum = (list) => list.reduce((a, b) => a + b, 0);
export const row = (list, v, size = 3) => [...list.slice(size * v, size * v + size)];
export const gap = (a, b) => Math.hypot(...a.map((x, k) => x - b[k]));
export const dot = (a, b) => sum(a.map((x, k) => x * b[k]));
export const most = (count, of) => Math.max(...Array.from({ length: count }, (_, v) => of(v)));

/** A grid over the unit square, placed in space, less the cells that `isHole` names. */
export function sheet(n, m, place, isHole = () => false) {
  const [positions, indices] = [[], []];
  for (let j = 0; j <= m; j++) for (let i = 0; i <= n; i++) positions.push(...place(i / n, j / m));
  for (let j = 0; j < m; j++) {
    for (let i = 0, v = j * (n + 1); i < n; i++, v++) {
      if (!isHole(i, j)) indices.push(v, v + 1, v + n + 2, v, v + n + 2, v + n + 1);
    }
  }
  return { positions, indices };
}

/** A sheared, uneven wall with holes, in the plane z = 0. */
export function wall(seed) {
  const random = randomOf(seed);
  const [shear, power] = [20 * random() ** 3, 1 + 3 * random()];
  const place = (s, t) => {
    const y = 3 * t + 0.1 * random();
    return [5 * s ** power + shear * y, y, 0];
  };
  return sheet(7, 6, place, (i, j) => i % 2 === 1 && j % 2 === 1 && random() < 0.5);
}

/** As three.js makes it, with a seam and repeated poles. */
export function globe(n) {
  const place = (s, t) => {
    const [a, b] = [2 * Math.PI * s, Math.PI * (t - 0.5)];
    return [Math.cos(a) * Math.cos(b), Math.sin(a) * Math.cos(b), Math.sin(b)];
  };
  return { ...sheet(2 * n, n, place), weld: true };
}

export function disc(n) {
  const place = (s, t) => [s * Math.cos(2 * Math.PI * t), s * Math.sin(2 * Math.PI * t), 0];
  return { ...sheet(n, 4 * n, place), weld: true };
}
