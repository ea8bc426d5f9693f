import type { Monitor } from "@portalgon/geometry";
import {
  type Algebraic,
  checkpoint,
  equalVectors,
  minus,
  opposite,
  plus,
  rational,
  type Vector,
} from "@portalgon/geometry/internal";
import { next, prev } from "@portalgon/surface/internal/triangulation";
import { type ExactTriangulation, strideOf } from "../exact/triangulation.js";

// Horizontal cylinders, found as chains of triangles unfolded from left to right.
//
//     top ------ c ------      A leaf enters a triangle by the half-edge h, which points down from
//          \   /   \           `top` to `bottom`. It leaves by next(h) if the apex c is above it,
//     ~~~~~~h~~~~~~~~~~> leaf  and by prev(h) if c is below.
//            \       \
//          bottom ------

/** An edge as a horizontal leaf crosses it. */
export interface Transversal {
  readonly h: number;
  readonly top: Vector;
  readonly bottom: Vector;
}

/** A maximal horizontal cylinder. */
export interface Horizontal {
  readonly circumference: Algebraic;
  readonly height: Algebraic;
  /** How many triangles its leaves cross. */
  readonly crossings: number;
}

/** A half-edge that is not horizontal, turned to point down, with its head at the origin. */
export function transversalAt({ side }: ExactTriangulation, h: number): Transversal {
  const bottom = { x: rational(0n), y: rational(0n) };
  return { h, top: side[h].y.sign() < 0 ? opposite(side[h]) : side[h], bottom };
}

export function apexOf({ side }: ExactTriangulation, { h, bottom }: Transversal): Vector {
  // On a half-translation surface, a triangle may be met upside down.
  return (side[h].y.sign() < 0 ? plus : minus)(bottom, side[next(h)]);
}

export function transversalAfter(
  { twin }: ExactTriangulation,
  { h, top, bottom }: Transversal,
  apex: Vector,
  isAbove: boolean,
): Transversal {
  return isAbove
    ? { h: twin[next(h)], top: apex, bottom }
    : { h: twin[prev(h)], top, bottom: apex };
}

/** Whether a height is zero, or at most 2^logSlack. */
export function isLevel(y: Algebraic, logSlack: number): boolean {
  return y.isZero() || (logSlack > -Infinity && y.log2() <= logSlack);
}

/**
 * The cylinder of the leaves that cross all these transversals and close up, within a slope, at the
 * last.
 */
export function cylinderThrough(
  transversals: readonly Transversal[],
  logSlope: number,
): Horizontal | undefined {
  const [first, last] = [transversals[0], transversals.at(-1)!];
  const period = minus(last.bottom, first.bottom);
  if (!equalVectors(period, minus(last.top, first.top))) return undefined;
  if (!isLevel(period.y, logSlope + period.x.log2())) return undefined;
  let [ceiling, floor] = [first.top.y, first.bottom.y];
  for (const { top, bottom } of transversals) {
    if (top.y.compare(ceiling) < 0) ceiling = top.y;
    if (bottom.y.compare(floor) > 0) floor = bottom.y;
  }
  const height = ceiling.sub(floor);
  return height.sign() > 0
    ? { circumference: period.x, height, crossings: transversals.length - 1 }
    : undefined;
}

/** In each triangle, the side that rises or falls least. */
function flattestSides({ side }: ExactTriangulation): Uint8Array {
  const isFlattest = new Uint8Array(side.length);
  for (let first = 0; first < side.length; first += 3) {
    const rise = [0, 1, 2].map((i) => side[first + i].y).map((y) => (y.sign() < 0 ? y.neg() : y));
    const least = [1, 2].reduce((best, i) => (rise[i].compare(rise[best]) < 0 ? i : best), 0);
    isFlattest[first + least] = 1;
  }
  return isFlattest;
}

/**
 * The horizontal cylinders whose leaves cross each triangle by its two tallest sides. In a Delaunay
 * triangulation, those are all that are several times as high as they are round, and maybe more.
 */
export function tallCylinders(
  s: ExactTriangulation,
  logSlope: number,
  monitor: Monitor,
): Horizontal[] {
  const isFlattest = flattestSides(s);
  const seen = isFlattest.slice();
  const cylinders: Horizontal[] = [];
  const stride = 4 * strideOf(s);
  let steps = 0;
  for (let first = 0; first < seen.length; first++) {
    const entries: number[] = [];
    let h = first;
    for (; !seen[h]; h = s.twin[isFlattest[prev(h)] ? next(h) : prev(h)]) {
      seen[h] = 1;
      entries.push(h);
    }
    if (h !== first || entries.length === 0) continue;
    const transversals = [transversalAt(s, first)];
    for (const entry of entries) {
      if (++steps % stride === 0) checkpoint(monitor, "cylinders", steps);
      const transversal = transversals.at(-1)!;
      transversals.push(
        transversalAfter(s, transversal, apexOf(s, transversal), isFlattest[prev(entry)] === 1),
      );
      // The same ring, walked backwards.
      seen[s.twin[entry]] = 1;
    }
    const cylinder = cylinderThrough(transversals, logSlope);
    if (cylinder) cylinders.push(cylinder);
  }
  return cylinders;
}
