import { spend } from "@portalgon/geometry/internal";
import { type Chart, sideVector } from "@portalgon/intrinsic/internal";
import { next, triangleOf, type Vec } from "@portalgon/surface/internal/triangulation";
import type { Joins } from "../search/joins.js";
import type { Crossing, Leg } from "./legs.js";

const PRODUCTS_PER_CROSSING = 20;

/** Whether a crossing turns the plane over, as only one of a seam can. */
export function isReflection(joins: Joins, h: number, g: number): boolean {
  return joins.seams.has(h) && joins.isMirrored(h, g);
}

/** The corner beyond a crossing that is the same vertex as `corner`, an end of its half-edge h. */
export function cornerBeyond(joins: Joins, h: number, g: number, corner: number): number {
  return (corner === h) === isReflection(joins, h, g) ? g : next(g);
}

/** Adds crossings to a strip. A way into a triangle and out by the same edge cancels. */
export function extend(strip: Crossing[], more: readonly Crossing[]): Crossing[] {
  for (const crossing of more) {
    if (strip.length === 0 || strip[strip.length - 1][1] !== crossing[0]) strip.push(crossing);
    else {
      const [exit] = strip.pop()!;
      // At a seam, the way out may lead to a third sheet.
      if (exit !== crossing[1]) strip.push([exit, crossing[1]]);
    }
  }
  return strip;
}

/** Drops the crossings that only turn round the vertex at either end. */
export function trimmed(joins: Joins, leg: Leg): Leg {
  let { start, end } = leg;
  let [first, last] = [0, leg.crossings.length];
  for (; first < last; first++) {
    const [exit, entry] = leg.crossings[first];
    if (start !== exit && start !== next(exit)) break;
    start = cornerBeyond(joins, exit, entry, start);
  }
  for (; first < last; last--) {
    const [exit, entry] = leg.crossings[last - 1];
    if (end !== entry && end !== next(entry)) break;
    end = cornerBeyond(joins, entry, exit, end);
  }
  return { start, crossings: leg.crossings.slice(first, last), end };
}

/** A crossed edge, laid in the plane of the strip's first triangle. */
export interface Portal {
  /** Its ends, as the path sees them. One is the same object as in the portal before. */
  readonly left: Vec;
  readonly right: Vec;
  /** From right to left. It is carried apart from the ends, whose rounding grows with the strip. */
  readonly across: Vec;
  /** Whether the triangle before it lies face down. */
  readonly isOver: boolean;
}

export function reflected(v: Vec, isOver: boolean): Vec {
  return isOver ? { x: v.x, y: -v.y } : v;
}

/** Unfolds a strip that has a crossing, and never leaves by the edge that it has just entered by. */
export function portalsOf(chart: Chart, joins: Joins, crossings: readonly Crossing[]): Portal[] {
  const { plane } = chart;
  spend(PRODUCTS_PER_CROSSING * crossings.length);
  const [first] = crossings[0];
  const laid = chart.corners(triangleOf(first));
  let [right, left] = [laid[first % 3], laid[next(first) % 3]];
  let across = plane.sub(left, right);
  let isOver = false;
  const portals = [{ left, right, across, isOver }];
  for (let k = 1; k < crossings.length; k++) {
    const entry = crossings[k - 1][1];
    const exit = crossings[k][0];
    if (isReflection(joins, crossings[k - 1][0], entry)) isOver = !isOver;
    const corners = chart.corners(triangleOf(entry));
    const back = plane.sub(corners[entry % 3], corners[next(entry) % 3]);
    const side = sideVector(plane, corners, exit % 3);
    across = plane.turn(reflected(back, isOver), across)(reflected(side, isOver));
    if ((exit === next(entry)) !== isOver) left = plane.add(right, across);
    else right = plane.sub(left, across);
    portals.push({ left, right, across, isOver });
  }
  return portals;
}

/** The corner at one end of a portal, in the triangle that is left by `exit`. */
export function cornerOfPortal({ isOver }: Portal, exit: number, isLeft: boolean): number {
  return isLeft !== isOver ? next(exit) : exit;
}
