import type { Monitor } from "@portalgon/geometry";
import { checkpoint, scatter } from "@portalgon/geometry/internal";
import { analyse, HermitianFactor, Lanczos } from "@portalgon/sparse/internal";
import { normalize, type Patch } from "../tangent/patch.js";

// Knöppel, Crane, Pinkall and Schröder (2013). N directions at equal angles have one Nth power, a
// complex number. The smoothest field is the lowest eigenvector of the connection Laplacian of those.

/** The matrix is shifted by this over the area, far below any gap that matters, to be definite. */
const SHIFT = 1e-6;
/** The search ends when a step lowers the energy by less than this part. Sooner leaves extra singularities. */
const SETTLED = 1e-11;
const [LEAST_STEPS, MOST_STEPS] = [4, 100];
/** Held values are this large, so that what falls off exponentially from them still has a direction. */
const HELD = 1e240;
/** The length that is added to a field to break a tie. */
const NUDGE = 0.1;
const SMOOTHINGS = 8;
/** Lengthening ends when a step moves the unit field by less than this on average. */
const STILL = 3e-4;
const MOST_LENGTHENINGS = 40;

function noise(size: number): Float64Array {
  return new Float64Array(size).map((_, i) => scatter(i + 1) / 2 ** 32 - 0.5);
}

/** The fields of one symmetry on a connected patch, with some rows held. */
export class PowerSolver {
  readonly rotations: Float64Array;
  private readonly factor: HermitianFactor;

  constructor(
    readonly patch: Patch,
    symmetry: number,
    private readonly isHeld: Uint8Array,
    monitor: Monitor,
  ) {
    this.rotations = patch.rotations(symmetry);
    const matrix = patch.connectionLaplacian(this.rotations, patch.diagonal(patch.area / SHIFT));
    this.factor = new HermitianFactor(matrix, analyse(patch.stiffness, isHeld, monitor), monitor);
  }

  /** The smoothest field, at unit length. No row may be held. */
  smoothest(monitor: Monitor): Float64Array {
    const { patch, factor } = this;
    const root = patch.mass.map((m) => Math.sqrt(m / patch.area));
    const flow = (x: Float64Array): Float64Array => {
      for (let i = 0; i < x.length; i++) x[i] *= root[i >> 1];
      return factor.solveInPlace(x);
    };
    const apply = (x: Float64Array): void => {
      flow(x);
      for (let i = 0; i < x.length; i++) x[i] *= root[i >> 1];
    };
    const start = noise(2 * patch.size);
    // A step without Lanczos removes the roughest part of the start more cheaply.
    apply(start);
    const lanczos: Lanczos = new Lanczos(apply, [], start, () =>
      checkpoint(monitor, "direction field", lanczos.steps),
    );
    for (let last = 0; !lanczos.exhausted && lanczos.steps < MOST_STEPS;) {
      lanczos.step();
      const [{ value, converged }] = lanczos.ritzValues();
      if (converged || (lanczos.steps >= LEAST_STEPS && value - last < SETTLED * value)) break;
      last = value;
    }
    // One more solve makes the vector right at vertices of negligible mass too.
    return normalize(flow(lanczos.ritzVectors(1)[0]));
  }

  /** At each row, the sum of its neighbours' values, carried to it and times their edges' weights. */
  neighbourSums(field: Float64Array): Float64Array {
    const { rotations } = this;
    const { ends, weights } = this.patch;
    const sums = new Float64Array(field.length);
    for (let k = 0; k < ends.length; k++) {
      const from = 2 * ends[k];
      const to = 2 * ends[k ^ 1];
      const cos = weights[k >> 1] * rotations[k & ~1];
      const sin = weights[k >> 1] * (k & 1 ? -rotations[k] : rotations[k | 1]);
      sums[to] += cos * field[from] - sin * field[from + 1];
      sums[to + 1] += sin * field[from] + cos * field[from + 1];
    }
    return sums;
  }

