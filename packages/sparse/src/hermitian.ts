import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { SingularMatrixError } from "./cholesky.js";
import { MAX_WIDTH } from "./kernel/shapes.js";
import { allocate } from "./limits.js";
import type { SparseMatrix } from "./matrix.js";
import type { Supernodes } from "./supernodes.js";

// L·D·Lᴴ of a complex matrix, in the layout of a real one with two doubles for each entry. Written
// as a real matrix of twice the size, it would take twice the work and twice the memory.

/** A complex matrix. `values` holds the real and then the imaginary part of each entry. */
export type HermitianMatrix = SparseMatrix;

/** Products between two checkpoints: a few milliseconds. */
const WORK_PER_CHECKPOINT = 2e6;

/** `subtractProducts` for complex numbers, on tiles of two by two. All offsets count doubles. */
function subtractComplexProducts(
  values: Float64Array,
  from: number,
  stride: number,
  height: number,
  scaled: Float64Array,
  count: number,
  rowAt: Int32Array,
  columnAt: Int32Array,
): void {
  for (let i = 0; i < height; i += 2) {
    const row = (from + i * stride) | 0;
    const end = (row + stride) | 0;
    const down = i + 1 < height ? stride : 0;
    const r0 = rowAt[i];
    const r1 = down ? rowAt[i + 1] : 0;
    const stop = Math.min(count, i + 2);
    for (let j = 0; j < stop; j += 2) {
      const right = j + 1 < stop ? stride : 0;
      // prettier-ignore
      let x00 = 0, y00 = 0, x01 = 0, y01 = 0, x10 = 0, y10 = 0, x11 = 0, y11 = 0;
      for (let p = row, q = (j * stride) | 0; p < end; p = (p + 2) | 0, q = (q + 2) | 0) {
        const ax = values[p];
        const ay = values[(p + 1) | 0];
        const bx = values[(p + down) | 0];
        const by = values[(p + down + 1) | 0];
        let x = scaled[q];
        let y = scaled[(q + 1) | 0];
        x00 += ax * x - ay * y;
        y00 += ax * y + ay * x;
        x10 += bx * x - by * y;
        y10 += bx * y + by * x;
        x = scaled[(q + right) | 0];
        y = scaled[(q + right + 1) | 0];
        x01 += ax * x - ay * y;
        y01 += ax * y + ay * x;
        x11 += bx * x - by * y;
        y11 += bx * y + by * x;
      }
      let c = columnAt[j];
      values[r0 + c] -= x00;
      values[r0 + c + 1] -= y00;
      if (down) {
        values[r1 + c] -= x10;
        values[r1 + c + 1] -= y10;
      }
      if (!right) continue;
      c = columnAt[j + 1];
      values[r0 + c] -= x01;
      values[r0 + c + 1] -= y01;
      if (down) {
        values[r1 + c] -= x11;
        values[r1 + c + 1] -= y11;
      }
    }
  }
}

/** A positive definite Hermitian matrix, factored on the rows that `supernodes` orders. */
export class HermitianFactor {
  private readonly values: Float64Array;
  private readonly pivots: Float64Array;
  private readonly x: Float64Array;

  /** The elimination is left-looking, as in `factorize`. The arguments are not checked. */
  constructor(
    matrix: HermitianMatrix,
    private readonly supernodes: Supernodes,
    monitor: Monitor,
  ) {
    const { count, first, rowStart, rows, valueStart, owner, order } = supernodes;
    const values = (this.values = allocate(2 * valueStart[count], "the factor"));
    const pivots = (this.pivots = new Float64Array(order.length));
    this.x = new Float64Array(2 * order.length);
    const firstWaiting = new Int32Array(count).fill(-1);
    const [nextWaiting, reached] = [new Int32Array(count), new Int32Array(count)];
    const [startOfRow, rowAt] = [new Int32Array(order.length), new Int32Array(order.length)];
    const columnAt = new Int32Array(MAX_WIDTH);
    const scaled = new Float64Array(2 * MAX_WIDTH * MAX_WIDTH);
    const wait = (s: number, p: number): void => {
      if (p === rowStart[s + 1]) return;
      reached[s] = p;
      nextWaiting[s] = firstWaiting[owner[rows[p]]];
      firstWaiting[owner[rows[p]]] = s;
    };
    /** Takes an earlier supernode's products off supernode s, and counts them. */
    const update = (s: number, earlier: number): number => {
      const column = first[earlier];
      const width = first[earlier + 1] - column;
      const top = reached[earlier];
      const height = rowStart[earlier + 1] - top;
      const from = 2 * (valueStart[earlier] + (top - rowStart[earlier]) * width);
      let used = 0;
      for (let q = 0; used < height && rows[top + used] < first[s + 1]; used++) {
        columnAt[used] = 2 * (rows[top + used] - first[s]);
        for (let k = 0; k < width; k++, q += 2) {
          scaled[q] = values[from + q] * pivots[column + k];
          scaled[q + 1] = -values[from + q + 1] * pivots[column + k];
        }
      }
      for (let i = 0; i < height; i++) rowAt[i] = startOfRow[rows[top + i]];
      subtractComplexProducts(values, from, 2 * width, height, scaled, used, rowAt, columnAt);
      wait(earlier, top + used);
      return width * height * used;
    };
    for (let s = 0, work = Infinity; s < count; s++) {
      if (work >= WORK_PER_CHECKPOINT) {
        checkpoint(monitor, "factoring", valueStart[s], valueStart[count]);
        work = 0;
      }
      this.load(matrix, s, startOfRow);
      for (let earlier = firstWaiting[s], after; earlier >= 0; earlier = after) {
        after = nextWaiting[earlier];
        work += update(s, earlier);
      }
      this.factorBlock(s, scaled);
      wait(s, rowStart[s] + first[s + 1] - first[s]);
    }
  }

