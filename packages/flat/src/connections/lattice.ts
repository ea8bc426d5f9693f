import {
  abs,
  Algebraic,
  crossSign,
  dotOf,
  log2,
  logNorm,
  type Vector,
} from "@portalgon/geometry/internal";
import { logHeightOf } from "@portalgon/surface/internal/source";
import type { BigTriangulation } from "@portalgon/surface/internal/triangulation";
import type { ExactTriangulation } from "../exact/triangulation.js";

/**
 * A vector as whole numbers: the coefficients of x over the field's basis, then those of y. In doubles,
 * long coefficients are cut into limbs, which add up without carrying: the lowest limbs of all come
 * first, then the next, and so on.
 */
export type Coefficients = readonly (number | bigint)[];

/** The search in doubles adds up so few limbs of this many bits that their sums stay whole. */
const LIMB_BITS = 32;

/**
 * The sums of a surface's sides. All sides lie in one number field over one denominator, so a
 * search adds whole numbers, and turns to the field only to settle a close call.
 */
export class Lattice {
  /** The coefficients of each half-edge. */
  readonly sides: readonly (readonly bigint[])[];
  /** log₂ of the largest of them. */
  readonly logSize: number;
  private readonly model: Algebraic;

  constructor(sides: readonly Vector[]) {
    this.model = sides[0].x;
    this.sides = sides.map(({ x, y }) => [...x.coefficients, ...y.coefficients]);
    const largest = this.sides.flat().reduce((most, n) => (abs(n) > most ? abs(n) : most), 1n);
    this.logSize = log2(largest);
  }

  get degree(): number {
    return this.model.field.degree;
  }

  /** How many limbs the largest coefficient has. */
  get limbs(): number {
    return Math.max(1, Math.ceil(this.logSize / LIMB_BITS));
  }

  /** The coefficients of a half-edge, in limbs. The highest has the sign. */
  inDoubles(h: number): number[] {
    return Array.from({ length: this.limbs }, (_, k) =>
      this.sides[h].map((n) => {
        const high = n >> BigInt(k * LIMB_BITS);
        return Number(k + 1 < this.limbs ? BigInt.asUintN(LIMB_BITS, high) : high);
      }),
    ).flat();
  }

  private number(coefficients: Coefficients): Algebraic {
    return new Algebraic(this.model.field, coefficients.map(BigInt), this.model.denominator);
  }

  vector(v: Coefficients): Vector {
    const { degree, model } = this;
    const whole = (first: number): Algebraic => {
      const coefficients: bigint[] = [];
      for (let i = first; i < first + degree; i++) {
        let sum = BigInt(v[i]);
        for (let k = 1; 2 * degree * k < v.length; k++) {
          sum += BigInt(v[i + 2 * degree * k]) << BigInt(k * LIMB_BITS);
        }
        coefficients.push(sum);
      }
      return new Algebraic(model.field, coefficients, model.denominator);
    };
    return { x: whole(0), y: whole(degree) };
  }

  /** Positive if b turns left from a. */
  crossSign(a: Coefficients, b: Coefficients): number {
    // A rational surface has many vertices on each ray, and its short products are exact in doubles.
    if (a.length === 2 && typeof a[0] === "number") {
      const [ahead, behind] = [a[0] * Number(b[1]), Number(a[1]) * Number(b[0])];
      if (Number.isSafeInteger(ahead) && Number.isSafeInteger(behind))
        return Math.sign(ahead - behind);
    }
    return crossSign(this.vector(a), this.vector(b));
  }

  squaredLength(v: Coefficients): Algebraic {
    const vector = this.vector(v);
    return dotOf(vector, vector);
  }

  /**
   * The surface on a grid so fine that no sum of sides within reach is off by as much as its guard.
   * Only the basis is rounded, so triangles close exactly and glued sides stay equal.
   */
  onGrid({ twin, label, side }: ExactTriangulation): BigTriangulation {
    const logLongest = side.reduce((most, v) => Math.max(most, logNorm(v)), -Infinity);
    let logThinnest = Infinity;
    for (let h = 0; h < side.length; h += 3) {
      logThinnest = Math.min(logThinnest, logHeightOf(side.slice(h, h + 3)));
    }
    const logRatio = Math.ceil(logLongest - logThinnest);
    // Large coefficients can hide small differences, which should not all need exact arithmetic.
    const guard = 2 * logRatio + 64 + Math.ceil(2 * this.degree * this.logSize);
    const exponent = Math.floor(logThinnest - guard - logRatio - this.logSize - 64);
    const indices = Array.from({ length: this.degree }, (_, i) => i);
    const basis = indices.map((i) => this.number(indices.map((j) => +(i === j))).onGrid(exponent));
    const value = (row: readonly bigint[], first: number): bigint =>
      basis.reduce((sum, unit, i) => sum + unit * row[first + i], 0n);
    const points = this.sides.map((row) => ({ x: value(row, 0), y: value(row, this.degree) }));
    return { kind: "big", twin, label, side: points, exponent, guard };
  }
}
