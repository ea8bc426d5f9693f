import { longestHalfEdge, type Mapped } from "@portalgon/geodesics/internal";
import { type ChartPoint, pointAt } from "@portalgon/intrinsic/internal";
import { type DoublePoint, next, prev } from "@portalgon/surface/internal/triangulation";

// Convex cells of a Delaunay triangle, in doubles. The longest side is the x axis, so a needle keeps
// the digits of its width.

type Search = Mapped["search"];

/** Cells are not halved evenly, so that the lines of a symmetric surface seldom fall on their sides. */
const UNEVEN = 0.4871;
/** A weight below this is rounding. */
const ON_SIDE = 1e-12;

export function distance(a: DoublePoint, b: DoublePoint): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function mix(a: DoublePoint, b: DoublePoint, t: number): DoublePoint {
  return t === 1 ? b : { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
}

/** Twice the area of abp, which is positive if p is left of ab. */
export function orient(a: DoublePoint, b: DoublePoint, p: DoublePoint): number {
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

export function centreOf(corners: readonly DoublePoint[]): DoublePoint {
  let x = 0;
  let y = 0;
  for (const corner of corners) {
    x += corner.x;
    y += corner.y;
  }
  return { x: x / corners.length, y: y / corners.length };
}

/** The longer side of a cell's bounding box, and a function whose sign cuts the cell across that. */
export function extentOf(corners: readonly DoublePoint[]): {
  size: number;
  side: (p: DoublePoint) => number;
} {
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, bottom] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - bottom];
  return width >= height
    ? { size: width, side: ({ x }) => x - (left + UNEVEN * width) }
    : { size: height, side: ({ y }) => y - (bottom + UNEVEN * height) };
}

/** The part of a convex polygon where a linear function is not positive. */
export function clipped(
  corners: readonly DoublePoint[],
  side: (p: DoublePoint) => number,
): DoublePoint[] {
  const values = corners.map(side);
  const part: DoublePoint[] = [];
  corners.forEach((p, i) => {
    const j = (i + 1) % corners.length;
    if (values[i] <= 0) part.push(p);
    if (Math.sign(values[i]) * Math.sign(values[j]) >= 0) return;
    part.push(mix(p, corners[j], values[i] / (values[i] - values[j])));
  });
  return part;
}

/** The last point of a convex cell on the way from a point of it to p. */
export function keptIn(
  corners: readonly DoublePoint[],
  from: DoublePoint,
  p: DoublePoint,
): DoublePoint {
  let share = 1;
  corners.forEach((a, i) => {
    const b = corners[(i + 1) % corners.length];
    const [here, there] = [Math.max(0, orient(a, b, from)), orient(a, b, p)];
    if (there < 0) share = Math.min(share, here / (here - there));
  });
  return mix(from, p, share);
}

/** A triangle's half-edges from the longest on, and the corners at their tails. */
export function outlineOf(
  { frames }: Search,
  triangle: number,
): { halfEdges: number[]; corners: DoublePoint[] } {
  const h = longestHalfEdge(frames, triangle);
  const { shape } = frames;
  const apex = { x: shape[3 * h + 1], y: shape[3 * h + 2] };
  const corners = [{ x: 0, y: 0 }, { x: shape[3 * h], y: 0 }, apex];
  return { halfEdges: [h, next(h), prev(h)], corners };
}

/** A point of a triangle's outline, on the chart. */
export function placeAt(search: Search, triangle: number, { x, y }: DoublePoint): ChartPoint {
  const { halfEdges, corners } = outlineOf(search, triangle);
  const atApex = y / corners[2].y;
  const atHead = (x - atApex * corners[2].x) / corners[1].x;
  const own = [1 - atHead - atApex, atHead, atApex].map((w) => (w > ON_SIDE ? w : 0));
  const weights = [0, 0, 0];
  halfEdges.forEach((h, i) => (weights[h % 3] = own[i] / (own[0] + own[1] + own[2])));
  const { plane, corners: laid } = search.chart;
  return { triangle, point: pointAt(plane, laid(triangle), weights) };
}
