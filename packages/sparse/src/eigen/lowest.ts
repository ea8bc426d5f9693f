import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { componentsOf } from "../inspect.js";
import { allocate, checkEigenpairs } from "../limits.js";
import { rowsOf, type SparseMatrix } from "../matrix.js";
import { connectedEigenpairs, type Eigenpair } from "./connected.js";
import { multiply } from "./vectors.js";

/** The rows and columns of one component. `place` numbers each row within its own component. */
function blockOf(matrix: SparseMatrix, rows: Int32Array, place: Int32Array): SparseMatrix {
  if (rows.length === matrix.size) return matrix;
  const { rowStart, columns, values } = rowsOf(matrix, rows);
  return { size: rows.length, rowStart, columns: columns.map((row) => place[row]), values };
}

/** A Laplacian with its fixed rows and columns emptied, and what each other row had in those. */
function withoutFixed(matrix: SparseMatrix, isFixed: Uint8Array): [SparseMatrix, Float64Array] {
  const { size } = matrix;
  const [rowStart, ties] = [new Int32Array(size + 1), new Float64Array(size)];
  const [columns, values] = [matrix.columns.slice(), matrix.values.slice()];
  for (let row = 0, kept = 0; row < size; rowStart[++row] = kept) {
    if (isFixed[row]) continue;
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
      if (isFixed[columns[k]]) ties[row] -= values[k];
      else [columns[kept], values[kept++]] = [columns[k], values[k]];
    }
  }
  const end = rowStart[size];
  return [{ size, rowStart, columns: columns.slice(0, end), values: values.slice(0, end) }, ties];
}

/** The lowest eigenpairs of one component, with vectors on its own rows. */
function componentPairs(
  block: () => SparseMatrix,
  mass: Float64Array,
  count: number,
  monitor: Monitor,
  ties?: Float64Array,
): Eigenpair[] {
  const unit = mass.reduce((most, m) => Math.max(most, m));
  const relative = mass.map((m) => m / unit);
  const level = 1 / Math.sqrt(relative.reduce((sum, m) => sum + m));
  const pairs =
    count > 1 || ties
      ? connectedEigenpairs(block(), relative, count, monitor, ties)
      : [{ value: 0, vector: new Float64Array(mass.length) }];
  if (!ties) pairs[0].vector.fill(level);
  return pairs.map(({ value, vector }) => {
    const peak = vector.reduce((best, x) => (Math.abs(x) > Math.abs(best) ? x : best));
    return { value: value / unit, vector: multiply(vector, Math.sign(peak) / Math.sqrt(unit)) };
  });
}

/**
 * The `count` lowest eigenpairs of K x = λ M x, ascending, where K is a Laplacian with no negative
 * weight and M is diagonal. Rows that are empty in K and have no mass are left out, and are zero in
 * the vectors. Each vector lies on one component, has xᵀ M x = 1, and its largest entry is positive.
 * The vectors are zero in fixed rows, and a weight between two of those may be negative.
 */
export function lowestEigenpairs(
  whole: SparseMatrix,
  mass: Float64Array,
  count: number,
  monitor: Monitor,
  isFixed?: Uint8Array,
): Eigenpair[] {
  checkEigenpairs(count, whole.size);
  const [stiffness, ties] = isFixed ? withoutFixed(whole, isFixed) : [whole];
  const all = componentsOf(stiffness);
  const isTied = (rows: Int32Array): boolean => !!ties && rows.some((row) => ties[row] > 0);
  const floating = all.filter((rows) => !isTied(rows));
  // Each floating component has the eigenvalue 0 once, and any component may have all the rest.
  const rest = Math.max(0, count - floating.length);
  const components = [...floating.slice(0, count), ...(rest > 0 ? all.filter(isTied) : [])];
  const place = new Int32Array(stiffness.size);
  const candidates = components.flatMap((rows) => {
    rows.forEach((row, k) => (place[row] = k));
    const block = (): SparseMatrix => blockOf(stiffness, rows, place);
    const masses = Float64Array.from(rows, (row) => mass[row]);
    const own = isTied(rows) ? Float64Array.from(rows, (row) => ties![row]) : undefined;
    const most = Math.min(own ? rest : rest + 1, rows.length);
    const pairs = componentPairs(block, masses, most, monitor, own);
    return pairs.map((pair, rank) => ({ ...pair, rows, isZero: rank === 0 && !own }));
  });
  candidates.sort((a, b) => a.value - b.value);
  return candidates.slice(0, count).map(({ value, vector: own, rows, isZero }, j) => {
    if (!isZero && !(value > 1e-310 && value < Infinity && own.every(Number.isFinite))) {
      throw new PortalgonError("limit", "it is beyond the range of doubles", `eigenvalue ${j}`);
    }
    if (rows.length === stiffness.size) return { value, vector: own };
    const vector = allocate(stiffness.size, "an eigenvector");
    rows.forEach((row, k) => (vector[row] = own[k]));
    return { value, vector };
  });
}
