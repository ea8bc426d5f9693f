import { log2, scale, shift, toDouble } from "../integer.js";

/** A number exactly as written. The denominator is positive; the fraction need not be reduced. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function signOf(n: bigint): number {
  return n > 0n ? 1 : n < 0n ? -1 : 0;
}

/** Quadratic in the number of digits of the smaller argument. */
export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** A common multiple of two positive numbers, which is the least wherever that is cheap to find. */
export function commonMultiple(a: bigint, b: bigint): bigint {
  if (a === b) return a;
  const [small, large] = a < b ? [a, b] : [b, a];
  if (small === 1n || large % small === 0n) return large;
  return large * (small >> 512n === 0n ? small / gcd(large, small) : small);
}

/** The numerator of the same number over a multiple of its denominator. */
export function over({ numerator, denominator }: Rational, multiple: bigint): bigint {
  return denominator === multiple ? numerator : numerator * (multiple / denominator);
}

/** numerator / denominator in units of 2^exponent, rounded down. */
export function quotientOnGrid(numerator: bigint, denominator: bigint, exponent: number): bigint {
  if (denominator === 1n) return shift(numerator, -exponent);
  const top = shift(numerator, -exponent);
  return (top < 0n ? top - denominator + 1n : top) / denominator;
}

/** numerator / denominator in units of 2^exponent, as a double, at any size of the three. */
export function quotientAsDouble(numerator: bigint, denominator: bigint, exponent: number): number {
  if (numerator === 0n) return 0;
  const near = Number(numerator) / Number(denominator);
  if (Number.isFinite(near) && Math.abs(near) > 1e-300) return scale(near, -exponent);
  const [top, bottom] = [Math.floor(log2(numerator)), Math.floor(log2(denominator))];
  return scale(toDouble(numerator, -top) / toDouble(denominator, -bottom), top - bottom - exponent);
}
