import { asTriangles, type Triangles } from "./mesh-samples.js";

const SMOOTHING_PASSES = 0.25;

/** Moves each vertex to the mean of its neighbours, so many times. */
function smoothed({ positions, indices }: Triangles, passes: number): Triangles {
  let current = positions;
  const degree = new Float64Array(positions.length / 3);
  for (const v of indices) degree[v]++;
  for (let pass = 0; pass < passes; pass++) {
    const [from, to] = [current, new Float64Array(positions.length)];
    indices.forEach((v, h) => {
      const w = indices[h - (h % 3) + ((h + 1) % 3)];
      for (let k = 0; k < 3; k++) to[3 * v + k] += from[3 * w + k] / degree[v];
    });
    current = to;
  }
  return { positions: current, indices };
}

/** A rounded slab with four holes, which widens towards one end. Every vertex is curved. */
export function pretzel(faces: number): Triangles {
  const isSolid = ([x, y, z]: number[]): boolean =>
    z === 0 && x >= 0 && x < 5 && y >= 0 && y < 5 && (x % 2 === 0 || y % 2 === 0);
  const SQUARES = 78;
  const n = Math.round(Math.sqrt(faces / (2 * SQUARES)));
  const numbers = new Map<string, number>();
  const [positions, indices]: number[][] = [[], []];
  const vertexAt = (point: number[]): number => {
    if (!numbers.has(point.join())) numbers.set(point.join(), positions.push(...point) / 3 - 1);
    return numbers.get(point.join())!;
  };
  for (let k = 0; k < 25 * 6; k++) {
    const cube = [Math.floor(k / 30), Math.floor(k / 6) % 5, 0];
    const [axis, side] = [k % 3, k % 2];
    if (!isSolid(cube) || isSolid(cube.with(axis, cube[axis] + 2 * side - 1))) continue;
    const corner = (i: number, j: number): number => {
      const offset = side ? [n, i, j] : [0, j, i];
      return vertexAt(cube.map((x, a) => n * x + offset[(a - axis + 3) % 3]));
    };
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        const [a, b, c, d] = [
          corner(i, j),
          corner(i + 1, j),
          corner(i + 1, j + 1),
          corner(i, j + 1),
        ];
        indices.push(a, b, c, a, c, d);
      }
    }
  }
  const round = smoothed(asTriangles({ positions, indices }), SMOOTHING_PASSES * n * n);
  const moved = round.positions.map((x) => x / n);
  for (let i = 0; i < moved.length; i += 3) moved[i + 2] *= 1 + 0.2 * moved[i] + 0.1 * moved[i + 1];
  return { positions: moved, indices: round.indices };
}

/** A bumpy tube with a waist, and a loop of its edges that waves round it, off the waist. */
export function wavyTube(faces: number): { mesh: Triangles; loop: number[] } {
  const n = Math.round(Math.sqrt(faces / 2));
  const [positions, indices, loop]: number[][] = [[], [], []];
  const vertex = (i: number, j: number): number => j * n + (i % n);
  const rowAt = (i: number): number =>
    Math.round(n * (0.55 + 0.05 * Math.sin((4 * Math.PI * i) / n)));
  for (let j = 0; j <= n; j++) {
    for (let i = 0; i < n; i++) {
      const [angle, z] = [(2 * Math.PI * i) / n, (6 * j) / n - 3];
      const radius = 1 + 0.1 * z * z + 0.05 * Math.sin(3 * angle + 2 * z);
      positions.push(radius * Math.cos(angle), radius * Math.sin(angle), z);
      const [a, b, c, d] = [vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)];
      if (j < n) indices.push(a, b, c, a, c, d);
    }
  }
  for (let i = 0; i < n; i++) {
    const [from, to] = [rowAt(i), rowAt(i + 1)];
    for (let j = from; j !== to; j += Math.sign(to - from)) loop.push(vertex(i, j));
    loop.push(vertex(i, to));
  }
  return { mesh: asTriangles({ positions, indices }), loop };
}
