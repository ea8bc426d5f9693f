import { divideRows, dot, subtractProducts } from "./dense.js";
import { type Doubles, doubles, type Int, type Ints, ints, minusOnes, oneIf } from "./memory.js";
import { type Layout, MAX_WIDTH, type Pattern } from "./shapes.js";
import { forward } from "./substitute.js";

/**
 * Left-looking elimination. Each supernode in turn takes the matrix's entries, loses the products
 * of the earlier supernodes that have entries in its rows, and is factored as a dense block.
 */
export class Elimination {
  /** How many supernodes are finished. */
  done: Int = 0;
  /** A count of multiplications, for pacing. */
  work: number = 0;
  /** The finished supernodes that will next update each supernode, as linked lists. */
  private readonly firstWaiting: Ints;
  private readonly nextWaiting: Ints;
  /** The position in `rows` of each finished supernode's first row that is still to be used. */
  private readonly reached: Ints;
  /** Where each row of the current supernode begins in `values`. */
  private readonly startOfRow: Ints;
  private readonly rowAt: Ints;
  private readonly columnAt: Ints = ints(MAX_WIDTH);
  private readonly scaled: Doubles = doubles(MAX_WIDTH * MAX_WIDTH);
  private readonly squareSums: Doubles = doubles(MAX_WIDTH);

  constructor(
    private readonly matrix: Pattern,
    private readonly entries: Doubles,
    readonly layout: Layout,
    private readonly values: Doubles,
    readonly pivots: Doubles,
    /** Whether the pivots come from `sums`, the row sums of what is left to eliminate. */
    private readonly bySums: boolean,
    private readonly sums: Doubles,
  ) {
    const { count, first } = layout;
    this.firstWaiting = minusOnes(count);
    this.nextWaiting = ints(count);
    this.reached = ints(count);
    this.startOfRow = ints(first[count]);
    this.rowAt = ints(first[count]);
  }

  eliminate(s: Int): void {
    const { first, rowStart, valueStart } = this.layout;
    const width = first[s + 1] - first[s];
    this.load(s, width);
    for (let earlier = this.firstWaiting[s]; earlier >= 0;) {
      const after = this.nextWaiting[earlier];
      this.update(s, earlier);
      earlier = after;
    }
    if (width === 1) this.factorColumn(s);
    else {
      if (this.bySums) this.sumSquare(s, width);
      this.factorSquare(s, width);
      divideRows(this.values, valueStart[s] + width * width, valueStart[s + 1], width, this.scaled);
    }
    if (this.bySums) forward(this.layout, this.values, this.sums, s, s + 1);
    this.wait(s, rowStart[s] + width);
  }

  private load(s: Int, width: Int): void {
    const { values, startOfRow, entries } = this;
    const { rowStart: start, columns } = this.matrix;
    const { first, rowStart, rows, valueStart, order, place } = this.layout;
    const spare = valueStart[s + 1];
    for (let at = valueStart[s]; at < spare; at++) values[at] = 0;
    for (
      let p = rowStart[s], end = rowStart[s + 1], at = valueStart[s];
      p < end;
      p++, at += width
    ) {
      startOfRow[rows[p]] = at;
    }
    for (let c = 0, j = first[s]; c < width; c++, j++) {
      for (let k = start[order[j]], end = start[order[j] + 1]; k < end; k++) {
        const i = place[columns[k]];
        // Entries above the diagonal go to a spare place, as a branch would be mispredicted.
        const below = oneIf(i >= j);
        values[spare + below * (startOfRow[i & -below] + c - spare)] = entries[k];
      }
    }
  }

  /** Queues a finished supernode at the one that owns its row at position p. */
  // @inline
  private wait(s: Int, p: Int): void {
    const { rowStart, rows, owner } = this.layout;
    if (p === rowStart[s + 1]) return;
    this.reached[s] = p;
    this.nextWaiting[s] = this.firstWaiting[owner[rows[p]]];
    this.firstWaiting[owner[rows[p]]] = s;
  }

