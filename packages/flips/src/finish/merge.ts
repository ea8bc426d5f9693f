import { DisjointSets } from "@portalgon/geometry/internal";
import {
  alignFrames,
  facingAngles,
  logLength,
  next,
  nextSide,
  type Plane,
  prev,
  triangleOf,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";

/** Angles that miss π by more than this are past any tolerance, and need no closer look. */
const CLEAR = 0.02;
/** Each facing angle must be 2^LOG_LEAD times further from 0 and π than their sum is from π. */
const LOG_LEAD = 10;

/**
 * Whether the two triangles at h share a circle, to the tolerance: the angles that face h miss π by
 * so little that turning the longest side that far would move its end by little beside the
 * shortest.
 */
function isCocircular(plane: Plane, s: Triangulation, h: number, tolerance: number): boolean {
  const { x: cos, y: sin } = facingAngles(plane, s, h);
  if (cos >= 0) return false;
  if (sin <= 0) return true;
  if (plane.ratio(sin, cos) < -CLEAR) return false;
  const logSlack = plane.logRatio(sin, plane.difference(sin, cos));
  if (logSlack <= plane.logNoise) return true;
  const g = s.twin[h];
  const sizes = [next(h), prev(h), next(g), prev(g)].map((e) => logLength(plane, s, e));
  if (logSlack > Math.log2(tolerance) + Math.min(...sizes) - Math.max(...sizes)) return false;
  // Four points nearly in line pass that test on any two circles, so the angles must be larger still.
  return [prev(h), prev(g)].every((corner) => {
    const { x, y } = plane.corner(s, corner);
    return logSlack <= plane.log2(y) - plane.log2(x) - LOG_LEAD;
  });
}

/**
 * Whether a cell turns left from one side to the next. On a circle it would turn by more than the
 * angle that faces the first, so half of that is asked for.
 */
function turnsEnough(plane: Plane, s: Triangulation, h: number, following: number): boolean {
  const [u, v] = [plane.side(s, h), plane.side(s, following)];
  const [cos, sin] = [plane.dot(u, v), plane.cross(u, v)];
  if (sin <= 0 || cos <= sin) return sin > 0;
  const { x, y } = plane.corner(s, prev(h));
  return plane.log2(sin) - plane.log2(cos) > plane.log2(y) - plane.log2(x) - 1;
}

/**
 * Marks the half-edges between cocircular triangles, and gives each cell one frame. The cells,
 * unlike the triangles, are unique (Lemma I.1).
 */
export function mergeCocircular(plane: Plane, s: Triangulation, tolerance: number): Uint8Array {
  const { twin } = s;
  const inner = new Uint8Array(twin.length);
  const cells = new DisjointSets(twin.length / 3);
  for (let h = 0; h < twin.length; h++) {
    const g = twin[h];
    if (g < h || !isCocircular(plane, s, h, tolerance)) continue;
    // A cell is a disc, so a tolerance may not close a cycle of triangles.
    if (cells.unite(triangleOf(h), triangleOf(g))) inner[h] = inner[g] = 1;
  }
  alignFrames(s, inner);
  // Nor may it leave a corner that is reflex, or straight but for rounding.
  for (let h = 0; h < twin.length; h++) {
    if (inner[h] || !inner[next(h)]) continue;
    if (turnsEnough(plane, s, h, nextSide(twin, inner, h))) continue;
    for (let g = next(h); inner[g]; g = next(twin[g])) inner[g] = inner[twin[g]] = 0;
  }
  return inner;
}
