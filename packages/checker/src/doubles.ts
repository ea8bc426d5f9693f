import { type Arithmetic, IN_DOUBT } from "./arithmetic.js";

// Intervals of doubles. IEEE 754 rounds +, −, ×, ÷ and √ to the nearest double, so a step outward
// of at least one unit in the last place makes a bound. After an overflow a bound is infinite or
// NaN, and every comparison is written so that NaN decides nothing.

export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** More than is lost when a result underflows. */
const TINY = 1e-300;

export function down(x: number): number {
  return x - (Math.abs(x) * Number.EPSILON + TINY);
}

export function up(x: number): number {
  return x + (Math.abs(x) * Number.EPSILON + TINY);
}

export const MOST_EXPONENT = 1000;
/** Made by doubling and halving, since the language does not promise that `**` is exact. */
const POWERS = new Float64Array(2 * MOST_EXPONENT + 1);

/** 2^exponent exactly, or NaN beyond the table. */
export function powerOfTwo(exponent: number): number {
  if (POWERS[0] === 0) {
    for (let i = 0, x = 1; i <= MOST_EXPONENT; i++, x *= 2) {
      [POWERS[MOST_EXPONENT - i], POWERS[MOST_EXPONENT + i]] = [1 / x, x];
    }
  }
  return POWERS[MOST_EXPONENT + exponent] ?? NaN;
}

function outward(low: number, high: number): Interval {
  return { low: down(low), high: up(high) };
}

function hull(a: number, b: number, c: number, d: number): Interval {
  return outward(Math.min(a, b, c, d), Math.max(a, b, c, d));
}

export const doubles: Arithmetic<Interval> = {
  bits: 53,
  dyadic(mantissa, exponent, error = 0n) {
    const unit = powerOfTwo(exponent);
    return outward(down(Number(mantissa - error)) * unit, up(Number(mantissa + error)) * unit);
  },
  double(x, exponent) {
    const scaled = x * powerOfTwo(exponent);
    // Scaling by a power of two is exact unless it leaves the normal range.
    const isExact = x === 0 || (Math.abs(scaled) > TINY && Math.abs(scaled) < Infinity);
    return isExact ? { low: scaled, high: scaled } : outward(scaled, scaled);
  },
  add: (a, b) => outward(a.low + b.low, a.high + b.high),
  sub: (a, b) => outward(a.low - b.high, a.high - b.low),
  mul: (a, b) => hull(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high),
  half: (a) => ({ low: a.low / 2 - TINY, high: a.high / 2 + TINY }),
  div(a, b) {
    if (!(b.low > 0)) throw IN_DOUBT;
    return hull(a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high);
  },
  sqrt(a) {
    if (!(a.low > 0)) throw IN_DOUBT;
    return outward(Math.sqrt(a.low), Math.sqrt(a.high));
  },
  isPositive: (a) => (a.low > 0 ? true : a.high <= 0 ? false : undefined),
  enclose: ({ low, high }) => ({ low, high, exponent: 0 }),
  table(size) {
    const bounds = new Float64Array(2 * size);
    return {
      get: (i) => ({ low: bounds[2 * i], high: bounds[2 * i + 1] }),
      set(i, { low, high }) {
        bounds[2 * i] = low;
        bounds[2 * i + 1] = high;
      },
    };
  },
};
