import { checkBits } from "./bigint-limit.js";

// Reals are BigInts counted in a unit 2^exponent that the caller keeps.

/** How many times longer than the shift to a grid the products on that grid may be. */
const GROWTH_ON_GRID = 16;

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** log₂ |n|, to double precision at any size; −Infinity for zero. */
export function log2(n: bigint): number {
  const near = Math.abs(Number(n));
  if (near !== Infinity) return Math.log2(near);
  // A double ends at 1,024 bits, so at least 128 are kept.
  let dropped = 896;
  while (!Number.isFinite(Number(shift(n, -2 * dropped)))) dropped *= 2;
  return dropped + log2(shift(n, -dropped));
}

/** n · 2^bits, rounded down. */
export function shift(n: bigint, bits: number): bigint {
  checkBits(GROWTH_ON_GRID * bits);
  return n << BigInt(bits);
}

/** ⌊√n⌋ for n ≥ 0. */
export function sqrt(n: bigint): bigint {
  if (n < 1n << 52n) return BigInt(Math.floor(Math.sqrt(Number(n))));
  // The root of the upper half is right to half the bits, and one Newton step doubles them.
  const low = BigInt(Math.floor(log2(n) / 4) - 1);
  const guess = sqrt(n >> (2n * low)) << low;
  let root = (guess + n / guess) >> 1n;
  while (root * root > n) root--;
  return root;
}

/** 2^−128 to 2^128, since `**` is slow. */
const POWERS = Float64Array.from({ length: 257 }, (_, i) => 2 ** (i - 128));

/** x · 2^exponent, without the overflow of 2^exponent alone. */
export function scale(x: number, exponent: number): number {
  if (Number.isInteger(exponent) && Math.abs(exponent) <= 128) return x * POWERS[exponent + 128];
  const clamped = Math.max(-3000, Math.min(3000, exponent));
  const third = Math.trunc(clamped / 3);
  return x * 2 ** third * 2 ** third * 2 ** (clamped - 2 * third);
}

/** The double nearest n · 2^exponent. */
export function toDouble(n: bigint, exponent: number): number {
  const near = Number(n);
  if (Number.isFinite(near)) return scale(near, exponent);
  const dropped = Math.floor(log2(n)) - 128;
  return scale(Number(n >> BigInt(dropped)), exponent + dropped);
}

/** The finite double x in units of 2^exponent, rounded down. */
export function fromDouble(x: number, exponent: number): bigint {
  if (x === 0) return 0n;
  const lowest = Math.floor(Math.log2(Math.abs(x))) - 54;
  return shift(BigInt(scale(x, -lowest)), lowest - exponent);
}

/** Finite doubles, exactly, as whole multiples of one unit 2^exponent; and that exponent. */
export function wholeMultiples(values: readonly number[]): [bigint[], number] {
  let least = Number.MAX_VALUE;
  for (const x of values) if (x !== 0) least = Math.min(least, Math.abs(x));
  const exponent = Math.floor(Math.log2(least)) - 54;
  const factor = 2 ** -exponent;
  const whole = values.map((x) =>
    Number.isFinite(x * factor) ? BigInt(x * factor) : fromDouble(x, exponent),
  );
  return [whole, exponent];
}

/** a / b as a double, at any size of either. */
export function ratio(a: bigint, b: bigint): number {
  const top = Number(a);
  const bottom = Number(b);
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  if (a === 0n || b === 0n) return Math.sign(top) / Math.sign(bottom);
  const sizeA = Math.floor(log2(a));
  const sizeB = Math.floor(log2(b));
  return scale(toDouble(a, -sizeA) / toDouble(b, -sizeB), sizeA - sizeB);
}
