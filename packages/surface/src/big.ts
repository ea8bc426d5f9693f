import {
  abs,
  add,
  angleBetween,
  apex,
  cross,
  dot,
  log2,
  neg,
  ORIGIN,
  type Point,
  shift,
  sqrt,
  squaredLength,
  sub,
  turn,
} from "@portalgon/geometry/internal";
import { cornersRound, next, NONE, prev } from "./connectivity.js";
import type { BigTriangulation, PlacedTriangle } from "./triangulation.js";

// Measures of a triangulation on the BigInt grid.

export function doubledArea({ side }: BigTriangulation, triangle: number): bigint {
  return cross(side[3 * triangle], side[3 * triangle + 1]);
}

/** log₂ of a half-edge's length, in grid units. */
export function logSide({ side }: BigTriangulation, h: number): number {
  return log2(squaredLength(side[h])) / 2;
}

/** log₂ of a triangle's smallest height, in grid units. */
export function logHeight(s: BigTriangulation, t: number): number {
  const longest = Math.max(logSide(s, 3 * t), logSide(s, 3 * t + 1), logSide(s, 3 * t + 2));
  return log2(doubledArea(s, t)) - longest;
}

/** Turns vectors of the triangle across h into the frame of h's own. */
export function acrossEdge({ side, twin }: BigTriangulation, h: number): (v: Point) => Point {
  return turn(side[twin[h]], neg(side[h]));
}

export function cornerAngle({ side }: BigTriangulation, h: number): number {
  return angleBetween(side[h], neg(side[prev(h)]));
}

/** 2π less the angle round an interior vertex, to double precision. */
export function curvature(s: BigTriangulation, corner: number): number {
  return cornersRound(s.twin, corner).reduce((rest, h) => rest - cornerAngle(s, h), 2 * Math.PI);
}

/** log₂ |curvature| of an interior vertex, right however small it is, down to the guard. */
export function logCurvature(s: BigTriangulation, corner: number): number {
  const rough = Math.abs(curvature(s, corner));
  if (rough > 2 ** -10) return Math.log2(rough);
  // The corner angles add as these complex numbers multiply.
  let re = 1n;
  let im = 0n;
  for (const h of cornersRound(s.twin, corner)) {
    const x = -dot(s.side[h], s.side[prev(h)]);
    const y = cross(s.side[prev(h)], s.side[h]);
    [re, im] = [re * x - im * y, re * y + im * x];
    const spare = Math.max(0, Math.floor(log2(abs(re) + abs(im))) - s.guard - 64);
    [re, im] = [shift(re, -spare), shift(im, -spare)];
  }
  return log2(im) - log2(re);
}

/** Whether a vertex is interior and flat at working precision. */
export function isFlat(s: BigTriangulation, corner: number): boolean {
  const interior = cornersRound(s.twin, corner).every((h) => s.twin[prev(h)] !== NONE);
  return interior && logCurvature(s, corner) < -s.guard;
}

/** The triangle of h, laid with the tail of h at `tail` and its vectors turned by `turned`. */
export function place(
  { side }: BigTriangulation,
  h: number,
  tail: Point = ORIGIN,
  turned: (v: Point) => Point = (v) => v,
): PlacedTriangle {
  const corners: [Point, Point, Point] = [tail, tail, tail];
  corners[next(h) % 3] = add(tail, turned(side[h]));
  corners[prev(h) % 3] = sub(tail, turned(side[prev(h)]));
  return { triangle: (h / 3) | 0, corners };
}

/** The sides of the triangle with these squared lengths, or undefined if there is none. */
export function sidesFromLengths(squares: readonly bigint[]): Point[] | undefined {
  // On the longest side as base, rounding the base does not move the apex much.
  const i = squares.reduce((best, q, k) => (q > squares[best] ? k : best), 0);
  const top = apex(squares[i], squares[prev(i)], squares[next(i)]);
  if (top === undefined || top.y <= 0n) return undefined;
  const sides: Point[] = [];
  sides[i] = { x: sqrt(squares[i]), y: 0n };
  sides[next(i)] = sub(top, sides[i]);
  sides[prev(i)] = neg(top);
  return sides;
}
