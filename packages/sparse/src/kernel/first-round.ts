import { type Int, type Ints, minusOnes, zeros } from "./memory.js";
import type { Pattern } from "./shapes.js";

// Greedy elimination begins with vertices of low degree that are no neighbours of each other, and
// those are half of its steps. They are taken in one round, as in Liu's multiple minimum degree.

/** The mean degree in a triangulation. */
const MOST_DEGREE: Int = 6;
const BESIDE: Int = 1;
export const ELIMINATED: Int = 2;

/** Marks independent vertices among the first `inner` as ELIMINATED, lowest degrees first. */
export function firstRound(graph: Pattern, inner: Int): Ints {
  const { size, rowStart, columns } = graph;
  const state = zeros(size);
  const firstOfDegree = minusOnes(MOST_DEGREE + 1);
  const next = minusOnes(size);
  for (let v = 0; v < inner; v++) {
    const degree = rowStart[v + 1] - rowStart[v];
    if (degree > MOST_DEGREE) continue;
    next[v] = firstOfDegree[degree];
    firstOfDegree[degree] = v;
  }
  for (let degree = 0; degree <= MOST_DEGREE; degree++) {
    for (let v = firstOfDegree[degree]; v >= 0; v = next[v]) {
      if (state[v] === BESIDE) continue;
      state[v] = ELIMINATED;
      for (let k = rowStart[v], end = k + degree; k < end; k++) state[columns[k]] = BESIDE;
    }
  }
  return state;
}
