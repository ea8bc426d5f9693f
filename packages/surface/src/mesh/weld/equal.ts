import { scatter } from "@portalgon/geometry/internal";
import { NONE } from "../../triangulation/connectivity.js";
import { samePosition } from "../space.js";

/** Spreads the bits of one word of a double before it is mixed with the other. */
const ODD = 0x9e3779b1;

/** For each vertex, the first that has the same coordinates. */
export function firstEqualVertices(positions: Float64Array): Int32Array {
  const first = new Int32Array(positions.length / 3);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * first.length + 2))).fill(NONE);
  const mask = table.length - 1;
  const point = new Float64Array(3);
  const words = new Int32Array(point.buffer);
  for (let v = 0; v < first.length; v++) {
    // Adding zero gives −0 the bits of 0.
    point[0] = positions[3 * v] + 0;
    point[1] = positions[3 * v + 1] + 0;
    point[2] = positions[3 * v + 2] + 0;
    let hash = 0;
    for (let k = 0; k < 6; k += 2)
      hash = scatter(hash ^ words[k] ^ Math.imul(words[k + 1], ODD)) | 0;
    let slot = hash & mask;
    while (table[slot] !== NONE && !samePosition(positions, table[slot], v)) {
      slot = (slot + 1) & mask;
    }
    if (table[slot] === NONE) table[slot] = v;
    first[v] = table[slot];
  }
  return first;
}

/** The vertices that are the first at their positions, in order. */
export function distinctVertices(first: Int32Array): Int32Array {
  const distinct = new Int32Array(first.length);
  let count = 0;
  for (let v = 0; v < first.length; v++) if (first[v] === v) distinct[count++] = v;
  return distinct.subarray(0, count);
}
