// Meshes on which lines run exactly through vertices and along edges.

/** A grid of unit squares over a height function, less those that `isHole` names. */
export function terrain(columns, rows, height = () => 0, isHole = () => false) {
  const positions = [];
  const indices = [];
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      positions.push(i, j, height(i, j));
      if (i === columns || j === rows || isHole(i, j)) continue;
      const [a, d] = [j * (columns + 1) + i, (j + 1) * (columns + 1) + i];
      indices.push(a, a + 1, d + 1, a, d + 1, d);
    }
  }
  return { positions, indices };
}

/** An open prism on a regular polygon of side 1. Vertex `around · k + i` is at height `heights[k]`. */
export function prism(around, heights) {
  const radius = 0.5 / Math.sin(Math.PI / around);
  const positions = [];
  const indices = [];
  heights.forEach((z, k) => {
    for (let i = 0; i < around; i++) {
      const angle = (2 * Math.PI * i) / around;
      positions.push(radius * Math.cos(angle), radius * Math.sin(angle), z);
      const [a, b] = [around * k + i, around * k + ((i + 1) % around)];
      if (k + 1 < heights.length) indices.push(a, b, b + around, a, b + around, a + around);
    }
  });
  return { positions, indices };
}

/** The unit cube in squares. Vertex x + 2y + 4z is at (x, y, z). */
export const CUBE = {
  positions: [0, 1, 2, 3, 4, 5, 6, 7].flatMap((v) => [v & 1, (v >> 1) & 1, v >> 2]),
  indices: [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5],
  faceSizes: [4, 4, 4, 4, 4, 4],
};

export const positionOf = ({ positions }, v) => Array.from(positions.slice(3 * v, 3 * v + 3));
