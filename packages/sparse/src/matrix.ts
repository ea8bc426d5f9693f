import { PortalgonError } from "@portalgon/geometry";
import { accumulate, Groups } from "@portalgon/geometry/internal";

/**
 * A symmetric matrix in compressed sparse rows, both triangles stored, so also in compressed
 * columns. Row i holds the entries from `rowStart[i]` up to `rowStart[i + 1]`, by rising column.
 */
export interface SparseMatrix {
  /** The number of rows, and of columns. */
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Refuses anything but a list of `count` finite numbers. */
export function checkVector(vector: ArrayLike<number>, count: number, name: string): void {
  if (vector?.length !== count) {
    const found = vector?.length ?? "no list";
    throw new PortalgonError("argument", `expected ${count} numbers, found ${found}`, name);
  }
  for (let i = 0; i < count; i++) {
    if (Number.isFinite(vector[i])) continue;
    const cause = `expected a finite number, found ${String(vector[i])}`;
    throw new PortalgonError("number", cause, `${name}[${i}]`);
  }
}

/** Refuses anything but a list of whole numbers from 0 to below `size`. */
export function checkIndices(indices: ArrayLike<number>, size: number, name: string): void {
  if (typeof indices?.length !== "number") {
    throw new PortalgonError("argument", "expected a list of numbers", name);
  }
  for (let k = 0; k < indices.length; k++) {
    if (Number.isInteger(indices[k]) && indices[k] >= 0 && indices[k] < size) continue;
    const cause = `expected a whole number from 0 to ${size - 1}, found ${String(indices[k])}`;
    throw new PortalgonError("argument", cause, `${name}[${k}]`);
  }
}

function checkSize(size: number): void {
  if (Number.isInteger(size) && size >= 0 && size < 2 ** 31 - 1) return;
  throw new PortalgonError("argument", `expected a number of rows, found ${String(size)}`, "size");
}

/** Refuses a matrix whose arrays are not compressed sparse rows of finite numbers. */
export function checkMatrix(matrix: SparseMatrix): void {
  checkSize(matrix?.size);
  const { size, rowStart, columns, values } = matrix;
  const count = columns?.length;
  if (rowStart?.length !== size + 1 || rowStart[0] !== 0 || rowStart[size] !== count) {
    const cause = `expected ${size + 1} starts, from 0 to the length of columns`;
    throw new PortalgonError("argument", cause, "rowStart");
  }
  checkVector(values, count, "values");
  for (let row = 0; row < size; row++) {
    const end = rowStart[row + 1];
    let valid = end >= rowStart[row] && end <= count;
    for (let k = rowStart[row], last = -1; valid && k < end; last = columns[k++]) {
      valid = Number.isInteger(columns[k]) && columns[k] > last && columns[k] < size;
    }
    if (valid) continue;
    throw new PortalgonError("argument", `expected rising columns below ${size}`, `row ${row}`);
  }
}

/**
 * The matrix with `values[k]` in row `rows[k]` and column `columns[k]`. Values in the same place
 * are added. Give the entries on both sides of the diagonal.
 */
export function sparseMatrix(
  size: number,
  rows: ArrayLike<number>,
  columns: ArrayLike<number>,
  values: ArrayLike<number>,
): SparseMatrix {
  checkSize(size);
  checkIndices(rows, size, "rows");
  checkVector(columns, rows.length, "columns");
  checkIndices(columns, size, "columns");
  checkVector(values, rows.length, "values");
  const byColumn = new Groups(columns, size).members;
  const rowOf = byColumn.map((k) => rows[k]);
  const order = new Groups(rowOf, size).members.map((i) => byColumn[i]);
  const rowStart = new Int32Array(size + 1);
  const kept = new Int32Array(order.length);
  const sums = new Float64Array(order.length);
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    const k = order[i];
    if (i === 0 || rows[k] !== rows[order[i - 1]] || columns[k] !== kept[count - 1]) {
      rowStart[rows[k] + 1]++;
      kept[count++] = columns[k];
    }
    sums[count - 1] += values[k];
  }
  accumulate(rowStart);
  return { size, rowStart, columns: kept.slice(0, count), values: sums.slice(0, count) };
}

/** The matrix a + factor · b. */
export function addMatrices(a: SparseMatrix, b: SparseMatrix, factor: number = 1): SparseMatrix {
  checkMatrix(a);
  checkMatrix(b);
  const { size } = a;
  if (b.size !== size) {
    throw new PortalgonError("argument", `the matrices have ${size} and ${b.size} rows`);
  }
  if (!Number.isFinite(factor)) {
    throw new PortalgonError("number", `expected a finite number, found ${factor}`, "factor");
  }
  const rowStart = new Int32Array(size + 1);
  const columns = new Int32Array(a.columns.length + b.columns.length);
  const values = new Float64Array(columns.length);
  let count = 0;
  for (let row = 0, p = 0, q = 0; row < size; rowStart[++row] = count) {
    for (; p < a.rowStart[row + 1] || q < b.rowStart[row + 1]; count++) {
      const inA = p < a.rowStart[row + 1] ? a.columns[p] : size;
      const inB = q < b.rowStart[row + 1] ? b.columns[q] : size;
      columns[count] = Math.min(inA, inB);
      if (inA <= inB) values[count] = a.values[p++];
      if (inB <= inA) values[count] += factor * b.values[q++];
    }
  }
  return { size, rowStart, columns: columns.slice(0, count), values: values.slice(0, count) };
}

/** The product of a matrix and a vector. */
export function multiplyMatrix(matrix: SparseMatrix, vector: ArrayLike<number>): Float64Array {
  checkMatrix(matrix);
  const { size, rowStart, columns, values } = matrix;
  checkVector(vector, size, "vector");
  const product = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) sum += values[k] * vector[columns[k]];
    product[row] = sum;
  }
  return product;
}

/** A copy of some rows. */
export function rowsOf(matrix: SparseMatrix, rows: Int32Array): Omit<SparseMatrix, "size"> {
  const rowStart = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => {
    rowStart[i + 1] = rowStart[i] + matrix.rowStart[row + 1] - matrix.rowStart[row];
  });
  const columns = new Int32Array(rowStart[rows.length]);
  const values = new Float64Array(columns.length);
  rows.forEach((row, i) => {
    for (let k = matrix.rowStart[row], to = rowStart[i]; to < rowStart[i + 1]; k++, to++) {
      columns[to] = matrix.columns[k];
      values[to] = matrix.values[k];
    }
  });
  return { rowStart, columns, values };
}
