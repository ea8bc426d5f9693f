import { dot } from "../kernel/dense.js";
import { allocate, checkBasis } from "../limits.js";
import { tridiagonalPairs } from "./tridiagonal.js";
import { addMultiples, multiply, orthogonalize } from "./vectors.js";

/** A Ritz pair has converged when its residual is this small, relative to its value. */
const TOLERANCE = 1e-10;

/** An estimate of an eigenvalue, which it never exceeds. */
export interface RitzValue {
  readonly value: number;
  readonly converged: boolean;
}

/**
 * Lanczos iteration for the largest eigenvalues of a symmetric operator, among the vectors
 * orthogonal to those already `known`. It sees one copy of a repeated eigenvalue, or a few.
 */
export class Lanczos {
  /** The known vectors, then the Lanczos vectors. Each new one is made orthogonal to all. */
  private readonly basis: Float64Array[];
  private readonly knownCount: number;
  /** The operator in the Lanczos vectors is tridiagonal. */
  private readonly diagonal: number[] = [];
  private readonly beside: number[] = [];
  /** What the operator is divided by, so that no square overflows. */
  private unit = 0;
  /** Whether the vectors span all that the start can reach. */
  exhausted = false;

  constructor(
    private readonly apply: (x: Float64Array) => void,
    known: readonly Float64Array[],
    start: Float64Array,
    private readonly report: () => void,
  ) {
    this.basis = [...known, multiply(start, 1 / orthogonalize(start, known))];
    this.knownCount = known.length;
  }

  get steps(): number {
    return this.diagonal.length;
  }

  step(): void {
    const { basis, diagonal, beside } = this;
    const last = basis.length - 1;
    const size = basis[last].length;
    this.report();
    checkBasis((basis.length + 1) * size);
    const x = allocate(size, "the search for eigenvectors");
    x.set(basis[last]);
    this.apply(x);
    this.unit ||= x.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
    for (let i = 0; i < size; i++) x[i] /= this.unit;
    const along = dot(x, 0, basis[last], 0, size);
    addMultiples(
      x,
      [basis.at(-2) ?? basis[last], basis[last]],
      [-(beside.at(-1) ?? 0), -along],
      0,
      2,
    );
    const left = orthogonalize(x, basis);
    diagonal.push(along);
    this.exhausted = basis.length === size || !(left > Number.EPSILON * Math.abs(diagonal[0]));
    beside.push(this.exhausted ? 0 : left);
    if (!this.exhausted) basis.push(multiply(x, 1 / left));
  }

  /** Largest first. */
  ritzValues(): RitzValue[] {
    const pairs = tridiagonalPairs(this.diagonal, this.beside, 1, this.report);
    const left = this.beside[this.steps - 1];
    return pairs.map(({ value, vector }) => ({
      value: value * this.unit,
      converged: Math.abs(left * vector[0]) <= TOLERANCE * value,
    }));
  }

  /** The unit vectors of the first `count` Ritz values. */
  ritzVectors(count: number): Float64Array[] {
    const pairs = tridiagonalPairs(this.diagonal, this.beside, this.steps, this.report);
    const vectors = this.basis.slice(this.knownCount);
    return pairs.slice(0, count).map(({ vector }) => {
      this.report();
      const x = allocate(vectors[0].length, "an eigenvector");
      addMultiples(x, vectors, vector, 0, this.steps);
      return x;
    });
  }
}