  private update(s: Int, earlier: Int): void {
    const { values, pivots, scaled, rowAt, columnAt, startOfRow } = this;
    const { first, rowStart, rows, valueStart } = this.layout;
    const column = first[earlier];
    const width = first[earlier + 1] - column;
    const top = this.reached[earlier];
    const height = rowStart[earlier + 1] - top;
    const from = valueStart[earlier] + (top - rowStart[earlier]) * width;
    const own = first[s];
    const stop = first[s + 1];
    let count = 0;
    for (; count < height && rows[top + count] < stop; count++) {
      columnAt[count] = rows[top + count] - own;
    }
    if (width === 1) {
      // Most supernodes are single columns, for which tiles do not pay.
      for (let j = 0; j < count; j++) {
        const factor = values[from + j] * pivots[column];
        const c = columnAt[j];
        for (let i = j; i < height; i++) {
          const at = startOfRow[rows[top + i]] + c;
          values[at] -= values[from + i] * factor;
        }
      }
    } else {
      for (let i = 0; i < height; i++) rowAt[i] = startOfRow[rows[top + i]];
      subtractProducts(values, from, width, height, pivots, column, count, rowAt, columnAt, scaled);
    }
    const tall: number = height;
    this.work += tall * width * count;
    this.wait(earlier, top + count);
  }

  private factorColumn(s: Int): void {
    const { values } = this;
    const { first, valueStart } = this.layout;
    const top = valueStart[s];
    const end = valueStart[s + 1];
    let pivot = values[top];
    if (this.bySums) {
      pivot = this.sums[first[s]];
      for (let p = top + 1; p < end; p++) pivot -= values[p];
    }
    this.pivots[first[s]] = pivot;
    for (let p = top + 1; p < end; p++) values[p] /= pivot;
  }

  /** The row sums of the diagonal square alone: those of the whole rows, less what lies below it. */
  private sumSquare(s: Int, width: Int): void {
    const { values, sums, squareSums } = this;
    const { first, valueStart } = this.layout;
    const end = valueStart[s + 1];
    for (let j = 0; j < width; j++) {
      let sum = sums[first[s] + j];
      for (let p = valueStart[s] + width * width + j; p < end; p += width) sum -= values[p];
      squareSums[j] = sum;
    }
  }

  /** Factors the diagonal square, and leaves its L·D in `scaled`. */
  private factorSquare(s: Int, width: Int): void {
    const { values, scaled, squareSums } = this;
    const at = this.layout.valueStart[s];
    for (let j = 0; j < width; j++) {
      const row = j * width;
      let below: number = 0;
      for (let p = row; p < width * width; p += width) {
        const entry = values[at + p + j] - dot(values, at + p, scaled, row, j);
        scaled[p + j] = entry;
        if (p > row) below += entry;
      }
      if (this.bySums) {
        squareSums[j] -= dot(values, at + row, squareSums, 0, j);
        scaled[row + j] = squareSums[j] - below;
      }
      const pivot = scaled[row + j];
      this.pivots[this.layout.first[s] + j] = pivot;
      for (let p = row + j; p < width * width; p += width) values[at + p] = scaled[p] / pivot;
    }
  }
}

/** `values` needs room for one double after the factor. */
export function beginElimination(
  matrix: Pattern,
  entries: Doubles,
  layout: Layout,
  values: Doubles,
  pivots: Doubles,
  bySums: boolean,
  sums: Doubles,
): Elimination {
  for (let j = 0, size = layout.first[layout.count]; j < size; j++) pivots[j] = 0;
  return new Elimination(matrix, entries, layout, values, pivots, bySums, sums);
}

/**
 * Does about so many multiplications, and says how many supernodes are finished. If the matrix must
 * be `definite`, a pivot that is not positive finishes them all.
 */
export function continueElimination(
  elimination: Elimination,
  work: number,
  definite: boolean,
): Int {
  const { pivots } = elimination;
  const { count, first } = elimination.layout;
  for (elimination.work = 0; elimination.done < count && elimination.work < work;) {
    const s = elimination.done++;
    elimination.eliminate(s);
    for (let j = first[s]; definite && j < first[s + 1]; j++) if (!(pivots[j] > 0)) return count;
  }
  return elimination.done;
}
