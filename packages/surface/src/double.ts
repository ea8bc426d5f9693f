import { flipConnectivity, next, prev, triangleOf } from "./connectivity.js";
import type { Extent } from "./source.js";
import type { DoublePoint, DoubleTriangulation, PlacedTriangle } from "./triangulation.js";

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

/** The triangle of h, laid with the tail of h at (x, y) and its vectors multiplied by re + i·im. */
export function placeDoubles(
  { side }: DoubleTriangulation,
  h: number,
  x: number = 0,
  y: number = 0,
  re: number = 1,
  im: number = 0,
): PlacedTriangle<DoublePoint> {
  const along = (e: number, sign: number): DoublePoint => ({
    x: x + sign * (side[2 * e] * re - side[2 * e + 1] * im),
    y: y + sign * (side[2 * e] * im + side[2 * e + 1] * re),
  });
  const tail = { x, y };
  const corners: [DoublePoint, DoublePoint, DoublePoint] = [tail, tail, tail];
  corners[next(h) % 3] = along(h, 1);
  corners[prev(h) % 3] = along(prev(h), -1);
  return { triangle: triangleOf(h), corners };
}

/** The triangle across h, laid beside h's own as `placeDoubles` lays that from the corner `from`. */
export function placeAcross(
  s: DoubleTriangulation,
  h: number,
  from: number,
): PlacedTriangle<DoublePoint> {
  const { side } = s;
  const g = s.twin[h];
  const size = -squaredSide(side, g);
  const re = (side[2 * g] * side[2 * h] + side[2 * g + 1] * side[2 * h + 1]) / size;
  const im = (side[2 * g] * side[2 * h + 1] - side[2 * g + 1] * side[2 * h]) / size;
  const { x, y } = placeDoubles(s, from).corners[next(h) % 3];
  return placeDoubles(s, g, x, y, re, im);
}

/** Flips h, as in the figure at `flipConnectivity`, into the frame that h's triangle had. */
export function flipDoubles(s: DoubleTriangulation, h: number): void {
  const { side } = s;
  const g = s.twin[h];
  const before = s.onEdit && [placeDoubles(s, h), placeAcross(s, h, h)];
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
  if (before)
    s.onEdit?.({ before, after: [placeDoubles(s, h, adx, ady), placeDoubles(s, next(g))] });
}
