import { type Connectivity, next, prev } from "../triangulation/connectivity.js";

// Vectors in space, for work off the fast path.

export interface TrianglesInSpace extends Connectivity {
  /** x, y, z by label. */
  readonly positions: Float64Array;
}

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

export function samePosition(positions: Float64Array, a: number, b: number): boolean {
  return (
    positions[3 * a] === positions[3 * b] &&
    positions[3 * a + 1] === positions[3 * b + 1] &&
    positions[3 * a + 2] === positions[3 * b + 2]
  );
}

/** A list of vertices with each v replaced by `labels[v]`. A loop is several times as fast as `map`. */
export function relabelled(corners: Int32Array, labels: Int32Array): Int32Array {
  const label = new Int32Array(corners.length);
  for (let h = 0; h < label.length; h++) label[h] = labels[corners[h]];
  return label;
}

export function length3(v: Vector3): number {
  const square = dot3(v, v);
  // `Math.hypot` is slow, and needed only where the square leaves the range of doubles.
  return square > 1e-280 && square < Infinity ? Math.sqrt(square) : Math.hypot(v[0], v[1], v[2]);
}

export function distance3(positions: Float64Array, a: number, b: number): number {
  return 2 * length3(halfOffset(positions, a, b));
}

/** The largest of a vertex's coordinates, without its sign. */
export function magnitude(positions: Float64Array, v: number): number {
  const at = 3 * v;
  return Math.max(
    Math.abs(positions[at]),
    Math.abs(positions[at + 1]),
    Math.abs(positions[at + 2]),
  );
}

/** The height of triangle t over its longest side. */
export function smallestHeight({ positions, label }: TrianglesInSpace, t: number): number {
  const [a, b, c] = [label[3 * t], label[3 * t + 1], label[3 * t + 2]];
  const [ab, ac] = [halfOffset(positions, a, b), halfOffset(positions, a, c)];
  const sides = [
    distance3(positions, a, b),
    distance3(positions, a, c),
    distance3(positions, b, c),
  ];
  return 2 * length3(cross3(unit3(ab), ac)) * (sides[0] / Math.max(...sides) || 0);
}

/** For half-edges of one edge, the angle of each one's triangle about the first half-edge. */
export function anglesAboutEdge(
  { positions, label }: TrianglesInSpace,
  halfEdges: readonly number[],
): number[] {
  const [from, to] = [label[halfEdges[0]], label[next(halfEdges[0])]];
  const [x, y] = planeAcross(unit3(halfOffset(positions, from, to)));
  return halfEdges.map((h) => {
    const apex = unit3(halfOffset(positions, from, label[prev(h)]));
    return Math.atan2(dot3(apex, y), dot3(apex, x));
  });
}
