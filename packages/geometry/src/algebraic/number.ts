import { checkBits, GROWTH_OF_INPUT } from "../bigint-limit.js";
import { PortalgonError } from "../errors.js";
import { MAX_DIGITS } from "../exact/parse.js";
import { gcd, quotientAsDouble, quotientOnGrid } from "../exact/rational.js";
import { abs, log2 } from "../integer.js";
import { adjoin, squareRoot } from "./adjoin.js";
import { cosineAtom, multipleAngle } from "./cosine.js";
import {
  type Element,
  leadingBits,
  leastMultiple,
  lowered,
  lowest,
  negative,
  onGrid,
  reciprocal,
  signIn,
  sum,
  times,
} from "./element.js";
import { allZero, type NumberField, RATIONALS } from "./field.js";
import { join } from "./join.js";
import { textOf } from "./text.js";

/** The most digits of a common denominator, times the numbers that stand over it. */
const MAX_COMMON_DIGITS = 50_000_000;

/** A real algebraic number. It never changes, and numbers of different fields mix freely. */
export class Algebraic implements Element {
  constructor(
    readonly field: NumberField,
    readonly coefficients: readonly bigint[],
    readonly denominator: bigint,
  ) {}

  private with(other: Algebraic, operation: (a: Element, b: Element) => Element): Algebraic {
    if (this.field.key === other.field.key) return algebraic(operation(this, other));
    const { embed } = join([this.field, other.field]);
    return algebraic(operation(embed(this), embed(other)));
  }

  add(other: Algebraic): Algebraic {
    return this.with(other, sum);
  }

  sub(other: Algebraic): Algebraic {
    const { field, coefficients, denominator } = this;
    if (field !== other.field || denominator !== other.denominator) return this.add(other.neg());
    const difference = coefficients.map((c, i) => c - other.coefficients[i]);
    return new Algebraic(field, difference, denominator);
  }

  neg(): Algebraic {
    return algebraic(negative(this));
  }

  mul(other: Algebraic): Algebraic {
    return this.with(other, times);
  }

  div(other: Algebraic): Algebraic {
    return this.mul(other.inverse());
  }

  inverse(): Algebraic {
    if (this.isZero()) throw new PortalgonError("number", "it divides by zero");
    return algebraic(reciprocal(this));
  }

  /** Refuses a power as soon as a part of it passes the limit on digits. */
  pow(exponent: bigint): Algebraic {
    const base = exponent < 0n ? this.inverse() : this;
    let result = rational(1n);
    for (const bit of abs(exponent).toString(2)) {
      result = result.mul(result);
      if (bit === "1") result = result.mul(base);
      checkDigits(result.digits());
    }
    return result;
  }

  sqrt(): Algebraic {
    const sign = this.sign();
    if (sign < 0) {
      throw new PortalgonError("number", "the square root of a negative number is not real");
    }
    return sign === 0 ? this : algebraic(squareRoot(this.simplified()));
  }

  /** The same number in lowest terms, and in the lowest field of its tower. */
  simplified(): Algebraic {
    return algebraic(lowered(lowest(this.field, this.coefficients, this.denominator)));
  }

  sign(): number {
    return signIn(this.field, this.coefficients);
  }

  isZero(): boolean {
    return allZero(this.coefficients);
  }

  isRational(): boolean {
    return allZero(this.coefficients.slice(1));
  }

  equals(other: Algebraic): boolean {
    if (this.field !== other.field || this.denominator !== other.denominator) {
      return this.sub(other).isZero();
    }
    return this.coefficients.every((c, i) => c === other.coefficients[i]);
  }

  compare(other: Algebraic): number {
    return this.sub(other).sign();
  }

  /** How many digits its coefficients and its denominator have in all. */
  digits(): number {
    const bits = this.coefficients.reduce((n, c) => n + Math.max(0, log2(c)), 0);
    return Math.ceil((bits + log2(this.denominator)) * Math.log10(2));
  }

