import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import type { SparseMatrix } from "./matrix.js";
import { type Factor, substitutionIn } from "./substitute.js";
import { lendLayout, type Supernodes } from "./supernodes.js";
import { inWorkspace, lendPattern } from "./workspace.js";

/** Multiplications between two checkpoints: a few milliseconds. */
const WORK_PER_CHECKPOINT = 1e7;

/** The row sums in the factor's order, without the columns of fixed rows. */
function sumsOverFree(
  matrix: SparseMatrix,
  supernodes: Supernodes,
  given: Float64Array,
): Float64Array {
  const { order, place } = supernodes;
  const sums = new Float64Array(order.length);
  for (let row = 0; row < matrix.size; row++) {
    if (place[row] >= 0) {
      sums[place[row]] += given[row];
      continue;
    }
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
      if (place[matrix.columns[k]] >= 0) sums[place[matrix.columns[k]]] -= matrix.values[k];
    }
  }
  return sums;
}

/**
 * Factors a matrix as L·D·Lᵀ, without pivoting. If it must be `definite`, it stops at the first
 * pivot that is not positive, and leaves the later ones zero.
 *
 * With `rowSums`, the diagonal is not read: each pivot is its row's sum less the row's other entries
 * (Grassmann, Taksar and Heyman). For a Laplacian plus a positive diagonal nothing then cancels, so
 * every entry of the factor keeps its digits however much the weights differ, and a singular
 * matrix gets a pivot of exactly zero.
 */
export function factorize(
  matrix: SparseMatrix,
  supernodes: Supernodes,
  rowSums: Float64Array | undefined,
  definite: boolean,
  monitor: Monitor,
): Factor {
  const { count, valueStart, order } = supernodes;
  return inWorkspace((space) => {
    const { kernel } = space;
    const values = space.doubles(valueStart[count] + 1);
    const pivots = space.doubles(order.length);
    const layout = lendLayout(space, supernodes);
    const elimination = kernel.beginElimination(
      lendPattern(space, matrix),
      space.lendDoubles(matrix.values),
      layout,
      values,
      pivots,
      rowSums !== undefined,
      rowSums ? space.lendDoubles(sumsOverFree(matrix, supernodes, rowSums)) : space.doubles(0),
    );
    for (let done = 0; done < count;) {
      checkpoint(monitor, "factoring", valueStart[done], valueStart[count]);
      done = kernel.continueElimination(elimination, WORK_PER_CHECKPOINT, definite);
    }
    const inPlace = space.isReusable
      ? undefined
      : substitutionIn(space, layout, values, pivots, order.length);
    return {
      supernodes,
      values: space.keepDoubles(values, valueStart[count]),
      pivots: space.keepDoubles(pivots, order.length),
      inPlace,
    };
  });
}
