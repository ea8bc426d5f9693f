import { abs, log2, sqrt, toDouble } from "./integer.js";

/** A point or vector on an integer grid, y up. Sums, dots and crosses are exact. */
export interface Point {
  readonly x: bigint;
  readonly y: bigint;
}

export const ORIGIN: Point = { x: 0n, y: 0n };

export function add(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function sub(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function neg(a: Point): Point {
  return { x: -a.x, y: -a.y };
}

export function dot(a: Point, b: Point): bigint {
  return a.x * b.x + a.y * b.y;
}

export function cross(a: Point, b: Point): bigint {
  return a.x * b.y - a.y * b.x;
}

/** Twice the area of abc: positive when counter-clockwise. */
export function orient(a: Point, b: Point, c: Point): bigint {
  return cross(sub(b, a), sub(c, a));
}

export function squaredLength(a: Point): bigint {
  return a.x * a.x + a.y * a.y;
}

export function length(a: Point): bigint {
  return sqrt(squaredLength(a));
}

/** The angle from a to b, in (−π, π]. */
export function angleBetween(a: Point, b: Point): number {
  const x = dot(a, b);
  const y = cross(a, b);
  if (x === 0n && y === 0n) return 0;
  const size = Math.floor(log2(abs(x) + abs(y)));
  return Math.atan2(toDouble(y, -size), toDouble(x, -size));
}

/** The turn that takes the vector `from` to `to`: as complex numbers, v ↦ v · to / from. */
export function turn(from: Point, to: Point): (v: Point) => Point {
  // Translation and half-translation surfaces stay exact, and need no division.
  if (from.x === to.x && from.y === to.y) return (v) => v;
  if (from.x === -to.x && from.y === -to.y) return neg;
  const re = dot(from, to);
  const im = cross(from, to);
  const size = squaredLength(from);
  return (v) => ({ x: (v.x * re - v.y * im) / size, y: (v.x * im + v.y * re) / size });
}

/**
 * The apex of the counter-clockwise triangle on the base from the origin to (√base, 0), given the
 * squared lengths of the sides at the origin (`left`) and at the other end (`right`).
 */
export function apex(base: bigint, left: bigint, right: bigint): Point | undefined {
  const twiceDot = base + left - right;
  const heron = 4n * base * left - twiceDot * twiceDot;
  if (heron <= 0n) return undefined;
  const twiceBase = sqrt(4n * base);
  return { x: twiceDot / twiceBase, y: sqrt(heron) / twiceBase };
}
