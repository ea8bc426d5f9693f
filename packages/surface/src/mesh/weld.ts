import { scatter } from "@portalgon/geometry/internal";
import { NONE } from "../connectivity.js";

export function samePosition(positions: Float64Array, a: number, b: number): boolean {
  return (
    positions[3 * a] === positions[3 * b] &&
    positions[3 * a + 1] === positions[3 * b + 1] &&
    positions[3 * a + 2] === positions[3 * b + 2]
  );
}

export interface Welded {
  /** The distinct points, by first appearance. */
  readonly positions: Float64Array;
  /** The number among them of each given point. */
  readonly vertexOf: Int32Array;
}

/** Makes one vertex of points with equal coordinates. */
export function weldPositions(points: Float64Array): Welded {
  const vertexOf = new Int32Array(points.length / 3);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * vertexOf.length + 2))).fill(NONE);
  const mask = table.length - 1;
  const point = new Float64Array(3);
  const words = new Int32Array(point.buffer);
  let count = 0;
  for (let p = 0; p < vertexOf.length; p++) {
    // Adding zero gives −0 the bits of 0.
    for (let k = 0; k < 3; k++) point[k] = points[3 * p + k] + 0;
    let hash = 0;
    for (let k = 0; k < 6; k++) hash = scatter(hash ^ words[k]) | 0;
    let slot = hash & mask;
    while (table[slot] !== NONE && !samePosition(points, table[slot], p)) slot = (slot + 1) & mask;
    if (table[slot] === NONE) table[slot] = p;
    vertexOf[p] = table[slot] === p ? count++ : vertexOf[table[slot]];
  }
  const positions = new Float64Array(3 * count);
  for (let p = 0; p < vertexOf.length; p++) {
    for (let k = 0; k < 3; k++) positions[3 * vertexOf[p] + k] = points[3 * p + k];
  }
  return { positions, vertexOf };
}
