import { checkBits, isCapped } from "../bigint-limit.js";
import { gcd, quotientOnGrid, signOf } from "../exact/rational.js";
import { abs, log2, shift } from "../integer.js";
import {
  allZero,
  basisAt,
  basisInDoubles,
  blocksOf,
  keptPrecision,
  type NumberField,
  polynomialOfConjugates,
  powersOf,
  product,
  zeros,
} from "./field.js";

// Arithmetic within one field. `Algebraic` is the friendly form, in which fields mix.

/** Σ coefficients[i] · basis[i] / denominator. The denominator is positive, and need not be least. */
export interface Element {
  readonly field: NumberField;
  readonly coefficients: readonly bigint[];
  readonly denominator: bigint;
}

/** Sums of a few products, over a common denominator, are at most this many times as long as one. */
const GROWTH_OF_PRODUCT = 4;

/** The leading bits of two long numbers that one round of Lehmer's method works on. */
const LEADING_BITS = 48;

/** `gcd`, after Lehmer's method has shortened long arguments some twenty divisions at a time. */
export function longGcd(first: bigint, second: bigint): bigint {
  let [a, b] = [abs(first), abs(second)];
  if (a < b) [a, b] = [b, a];
  if (b >> 512n === 0n) return gcd(a, b);
  for (let size = Math.ceil(log2(a)); size > 512 && b !== 0n;) {
    const dropped = BigInt(size - LEADING_BITS);
    let [x, y] = [Number(a >> dropped), Number(b >> dropped)];
    if (x < 2 ** (LEADING_BITS - 4)) {
      size -= LEADING_BITS - Math.ceil(Math.log2(x + 1));
      continue;
    }
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r > 0 && y + s > 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
      [x, y] = [y, x - quotient * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  return gcd(a, b);
}

export function leastMultiple(a: bigint, b: bigint): bigint {
  return a === b ? a : (a / longGcd(a, b)) * b;
}

export function integral(field: NumberField, coefficients: readonly bigint[]): Element {
  return { field, coefficients, denominator: 1n };
}

export function constant(field: NumberField, value: bigint): Element {
  return integral(field, zeros(field.degree).with(0, value));
}

/** The number with these coefficients over any nonzero denominator, in lowest terms. */
export function lowest(
  field: NumberField,
  coefficients: readonly bigint[],
  denominator: bigint,
): Element {
  let common = abs(denominator);
  for (const c of coefficients) if (common !== 1n && c !== 0n) common = longGcd(c, common);
  if (denominator < 0n) common = -common;
  if (common === 1n) return { field, coefficients, denominator };
  return {
    field,
    coefficients: coefficients.map((c) => c / common),
    denominator: denominator / common,
  };
}

/** Numbers over one denominator keep it, so that adding the sides of a surface never divides. */
export function sum(a: Element, b: Element): Element {
  const { field, coefficients, denominator } = a;
  if (denominator === b.denominator) {
    return { field, coefficients: coefficients.map((c, i) => c + b.coefficients[i]), denominator };
  }
  const common = leastMultiple(denominator, b.denominator);
  const [p, q] = [common / denominator, common / b.denominator];
  const added = coefficients.map((c, i) => c * p + b.coefficients[i] * q);
  return { field, coefficients: added, denominator: common };
}

export function negative({ field, coefficients, denominator }: Element): Element {
  return { field, coefficients: coefficients.map((c) => -c), denominator };
}

/** The length of the longest of a number's coefficients and its denominator. */
function bitsOf({ coefficients, denominator }: Element): number {
  return coefficients.reduce((most, c) => Math.max(most, log2(c)), log2(denominator));
}

export function times(a: Element, b: Element): Element {
  if (isCapped()) checkBits(GROWTH_OF_PRODUCT * (bitsOf(a) + bitsOf(b)));
  const coefficients = product(a.field, a.coefficients, b.coefficients);
  return lowest(a.field, coefficients, a.denominator * b.denominator);
}

export function timesFraction(a: Element, numerator: bigint, denominator: bigint): Element {
  const coefficients = a.coefficients.map((c) => c * numerator);
  return lowest(a.field, coefficients, a.denominator * denominator);
}

/** The same number in a field higher up its tower. */
export function raised({ coefficients, denominator }: Element, field: NumberField): Element {
  const padding = zeros(field.degree - coefficients.length);
  return { field, coefficients: coefficients.concat(padding), denominator };
}

/** The same number in the lowest field of its tower that holds it. */
export function lowered(a: Element): Element {
  const below = a.field.top?.below;
  if (!below || !allZero(a.coefficients.slice(below.degree))) return a;
  const coefficients = a.coefficients.slice(0, below.degree);
  return lowered({ field: below, coefficients, denominator: a.denominator });
}

/** The coefficients of 1, g, g², … for the top generator g, as numbers of the field below. */
export function partsOf({ field, coefficients, denominator }: Element): Element[] {
  const { below } = field.top!;
  return blocksOf(coefficients, below.degree).map((block) => lowest(below, block, denominator));
}

/** The reverse of `partsOf`. */
export function fromParts(field: NumberField, parts: readonly Element[]): Element {
  const denominator = parts.reduce((common, part) => leastMultiple(common, part.denominator), 1n);
  const coefficients = parts.flatMap((part) =>
    part.coefficients.map((c) => c * (denominator / part.denominator)),
  );
  return { field, coefficients, denominator };
}

/** 1 / a for a ≠ 0. */
export function reciprocal(a: Element): Element {
  const low = lowered(a);
  if (low !== a) return raised(reciprocal(low), a.field);
  const { field, coefficients, denominator } = a;
  if (!field.top) return lowest(field, [denominator], coefficients[0]);
  if (field.top.atom.kind === "root") {
    // A number times its conjugate lies in the field below.
    const half = field.degree / 2;
    const conjugate = { ...a, coefficients: coefficients.map((c, i) => (i < half ? c : -c)) };
    return times(conjugate, reciprocal(times(a, conjugate)));
  }
  // From c₀ + c₁x + c₂x² + … = 0 follows 1/x = −(c₁ + c₂x + …) / c₀.
  checkBits(GROWTH_OF_PRODUCT * field.degree * bitsOf(a));
  const powers = powersOf(field, coefficients);
  const [first, ...rest] = polynomialOfConjugates(field, powers);
  const top = coefficients.map((_, i) => rest.reduce((n, c, k) => n + c * powers[k][i], 0n));
  return timesFraction(integral(field, top), -denominator, first);
}

/** The sum of the sizes of the coefficients. */
export function weight(coefficients: readonly bigint[]): bigint {
  return coefficients.reduce((total, c) => total + abs(c), 0n);
}

/** Σ coefficients[i] · basis[i] in units of 2^−bits, off by at most twice the weight. */
export function valueAt(field: NumberField, coefficients: readonly bigint[], bits: number): bigint {
  const basis = basisAt(field, bits);
  let value = 0n;
  for (let i = 0; i < basis.length; i++) value += coefficients[i] * basis[i];
  return value;
}

/** The value of nonzero coefficients in units of 2^−bits, right to a part in 2^accuracy. */
export function leadingBits(
  field: NumberField,
  coefficients: readonly bigint[],
  accuracy: number,
): { value: bigint; bits: number } {
  const error = shift(weight(coefficients), accuracy + 2);
  for (let bits = keptPrecision(log2(error) + 32); ; bits = keptPrecision(2 * bits)) {
    const value = valueAt(field, coefficients, bits);
    if (abs(value) > error) return { value, bits };
  }
}

/** The sign, proved: by doubles with a bound on their error, or else by as many bits as it takes. */
export function signIn(field: NumberField, coefficients: readonly bigint[]): number {
  if (!field.top) return signOf(coefficients[0]);
  const basis = basisInDoubles(field);
  let [value, error] = [0, 0];
  for (let i = 0; i < basis.length; i++) {
    const c = Number(coefficients[i]);
    value += c * basis[i];
    error += Math.abs(c) * (Math.abs(basis[i]) + 2 ** -70);
  }
  if (Math.abs(value) > 2 ** -44 * error) return Math.sign(value);
  return allZero(coefficients) ? 0 : signOf(leadingBits(field, coefficients, 0).value);
}

/** The number in units of 2^exponent, within two units. Equal numbers of one field round alike. */
export function onGrid(a: Element, exponent: number): bigint {
  if (!a.field.top) return quotientOnGrid(a.coefficients[0], a.denominator, exponent);
  const { field, coefficients, denominator } = lowest(a.field, a.coefficients, a.denominator);
  const bits = keptPrecision(log2(weight(coefficients)) - log2(denominator) - exponent + 16);
  return quotientOnGrid(valueAt(field, coefficients, bits), denominator, exponent + bits);
}
