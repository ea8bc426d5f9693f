import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import type { Layout } from "./kernel/shapes.js";
import type { SparseMatrix } from "./matrix.js";
import { eliminationOrder } from "./ordering/order.js";
import { inWorkspace, lendPattern, type Workspace } from "./workspace.js";

/**
 * Where the factor has entries. A supernode is a run of columns with entries in the same rows. It is
 * stored as a dense block, row after row, beginning with the square on the diagonal:
 *
 *            first[s]   first[s + 1]
 *               ┌───────┐
 *      rows[p]  │ 1     │   p = rowStart[s]; the block begins at valueStart[s]
 *               │ x 1   │
 *               │ x x 1 │
 *               ├───────┤
 *               │ x x x │
 *               │ x x x │   rows[rowStart[s + 1] − 1]
 *               └───────┘
 */
export interface Supernodes {
  /** The matrix's row for each column of the factor. */
  readonly order: Int32Array;
  /** The inverse of `order`, and −1 for a fixed row. */
  readonly place: Int32Array;
  readonly count: number;
  readonly first: Int32Array;
  readonly rowStart: Int32Array;
  readonly rows: Int32Array;
  readonly valueStart: Int32Array;
  /** The supernode of each column. */
  readonly owner: Int32Array;
}

/** Orders the rows that are not fixed and lays out the factor. It reads no value of the matrix. */
export function analyse(matrix: SparseMatrix, isFixed: Uint8Array, monitor: Monitor): Supernodes {
  const given = eliminationOrder(matrix, isFixed, monitor);
  const size = given.length;
  checkpoint(monitor, "ordering", size, size);
  return inWorkspace((space) => {
    const { kernel } = space;
    const pattern = lendPattern(space, matrix);
    const [order, parent, counts, owner] = [0, 1, 2, 3].map(() => space.ints(size));
    const [place, first] = [space.ints(matrix.size), space.ints(size + 1)];
    kernel.eliminationTree(pattern, size, space.lendInts(given), order, place, parent, counts);
    const count = kernel.partition(size, parent, counts, first);
    const [rowStart, valueStart] = [space.ints(count + 1), space.ints(count + 1)];
    const rowCount = kernel.measureBlocks(count, first, counts, rowStart, valueStart, owner);
    const rows = space.ints(rowCount);
    const layout = kernel.layoutOf(count, first, rowStart, rows, valueStart, owner, order, place);
    kernel.listRows(pattern, parent, layout);
    return {
      order: space.keepInts(order, size),
      place: space.keepInts(place, matrix.size),
      count,
      first: space.keepInts(first, count + 1),
      rowStart: space.keepInts(rowStart, count + 1),
      rows: space.keepInts(rows, rowCount),
      valueStart: space.keepInts(valueStart, count + 1),
      owner: space.keepInts(owner, size),
    };
  });
}

export function lendLayout(space: Workspace, supernodes: Supernodes): Layout {
  const [first, rowStart, rows, valueStart, owner, order, place] = (
    ["first", "rowStart", "rows", "valueStart", "owner", "order", "place"] as const
  ).map((name) => space.lendInts(supernodes[name]));
  const { count } = supernodes;
  return space.kernel.layoutOf(count, first, rowStart, rows, valueStart, owner, order, place);
}
