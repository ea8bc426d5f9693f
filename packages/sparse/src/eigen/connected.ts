import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint, scatter } from "@portalgon/geometry/internal";
import { groundTies } from "../cholesky.js";
import { factorize } from "../factor.js";
import type { SparseMatrix } from "../matrix.js";
import { type Factor, substitute } from "../substitute.js";
import { analyse, type Supernodes } from "../supernodes.js";
import { Lanczos, type RitzValue } from "./lanczos.js";
import { multiply, norm, orthogonalize } from "./vectors.js";

// The lowest eigenvalues λ of K x = λ M x are the largest eigenvalues 1 / (λ + shift) of
// √M (K + shift · M)⁻¹ √M, whose eigenvectors are √M x. Rounds of Lanczos iteration find them, each
// among the vectors orthogonal to those found before. The shift starts at zero, and rises only if
// the wanted eigenvalues span more powers of ten than doubles can tell apart.

export interface Eigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** Rounding disturbs the operator's eigenvalues below this share of its largest too much. */
const RESOLVED = 1e-5;
/** How far below the last eigenvalue the others are counted, relative to it: the tries in turn. */
const MARGINS = [1e-6, 1e-5, 1e-4, 1e-3];
/** After this many steps the largest Ritz value is of the right size. */
const LEAST_STEPS = 8;

class Search {
  private readonly supernodes: Supernodes;
  /** √M, in the factor's order, as all vectors here are. */
  private readonly root: Float64Array;
  private readonly found: Eigenpair[];
  private shift = 0;
  /** The largest eigenvalue of the operator, once it is known. */
  private largest = 0;
  private factor: Factor;
  private seed = 0;

  constructor(
    private readonly stiffness: SparseMatrix,
    private readonly mass: Float64Array,
    private readonly count: number,
    private readonly monitor: Monitor,
    /** The weights of each row's edges to fixed rows, if there are any. K is then definite. */
    private readonly ties?: Float64Array,
  ) {
    this.supernodes = analyse(stiffness, new Uint8Array(stiffness.size), monitor);
    this.root = Float64Array.from(this.supernodes.order, (row) => Math.sqrt(mass[row]));
    if (ties) {
      this.found = [];
      this.factor = this.factorWith(new Float64Array(mass.length));
      return;
    }
    this.found = [{ value: 0, vector: multiply(this.root.slice(), 1 / norm(this.root)) }];
    // K alone is singular, but it is only applied to vectors orthogonal to the constants.
    this.factor = this.factorWith(groundTies(stiffness, mass, [this.supernodes.order]));
  }

  /** The factor of K plus a diagonal. */
  private factorWith(diagonal: Float64Array): Factor {
    const sums = this.ties?.map((tie, row) => tie + diagonal[row]) ?? diagonal;
    return factorize(this.stiffness, this.supernodes, sums, false, this.monitor);
  }

  private readonly apply = (x: Float64Array): void => {
    const { root } = this;
    for (let i = 0; i < x.length; i++) x[i] *= root[i];
    substitute(this.factor, x);
    let sum = 0;
    for (let i = 0; i < x.length; i++) sum += x[i] *= root[i];
    if (Number.isFinite(sum) && this.shift < Infinity) return;
    throw new PortalgonError("limit", "the eigenvalues span more than the range of doubles");
  };

  private readonly report = (): void => {
    checkpoint(this.monitor, "eigenvalues", Math.min(this.found.length, this.count), this.count);
  };

  private foundBelow(bound: number): number {
    return this.found.filter(({ value }) => value < bound).length;
  }

  /** How many of the Ritz values to keep, or undefined if the round should go on. */
  private verdict(ritz: readonly RitzValue[], exhausted: boolean): number | undefined {
    this.largest = Math.max(this.largest, ritz[0].value);
    for (const [j, { value, converged }] of ritz.entries()) {
      if (!(value > RESOLVED * this.largest)) return j;
      if (!converged) return undefined;
      if (this.foundBelow(1 / value - this.shift) + j + 1 >= this.count) return j + 1;
    }
    return exhausted ? ritz.length : undefined;
  }

  /** Finds at least one more eigenpair, or else raises the shift. */
  private round(): void {
    const known = this.found.map(({ vector }) => vector);
    const start = this.root.map(() => scatter(++this.seed) / 2 ** 32 - 0.5);
    const lanczos = new Lanczos(this.apply, known, start, this.report);
    let ritz: RitzValue[] = [];
    let kept: number | undefined;
    while (kept === undefined) {
      const until = Math.max(LEAST_STEPS, lanczos.steps * 1.05);
      while (lanczos.steps < until && !lanczos.exhausted) lanczos.step();
      ritz = lanczos.ritzValues();
      kept = this.verdict(ritz, lanczos.exhausted);
    }
    lanczos.ritzVectors(kept).forEach((vector, j) => {
      this.report();
      // One more application makes the vector right at vertices of negligible mass too.
      this.apply(vector);
      multiply(vector, 1 / ritz[j].value);
      known.push(multiply(vector, 1 / orthogonalize(vector, known)));
      this.found.push({ value: 1 / ritz[j].value - this.shift, vector });
    });
    this.found.sort((a, b) => a.value - b.value);
    if (kept > 0) return;
    this.shift = 1 / Math.max(ritz[0].value, RESOLVED ** 2 * this.largest);
    this.largest = 1 / this.shift;
    this.factor = this.factorWith(this.mass.map((m) => this.shift * m));
  }

  /**
   * Whether every eigenvalue below the last has been found. By Sylvester's law of inertia,
   * K − bound · M has as many negative pivots as there are eigenvalues below the bound.
   */
  private isComplete(margin: number): boolean {
    let bound = Infinity;
    for (
      let j = this.count - 1;
      j >= 0 && (this.found[j].value > bound * (1 - margin) || bound === Infinity);
      j--
    ) {
      bound = this.found[j].value * (1 - margin);
    }
    const { pivots } = this.factorWith(this.mass.map((m) => -bound * m));
    return pivots.filter((pivot) => !(pivot > 0)).length === this.foundBelow(bound);
  }

  run(): Eigenpair[] {
    const { found, count, root } = this;
    while (found.length < count) this.round();
    for (let tries = 0; found.length < root.length && !this.isComplete(MARGINS[tries]);) {
      // Go on while rounds bring lower eigenvalues. If none does, rounding has spoilt the count.
      const [last, before] = [found[count - 1].value, found.length];
      const lower = this.foundBelow(last * (1 - MARGINS[0]));
      while (found.length === before) this.round();
      if (this.foundBelow(last * (1 - MARGINS[0])) === lower && ++tries === MARGINS.length) {
        throw new PortalgonError("precision", "could not confirm that no eigenvalue is skipped");
      }
    }
    const { order } = this.supernodes;
    return found.slice(0, count).map(({ value, vector }) => {
      const x = new Float64Array(root.length);
      for (let j = 0; j < x.length; j++) x[order[j]] = vector[j] / root[j];
      return { value, vector: x };
    });
  }
}

/**
 * The `count` lowest eigenpairs of a connected graph's Laplacian, plus any diagonal `ties`, against
 * positive masses of at most 1. The vectors are orthonormal under those masses.
 */
export function connectedEigenpairs(
  stiffness: SparseMatrix,
  mass: Float64Array,
  count: number,
  monitor: Monitor,
  ties?: Float64Array,
): Eigenpair[] {
  return new Search(stiffness, mass, count, monitor, ties).run();
}
