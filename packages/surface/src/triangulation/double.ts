import { flipConnectivity, next, NONE, prev } from "./connectivity.js";
import { type EditLog, FLIP, logEdit } from "../edits/log.js";
import type { Extent } from "./extent.js";
import type { DoublePoint, DoubleTriangulation } from "./triangulation.js";

// Measures and the flip in doubles. Nothing here allocates, unless edits are logged.

export function squaredSide(side: Float64Array, h: number): number {
  return side[2 * h] * side[2 * h] + side[2 * h + 1] * side[2 * h + 1];
}

/** The dot product of the two sides that leave the corner h. */
export function cornerDot(side: Float64Array, h: number): number {
  const p = prev(h);
  return -(side[2 * h] * side[2 * p] + side[2 * h + 1] * side[2 * p + 1]);
}

/** The cross product of the two sides that leave the corner h: twice the triangle's area. */
export function cornerCross(side: Float64Array, h: number): number {
  const p = prev(h);
  return side[2 * p] * side[2 * h + 1] - side[2 * p + 1] * side[2 * h];
}

export function longestSquaredSide(side: Float64Array, t: number): number {
  const h = 3 * t;
  return Math.max(squaredSide(side, h), squaredSide(side, h + 1), squaredSide(side, h + 2));
}

/** Twice a triangle's area, from the corner opposite its longest side, where rounding costs least. */
export function widestCross(side: Float64Array, t: number): number {
  const h = 3 * t;
  const q0 = squaredSide(side, h);
  const q1 = squaredSide(side, h + 1);
  const q2 = squaredSide(side, h + 2);
  return cornerCross(side, q0 > q1 && q0 > q2 ? h + 2 : q1 > q2 ? h : h + 1);
}

export function doubleExtent({ side, exponent }: DoubleTriangulation): Extent {
  let longest = 0;
  let lowest = Infinity;
  for (let t = 0; 6 * t < side.length; t++) {
    const length = Math.sqrt(longestSquaredSide(side, t));
    longest = Math.max(longest, length);
    // A triangle that rounding has flattened counts as one of the least height it could have had.
    lowest = Math.min(lowest, Math.abs(widestCross(side, t)) / length || length * 2 ** -60);
  }
  return {
    logLongestSide: Math.log2(longest) + exponent,
    logSmallestHeight: Math.log2(lowest) + exponent,
  };
}

/** Writes the vectors ab, ca and ad of an edit to the log's `points`, from the place `at` on. */
export function logInDoubles(
  { points }: EditLog,
  at: number,
  ab: DoublePoint,
  ca: DoublePoint,
  ad: DoublePoint,
): void {
  const inverse = 1 / (ab.x * ab.x + ab.y * ab.y);
  points[at] = -(ab.x * ca.x + ab.y * ca.y) * inverse;
  points[at + 1] = (ab.y * ca.x - ab.x * ca.y) * inverse;
  points[at + 2] = (ab.x * ad.x + ab.y * ad.y) * inverse;
  points[at + 3] = (ab.x * ad.y - ab.y * ad.x) * inverse;
}

/** Flips h, as in the figure at `flipConnectivity`, into the frame that h's triangle had. */
export function flipDoubles(s: DoubleTriangulation, h: number): void {
  const { side } = s;
  const g = s.twin[h];
  const hn = 2 * next(h);
  const hp = 2 * prev(h);
  const gn = 2 * next(g);
  const gp = 2 * prev(g);
  const bax = side[2 * g];
  const bay = side[2 * g + 1];
  const inverse = -1 / (bax * bax + bay * bay);
  const re = (bax * side[2 * h] + bay * side[2 * h + 1]) * inverse;
  const im = (bax * side[2 * h + 1] - bay * side[2 * h]) * inverse;
  const adx = side[gn] * re - side[gn + 1] * im;
  const ady = side[gn] * im + side[gn + 1] * re;
  const dbx = side[gp] * re - side[gp + 1] * im;
  const dby = side[gp] * im + side[gp + 1] * re;
  const bcx = side[hn];
  const bcy = side[hn + 1];
  const cax = side[hp];
  const cay = side[hp + 1];
  // The shorter way round from c to d cancels less.
  const viaA =
    cax * cax + cay * cay + adx * adx + ady * ady < bcx * bcx + bcy * bcy + dbx * dbx + dby * dby;
  const cdx = viaA ? cax + adx : -bcx - dbx;
  const cdy = viaA ? cay + ady : -bcy - dby;
  if (s.log) {
    const ab = { x: side[2 * h], y: side[2 * h + 1] };
    const at = logEdit(s.log, FLIP, h, g, NONE);
    logInDoubles(s.log, at, ab, { x: cax, y: cay }, { x: adx, y: ady });
  }
  side[2 * h] = dbx;
  side[2 * h + 1] = dby;
  side[hp] = cdx;
  side[hp + 1] = cdy;
  side[2 * g] = cax;
  side[2 * g + 1] = cay;
  side[gn] = adx;
  side[gn + 1] = ady;
  side[gp] = -cdx;
  side[gp + 1] = -cdy;
  flipConnectivity(s, h);
}
