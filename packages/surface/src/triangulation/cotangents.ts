import { cross, dot, type Point, ratio, toDouble } from "@portalgon/geometry/internal";
import { type Connectivity, next, prev } from "./connectivity.js";
import { promoteTriangle } from "./convert.js";
import { cornerDot, widestCross } from "./double.js";
import type { EditLog } from "../edits/log.js";
import type { BigTriangulation, DoubleTriangulation } from "./triangulation.js";

/**
 * Triangles in doubles with no frames: the form that is quickest to build and to flip. A sliver
 * keeps its shape in it, as long as each of its four numbers is rounded on its own.
 */
export interface Cotangents extends Connectivity {
  /** Of the angle that faces each half-edge. Not finite in a triangle that doubles cannot hold. */
  readonly cot: Float64Array;
  /** Twice each triangle's area, in units of 4^exponent. */
  readonly area: Float64Array;
  readonly exponent: number;
  log?: EditLog;
}

/** A side's square over twice the area, from the cotangents that face it and the other two sides. */
export function relativeSquare(facing: number, x: number, y: number): number {
  // Where the sum cancels, use that the three products of two cotangents add up to 1.
  return 256 * (x + y) > Math.abs(x - y) ? x + y : (1 - x * y) / facing;
}

function measureSides(side: Float64Array, cot: Float64Array, area: Float64Array): void {
  for (let t = 0; t < area.length; t++) {
    area[t] = Math.max(0, widestCross(side, t));
    for (let h = 3 * t; h < 3 * t + 3; h++) cot[h] = cornerDot(side, prev(h)) / area[t];
  }
}

/** Connectivity and the log are shared, not copied. */
export function cotangentsOf(s: DoubleTriangulation): Cotangents {
  const { twin, label, side, exponent, log } = s;
  const [cot, area] = [new Float64Array(twin.length), new Float64Array(twin.length / 3)];
  measureSides(side, cot, area);
  return { twin, label, cot, area, exponent, log };
}

/** Writes triangle t over triangle `to` of `side`, with its shortest side along x. */
export function layTriangle(
  { cot, area }: Pick<Cotangents, "cot" | "area">,
  t: number,
  side: Float64Array,
  to: number = t,
): void {
  const first = 3 * t;
  const second = first + +(cot[first + 1] > cot[first]);
  const h = second + (first + 2 - second) * +(cot[first + 2] > cot[second]);
  const atHead = cot[prev(h)];
  const atTail = cot[next(h)];
  const base = Math.sqrt(area[t] * relativeSquare(cot[h], atHead, atTail));
  const height = area[t] / base;
  const shift = 6 * (to - t);
  if (!(height > 0 && height * (Math.abs(atHead) + Math.abs(atTail)) < Infinity)) {
    side.fill(0, 6 * to, 6 * to + 6);
    return;
  }
  side[2 * h + shift] = base;
  side[2 * h + shift + 1] = 0;
  side[2 * next(h) + shift] = -atHead * height;
  side[2 * next(h) + shift + 1] = height;
  side[2 * prev(h) + shift] = -atTail * height;
  side[2 * prev(h) + shift + 1] = -height;
}

function layTriangles(shapes: Pick<Cotangents, "cot" | "area">, side: Float64Array): void {
  for (let t = 0; t < shapes.area.length; t++) layTriangle(shapes, t, side);
}

/** Connectivity and the log are shared, not copied. */
export function vectorsOf({
  twin,
  label,
  cot,
  area,
  exponent,
  log,
}: Cotangents): DoubleTriangulation {
  const side = new Float64Array(2 * twin.length);
  layTriangles({ cot, area }, side);
  return { kind: "double", twin, label, side, exponent, log };
}

/** One triangle on the grid of unit 2^exponent. */
export function promoteCotangents(c: Cotangents, t: number, exponent: number): Point[] {
  const side = new Float64Array(6);
  layTriangle(c, t, side, 0);
  return promoteTriangle({ side, exponent: c.exponent }, 0, exponent);
}

export function demoteToCotangents(from: BigTriangulation, t: number, to: Cotangents): void {
  const { side } = from;
  const area = cross(side[3 * t], side[3 * t + 1]);
  to.area[t] = toDouble(area, 2 * (from.exponent - to.exponent));
  for (let h = 3 * t; h < 3 * t + 3; h++)
    to.cot[h] = ratio(-dot(side[next(h)], side[prev(h)]), area);
}
