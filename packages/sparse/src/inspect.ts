import { PortalgonError } from "@portalgon/geometry";
import { DisjointSets, Groups } from "@portalgon/geometry/internal";
import type { Doubles } from "./kernel/memory.js";
import type { Pattern } from "./kernel/shapes.js";
import type { SparseMatrix } from "./matrix.js";
import { inWorkspace, lendPattern, type Workspace } from "./workspace.js";

export function diagonalOf({ size, rowStart, columns, values }: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      if (columns[k] === row) diagonal[row] = values[k];
    }
  }
  return diagonal;
}

function checkMirrors(
  space: Workspace,
  pattern: Pattern,
  values: Doubles,
  diagonal: Doubles,
): void {
  const fault = space.ints(2);
  if (space.kernel.isSymmetric(pattern, values, diagonal, fault)) return;
  const [i, j] = space.keepInts(fault, 2);
  const cause = `the matrix is not symmetric: row ${j}, column ${i} differs or is missing`;
  throw new PortalgonError("argument", cause, `row ${i}, column ${j}`);
}

/** Refuses a matrix in which an entry has no mirror image, or another value there. */
export function checkSymmetry(matrix: SparseMatrix, diagonal: Float64Array): void {
  inWorkspace((space) => {
    const values = space.lendDoubles(matrix.values);
    checkMirrors(space, lendPattern(space, matrix), values, space.lendDoubles(diagonal));
  });
}

/**
 * Checks the symmetry. Gives the diagonal, and the row sums if the matrix is a Laplacian plus a
 * diagonal, with no negative weight and no negative sum.
 */
export function inspect(matrix: SparseMatrix): { diagonal: Float64Array; rowSums?: Float64Array } {
  const { size } = matrix;
  return inWorkspace((space) => {
    const [pattern, values] = [lendPattern(space, matrix), space.lendDoubles(matrix.values)];
    const [diagonal, sums] = [space.doubles(size), space.doubles(size)];
    const dominant = space.kernel.sumRows(pattern, values, diagonal, sums);
    checkMirrors(space, pattern, values, diagonal);
    const rowSums = dominant ? space.keepDoubles(sums, size) : undefined;
    return { diagonal: space.keepDoubles(diagonal, size), rowSums };
  });
}

function uniteEntries(rowStart: Int32Array, columns: Int32Array, sets: DisjointSets): void {
  for (let row = 0; row + 1 < rowStart.length; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1] && columns[k] < row; k++) {
      sets.unite(row, columns[k]);
    }
  }
}

/** The rows of each connected component, rising, by their first row. Empty rows are in none. */
export function componentsOf({ size, rowStart, columns }: SparseMatrix): Int32Array[] {
  const sets = new DisjointSets(size);
  uniteEntries(rowStart, columns, sets);
  const { start, members } = new Groups(sets.roots(), size);
  const components: Int32Array[] = [];
  // A component's first row is its root.
  for (let k = 0; k < size; k = start[members[k] + 1]) {
    const row = members[k];
    if (rowStart[row] < rowStart[row + 1]) components.push(members.subarray(k, start[row + 1]));
  }
  return components;
}
