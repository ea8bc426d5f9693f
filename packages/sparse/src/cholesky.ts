import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { scatter } from "@portalgon/geometry/internal";
import { factorize } from "./factor.js";
import { checkIndices, checkMatrix, checkVector, rowsOf, type SparseMatrix } from "./matrix.js";
import { type Factor, substitute } from "./substitute.js";
import { analyse, type Supernodes } from "./supernodes.js";
import { inspect } from "./inspect.js";

export interface CholeskyOptions extends Monitor {
  /** Rows whose unknowns are given to `solve`, and whose equations are dropped. */
  readonly fixed?: ArrayLike<number>;
}

/** A factored matrix. It keeps no reference to the matrix. */
export interface Cholesky {
  /** The number of rows. */
  readonly size: number;
  /** How many doubles the factor holds. Each solve reads them twice. */
  readonly entries: number;
  /**
   * The x with matrix · x = right in every row that is not fixed, and `x[fixed[k]]` equal to
   * `fixedValues[k]`, which default to zero.
   */
  solve(right: ArrayLike<number>, fixedValues?: ArrayLike<number>): Float64Array;
}

/** The matrix is not positive definite on the rows that are not fixed. Its code is "argument". */
export class SingularMatrixError extends PortalgonError {
  override readonly name: string = "SingularMatrixError";

  constructor(
    /** "singular" if it is so to within rounding; "indefinite" if it has a negative eigenvalue. */
    readonly kind: "singular" | "indefinite",
    /** A row of the part of the matrix that is at fault. */
    readonly row: number,
  ) {
    const cause =
      kind === "singular"
        ? "the matrix is singular; a Laplacian needs a fixed row in each component, and each empty row fixed"
        : "the matrix is not positive definite";
    super("argument", cause, `row ${row}`);
  }
}

/** A pivot this little below zero, relative to its diagonal entry, is a rounded zero. */
const ROUNDED_PIVOT = 1e-8;
/** Rounding alone gives a singular matrix with a unit diagonal an eigenvalue up to about this. */
const ROUNDED_EIGENVALUE = 16 * Number.EPSILON;

/**
 * Rounding may leave a singular matrix with positive pivots only. One step of inverse iteration, on
 * the matrix scaled to a unit diagonal, then finds the null vector.
 */
function checkCondition(factor: Factor, diagonal: Float64Array): void {
  const { order } = factor.supernodes;
  const root = Float64Array.from(order, (row) => Math.sqrt(diagonal[row]));
  const start = root.map((_, j) => scatter(j + 1) / 2 ** 32 - 0.25);
  const x = start.map((value, j) => value * root[j]);
  substitute(factor, x);
  let [along, squares, largest] = [0, 0, 0];
  for (let j = 0; j < x.length; j++) {
    x[j] *= root[j];
    along += x[j] * start[j];
    squares += x[j] * x[j];
    if (Math.abs(x[j]) > Math.abs(x[largest])) largest = j;
  }
  if (x.length === 0 || along > ROUNDED_EIGENVALUE * squares) return;
  throw new SingularMatrixError("singular", order[largest]);
}

/** The first column whose pivot is not positive, or −1. */
function firstFailed({ pivots }: Factor): number {
  for (let j = 0; j < pivots.length; j++) if (!(pivots[j] > 0)) return j;
  return -1;
}

function gather(right: ArrayLike<number>, order: Int32Array, x: Float64Array): void {
  for (let j = 0; j < x.length; j++) x[j] = right[order[j]];
}

function writeSolution(x: Float64Array, order: Int32Array, solution: Float64Array): void {
  for (let j = 0; j < x.length; j++) {
    if (!Number.isFinite(x[j])) {
      const cause = "the solution is beyond the range of doubles";
      throw new PortalgonError("limit", cause, `row ${order[j]}`);
    }
    solution[order[j]] = x[j];
  }
}

/** Solves with a factor of the rows of `matrix` that are not fixed. */
function solverOf(matrix: SparseMatrix, factor: Factor, fixed: Int32Array): Cholesky {
  const { size } = matrix;
  const { order, place } = factor.supernodes;
  // These entries move the fixed values to the right-hand side.
  const { rowStart, columns, values } = rowsOf(matrix, fixed);
  const x = new Float64Array(order.length);
  return {
    size,
    entries: factor.values.length,
    solve(right, fixedValues) {
      checkVector(right, size, "right");
      const solution = new Float64Array(size);
      gather(right, order, x);
      if (fixedValues !== undefined) {
        checkVector(fixedValues, fixed.length, "fixedValues");
        for (let f = 0; f < fixed.length; f++) {
          solution[fixed[f]] = fixedValues[f];
          for (let k = rowStart[f]; k < rowStart[f + 1]; k++) {
            if (place[columns[k]] >= 0) x[place[columns[k]]] -= values[k] * fixedValues[f];
          }
        }
      }
      substitute(factor, x);
      writeSolution(x, order, solution);
      return solution;
    },
  };
}

