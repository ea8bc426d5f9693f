import { next, NONE } from "../triangulation/connectivity.js";
import type { TrianglesInSpace } from "./space.js";

export interface EdgeFaults {
  /** One half-edge of each edge that has three or more. */
  readonly crowded: number[];
  /** Whether two faces run the same way along some edge. */
  readonly clashing: boolean;
}

/**
 * Puts each unglued half-edge on a linked list of the lower-numbered of its two vertices. The list of
 * v starts at last[v], and goes on from h to earlier[h].
 */
function listByLowerEnd(
  label: Int32Array,
  twin: Int32Array,
  last: Int32Array,
  earlier: Int32Array,
): void {
  for (let h = 0; h < label.length; h++) {
    if (twin[h] !== NONE) continue;
    const low = Math.min(label[h], label[next(h)]);
    earlier[h] = last[low];
    last[low] = h;
  }
}

/**
 * Links the half-edges that join the same two vertices into a cycle, through `twin`. On an edge
 * with two faces that is the gluing. Linear at any vertex degree.
 */
export function linkEdges({ label, twin, positions }: TrianglesInSpace): EdgeFaults {
  const count = positions.length / 3;
  const last = new Int32Array(count).fill(NONE);
  const earlier = new Int32Array(label.length);
  listByLowerEnd(label, twin, last, earlier);
  // Two numbers for each vertex: the last lower vertex seen to have an edge to it, and a half-edge
  // of that edge. So a second half-edge between the same two finds the first without a search.
  const reached = new Int32Array(2 * count).fill(NONE);
  const crowded: number[] = [];
  let clashing = false;
  for (let low = 0; low < count; low++) {
    for (let h = last[low]; h !== NONE; h = earlier[h]) {
      const high = label[h] + label[next(h)] - low;
      if (reached[2 * high] !== low) {
        reached[2 * high] = low;
        reached[2 * high + 1] = h;
        continue;
      }
      const g = reached[2 * high + 1];
      const other = twin[g];
      if (other !== NONE && twin[other] === g) crowded.push(g);
      if (label[g] === label[h]) clashing = true;
      twin[h] = other === NONE ? g : other;
      twin[g] = h;
    }
  }
  return { crowded, clashing };
}

/** The cycle of half-edges that `linkEdges` made through h. */
export function edgeCycle(twin: Int32Array, h: number): number[] {
  const cycle = [h];
  for (let g = twin[h]; g !== h; g = twin[g]) cycle.push(g);
  return cycle;
}
