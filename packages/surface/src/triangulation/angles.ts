import { bigPlane, type Plane, type Real, type Vec } from "./plane.js";
import { cornersRound, NONE, prev } from "./connectivity.js";
import type { BigTriangulation, Triangulation } from "./triangulation.js";

// Measures in either arithmetic. Sizes come as logarithms, which doubles hold at any aspect ratio.

export function squaredLengthOf(plane: Plane, s: Triangulation, h: number): Real {
  const side = plane.side(s, h);
  return plane.dot(side, side);
}

/** log₂ of a half-edge's length, in the triangulation's units. */
export function logLength(plane: Plane, s: Triangulation, h: number): number {
  return plane.log2(squaredLengthOf(plane, s, h)) / 2;
}

/** The angle of the corner at the tail of h, to double precision. */
export function angleAt(plane: Plane, s: Triangulation, h: number): number {
  const { x, y } = plane.corner(s, h);
  return Math.atan2(1, plane.ratio(x, y > 0 ? y : plane.fromDouble(0, 0)));
}

/**
 * log₂ of how far the angle round a vertex is from 2π, or on the boundary from π: right however
 * small that is, down to the noise, and 0 if it is large. On the boundary, `corner` must be the most
 * clockwise one.
 */
export function logCurvature(plane: Plane, s: Triangulation, corner: number): number {
  const { twin } = s;
  // Multiplying the corners as complex numbers is cheaper and closer than adding arctangents.
  let { x, y } = plane.rescaled(plane.corner(s, corner));
  let halfTurns = +(x < 0);
  for (let h = twin[prev(corner)]; h !== corner && h !== NONE; h = twin[prev(h)]) {
    const total = plane.rescaled(plane.multiply({ x, y }, plane.corner(s, h)));
    if (total.x < 0 !== x < 0) halfTurns++;
    ({ x, y } = total);
  }
  if (halfTurns !== (twin[corner] === NONE ? 1 : 2)) return 0;
  return Math.min(0, plane.logRatio(y, x));
}

/** Whether a vertex is interior and flat at working precision. */
export function isFlat(s: BigTriangulation, corner: number): boolean {
  const interior = cornersRound(s.twin, corner).every((h) => s.twin[prev(h)] !== NONE);
  return interior && logCurvature(bigPlane(s.guard), s, corner) < -s.guard;
}

/** The sum of the two angles that face an interior edge, as a complex number. */
export function facingAngles(plane: Plane, s: Triangulation, h: number): Vec {
  return plane.multiply(plane.corner(s, prev(h)), plane.corner(s, prev(s.twin[h])));
}

/** Whether the angles that face an interior edge sum to more than π, by more than rounding. */
export function violatesDelaunay(plane: Plane, s: Triangulation, h: number): boolean {
  const c = plane.corner(s, prev(h));
  const d = plane.corner(s, prev(s.twin[h]));
  if (c.x >= 0 && d.x >= 0) return false;
  const { x, y } = plane.multiply(c, d);
  // With an obtuse angle in it, the sum has a positive cosine only past three right angles.
  if (x >= 0) return true;
  return y < 0 && plane.logRatio(y, x) > plane.logNoise;
}