  /** log₂ of its size, to double precision; −Infinity for zero. */
  log2(): number {
    if (this.isRational()) return log2(this.coefficients[0]) - log2(this.denominator);
    const { value, bits } = leadingBits(this.field, this.coefficients, 56);
    return log2(value) - bits - log2(this.denominator);
  }

  toNumber(): number {
    if (this.isRational()) return quotientAsDouble(this.coefficients[0], this.denominator, 0);
    const { value, bits } = leadingBits(this.field, this.coefficients, 64);
    return quotientAsDouble(value, this.denominator, bits);
  }

  /** In units of 2^exponent, within two units. */
  onGrid(exponent: number): bigint {
    return onGrid(this, exponent);
  }

  /** Undefined unless it is whole. */
  toInteger(): bigint | undefined {
    const [{ denominator }, [first]] = [this, this.coefficients];
    return this.isRational() && first % denominator === 0n ? first / denominator : undefined;
  }

  floor(): bigint {
    if (this.isRational()) return quotientOnGrid(this.coefficients[0], this.denominator, 0);
    const nearest = (this.onGrid(-8) + 128n) >> 8n;
    return this.compare(rational(nearest)) < 0 ? nearest - 1n : nearest;
  }

  /** In the grammar of files. Equal numbers of one field are written alike. */
  toExact(): number | string {
    return textOf(this);
  }
}

export function algebraic({ field, coefficients, denominator }: Element): Algebraic {
  return new Algebraic(field, coefficients, denominator);
}

export function rational(numerator: bigint, denominator: bigint = 1n): Algebraic {
  return algebraic(lowest(RATIONALS, [numerator], denominator));
}

export function checkDigits(digits: number, place?: string): void {
  if (digits <= MAX_DIGITS) return checkBits(GROWTH_OF_INPUT * digits * Math.log2(10));
  throw new PortalgonError("limit", `the result is past the limit of ${MAX_DIGITS} digits`, place);
}

/** 2·cos(π/n). Where it has degree 2 it is a square root, which reads better and joins more cheaply. */
function twiceCosine(n: bigint): Algebraic {
  if (n <= 3n) return rational([-2n, 0n, 1n][Number(n) - 1]);
  if (n === 4n || n === 6n) return rational(n / 2n).sqrt();
  if (n === 5n) return rational(5n, 4n).sqrt().add(rational(1n, 2n));
  return algebraic(adjoin(RATIONALS, cosineAtom(n)));
}

/** cos(kπ/n), for n > 0. */
export function cosPi(k: bigint, n: bigint): Algebraic {
  const common = gcd(k, n);
  const parts = n / common;
  const twice = twiceCosine(parts);
  const multiple = Number(abs(k / common) % (2n * parts));
  return algebraic(multipleAngle(twice, multiple)).mul(rational(1n, 2n));
}

/** sin(kπ/n), for n > 0. */
export function sinPi(k: bigint, n: bigint): Algebraic {
  return cosPi(n - 2n * k, 2n * n);
}

/** The same numbers, in one field. */
export function inOneField(numbers: readonly Algebraic[]): Algebraic[] {
  const { field, embed } = join([...new Set(numbers.map((a) => a.field))]);
  return numbers.map((a) => (a.field === field ? a : algebraic(embed(a))));
}

/** The same numbers, in one field and over one denominator, which sums and differences keep. */
export function overOneDenominator(numbers: readonly Algebraic[]): Algebraic[] {
  const joined = inOneField(numbers);
  let common = 1n;
  for (const { denominator } of joined) {
    if (common % denominator === 0n) continue;
    common = leastMultiple(common, denominator);
    if (log2(common) * Math.log10(2) * joined.length <= MAX_COMMON_DIGITS) continue;
    const cause = `over one denominator, the numbers are past the limit of ${MAX_COMMON_DIGITS} digits in all`;
    throw new PortalgonError("limit", cause);
  }
  return joined.map((a) => {
    if (a.denominator === common) return a;
    const factor = common / a.denominator;
    const coefficients = a.coefficients.map((c) => c * factor);
    return new Algebraic(a.field, coefficients, common);
  });
}
