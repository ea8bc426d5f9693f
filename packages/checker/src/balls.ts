import { abs, log2, shift, sqrt } from "@portalgon/geometry/internal";
import { type Arithmetic, IN_DOUBT } from "./arithmetic.js";
import { down, powerOfTwo, up } from "./doubles.js";

/** The numbers within `radius` of `middle`, both in units of 2^−bits. */
export interface Ball {
  readonly middle: bigint;
  readonly radius: bigint;
}

/** How many leading bits go into an enclosure. */
const LEADING_BITS = 60;
const BYTES = new DataView(new ArrayBuffer(8));

/** A finite double, exactly, as a whole number and a power of two. */
export function partsOf(x: number): [mantissa: bigint, exponent: number] {
  BYTES.setFloat64(0, x);
  const exponent = Math.max(1, (BYTES.getUint16(0) >> 4) & 0x7ff) - 1075;
  // Scaled in two steps, as one power of two might leave the range of doubles.
  const step = exponent >> 1;
  return [BigInt(x * powerOfTwo(-step) * powerOfTwo(step - exponent)), exponent];
}

/** Drops low bits. The middle and the radius each lose less than a unit, unless nothing is lost. */
function shortened(middle: bigint, radius: bigint, count: number): Ball {
  const isExact = radius === 0n && BigInt.asUintN(count, middle) === 0n;
  const dropped = BigInt(count);
  return { middle: middle >> dropped, radius: isExact ? 0n : (radius >> dropped) + 2n };
}

/**
 * Balls in BigInt fixed point. An exact result keeps the radius 0, so whole numbers need no more
 * bits however many moves they go through.
 */
export function balls(bits: number): Arithmetic<Ball> {
  const point = BigInt(bits);
  const dyadic = (mantissa: bigint, exponent: number, error = 0n): Ball =>
    exponent + bits >= 0
      ? { middle: shift(mantissa, exponent + bits), radius: shift(error, exponent + bits) }
      : shortened(mantissa, error, -exponent - bits);
  return {
    bits,
    dyadic,
    double(x, exponent) {
      const [mantissa, own] = partsOf(x);
      return dyadic(mantissa, own + exponent);
    },
    add: (a, b) => ({ middle: a.middle + b.middle, radius: a.radius + b.radius }),
    sub: (a, b) => ({ middle: a.middle - b.middle, radius: a.radius + b.radius }),
    mul(a, b) {
      const radius = abs(a.middle) * b.radius + (abs(b.middle) + b.radius) * a.radius;
      return shortened(a.middle * b.middle, radius, bits);
    },
    half: (a) => shortened(a.middle, a.radius, 1),
    div(a, b) {
      if (b.middle <= b.radius) throw IN_DOUBT;
      const top = a.middle << point;
      const middle = top / b.middle;
      if (a.radius + b.radius === 0n && middle * b.middle === top) return { middle, radius: 0n };
      // With a = a₀ + α and b = b₀ + β, a/b − a₀/b₀ = (α − β·a₀/b₀) / b.
      const spread = (a.radius << point) + (abs(middle) + 1n) * b.radius;
      return { middle, radius: spread / (b.middle - b.radius) + 2n };
    },
    sqrt(a) {
      if (a.middle <= a.radius) throw IN_DOUBT;
      const middle = sqrt(a.middle << point);
      if (a.radius === 0n && middle * middle === a.middle << point) return { middle, radius: 0n };
      // |√a − √a₀| ≤ |a − a₀| / √a₀.
      return { middle, radius: (a.radius << point) / middle + 2n };
    },
    isPositive: (a) => (a.middle > a.radius ? true : -a.middle >= a.radius ? false : undefined),
    enclose({ middle, radius }) {
      // Any size would give true bounds. This one puts them near 1.
      const size = Math.floor(log2(abs(middle) + radius + 1n));
      const [dropped, unit] = [BigInt(size - LEADING_BITS), powerOfTwo(-LEADING_BITS)];
      return {
        low: down(Number((middle - radius) >> dropped) * unit),
        high: up(Number(((middle + radius) >> dropped) + 1n) * unit),
        exponent: size - bits,
      };
    },
    table(size) {
      const values = new Array<Ball>(size);
      return { get: (i) => values[i], set: (i, value) => void (values[i] = value) };
    },
  };
}
