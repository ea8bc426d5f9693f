import { copy, type Doubles, type Ints, ints } from "./memory.js";
import type { Pattern } from "./shapes.js";

/** Mirror entries may differ by this much, relative to their rows, as sums in two orders do. */
const ASYMMETRY: number = 1e-12;

/**
 * Writes the diagonal and the row sums. Says whether the matrix is a Laplacian plus a diagonal, with
 * no negative weight and no negative sum. A sum within the rounding of its diagonal entry is zero.
 */
export function sumRows(
  matrix: Pattern,
  values: Doubles,
  diagonal: Doubles,
  sums: Doubles,
): boolean {
  const { size, rowStart, columns } = matrix;
  let dominant = true;
  for (let row = 0; row < size; row++) {
    let own: number = 0;
    let weights: number = 0;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      const value = values[k];
      if (columns[k] === row) own = value;
      else if (value > 0) dominant = false;
      else weights -= value;
    }
    const sum = own - weights;
    const rounding = Number.EPSILON * (rowStart[row + 1] - rowStart[row]) * weights;
    if (!(sum >= -rounding && rounding < Infinity)) dominant = false;
    diagonal[row] = own;
    sums[row] = sum > rounding ? sum : 0;
  }
  return dominant;
}

/** If an entry has no mirror image, or another value there, `fault` gets its row and column. */
export function isSymmetric(
  matrix: Pattern,
  values: Doubles,
  diagonal: Doubles,
  fault: Ints,
): boolean {
  const { size, rowStart, columns } = matrix;
  // Reading the rows in order meets the entries of each column in order too.
  const mirror = ints(size);
  copy(rowStart, mirror, size);
  for (let row = 0; row < size; row++) {
    for (let k = mirror[row], end = rowStart[row + 1]; k < end; k++) {
      const column = columns[k];
      if (column === row) continue;
      const m = mirror[column];
      mirror[column] = m + 1;
      const inRow = m < rowStart[column + 1];
      if (inRow && columns[m] === row) {
        if (values[m] === values[k]) continue;
        const scale = Math.sqrt(Math.abs(diagonal[row])) * Math.sqrt(Math.abs(diagonal[column]));
        if (Math.abs(values[m] - values[k]) <= ASYMMETRY * scale) continue;
      }
      const earlier = inRow && column > row && columns[m] < row;
      fault[0] = earlier ? column : row;
      fault[1] = earlier ? columns[m] : column;
      return false;
    }
  }
  return true;
}
