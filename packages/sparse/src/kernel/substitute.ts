import { dot } from "./dense.js";
import { type Doubles, type Int, min } from "./memory.js";
import type { Layout } from "./shapes.js";

/** Applies to x the steps of L⁻¹ that belong to the supernodes from `from` up to `to`. */
export function forward(layout: Layout, values: Doubles, x: Doubles, from: Int, to: Int): void {
  const { first, rowStart, rows, valueStart } = layout;
  for (let s = from; s < to; s++) {
    const column = first[s];
    const width = first[s + 1] - column;
    const end = rowStart[s + 1];
    let p = rowStart[s] + width;
    let at = valueStart[s] + width;
    if (width === 1) {
      for (const known = x[column]; p < end; p++, at++) x[rows[p]] -= values[at] * known;
      continue;
    }
    for (let j = 1; j < width; j++, at += width) x[column + j] -= dot(values, at, x, column, j);
    const stop = (column + width) | 0;
    for (; p + 4 <= end; p += 4, at = (at + 3 * width) | 0) {
      // prettier-ignore
      let s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0;
      for (let j = column; j < stop; j++, at = (at + 1) | 0) {
        const known = x[j];
        const second = (at + width) | 0;
        const third = (second + width) | 0;
        s0 += values[at] * known;
        s1 += values[second] * known;
        s2 += values[third] * known;
        s3 += values[(third + width) | 0] * known;
      }
      x[rows[p]] -= s0;
      x[rows[p + 1]] -= s1;
      x[rows[p + 2]] -= s2;
      x[rows[p + 3]] -= s3;
    }
    for (; p < end; p++, at += width) x[rows[p]] -= dot(values, at, x, column, width);
  }
}

/** Applies D⁻¹ and then L⁻ᵀ to x. */
function backward(layout: Layout, values: Doubles, pivots: Doubles, x: Doubles): void {
  const { count, first, rowStart, rows, valueStart } = layout;
  for (let j = 0, size = first[count]; j < size; j++) x[j] /= pivots[j];
  for (let s = count - 1; s >= 0; s--) {
    const column = first[s];
    const stop = first[s + 1];
    const width = stop - column;
    const below = rowStart[s] + width;
    // Memory is read downwards throughout, so that the processor can fetch ahead.
    let p = rowStart[s + 1] - 1;
    let at = valueStart[s + 1] - 1;
    if (width === 1) {
      let sum: number = 0;
      for (; p >= below; p--, at--) sum += values[at] * x[rows[p]];
      x[column] -= sum;
      continue;
    }
    for (; p - 3 >= below; p -= 4, at = (at - 3 * width) | 0) {
      const x0 = x[rows[p]];
      const x1 = x[rows[p - 1]];
      const x2 = x[rows[p - 2]];
      const x3 = x[rows[p - 3]];
      for (let j = stop - 1; j >= column; j--, at = (at - 1) | 0) {
        const second = (at - width) | 0;
        const third = (second - width) | 0;
        x[j] -=
          values[at] * x0 +
          values[second] * x1 +
          values[third] * x2 +
          values[(third - width) | 0] * x3;
      }
    }
    for (; p > rowStart[s]; p--, at -= width) {
      const known = x[rows[p]];
      const offset = at + 1 - stop;
      for (let j = min(stop, rows[p]) - 1; j >= column; j--) {
        x[j] -= values[(offset + j) | 0] * known;
      }
    }
  }
}

/** Overwrites a right-hand side, given in the factor's order, with the solution. */
export function substitute(layout: Layout, values: Doubles, pivots: Doubles, x: Doubles): void {
  forward(layout, values, x, 0, layout.count);
  backward(layout, values, pivots, x);
}
