import fc from "fast-check";

// Small inputs, written without brackets.

/** Corners from x, y, x, y, … */
export const polygon = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1]]]));

/** Gluings from p, i, q, j, p, i, q, j, … */
export const glued = (...numbers) => polygon(...polygon(...numbers));

/** A closed box with an n × n grid on each side, to be welded. All vertices but eight are flat. */
export function griddedBox(n, size = [1, 1, 1]) {
  const positions = [];
  const indices = [];
  for (let side = 0; side < 6; side++) {
    for (let k = 0; k < (n + 1) ** 2; k++) {
      const [i, j, v] = [k % (n + 1), Math.floor(k / (n + 1)), positions.length / 3];
      const point = side < 3 ? [i, j, n] : [j, i, 0];
      positions.push(...size.map((length, axis) => point[(axis + side) % 3] * length));
      if (i < n && j < n) indices.push(v, v + 1, v + n + 2, v, v + n + 2, v + n + 1);
    }
  }
  return { positions, indices, weld: true };
}

/** The area of a triangle mesh, measured in space. */
export function areaInSpace({ positions: p, indices }) {
  let area = 0;
  for (let h = 0; h < indices.length; h += 3) {
    const [a, b] = [1, 2].map((i) =>
      [0, 1, 2].map((k) => p[3 * indices[h + i] + k] - p[3 * indices[h] + k]),
    );
    const cross = (i, j) => a[i] * b[j] - a[j] * b[i];
    area += Math.hypot(cross(1, 2), cross(2, 0), cross(0, 1)) / 2;
  }
  return area;
}

/** Regular, with edges of length √8. */
export const TETRAHEDRON = {
  positions: [1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1],
  indices: [0, 2, 1, 0, 3, 2, 0, 1, 3, 1, 2, 3],
};

export const MOEBIUS = {
  positions: [0, 1, 2, 3, 4].flatMap((i) => [Math.cos(1.3 * i), Math.sin(1.3 * i), i % 2]),
  indices: [0, 1, 2, 3, 4].flatMap((i) => [i, (i + 1) % 5, (i + 2) % 5]),
};

/** Random triangles on a few points of a small grid, with every fault that a mesh can have. */
export const soups = fc.noBias(
  fc.record({
    positions: fc.array(fc.nat(2), { minLength: 21, maxLength: 21 }),
    indices: fc
      .array(fc.tuple(fc.nat(6), fc.nat(6), fc.nat(6)), {
        minLength: 1,
        maxLength: 14,
        size: "max",
      })
      .map((faces) => faces.flat()),
    weld: fc.boolean(),
  }),
);
