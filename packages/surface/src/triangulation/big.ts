import {
  angleBetween,
  apex,
  cross,
  log2,
  neg,
  ORIGIN,
  type Point,
  sqrt,
  squaredLength,
  sub,
  turn,
} from "@portalgon/geometry/internal";
import { next, prev, triangleOf } from "./connectivity.js";
import type { PlacedTriangle } from "../edits/log.js";
import type { BigTriangulation } from "./triangulation.js";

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

/** The triangle of h, laid with the tail of h at the origin. */
export function place({ side }: BigTriangulation, h: number): PlacedTriangle {
  const corners: [Point, Point, Point] = [ORIGIN, ORIGIN, ORIGIN];
  corners[next(h) % 3] = side[h];
  corners[prev(h) % 3] = neg(side[prev(h)]);
  return { triangle: triangleOf(h), corners };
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
