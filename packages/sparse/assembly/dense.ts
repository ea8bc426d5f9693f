// `src/kernel/dense.ts` with vector instructions. Each lane adds the same products in the same
// order as there, so the results agree to the last bit.

import { Doubles, Int, Ints, min } from "./memory";

// @inline
function address(array: Doubles, index: Int): usize {
  return changetype<usize>(array) + ((<usize>index) << 3);
}

// @inline
function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

// @inline
function subtractPair(at: usize, pair: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), pair));
}

// @inline
function subtractOne(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) - value);
}

/** Subtracts up to four sums from one row, in the columns from j on. */
// @inline
function subtractFour(row: usize, low: v128, high: v128, columnAt: Ints, j: Int, left: Int): void {
  subtractOne(row + (columnAt[j] << 3), f64x2.extract_lane(low, 0));
  if (left > 1) subtractOne(row + (columnAt[j + 1] << 3), f64x2.extract_lane(low, 1));
  if (left > 2) subtractOne(row + (columnAt[j + 2] << 3), f64x2.extract_lane(high, 0));
  if (left > 3) subtractOne(row + (columnAt[j + 3] << 3), f64x2.extract_lane(high, 1));
}

/** Tiles of four rows by four columns. A tile that overhangs repeats the last row, and drops it. */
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
  const stride = (<usize>width) << 3;
  // Each four scaled rows are interleaved.
  for (let j = 0, q = address(scaled, 0); j < count; j += 4) {
    const a = address(values, from + j * width);
    const b = a + stride * min(1, count - 1 - j);
    const c = a + stride * min(2, count - 1 - j);
    const d = a + stride * min(3, count - 1 - j);
    for (let k: usize = 0; k < stride; k += 8, q += 32) {
      const pivot = v128.load64_splat(address(pivots, column) + k);
      v128.store(q, f64x2.mul(f64x2(load<f64>(a + k), load<f64>(b + k)), pivot));
      v128.store(q, f64x2.mul(f64x2(load<f64>(c + k), load<f64>(d + k)), pivot), 16);
    }
  }
  for (let i = 0; i < height; i += 4) {
    const rows = height - i;
    const a = address(values, from + i * width);
    const toB = stride * min(1, rows - 1);
    const toC = stride * min(2, rows - 1);
    const toD = stride * min(3, rows - 1);
    const stop = min(count, i + 4);
    for (let j = 0, q = address(scaled, 0); j < stop; j += 4) {
      let a0 = f64x2.splat(0);
      // prettier-ignore
      let a1 = a0, b0 = a0, b1 = a0, c0 = a0, c1 = a0, d0 = a0, d1 = a0;
      let p = a;
      const end = a + stride;
      do {
        const low = v128.load(q);
        const high = v128.load(q, 16);
        let x = v128.load64_splat(p);
        a0 = addProduct(a0, x, low);
        a1 = addProduct(a1, x, high);
        x = v128.load64_splat(p + toB);
        b0 = addProduct(b0, x, low);
        b1 = addProduct(b1, x, high);
        x = v128.load64_splat(p + toC);
        c0 = addProduct(c0, x, low);
        c1 = addProduct(c1, x, high);
        x = v128.load64_splat(p + toD);
        d0 = addProduct(d0, x, low);
        d1 = addProduct(d1, x, high);
        p += 8;
        q += 32;
      } while (p < end);
      const left = count - j;
      if (rows > 3 && left > 3 && columnAt[j + 3] === columnAt[j] + 3) {
        const corner = address(values, columnAt[j]);
        let at = corner + (rowAt[i] << 3);
        subtractPair(at, a0);
        subtractPair(at + 16, a1);
        at = corner + (rowAt[i + 1] << 3);
        subtractPair(at, b0);
        subtractPair(at + 16, b1);
        at = corner + (rowAt[i + 2] << 3);
        subtractPair(at, c0);
        subtractPair(at + 16, c1);
        at = corner + (rowAt[i + 3] << 3);
        subtractPair(at, d0);
        subtractPair(at + 16, d1);
        continue;
      }
      subtractFour(address(values, rowAt[i]), a0, a1, columnAt, j, left);
      if (rows > 1) subtractFour(address(values, rowAt[i + 1]), b0, b1, columnAt, j, left);
      if (rows > 2) subtractFour(address(values, rowAt[i + 2]), c0, c1, columnAt, j, left);
      if (rows > 3) subtractFour(address(values, rowAt[i + 3]), d0, d1, columnAt, j, left);
    }
  }
}

// @inline
export function dot(a: Doubles, p: Int, b: Doubles, q: Int, count: Int): number {
  let sum: f64 = 0;
  for (let k = 0; k < count; k++) sum += a[p + k] * b[q + k];
  return sum;
}

/** The next entry of two rows, from their sums of products. */
// @inline
function finishPair(a: usize, b: usize, sum: v128, pivot: v128): v128 {
  return f64x2.div(f64x2.sub(f64x2(load<f64>(a), load<f64>(b)), sum), pivot);
}

// @inline
function storePair(a: usize, b: usize, pair: v128): void {
  v128.store64_lane(a, pair, 0);
  v128.store64_lane(b, pair, 1);
}

/** The finished entries of eight rows, interleaved, for up to 64 columns. */
const FINISHED = memory.data(64 * 64, 16);

/** Eight rows at a time, a lane each. Lanes beyond the last row repeat it. */
export function divideRows(values: Doubles, from: Int, to: Int, width: Int, scaled: Doubles): void {
  const stride = (<usize>width) << 3;
  for (let row = from; row < to; row += 8 * width) {
    const last = to - width - row;
    const r1 = (<usize>min(width, last)) << 3;
    const r2 = (<usize>min(2 * width, last)) << 3;
    const r3 = (<usize>min(3 * width, last)) << 3;
    const r4 = (<usize>min(4 * width, last)) << 3;
    const r5 = (<usize>min(5 * width, last)) << 3;
    const r6 = (<usize>min(6 * width, last)) << 3;
    const r7 = (<usize>min(7 * width, last)) << 3;
    for (let j = 0; j < width; j++) {
      let a = f64x2.splat(0);
      // prettier-ignore
      let b = a, c = a, d = a;
      let q = address(scaled, 0) + stride * j;
      const own = FINISHED + 64 * j;
      for (let p = FINISHED; p < own; p += 64, q += 8) {
        const x = v128.load64_splat(q);
        a = addProduct(a, v128.load(p), x);
        b = addProduct(b, v128.load(p, 16), x);
        c = addProduct(c, v128.load(p, 32), x);
        d = addProduct(d, v128.load(p, 48), x);
      }
      const pivot = v128.load64_splat(q);
      const at = address(values, row + j);
      a = finishPair(at, at + r1, a, pivot);
      b = finishPair(at + r2, at + r3, b, pivot);
      c = finishPair(at + r4, at + r5, c, pivot);
      d = finishPair(at + r6, at + r7, d, pivot);
      v128.store(own, a);
      v128.store(own, b, 16);
      v128.store(own, c, 32);
      v128.store(own, d, 48);
      storePair(at, at + r1, a);
      storePair(at + r2, at + r3, b);
      storePair(at + r4, at + r5, c);
      storePair(at + r6, at + r7, d);
    }
  }
}
