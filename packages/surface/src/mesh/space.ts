// Vectors in space, for work off the fast path.

export type Vector3 = [x: number, y: number, z: number];

/** Half the vector from vertex a to vertex b, which unlike the whole cannot overflow. */
export function halfOffset(positions: Float64Array, a: number, b: number): Vector3 {
  return [
    positions[3 * b] / 2 - positions[3 * a] / 2,
    positions[3 * b + 1] / 2 - positions[3 * a + 1] / 2,
    positions[3 * b + 2] / 2 - positions[3 * a + 2] / 2,
  ];
}

export function dot3(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross3(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The direction of a vector of any size; z for the zero vector. */
export function unit3(v: Vector3): Vector3 {
  const size = Math.max(Math.abs(v[0]), Math.abs(v[1]), Math.abs(v[2]));
  if (size === 0) return [0, 0, 1];
  const scaled: Vector3 = [v[0] / size, v[1] / size, v[2] / size];
  const norm = Math.sqrt(dot3(scaled, scaled));
  return [scaled[0] / norm, scaled[1] / norm, scaled[2] / norm];
}

/** Axes x and y of the plane across a unit vector, counter-clockwise as seen from its tip. */
export function planeAcross(normal: Vector3): [Vector3, Vector3] {
  const x = unit3(cross3(Math.abs(normal[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0], normal));
  return [x, cross3(normal, x)];
}
