import type { SparseMatrix } from "@portalgon/sparse";
import { accumulate } from "@portalgon/sparse/internal";
import { type Connectivity, next, NONE } from "@portalgon/surface/internal/triangulation";
import { outOfRange } from "./weights.js";

/** The half-edge that leaves the lower end of each edge, or its only one. A loop adds nothing. */
function edgesOf({ twin, label }: Connectivity): Int32Array {
  const edges = new Int32Array(twin.length);
  let count = 0;
  for (let h = 0; h < twin.length; h++) {
    const fall = label[h] - label[next(h)];
    edges[count] = h;
    // The sign bit is counted, since a branch would be mispredicted half of the time.
    count += twin[h] === NONE && fall > 0 ? 1 : fall >>> 31;
  }
  return edges.subarray(0, count);
}

function lowerEnd(label: Int32Array, h: number): number {
  return Math.min(label[h], label[next(h)]);
}

/** The weights above the diagonal, in no order within a row. Parallel edges are summed. */
function upperWeights(surface: Connectivity, size: number, weights: Float64Array): SparseMatrix {
  const { label } = surface;
  const edges = edgesOf(surface);
  const rowStart = new Int32Array(size + 1);
  for (let e = 0; e < edges.length; e++) rowStart[lowerEnd(label, edges[e]) + 1]++;
  const end = accumulate(rowStart).slice();
  const columns = new Int32Array(edges.length);
  const values = new Float64Array(edges.length);
  for (let e = 0; e < edges.length; e++) {
    const h = edges[e];
    const row = lowerEnd(label, h);
    columns[end[row]] = label[h] + label[next(h)] - row;
    values[end[row]++] = weights[h];
  }
  const place = new Int32Array(size).fill(NONE);
  let kept = 0;
  for (let row = 0; row < size; row++) {
    const first = rowStart[row];
    rowStart[row] = kept;
    for (let k = first; k < end[row]; k++) {
      if (values[k] === 0) continue;
      if (place[columns[k]] >= rowStart[row]) values[place[columns[k]]] += values[k];
      else {
        place[columns[k]] = kept;
        columns[kept] = columns[k];
        values[kept++] = values[k];
      }
    }
  }
  rowStart[size] = kept;
  return { size, rowStart, columns, values };
}

/** Transposing sorts, so rows come out in order in linear time, at any vertex degree. */
export function stiffnessMatrix(
  surface: Connectivity,
  used: Uint8Array,
  weights: Float64Array,
  sheets: number,
): SparseMatrix {
  const size = used.length;
  const upper = upperWeights(surface, size, weights);
  const rowStart = new Int32Array(size + 1);
  for (let row = 0; row < size; row++) {
    rowStart[row + 1] += used[row] + upper.rowStart[row + 1] - upper.rowStart[row];
  }
  for (let k = 0; k < upper.rowStart[size]; k++) rowStart[upper.columns[k] + 1]++;
  const end = accumulate(rowStart).slice();
  const columns = new Int32Array(rowStart[size]);
  const values = new Float64Array(rowStart[size]);
  for (let row = 0; row < size; row++) {
    for (let k = upper.rowStart[row], stop = upper.rowStart[row + 1]; k < stop; k++) {
      const at = end[upper.columns[k]]++;
      columns[at] = row;
      values[at] = -upper.values[k] / sheets;
    }
  }
  const diagonal = end.slice();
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
  for (let row = 0; row < size; row++) {
    if (used[row] && !Number.isFinite(values[diagonal[row]])) throw outOfRange("weight", row);
  }
  return { size, rowStart, columns, values };
}
