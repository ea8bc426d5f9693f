import type { Int, Ints } from "./memory.js";

/** Wider runs of columns are cut, so that a square block stays in the processor's first cache. */
export const MAX_WIDTH: Int = 60;

/** Where a symmetric matrix has entries, as in `SparseMatrix`. */
export class Pattern {
  constructor(
    readonly size: Int,
    readonly rowStart: Ints,
    readonly columns: Ints,
  ) {}
}

/** Where its factor has entries, as in `Supernodes`. */
export class Layout {
  constructor(
    readonly count: Int,
    readonly first: Ints,
    readonly rowStart: Ints,
    readonly rows: Ints,
    readonly valueStart: Ints,
    readonly owner: Ints,
    readonly order: Ints,
    readonly place: Ints,
  ) {}
}

export function patternOf(size: Int, rowStart: Ints, columns: Ints): Pattern {
  return new Pattern(size, rowStart, columns);
}

export function layoutOf(
  count: Int,
  first: Ints,
  rowStart: Ints,
  rows: Ints,
  valueStart: Ints,
  owner: Ints,
  order: Ints,
  place: Ints,
): Layout {
  return new Layout(count, first, rowStart, rows, valueStart, owner, order, place);
}
