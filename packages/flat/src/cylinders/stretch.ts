import type { Monitor } from "@portalgon/geometry";
import {
  type Algebraic,
  checkpoint,
  crossOf,
  rational,
  type Vector,
} from "@portalgon/geometry/internal";
import { makeDelaunay } from "../exact/delaunay.js";
import { copyOf, type ExactTriangulation, uniform } from "../exact/triangulation.js";
import { powerOfTwo } from "../numbers.js";
import { type Horizontal, tallCylinders } from "./ring.js";

/** A cylinder that is 2^this times as high as it is round shows in a Delaunay triangulation. */
const LOG_TALL = 3;
/** Steps are short once the stretch is within 2^this of the inverse of the slope. */
const LOG_CAREFUL = 16;

/** The horizontal cylinders that a search found. */
export interface Found {
  readonly horizontal: Horizontal[];
  /** Whether they fill the surface. */
  readonly isPeriodic: boolean;
}

export function areaOf({ side }: Pick<ExactTriangulation, "side">): Algebraic {
  let doubled = rational(0n);
  for (let h = 0; h < side.length; h += 3) doubled = doubled.add(crossOf(side[h], side[h + 1]));
  return doubled.mul(rational(1n, 2n));
}

export function areaLeft(area: Algebraic, found: readonly Horizontal[]): Algebraic {
  return found.reduce((rest, c) => rest.sub(c.circumference.mul(c.height)), area);
}

/** Whether the rings hold every triangle, and all the area but what their slope accounts for. */
function fillsNearly(
  s: ExactTriangulation,
  found: readonly Horizontal[],
  left: Algebraic,
  logSlope: number,
): boolean {
  if (found.reduce((sum, c) => sum + c.crossings, 0) !== s.twin.length / 3) return false;
  const squares = found.reduce((sum, { circumference: c }) => sum.add(c.mul(c)), rational(0n));
  return left.log2() <= squares.log2() + logSlope + 2;
}

/** A Delaunay triangulation of the surface, once that is stretched vertically by 2^bits. */
export function stretchedBy(
  s: ExactTriangulation,
  bits: number,
  monitor: Monitor,
): ExactTriangulation {
  const factor = powerOfTwo(bits);
  const side = uniform(s.side.map(({ x, y }): Vector => ({ x, y: y.mul(factor) })));
  const stretched = { ...copyOf(s), side };
  makeDelaunay(stretched, monitor);
  return stretched;
}

/**
 * Stretches the surface vertically, more and more, until every horizontal cylinder of modulus
 * 2^logModulus or more shows in its Delaunay triangulation. The work grows with the digits of the
 * stretch. A closed geodesic counts as horizontal up to a slope of 2^logSlope.
 */
export function horizontalCylinders(
  level: ExactTriangulation,
  logModulus: number,
  { onProgress, signal }: Monitor,
  logSlope: number = -Infinity,
): Found {
  const mostBits = Math.max(0, Math.ceil(-logModulus) + LOG_TALL);
  // Stretched too far, the slope opens slivers between the cylinders, so the last steps are short.
  const safeBits = Math.floor(-logSlope) - LOG_CAREFUL;
  const area = areaOf(level);
  let [s, bits] = [level, 0];
  // Flips and signs are steps of one search, so they report how far that has come.
  const monitor = {
    signal,
    onProgress: () => onProgress?.({ stage: "cylinders", done: bits, total: mostBits }),
  };
  for (;;) {
    checkpoint(monitor, "cylinders", bits, mostBits);
    const shrink = powerOfTwo(-bits);
    const horizontal = tallCylinders(s, logSlope + bits, monitor).map((c) => ({
      ...c,
      height: c.height.mul(shrink),
    }));
    const left = areaLeft(area, horizontal);
    const isPeriodic = left.isZero() || fillsNearly(s, horizontal, left, logSlope);
    if (isPeriodic || bits === mostBits) return { horizontal, isPeriodic };
    const more = Math.min(mostBits - bits, 8 + (bits >> 1), Math.max(4, safeBits - bits));
    s = stretchedBy(s, more, monitor);
    bits += more;
  }
}
