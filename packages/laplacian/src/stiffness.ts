import { accumulate } from "@portalgon/geometry/internal";
import type { SparseMatrix } from "@portalgon/sparse";
import { type Connectivity, next, NONE } from "@portalgon/surface/internal/triangulation";
import { outOfRange } from "./weights.js";

// Each loop has its own function: code compiled in mid-loop is thrown away at the next loop.

/**
 * Lists in `edges` the half-edge that leaves the lower end of each edge, or its only one, and says
 * how many there are. A loop adds nothing.
 */
function listEdges(twin: Int32Array, label: Int32Array, edges: Int32Array): number {
  let count = 0;
  for (let h = 0; h < twin.length; h++) {
    const fall = label[h] - label[next(h)];
    edges[count] = h;
    // The sign bit is counted, since a branch would be mispredicted half of the time.
    count += twin[h] === NONE && fall > 0 ? 1 : fall >>> 31;
  }
  return count;
}

function lowerEnd(label: Int32Array, h: number): number {
  return Math.min(label[h], label[next(h)]);
}

function countByLowerEnd(label: Int32Array, edges: Int32Array, rowStart: Int32Array): void {
  for (let e = 0; e < edges.length; e++) rowStart[lowerEnd(label, edges[e]) + 1]++;
}

/** Moves `end` from the start of each row to its end. */
function placeEdges(
  label: Int32Array,
  edges: Int32Array,
  weights: Float64Array,
  end: Int32Array,
  { columns, values }: SparseMatrix,
): void {
  for (let e = 0; e < edges.length; e++) {
    const h = edges[e];
    const row = lowerEnd(label, h);
    columns[end[row]] = label[h] + label[next(h)] - row;
    values[end[row]++] = weights[h];
  }
}

/** Sums parallel edges and drops zeros, in place. `counts` gets each entry and its mirror image. */
function mergeParallel(
  { size, rowStart, columns, values }: SparseMatrix,
  counts: Int32Array,
): void {
  const place = new Int32Array(size).fill(NONE);
  for (let row = 0, k = 0, kept = 0; row < size; row++) {
    const first = kept;
    for (const end = rowStart[row + 1]; k < end; k++) {
      const column = columns[k];
      if (values[k] === 0) continue;
      if (place[column] >= first) values[place[column]] += values[k];
      else {
        place[column] = kept;
        columns[kept] = column;
        values[kept++] = values[k];
        counts[column + 1]++;
      }
    }
    rowStart[row + 1] = kept;
    counts[row + 1] += kept - first;
  }
}

function matrixOf(rowStart: Int32Array): SparseMatrix {
  const size = rowStart.length - 1;
  const count = accumulate(rowStart)[size];
  return { size, rowStart, columns: new Int32Array(count), values: new Float64Array(count) };
}

function fillBelowDiagonal(
  upper: SparseMatrix,
  sheets: number,
  end: Int32Array,
  { columns, values }: SparseMatrix,
): void {
  for (let row = 0; row < upper.size; row++) {
    for (let k = upper.rowStart[row], stop = upper.rowStart[row + 1]; k < stop; k++) {
      const at = end[upper.columns[k]]++;
      columns[at] = row;
      values[at] = -upper.values[k] / sheets;
    }
  }
}

/** Fills in the rest from the entries below the diagonal, which reach up to `diagonal` in each row. */
function mirror(
  { size, rowStart, columns, values }: SparseMatrix,
  used: Uint8Array,
  diagonal: Int32Array,
): void {
  const end = diagonal.slice();
  for (let row = 0; row < size; row++) {
    if (!used[row]) continue;
    const own = end[row]++;
    let sum = 0;
    for (let k = rowStart[row]; k < own; k++) {
      const column = columns[k];
      const value = values[k];
      const at = end[column]++;
      columns[at] = row;
      values[at] = value;
      values[diagonal[column]] -= value;
      sum -= value;
    }
    columns[own] = row;
    values[own] = sum;
  }
}

function checkDiagonal(values: Float64Array, used: Uint8Array, diagonal: Int32Array): void {
  for (let row = 0; row < used.length; row++) {
    if (used[row] && !Number.isFinite(values[diagonal[row]])) throw outOfRange("weight", row);
  }
}

/** Transposing sorts, so rows come out in order in linear time, at any vertex degree. */
export function stiffnessMatrix(
  { twin, label }: Connectivity,
  used: Uint8Array,
  weights: Float64Array,
  sheets: number,
): SparseMatrix {
  const room = new Int32Array(twin.length);
  const edges = room.subarray(0, listEdges(twin, label, room));
  const [upperCounts, counts] = [0, 1].map(() => new Int32Array(used.length + 1));
  countByLowerEnd(label, edges, upperCounts);
  // The weights above the diagonal, in no order within a row.
  const upper = matrixOf(upperCounts);
  placeEdges(label, edges, weights, upper.rowStart.slice(), upper);
  counts.set(used, 1);
  mergeParallel(upper, counts);
  const matrix = matrixOf(counts);
  const diagonal = matrix.rowStart.slice();
  fillBelowDiagonal(upper, sheets, diagonal, matrix);
  mirror(matrix, used, diagonal);
  checkDiagonal(matrix.values, used, diagonal);
  return matrix;
}
