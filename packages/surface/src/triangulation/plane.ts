import {
  abs,
  add,
  cross,
  dot,
  fromDouble,
  length,
  log2,
  neg,
  ratio,
  scale,
  shift,
  sqrt,
  sub,
  toDouble,
  turn,
} from "@portalgon/geometry/internal";
import { acrossEdge } from "./big.js";
import { prev } from "./connectivity.js";
import { cornerCross, cornerDot, flipDoubles } from "./double.js";
import { flip } from "../edits/edits.js";
import type { BigTriangulation, DoubleTriangulation, Triangulation } from "./triangulation.js";

/** A length or an area, in doubles or on a BigInt grid. */
export type Real = number | bigint;

/** A point, a vector, or a complex number. */
export interface Vec<N extends Real = Real> {
  readonly x: N;
  readonly y: N;
}

/** Written as a method, so that a `Plane<number>` and a `Plane<bigint>` both count as a `Plane`. */
type Turn<N extends Real> = { apply(v: Vec<N>): Vec<N> }["apply"];

/**
 * Doubles and BigInts behind one interface, so that every algorithm but the flip kernel and the
 * search is written once: doubles keep large meshes quick, and BigInts keep wound portalgons right.
 * Never give one plane the other's numbers or triangulations.
 */
export interface Plane<N extends Real = Real> {
  readonly kind: "double" | "big";
  /** log₂ of the angle below which a sum of a few angles cannot be told from zero. */
  readonly logNoise: number;

  sum(a: N, b: N): N;
  difference(a: N, b: N): N;
  product(a: N, b: N): N;
  /** a · b + c · d. */
  mix(a: N, b: N, c: N, d: N): N;
  half(n: N): N;
  sqrt(n: N): N;
  ratio(a: N, b: N): number;
  /** log₂ |n|. */
  log2(n: N): number;
  /** log₂ |a / b|. */
  logRatio(a: N, b: N): number;
  /** n · 2^exponent. */
  toDouble(n: N, exponent: number): number;
  /** x in units of 2^exponent. */
  fromDouble(x: number, exponent: number): N;
  /** Whether `part`, of either sign, is only rounding beside the positive `whole`. */
  isNoise(part: N, whole: N): boolean;

  add(a: Vec<N>, b: Vec<N>): Vec<N>;
  sub(a: Vec<N>, b: Vec<N>): Vec<N>;
  neg(v: Vec<N>): Vec<N>;
  dot(a: Vec<N>, b: Vec<N>): N;
  cross(a: Vec<N>, b: Vec<N>): N;
  length(v: Vec<N>): N;
  /** The product of complex numbers. */
  multiply(a: Vec<N>, b: Vec<N>): Vec<N>;
  /** A vector of the same direction, and of a size that a long chain of products can bear. */
  rescaled(v: Vec<N>): Vec<N>;
  /** v · top / bottom. */
  scaled(v: Vec<N>, top: N, bottom: N): Vec<N>;
  /** v times the complex number re + i · im. */
  times(v: Vec<N>, re: number, im?: number): Vec<N>;
  /** The turn that takes the vector `from` to `to`. */
  turn(from: Vec<N>, to: Vec<N>): Turn<N>;

  /** The vector of a half-edge, in the frame of its triangle. */
  side(s: Triangulation, h: number): Vec<N>;
  setSide(s: Triangulation, h: number, v: Vec<N>): void;
  /** Parallel transport: turns vectors of the triangle across h into the frame of h's own. */
  transport(s: Triangulation, h: number): Turn<N>;
  /**
   * The corner at the tail of h, as a complex number whose argument is its angle: the dot and cross
   * products of its two sides. So y is twice the triangle's area, and x / y is the cotangent.
   */
  corner(s: Triangulation, h: number): Vec<N>;
  flip(s: Triangulation, h: number): void;
}

/** About 1e-11: above what a few dozen flips in doubles lose. */
const NOISE_OF_DOUBLES = 2 ** -36;
/** Bits kept of a double that multiplies a BigInt, and of a direction below the guard. */
const SPARE_BITS = 64;