  /** The field of least energy with the given values at the held rows, times `HELD`. */
  harmonic(values: Float64Array): Float64Array {
    const { isHeld } = this;
    const held = values.map((value, i) => (isHeld[i >> 1] ? HELD * value : 0));
    const right = this.neighbourSums(held).map((sum, i) => (isHeld[i >> 1] ? held[i] : sum));
    return this.factor.solveInPlace(right);
  }

  /** The square of a field's change along each edge. */
  private changes(field: Float64Array): Float64Array {
    const { rotations } = this;
    const { ends, weights } = this.patch;
    return weights.map((_, e) => {
      const i = 2 * ends[2 * e];
      const j = 2 * ends[2 * e + 1];
      const x = rotations[2 * e] * field[i] - rotations[2 * e + 1] * field[i + 1] - field[j];
      const y = rotations[2 * e] * field[i + 1] + rotations[2 * e + 1] * field[i] - field[j + 1];
      return x * x + y * y;
    });
  }

  /**
   * The smoothest field with the given unit values at the held rows.
   *
   * Between opposite values the harmonic field z₀ does not turn: it passes through zero along a line.
   * So wherever it turns by a right angle along an edge, length is rewarded, by lowering
   * ∫ |∇z|² − 4 |∇z₀|² |z|. That restores about the length that z₀ lost, and leaves only isolated zeros.
   */
  through(values: Float64Array, monitor: Monitor): Float64Array {
    const { isHeld, factor } = this;
    const { ends, weights, mass, area } = this.patch;
    const harmonic = this.harmonic(values);
    let field = normalize(harmonic.slice());
    if (this.changes(field).every((square) => square < 2)) return field;

    const reward = new Float64Array(mass.length);
    this.changes(harmonic.map((x) => x / HELD)).forEach((square, e) => {
      for (let k = 2 * e; k < 2 * e + 2; k++)
        if (!isHeld[ends[k]]) reward[ends[k]] += weights[e] * square;
    });
    const pulled = (by: Float64Array, strength: Float64Array, size: number): Float64Array => {
      const right = new Float64Array(by.length);
      for (let i = 0; i < by.length; i++) right[i] = size * strength[i >> 1] * by[i];
      return factor.solveInPlace(right);
    };
    // The nudge is smooth, so that the field turns the same way all along a line of zeros.
    field = noise(field.length);
    const free = mass.map((m, row) => (isHeld[row] ? 0 : m / area));
    for (let k = 0; k < SMOOTHINGS; k++) field = normalize(pulled(field, free, 1));
    for (let step = 0, moved = Infinity; moved > STILL * area && step < MOST_LENGTHENINGS; step++) {
      checkpoint(monitor, "direction field", step);
      const last = field;
      field = pulled(last, reward, step === 0 ? NUDGE * HELD : HELD);
      for (let i = 0; i < field.length; i++) field[i] += harmonic[i];
      normalize(field);
      moved = 0;
      for (let i = 0; i < field.length; i++) moved += mass[i >> 1] * Math.abs(field[i] - last[i]);
    }
    return this.withCornersFilled(field, harmonic);
  }

  /** A corner that is tied mainly to held neighbours, which cancel, follows the field beyond them. */
  private withCornersFilled(field: Float64Array, harmonic: Float64Array): Float64Array {
    const { ends, weights } = this.patch;
    const excess = new Float64Array(this.isHeld.length);
    for (let k = 0; k < ends.length; k++)
      excess[ends[k]] += (this.isHeld[ends[k ^ 1]] ? 1 : -1) * weights[k >> 1];
    const isFaint = (row: number): boolean =>
      Math.hypot(harmonic[2 * row], harmonic[2 * row + 1]) < NUDGE * HELD;
    const isLost = this.isHeld.map((held, row) => +(!held && excess[row] > 0 && isFaint(row)));
    if (!isLost.includes(1)) return field;
    const inner = field.map((x, i) => (this.isHeld[i >> 1] || isLost[i >> 1] ? 0 : x));
    const beyond = normalize(this.neighbourSums(this.neighbourSums(inner)));
    return field.map((x, i) => (isLost[i >> 1] ? beyond[i] : x));
  }
}