/**
 * Factors a symmetric positive definite matrix once, to solve with it often. Throws a
 * `SingularMatrixError` if it is not positive definite on the rows that are not fixed.
 *
 * @example
 * import { cholesky, sparseMatrix } from "portalgon";
 *
 * const matrix = sparseMatrix(2, [0, 0, 1, 1], [0, 1, 0, 1], [4, 2, 2, 5]);
 * const [x, y] = cholesky(matrix).solve([8, 12]);
 * console.log(x.toFixed(3), y.toFixed(3)); // 1.000 2.000
 */
export function cholesky(matrix: SparseMatrix, options: CholeskyOptions = {}): Cholesky {
  const { fixed = [] } = options;
  checkMatrix(matrix);
  checkIndices(fixed, matrix.size, "fixed");
  const isFixed = new Uint8Array(matrix.size);
  for (let k = 0; k < fixed.length; k++) {
    if (isFixed[fixed[k]]++ === 0) continue;
    throw new PortalgonError("argument", `row ${fixed[k]} is fixed twice`, `fixed[${k}]`);
  }
  const { diagonal, rowSums } = inspect(matrix);
  const supernodes = analyse(matrix, isFixed, options);
  const factor = factorize(matrix, supernodes, rowSums, true, options);
  const failed = firstFailed(factor);
  if (failed >= 0) {
    const row = supernodes.order[failed];
    const entries = matrix.values.slice(matrix.rowStart[row], matrix.rowStart[row + 1]);
    // In a semi-definite matrix, only a row of zeros has a zero on the diagonal.
    const singular =
      diagonal[row] > 0
        ? factor.pivots[failed] >= -ROUNDED_PIVOT * diagonal[row]
        : entries.every((value) => value === 0);
    throw new SingularMatrixError(singular ? "singular" : "indefinite", row);
  }
  if (!rowSums) checkCondition(factor, diagonal);
  return solverOf(matrix, factor, Int32Array.from(fixed));
}

/**
 * Orders a Laplacian once, and gives a function that factors K + D. K is that Laplacian, or one on
 * some of its edges, with no negative weight, and D is a diagonal with no negative entry. D is kept
 * apart, so that none of it is lost beside large weights. The arguments are not checked.
 */
export function laplacianFactoring(
  pattern: SparseMatrix,
  fixed: Int32Array,
  whileOrdering: Monitor,
): (stiffness: SparseMatrix, diagonal: Float64Array, monitor: Monitor) => Cholesky {
  const isFixed = new Uint8Array(pattern.size);
  for (const row of fixed) isFixed[row] = 1;
  const supernodes = analyse(pattern, isFixed, whileOrdering);
  return (stiffness, diagonal, monitor) =>
    factorLaplacian(stiffness, diagonal, supernodes, fixed, monitor);
}

/** The same for a pattern that has been analysed. */
export function factorLaplacian(
  stiffness: SparseMatrix,
  diagonal: Float64Array,
  supernodes: Supernodes,
  fixed: Int32Array,
  monitor: Monitor,
): Cholesky {
  const factor = factorize(stiffness, supernodes, diagonal, true, monitor);
  const failed = firstFailed(factor);
  if (failed >= 0) throw new SingularMatrixError("singular", supernodes.order[failed]);
  return solverOf(stiffness, factor, fixed);
}

/**
 * A diagonal that makes a Laplacian definite, by tying the vertex of most mass in each component to
 * the ground. Where the right-hand side sums to zero, that changes a solution only by a constant.
 */
export function groundTies(
  stiffness: SparseMatrix,
  mass: Float64Array,
  components: readonly Int32Array[],
): Float64Array {
  const { rowStart, columns, values } = stiffness;
  const ties = new Float64Array(mass.length);
  for (const rows of components) {
    let tied = rows[0];
    for (let k = 1; k < rows.length; k++) if (mass[rows[k]] > mass[tied]) tied = rows[k];
    // A component of one vertex has no weights.
    ties[tied] = values[columns.indexOf(tied, rowStart[tied])] || 1;
  }
  return ties;
}