export const DOUBLES: Plane<number> = {
  kind: "double",
  logNoise: -46,

  sum: (a, b) => a + b,
  difference: (a, b) => a - b,
  product: (a, b) => a * b,
  mix: (a, b, c, d) => a * b + c * d,
  half: (n) => n / 2,
  sqrt: (n) => Math.sqrt(n),
  ratio: (a, b) => a / b,
  log2: (n) => Math.log2(Math.abs(n)),
  logRatio: (a, b) => Math.log2(Math.abs(a / b)),
  toDouble: scale,
  fromDouble: (x, exponent) => scale(x, -exponent),
  isNoise: (part, whole) => Math.abs(part) <= NOISE_OF_DOUBLES * whole,

  add: (a, b) => ({ x: a.x + b.x, y: a.y + b.y }),
  sub: (a, b) => ({ x: a.x - b.x, y: a.y - b.y }),
  neg: (v) => ({ x: -v.x, y: -v.y }),
  dot: (a, b) => a.x * b.x + a.y * b.y,
  cross: (a, b) => a.x * b.y - a.y * b.x,
  length: (v) => Math.sqrt(v.x * v.x + v.y * v.y),
  multiply: (a, b) => ({ x: a.x * b.x - a.y * b.y, y: a.x * b.y + a.y * b.x }),
  rescaled(v) {
    const factor = 1 / (Math.abs(v.x) + Math.abs(v.y));
    return { x: v.x * factor, y: v.y * factor };
  },
  scaled: (v, top, bottom) => ({ x: v.x * (top / bottom), y: v.y * (top / bottom) }),
  times: (v, re, im = 0) => ({ x: v.x * re - v.y * im, y: v.x * im + v.y * re }),
  turn(from, to) {
    const size = DOUBLES.dot(from, from);
    const re = DOUBLES.dot(from, to) / size;
    const im = DOUBLES.cross(from, to) / size;
    return (v) => DOUBLES.times(v, re, im);
  },

  side: ({ side }: DoubleTriangulation, h) => ({ x: side[2 * h], y: side[2 * h + 1] }),
  setSide({ side }: DoubleTriangulation, h, v) {
    side[2 * h] = v.x;
    side[2 * h + 1] = v.y;
  },
  transport: (s, h) => DOUBLES.turn(DOUBLES.side(s, s.twin[h]), DOUBLES.neg(DOUBLES.side(s, h))),
  corner: ({ side }: DoubleTriangulation, h) => ({
    x: cornerDot(side, h),
    y: cornerCross(side, h),
  }),
  flip: flipDoubles,
};

/** BigInts, in which relative errors below 2^−guard are rounding. */
export function bigPlane(guard: number): Plane<bigint> {
  const bits = BigInt(guard);
  return {
    kind: "big",
    logNoise: -guard,

    sum: (a, b) => a + b,
    difference: (a, b) => a - b,
    product: (a, b) => a * b,
    mix: (a, b, c, d) => a * b + c * d,
    half: (n) => n >> 1n,
    logRatio: (a, b) => log2(a) - log2(b),
    ...{ sqrt, ratio, log2, toDouble, fromDouble },
    isNoise: (part, whole) => abs(part) << bits <= whole,

    ...{ add, sub, neg, dot, cross, length, turn },
    multiply: (a, b) => ({ x: a.x * b.x - a.y * b.y, y: a.x * b.y + a.y * b.x }),
    rescaled({ x, y }) {
      const spare = Math.max(0, Math.floor(log2(abs(x) + abs(y))) - guard - SPARE_BITS);
      return { x: shift(x, -spare), y: shift(y, -spare) };
    },
    scaled: (v, top, bottom) => ({ x: (v.x * top) / bottom, y: (v.y * top) / bottom }),
    times(v, re, im = 0) {
      const size = Math.max(Math.abs(re), Math.abs(im)) || 1;
      const unit = Math.floor(Math.log2(size)) - SPARE_BITS;
      const [a, b] = [fromDouble(re, unit), fromDouble(im, unit)];
      return { x: shift(v.x * a - v.y * b, unit), y: shift(v.x * b + v.y * a, unit) };
    },

    side: ({ side }: BigTriangulation, h) => side[h],
    setSide({ side }: BigTriangulation, h, v) {
      side[h] = v;
    },
    transport: acrossEdge,
    corner: ({ side }: BigTriangulation, h) => ({
      x: -dot(side[h], side[prev(h)]),
      y: cross(side[prev(h)], side[h]),
    }),
    flip,
  };
}

/** The arithmetic of a triangulation. */
export function planeOf(s: Triangulation): Plane {
  return s.kind === "big" ? bigPlane(s.guard) : DOUBLES;
}
