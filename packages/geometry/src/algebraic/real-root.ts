import { signOf } from "../exact/rational.js";
import { shift } from "../integer.js";
import { spendProducts } from "../monitor.js";

// Real roots of integer polynomials, which list their constant term first and have no rational root.

/** The numbers from low / 2^bits to (low + 1) / 2^bits. */
export interface Interval {
  readonly low: bigint;
  readonly bits: number;
}

/** f(x / 2^bits) · 2^(bits · degree), exactly, for bits ≥ 0. */
export function scaledValue(f: readonly bigint[], x: bigint, bits: number): bigint {
  const result = f.reduceRight(
    (value, c, k) => value * x + shift(c, bits * (f.length - 1 - k)),
    0n,
  );
  spendProducts(f.length, result);
  return result;
}

/**
 * The one root in an interval, to any number of bits and within a unit. A secant guesses the next
 * bits and two signs prove them. Each success doubles the bits guessed, and each failure halves them.
 */
export function rootRefiner(f: readonly bigint[], start: Interval): (bits: number) => bigint {
  let { low, bits } = start;
  let step = 2;
  return (wanted) => {
    while (bits < wanted) {
      const gain = Math.min(step, wanted - bits);
      const [left, right] = [scaledValue(f, low, bits), scaledValue(f, low + 1n, bits)];
      const nearest = gain === 1 ? 1n : (shift(left, gain + 1) / (left - right) + 1n) >> 1n;
      const isBelow = (x: bigint): boolean =>
        signOf(scaledValue(f, x, bits + gain)) === signOf(left);
      const guess = shift(low, gain) + nearest;
      const rootIsAbove = isBelow(guess);
      if (rootIsAbove ? isBelow(guess + 1n) : !isBelow(guess - 1n)) {
        step = Math.max(1, gain >> 1);
        continue;
      }
      low = rootIsAbove ? guess : guess - 1n;
      bits += gain;
      step = Math.max(step, 2 * gain);
    }
    return shift(low, wanted - bits);
  };
}

/** f(x + by). */
function translated(f: readonly bigint[], by: bigint): bigint[] {
  const g = f.slice();
  for (let i = 0; i < g.length; i++) for (let k = g.length - 2; k >= i; k--) g[k] += by * g[k + 1];
  spendProducts(g.length ** 2 / 2, g[0]);
  return g;
}

/** By Descartes's rule, at least the number of roots in an interval, and that number if 0 or 1. */
function signChanges(f: readonly bigint[], { low, bits }: Interval): number {
  const stretched = f.map((c, k) => shift(c, bits < 0 ? -bits * k : bits * (f.length - 1 - k)));
  const signs = translated(translated(stretched, low).reverse(), 1n).map(signOf).filter(Boolean);
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
}

/**
 * One interval, at most 1 long, for each root in the given intervals. Undefined if roots, real or
 * not, are closer together than 2^−mostBits.
 */
export function isolateRoots(
  f: readonly bigint[],
  within: readonly Interval[],
  mostBits: number,
): Interval[] | undefined {
  const [waiting, found]: Interval[][] = [within.slice(), []];
  for (let interval = waiting.pop(); interval; interval = waiting.pop()) {
    const { low, bits } = interval;
    const count = signChanges(f, interval);
    if (count === 1 && bits >= 0) found.push(interval);
    else if (count > 0 && bits >= mostBits) return undefined;
    else if (count > 0) {
      waiting.push({ low: 2n * low, bits: bits + 1 }, { low: 2n * low + 1n, bits: bits + 1 });
    }
  }
  return found;
}
