import {
  compose,
  invert,
  type Motion,
  move,
  orient,
  type Point,
  rotate,
  signOf,
} from "@portalgon/geometry/internal";
import { highestPower, type PlacedTriangle } from "@portalgon/surface/internal/edits";
import { next, type Plane } from "@portalgon/surface/internal/triangulation";
import { contains, nearest } from "../triangle.js";

/** After galloping, the point is within a period or two of the last transversal crossed. */
const PERIODS_TO_TRY = 3;

/** One period of a ring's strip, in its new triangles. */
export interface Period {
  readonly triangles: readonly PlacedTriangle[];
  /** The half-edge by which each triangle is entered; its head is on the right rim. */
  readonly entries: readonly number[];
  readonly holonomy: Motion;
}

export interface BigBoundVector {
  readonly point: Point;
  readonly vector: Point;
}

/** Whether two segments cross at a point inside both. */
function crosses(a: Point, b: Point, c: Point, d: Point): boolean {
  const apart = (p: Point, q: Point, r: Point, s: Point): boolean =>
    signOf(orient(p, q, r)) * signOf(orient(p, q, s)) < 0;
  return apart(a, b, c, d) && apart(c, d, a, b);
}

/**
 * The power of the holonomy that brings a point near the given period, by doubling and bisection.
 * The segment to it from a point of the right rim stays in the strip, so it crosses one copy of a
 * transversal for each period between them.
 */
function gallop(period: Period, index: number, rim: Point, point: Point): Motion | undefined {
  const { corners } = period.triangles[index];
  const entry = period.entries[index] % 3;
  const stillCrosses = (motion: Motion): boolean =>
    crosses(move(motion, rim), move(motion, point), corners[entry], corners[next(entry)]);
  for (const step of [period.holonomy, invert(period.holonomy)]) {
    const best = highestPower(compose(step, step), ({ motion }) => stillCrosses(motion));
    if (best) return best.motion;
  }
  return undefined;
}

/**
 * Finds a tangent vector among a ring's new triangles, given the old one that held it. Twists move
 * only the left rim, so the two share the right one.
 */
export function relocate(
  plane: Plane,
  period: Period,
  old: { readonly index: number; readonly corners: readonly Point[] },
  tangent: BigBoundVector,
): BigBoundVector & { readonly index: number } {
  const { triangles, entries, holonomy } = period;
  const moved = (motion: Motion, { point, vector }: BigBoundVector): BigBoundVector => ({
    point: move(motion, point),
    vector: rotate(motion, vector),
  });
  const rim = old.corners[next(entries[old.index] % 3)];
  const jump = gallop(period, old.index, rim, tangent.point);
  // Copy k is the tangent vector as the triangles k periods on see it.
  const copies = new Map([[0, jump ? moved(jump, tangent) : tangent]]);
  const inverse = invert(holonomy);
  for (let k = 1; k <= PERIODS_TO_TRY; k++) {
    copies.set(k, moved(inverse, copies.get(k - 1)!));
    copies.set(-k, moved(holonomy, copies.get(1 - k)!));
  }
  // Outwards along the strip, since a strip that curves may overlap itself in the plane.
  const count = triangles.length;
  for (let i = 0; i <= 2 * PERIODS_TO_TRY * count; i++) {
    const place = old.index + (i % 2 === 0 ? i / 2 : -(i + 1) / 2);
    const k = Math.floor(place / count);
    const index = place - k * count;
    const copy = copies.get(k)!;
    if (contains(plane, triangles[index].corners, copy.point)) return { ...copy, index };
  }
  // Rounding has left it just outside a rim.
  const near = [...copies.values()].map((copy) => {
    const found = nearest(plane, triangles, copy.point);
    const gap = plane.length(plane.sub(found.point, copy.point));
    return { index: found.index, point: found.point as Point, vector: copy.vector, gap };
  });
  return near.reduce((a, b) => (b.gap < a.gap ? b : a));
}