  private load(matrix: HermitianMatrix, s: number, startOfRow: Int32Array): void {
    const { values } = this;
    const { first, rowStart, rows, valueStart, order, place } = this.supernodes;
    const stride = 2 * (first[s + 1] - first[s]);
    for (let p = rowStart[s], at = 2 * valueStart[s]; p < rowStart[s + 1]; p++, at += stride) {
      startOfRow[rows[p]] = at;
      // Writing a fresh page of memory before it is read saves the system a fault.
      values[at] = 0;
    }
    for (let c = 0, j = first[s]; c < stride; c += 2, j++) {
      for (let k = matrix.rowStart[order[j]], end = matrix.rowStart[order[j] + 1]; k < end; k++) {
        const i = place[matrix.columns[k]];
        if (i < j) continue;
        values[startOfRow[i] + c] = matrix.values[2 * k];
        values[startOfRow[i] + c + 1] = -matrix.values[2 * k + 1];
      }
    }
  }

  /** Finishes a supernode row by row. `scaled` gets the conjugate of its square's L·D. */
  private factorBlock(s: number, scaled: Float64Array): void {
    const { values, pivots } = this;
    const { first, valueStart, order } = this.supernodes;
    const column = first[s];
    const width = first[s + 1] - column;
    const end = 2 * valueStart[s + 1];
    for (let r = 0, at = 2 * valueStart[s]; at < end; r++, at += 2 * width) {
      let pivot = r < width ? values[at + 2 * r] : 0;
      for (let j = 0, stop = Math.min(r, width); j < stop; j++) {
        const own = (at + 2 * j) | 0;
        let x = values[own];
        let y = values[own + 1];
        for (let p = at, q = (2 * j * width) | 0; p < own; p = (p + 2) | 0, q = (q + 2) | 0) {
          const ax = values[p];
          const ay = values[(p + 1) | 0];
          const bx = scaled[q];
          const by = scaled[(q + 1) | 0];
          x -= ax * bx - ay * by;
          y -= ax * by + ay * bx;
        }
        const inverse = 1 / pivots[column + j];
        values[own] = x * inverse;
        values[own + 1] = y * inverse;
        if (r >= width) continue;
        scaled[2 * (r * width + j)] = x;
        scaled[2 * (r * width + j) + 1] = -y;
        pivot -= (x * x + y * y) * inverse;
      }
      if (r >= width) continue;
      if (!(pivot > 0)) throw new SingularMatrixError("singular", order[column + r]);
      pivots[column + r] = pivot;
    }
  }

  private forward(): void {
    const { values, x } = this;
    const { count, first, rowStart, rows, valueStart } = this.supernodes;
    for (let s = 0; s < count; s++) {
      const column = 2 * first[s];
      const stride = 2 * first[s + 1] - column;
      let at = 2 * valueStart[s] + stride;
      for (let p = rowStart[s] + 1, end = rowStart[s + 1]; p < end; p++, at = (at + stride) | 0) {
        const row = 2 * rows[p];
        const stop = Math.min(column + stride, row);
        let re = x[row];
        let im = x[row + 1];
        for (let j = column, q = at; j < stop; j = (j + 2) | 0, q = (q + 2) | 0) {
          const a = values[q];
          const b = values[(q + 1) | 0];
          const c = x[j];
          const d = x[(j + 1) | 0];
          re -= a * c - b * d;
          im -= a * d + b * c;
        }
        x[row] = re;
        x[row + 1] = im;
      }
    }
  }

  private backward(): void {
    const { values, x } = this;
    const { count, first, rowStart, rows, valueStart } = this.supernodes;
    for (let s = count - 1; s >= 0; s--) {
      const column = 2 * first[s];
      const stride = 2 * first[s + 1] - column;
      let at = 2 * valueStart[s + 1] - stride;
      for (let p = rowStart[s + 1] - 1, top = rowStart[s]; p > top; p--, at = (at - stride) | 0) {
        const row = 2 * rows[p];
        const re = x[row];
        const im = x[row + 1];
        const last = Math.min(column + stride, row) - 2;
        for (let j = last, q = at + last - column; j >= column; j = (j - 2) | 0, q = (q - 2) | 0) {
          const a = values[q];
          const b = values[(q + 1) | 0];
          x[j] -= a * re + b * im;
          x[(j + 1) | 0] -= a * im - b * re;
        }
      }
    }
  }

  /** Overwrites a complex right-hand side with the solution. Fixed rows stay as they are. */
  solveInPlace(right: Float64Array): Float64Array {
    const { x, pivots } = this;
    const { order } = this.supernodes;
    for (let j = 0; j < order.length; j++) {
      x[2 * j] = right[2 * order[j]];
      x[2 * j + 1] = right[2 * order[j] + 1];
    }
    this.forward();
    for (let j = 0; j < x.length; j++) x[j] /= pivots[j >> 1];
    this.backward();
    for (let j = 0; j < order.length; j++) {
      right[2 * order[j]] = x[2 * j];
      right[2 * order[j] + 1] = x[2 * j + 1];
    }
    return right;
  }
}
