import type { Int, Ints } from "./memory.js";
import type { Pattern } from "./shapes.js";

export const OUTSIDE: Int = -1;
export const UNSEEN: Int = -2;

/**
 * Writes `subgraph`, on the vertices of `part`, numbered breadth first from `seed`. `local` must be
 * UNSEEN on the part and else OUTSIDE; it gets the new numbers, and `vertices` the old. Gives the
 * start of the component nearest the middle: 0 if there is only one.
 */
export function breadthFirst(
  graph: Pattern,
  part: Ints,
  seed: Int,
  local: Ints,
  vertices: Ints,
  subgraph: Pattern,
): Int {
  const { size, rowStart, columns } = subgraph;
  const { rowStart: start, columns: neighbours } = graph;
  let cut = 0;
  rowStart[0] = 0;
  for (let v = 0, count = 0, entries = 0, nextSeed = 0; v < size; v++) {
    if (v === count) {
      while (local[seed] !== UNSEEN) seed = part[nextSeed++];
      if (v + cut < size) cut = v;
      local[seed] = count;
      vertices[count++] = seed;
    }
    for (let k = start[vertices[v]], end = start[vertices[v] + 1]; k < end; k++) {
      const neighbour = neighbours[k];
      let u = local[neighbour];
      if (u < 0) {
        if (u === OUTSIDE) continue;
        vertices[count] = neighbour;
        u = count++;
        local[neighbour] = u;
      }
      if (u !== v) columns[entries++] = u;
    }
    rowStart[v + 1] = entries;
  }
  return cut;
}

/**
 * Marks for `breadthFirst` the rows that are to be ordered, and lists them in `part`. Those with
 * more than `most` entries are listed in `crowded` instead, which ends with −1. Counts the part.
 */
export function markRows(
  matrix: Pattern,
  isFixed: Ints,
  most: Int,
  local: Ints,
  part: Ints,
  crowded: Ints,
): Int {
  const { size, rowStart } = matrix;
  let count = 0;
  let crowd = 0;
  for (let row = 0; row < size; row++) {
    local[row] = OUTSIDE;
    if (isFixed[row] !== 0) continue;
    if (rowStart[row + 1] - rowStart[row] > most) crowded[crowd++] = row;
    else {
      local[row] = UNSEEN;
      part[count++] = row;
    }
  }
  crowded[crowd] = -1;
  return count;
}
