// The inner loops of the factorization, on blocks stored row after row. Each works on several rows
// at once, so that a number is loaded once for several products. `| 0` tells the compiler that an
// index cannot overflow, which saves it a check. `assembly/dense.ts` stands in for this file.

import { type Doubles, type Int, type Ints, min } from "./memory.js";

/**
 * Subtracts products of rows: for i < height and j < count, the entry of `values` at
 * `rowAt[i] + columnAt[j]` loses the dot product of row i of the block at `from` with its row j times
 * the pivots from `column` on. Entries above the diagonal i = j may be skipped. `scaled` is scratch.
 */
export function subtractProducts(
  values: Doubles,
  from: Int,
  width: Int,
  height: Int,
  pivots: Doubles,
  column: Int,
  count: Int,
  rowAt: Ints,
  columnAt: Ints,
  scaled: Doubles,
): void {
  for (let j = 0, q = 0; j < count; j++) {
    for (let k = 0; k < width; k++, q++) scaled[q] = values[from + q] * pivots[column + k];
  }
  let i = 0;
  for (; i + 3 <= height; i += 3) {
    const row = (from + i * width) | 0;
    const end = (row + width) | 0;
    const twice = (2 * width) | 0;
    const r0 = rowAt[i];
    const r1 = rowAt[i + 1];
    const r2 = rowAt[i + 2];
    const stop = min(count, i + 3);
    let j = 0;
    for (; j + 3 <= stop; j += 3) {
      // prettier-ignore
      let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
      for (let p = row, q = (j * width) | 0; p < end; p = (p + 1) | 0, q = (q + 1) | 0) {
        const b0 = scaled[q];
        const b1 = scaled[(q + width) | 0];
        const b2 = scaled[(q + twice) | 0];
        let a = values[p];
        s00 += a * b0;
        s01 += a * b1;
        s02 += a * b2;
        a = values[(p + width) | 0];
        s10 += a * b0;
        s11 += a * b1;
        s12 += a * b2;
        a = values[(p + twice) | 0];
        s20 += a * b0;
        s21 += a * b1;
        s22 += a * b2;
      }
      const c0 = columnAt[j];
      const c1 = columnAt[j + 1];
      const c2 = columnAt[j + 2];
      values[(r0 + c0) | 0] -= s00;
      values[(r0 + c1) | 0] -= s01;
      values[(r0 + c2) | 0] -= s02;
      values[(r1 + c0) | 0] -= s10;
      values[(r1 + c1) | 0] -= s11;
      values[(r1 + c2) | 0] -= s12;
      values[(r2 + c0) | 0] -= s20;
      values[(r2 + c1) | 0] -= s21;
      values[(r2 + c2) | 0] -= s22;
    }
    for (; j < stop; j++) {
      // prettier-ignore
      let s0 = 0, s1 = 0, s2 = 0;
      for (let p = row, q = (j * width) | 0; p < end; p = (p + 1) | 0, q = (q + 1) | 0) {
        const b = scaled[q];
        s0 += values[p] * b;
        s1 += values[(p + width) | 0] * b;
        s2 += values[(p + twice) | 0] * b;
      }
      const c = columnAt[j];
      values[(r0 + c) | 0] -= s0;
      values[(r1 + c) | 0] -= s1;
      values[(r2 + c) | 0] -= s2;
    }
  }
  for (; i < height; i++) {
    for (let j = 0; j < count && j <= i; j++) {
      values[rowAt[i] + columnAt[j]] -= dot(values, from + i * width, scaled, j * width, width);
    }
  }
}

/** The dot product of `count` numbers of `a` from `p` on with those of `b` from `q` on. */
export function dot(a: Doubles, p: Int, b: Doubles, q: Int, count: Int): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += a[(p + k) | 0] * b[(q + k) | 0];
  return sum;
}

/**
 * Finishes the rows from `from` up to `to`, which lie below a factored square. `scaled` holds that
 * square's L·D, with the pivots on its diagonal.
 */
export function divideRows(values: Doubles, from: Int, to: Int, width: Int, scaled: Doubles): void {
  let r0 = from;
  for (; r0 + 4 * width <= to; r0 += 4 * width) {
    const r1 = (r0 + width) | 0;
    const r2 = (r1 + width) | 0;
    const r3 = (r2 + width) | 0;
    let j = width % 2;
    if (j === 1) for (let r = r0; r <= r3; r += width) values[r] /= scaled[0];
    for (; j < width; j += 2) {
      const q0 = (j * width) | 0;
      const q1 = (q0 + width) | 0;
      // prettier-ignore
      let s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
      for (let k = 0; k < j; k++) {
        const b0 = scaled[(q0 + k) | 0];
        const b1 = scaled[(q1 + k) | 0];
        let a = values[(r0 + k) | 0];
        s0 += a * b0;
        t0 += a * b1;
        a = values[(r1 + k) | 0];
        s1 += a * b0;
        t1 += a * b1;
        a = values[(r2 + k) | 0];
        s2 += a * b0;
        t2 += a * b1;
        a = values[(r3 + k) | 0];
        s3 += a * b0;
        t3 += a * b1;
      }
      const pivot = scaled[q0 + j];
      const between = scaled[q1 + j];
      const nextPivot = scaled[q1 + j + 1];
      s0 = values[r0 + j] = (values[r0 + j] - s0) / pivot;
      s1 = values[r1 + j] = (values[r1 + j] - s1) / pivot;
      s2 = values[r2 + j] = (values[r2 + j] - s2) / pivot;
      s3 = values[r3 + j] = (values[r3 + j] - s3) / pivot;
      values[r0 + j + 1] = (values[r0 + j + 1] - (t0 + s0 * between)) / nextPivot;
      values[r1 + j + 1] = (values[r1 + j + 1] - (t1 + s1 * between)) / nextPivot;
      values[r2 + j + 1] = (values[r2 + j + 1] - (t2 + s2 * between)) / nextPivot;
      values[r3 + j + 1] = (values[r3 + j + 1] - (t3 + s3 * between)) / nextPivot;
    }
  }
  for (; r0 < to; r0 += width) {
    for (let j = 0, q = 0; j < width; j++, q += width) {
      values[r0 + j] = (values[r0 + j] - dot(values, r0, scaled, q, j)) / scaled[q + j];
    }
  }
}
