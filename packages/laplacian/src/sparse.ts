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

/** Turns counts, each stored one place late, into starts. */
export function accumulate(counts: Int32Array): Int32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}
