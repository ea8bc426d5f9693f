import type { Vector } from "@portalgon/geometry/internal";
import { resized } from "@portalgon/surface/internal/edits";
import { pointsUp } from "../exact/triangulation.js";
import type { Coefficients } from "./lattice.js";
import type { Found, Searchable } from "./search.js";

/** Beyond this slope, no rounding can have changed whether a connection points up. */
const SURELY_OFF_LEVEL = 1e-6;
/** A row is start, end, x, y and length, and then the coefficients. */
const [START, END, X, Y, LENGTH, COEFFICIENTS] = [0, 1, 2, 3, 4, 5];

/** A connection of a listing. `key` is its row, or ~row for the reverse of that row. */
export type Listed = Omit<Found, "coefficients" | "squared"> & { readonly key: number };

/** The places of some numbers, least first and ties in order. A sort with no comparator is quicker. */
function orderOf(values: Float64Array): Int32Array {
  const sorted = values.slice().sort();
  const order = new Int32Array(values.length);
  const ties = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    let first = 0;
    for (let span = values.length; span > 1; span -= span >> 1) {
      first += (span >> 1) * +(sorted[first + (span >> 1) - 1] < values[i]);
    }
    order[first + ties[first]++] = i;
  }
  return order;
}

/**
 * The connections found, as rows of numbers: a million objects would cost the garbage collector more
 * than the search does. On a translation surface a row stands for a connection and its reverse.
 */
export class Listing {
  /** Lowering it takes back the last rows. */
  rows: number = 0;
  private readonly width: number;
  private table: Float64Array;
  /** By row, those that doubles cannot hold or sort. */
  private readonly precise = new Map<number, Found>();

  /** `size` is how many numbers the search in doubles keeps of an exact vector. */
  constructor(
    private readonly searchable: Searchable,
    size: number = 0,
  ) {
    this.width = COEFFICIENTS + size;
    this.table = new Float64Array(64 * this.width);
  }

  get count(): number {
    return this.rows * (this.searchable.isPaired ? 2 : 1);
  }

  add(found: Found): void {
    const { start, end, x, y, length, coefficients, squared } = found;
    const { isPaired, lattice } = this.searchable;
    const isLevel = !(Math.abs(y) > length * SURELY_OFF_LEVEL);
    if (isPaired && !(isLevel ? pointsUp(lattice!.vector(coefficients)) : y > 0)) return;
    const at = this.rows * this.width;
    if (at === this.table.length) this.table = resized(this.table, 2 * at);
    const { table } = this;
    table[at + START] = start;
    table[at + END] = end;
    table[at + X] = x;
    table[at + Y] = y;
    table[at + LENGTH] = length;
    if (squared === undefined) table.set(coefficients as number[], at + COEFFICIENTS);
    else this.precise.set(this.rows, found);
    this.rows++;
  }

  /** Shortest first. */
  *sorted(): Generator<Listed> {
    const { table, width, precise } = this;
    const lengths = new Float64Array(this.rows).map((_, row) => table[row * width + LENGTH]);
    const exactly = (a: number, b: number): number => {
      const [u, v] = [precise.get(a)?.squared, precise.get(b)?.squared];
      return u === undefined || v === undefined ? 0 : Number(u - v);
    };
    const order = orderOf(lengths);
    if (precise.size > 0) order.sort((a, b) => lengths[a] - lengths[b] || exactly(a, b));
    for (const key of order) {
      const at = key * width;
      const start = table[at + START] | 0;
      const end = table[at + END] | 0;
      const length = lengths[key];
      // Adding to zero turns −0 into 0.
      yield { start, end, x: 0 + table[at + X], y: 0 + table[at + Y], length, key };
      if (!this.searchable.isPaired) continue;
      yield {
        start: end,
        end: start,
        x: 0 - table[at + X],
        y: 0 - table[at + Y],
        length,
        key: ~key,
      };
    }
  }

  /** Undefined on a cone surface. */
  exactVector(key: number): Vector | undefined {
    const row = key < 0 ? ~key : key;
    const own: Coefficients = this.precise.get(row)?.coefficients ?? [
      ...this.table.subarray(row * this.width + COEFFICIENTS, (row + 1) * this.width),
    ];
    return this.searchable.lattice?.vector(key < 0 ? own.map((n) => -n) : own);
  }
}
