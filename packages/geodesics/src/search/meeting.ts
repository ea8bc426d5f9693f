import { along, type Corners, weightsOf } from "@portalgon/intrinsic/internal";
import type { Plane, Real, Vec } from "@portalgon/surface/internal/triangulation";

/** A kept window of either search, in the plane of its triangle. That of a corner has no ends. */
export interface LaidWindow {
  readonly source: Vec;
  readonly base: Real;
  readonly step: number;
  readonly low?: Vec;
  readonly high?: Vec;
}

/** The windows that a search kept in some triangles. */
export interface LaidWindows {
  readonly plane: Plane;
  readonly exponent: number;
  corners(triangle: number): Corners;
  within(triangles: ReadonlySet<number>): Map<number, readonly LaidWindow[]>;
}

/** Where the best path through a window enters the triangle on its way to p. */
function entryOf(plane: Plane, { source, low, high }: LaidWindow, p: Vec): Vec {
  if (!low || !high) return source;
  const [way, width] = [plane.sub(p, source), plane.sub(high, low)];
  const [top, bottom] = [plane.cross(way, plane.sub(source, low)), plane.cross(way, width)];
  return bottom < 0
    ? along(plane, low, width, -top, -bottom)
    : along(plane, low, width, top, bottom);
}

/**
 * A path that comes into a triangle through one window, and goes back to a source through another.
 * It is straight if their sources see each other through both; undefined if it is no shorter than `limit`.
 */
export function meeting(
  { plane, exponent, corners }: LaidWindows,
  triangle: number,
  [a, b]: readonly [LaidWindow, LaidWindow],
  limit: number,
): { length: number; weights: number[] } | undefined {
  const lengthVia = (...points: Vec[]): number => {
    let sum = plane.sum(a.base, b.base);
    for (let i = 1; i < points.length; i++)
      sum = plane.sum(sum, plane.length(plane.sub(points[i], points[i - 1])));
    return plane.toDouble(sum, exponent);
  };
  if (!(lengthVia(a.source, b.source) < limit)) return undefined;
  const [p, q] = [entryOf(plane, a, b.source), entryOf(plane, b, a.source)];
  const length = lengthVia(a.source, p, q, b.source);
  if (!(length < limit)) return undefined;
  const middle = plane.add(p, plane.times(plane.sub(q, p), 0.5));
  return { length, weights: weightsOf(plane, corners(triangle), middle) };
}
