import { spend } from "@portalgon/geometry/internal";
import {
  next,
  NONE,
  type Plane,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import { type Chart, type Piece, type TangentVector, unfolding } from "./chart.js";
import { along, type Corners, sideVector } from "./triangle.js";

export interface Walk {
  /** In order. Those that are no longer than rounding are left out. */
  readonly pieces: Piece[];
  /** Where it ended, and the whole vector as it lies there. */
  readonly end: TangentVector;
  readonly crossings: number;
  readonly stoppedBy: "length" | "boundary" | "vertex" | "crossings";
  /** The half-edge at which the boundary, or the limit on crossings, stopped it; else NONE. */
  readonly exit: number;
}

/** Where the line from p to q meets side i, kept on that side. */
export function crossing(plane: Plane, corners: Corners, i: number, p: Vec, q: Vec): Vec {
  const side = sideVector(plane, corners, i);
  const way = plane.sub(q, p);
  const top = plane.cross(way, plane.sub(p, corners[i]));
  return along(plane, corners[i], side, top, plane.cross(way, side));
}

/** Whether q lies beyond side i by more than the rounding of that side or of the way to q. */
function isBeyond(plane: Plane, corners: Corners, i: number, q: Vec, way: Vec): boolean {
  const side = sideVector(plane, corners, i);
  const area = plane.cross(side, plane.sub(q, corners[i]));
  if (area >= 0 || plane.isNoise(area, plane.dot(side, side))) return false;
  const reach = plane.dot(side, way);
  return !plane.isNoise(area, reach < 0 ? -reach : reach);
}

const PRODUCTS_PER_CROSSING = 40;

/** Whether two points differ by no more than rounding beside the vector `scale`. */
export function coincide(plane: Plane, p: Vec, q: Vec, scale: Vec): boolean {
  const gap = plane.sub(q, p);
  const square = plane.dot(scale, scale);
  return (
    plane.isNoise(plane.dot(gap, scale), square) && plane.isNoise(plane.cross(gap, scale), square)
  );
}

/** Whether a piece is no longer than rounding beside every side of its triangle. */
export function isPoint(plane: Plane, corners: Corners, from: Vec, to: Vec): boolean {
  return corners.every((_, i) => coincide(plane, from, to, sideVector(plane, corners, i)));
}

/**
 * Follows a vector from a point in a straight line, across at most `limit` edges. With `blocks`,
 * it stops at the boundary and at the corners that this names. Without, the line is known to lie
 * on the surface, so that only rounding can make it seem to leave.
 */
export function walk(
  chart: Chart,
  start: TangentVector,
  limit: number,
  blocks?: (corner: number) => boolean,
): Walk {
  const { plane, twin } = chart;
  const pieces: Piece[] = [];
  let { triangle, point: p, vector } = start;
  let q = plane.add(p, vector);
  let corners = chart.corners(triangle);
  const stop = (point: Vec, crossings: number, stoppedBy: Walk["stoppedBy"], exit = NONE): Walk => {
    return { pieces, end: { triangle, point, vector }, crossings, stoppedBy, exit };
  };

  for (let crossings = 0, entry = NONE; ; crossings++) {
    spend(PRODUCTS_PER_CROSSING);
    const way = plane.sub(q, p);
    let exit = NONE;
    for (let i = 0; i < 3; i++) {
      if (i === entry || (!blocks && twin[3 * triangle + i] === NONE)) continue;
      if (!isBeyond(plane, corners, i, q, way)) continue;
      if (exit === NONE) exit = i;
      else {
        // Beyond two sides, the line leaves by the first if their corner is on its left.
        const first = i === next(exit) ? exit : i;
        exit = plane.cross(way, plane.sub(corners[next(first)], p)) > 0 ? first : next(first);
      }
    }
    const to = exit === NONE ? q : crossing(plane, corners, exit, p, q);
    const scale = exit === NONE ? vector : sideVector(plane, corners, exit);
    if (!coincide(plane, p, to, vector) || !coincide(plane, p, to, scale)) {
      pieces.push({ triangle, from: p, to });
    }
    if (exit === NONE) return stop(to, crossings, "length");
    const h = 3 * triangle + exit;
    if (blocks && pieces.length > 0) {
      const hit = [h, next(h)].find((c) => coincide(plane, corners[c % 3], to, scale) && blocks(c));
      if (hit !== undefined) return stop(corners[hit % 3], crossings, "vertex");
    }
    if (twin[h] === NONE) {
      return stop(to, crossings, "boundary", h);
    }
    if (crossings >= limit) return stop(to, crossings, "crossings", h);
    const beyond = chart.corners(triangleOf(twin[h]));
    entry = twin[h] % 3;
    const across = unfolding(plane, [corners, exit], [beyond, entry]);
    const tail = across(plane.sub(q, vector));
    triangle = triangleOf(twin[h]);
    corners = beyond;
    p = across(to);
    q = across(q);
    vector = plane.sub(q, tail);
  }
}
