import { shift } from "@portalgon/geometry/internal";
import type { Magnitude } from "@portalgon/surface";
import { type Enclosure, IN_DOUBT } from "./arithmetic.js";
import { partsOf } from "./balls.js";
import { down, MOST_EXPONENT, powerOfTwo, up } from "./doubles.js";
import { prev, triangleOf } from "./gluing.js";
import { dotAt, type Triangles } from "./triangles.js";

/** Two numbers between which the true one lies, as doubles and as their shortest decimals. */
export type Bounds = readonly [low: Magnitude, high: Magnitude];

/** The relative width asked of each length and corner. It leaves room below 10⁻⁹ for sums. */
const WIDTH = 4e-10;
/** Far more than the relative error of `arctanRatio`, of `Math.PI` and of a few operations on them. */
const SLACK = 1e-13;

/** An enclosure for each half-edge. */
export class Enclosures {
  private readonly numbers: Float64Array;

  constructor(size: number) {
    this.numbers = new Float64Array(3 * size);
  }

  get(h: number): Enclosure {
    const { numbers } = this;
    return { low: numbers[3 * h], high: numbers[3 * h + 1], exponent: numbers[3 * h + 2] };
  }

  /** Throws `IN_DOUBT` unless it is narrow. */
  set(h: number, { low, high, exponent }: Enclosure, unit: number = 0): void {
    // Near the end of the range of doubles, later sums would widen it.
    if (!(low > 1e-200 && high - low <= WIDTH * low)) throw IN_DOUBT;
    this.numbers[3 * h] = low;
    this.numbers[3 * h + 1] = high;
    this.numbers[3 * h + 2] = exponent + unit;
  }
}

/** The same in units of 2^to, for a positive enclosure. */
function inUnit({ low, high, exponent }: Enclosure, to: number): [number, number] {
  if (exponent - to < -MOST_EXPONENT) return [0, up(high * powerOfTwo(-MOST_EXPONENT))];
  return [down(low * powerOfTwo(exponent - to)), up(high * powerOfTwo(exponent - to))];
}

/**
 * arctan(u) / u for |u| ≤ 2, since the language promises no accuracy for `Math.atan`. Halving the
 * angle twice leaves a tangent under 0.29, for which 16 terms of the series are right to 10⁻¹⁸.
 */
function arctanRatio(u: number): number {
  const first = 1 / (1 + Math.sqrt(1 + u * u));
  const second = first / (1 + Math.sqrt(1 + u * first * (u * first)));
  const square = u * second * (u * second);
  let sum = 0;
  for (let k = 31; k > 0; k -= 2) sum = 1 / k - square * sum;
  return 4 * second * sum;
}

/** The angle at the tail of h, given the product of the lengths of its two sides. */
function angleAt<T>(triangles: Triangles<T>, h: number, product: T): Enclosure {
  const { n, area } = triangles;
  const dot = dotAt(triangles, h);
  // The tangent of half the angle, or of half its supplement, whichever has no cancellation.
  const isAcute = n.isPositive(dot);
  const base = isAcute ? n.add(product, dot) : n.sub(product, dot);
  const tangent = n.enclose(n.div(area.get(triangleOf(h)), base));
  const [least, most] = inUnit(tangent, 0);
  if (!(most <= 2 && tangent.low > 0)) throw IN_DOUBT;
  // The ratio falls as the tangent grows.
  const angle = {
    low: 2 * tangent.low * arctanRatio(most) * (1 - SLACK),
    high: 2 * tangent.high * arctanRatio(Math.max(0, least)) * (1 + SLACK),
    exponent: tangent.exponent,
  };
  if (isAcute) return angle;
  const [low, high] = inUnit(angle, 0);
  return { low: Math.PI - high - SLACK, high: Math.PI - low + SLACK, exponent: 0 };
}

/** Encloses the lengths and angles of triangle t, or throws `IN_DOUBT`. */
export function measureTriangle<T>(
  triangles: Triangles<T>,
  t: number,
  unit: number,
  { lengths, angles }: { readonly lengths: Enclosures; readonly angles: Enclosures },
): void {
  const { n, square } = triangles;
  const sides = [0, 1, 2].map((i) => n.sqrt(square.get(3 * t + i)));
  sides.forEach((side, i) => {
    lengths.set(3 * t + i, n.enclose(side), unit);
    angles.set(3 * t + i, angleAt(triangles, 3 * t + i, n.mul(side, sides[prev(i)])));
  });
}

/** The corners round each vertex. On the boundary they start at a half-edge that has no twin. */
export function* vertices(twin: Int32Array): Generator<number[]> {
  const seen = new Uint8Array(twin.length);
  for (const isOnBoundary of [true, false]) {
    for (let start = 0; start < twin.length; start++) {
      if (seen[start] || twin[start] < 0 !== isOnBoundary) continue;
      const corners: number[] = [];
      for (let h = start; h >= 0 && !seen[h]; h = twin[prev(h)]) {
        corners.push(h);
        seen[h] = 1;
      }
      yield corners;
    }
  }
}

/** Adds in halves, so that rounding widens the sum by the logarithm of the count. */
export function sumOf(terms: readonly Enclosure[]): Enclosure {
  if (terms.length === 1) return terms[0];
  const middle = terms.length >> 1;
  const [a, b] = [sumOf(terms.slice(0, middle)), sumOf(terms.slice(middle))];
  const exponent = Math.max(a.exponent, b.exponent);
  const [[p, q], [r, s]] = [inUnit(a, exponent), inUnit(b, exponent)];
  return { low: down(p + r), high: up(q + s), exponent };
}

/** x · 2^exponent in decimal, rounded down and then raised by `step` in its last digit. */
function decimal(x: number, exponent: number, step: bigint): string {
  const [mantissa, own] = partsOf(x);
  const power = Math.floor(Math.log10(x) + exponent * Math.log10(2)) - 16;
  const top = shift(mantissa * 10n ** BigInt(Math.max(0, -power)), own + exponent);
  const digits = String(top / 10n ** BigInt(Math.max(0, power)) + step);
  const size = power + digits.length - 1;
  return `${digits[0]}.${digits.slice(1)}e${size < 0 ? "" : "+"}${size}`;
}

export function boundsOf(enclosure: Enclosure): Bounds {
  // The step outward also covers the gap between a double and the decimal that is printed for it.
  const [low, high] = inUnit(enclosure, 0);
  if (low > 1e-280 && high < 1e300) return [low, high];
  const { exponent } = enclosure;
  return [decimal(enclosure.low, exponent, 0n), decimal(enclosure.high, exponent, 1n)];
}
