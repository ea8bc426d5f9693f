import {
  next,
  type Plane,
  prev,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { Editor } from "./editor.js";

/** log₂ of the aspect ratio past which flipping back loses the promised digits of rounded numbers. */
const LOG_THIN = 14;
/** In BigInts, how many bits below the guard that ratio is. */
const SPARE_BITS = 16;

/** log₂ of the aspect ratio of the triangle with these sides in turn; Infinity if it has no area. */
function logAspect(plane: Plane, u: Vec, v: Vec): number {
  const area = plane.cross(u, v);
  const logSquares = [u, v, plane.add(u, v)].map((side) => plane.log2(plane.dot(side, side)));
  return area > 0 ? Math.max(...logSquares) - plane.log2(area) : Infinity;
}

/**
 * Whether h is free, and its two triangles form a convex quadrilateral whose other diagonal leaves
 * no triangle too thin for the digits of the arithmetic, or of the input if that is rounded. Letters
 * are those of the figure at `flipConnectivity`.
 */
export function mayFlip(editor: Editor, h: number, isRounded: boolean): boolean {
  const { plane, s } = editor;
  const g = s.twin[h];
  if (editor.isConstrained(h) || triangleOf(g) === triangleOf(h)) return false;
  const across = plane.transport(s, h);
  const [bc, ca] = [next(h), prev(h)].map((e) => plane.side(s, e));
  const [ad, db] = [next(g), prev(g)].map((e) => across(plane.side(s, e)));
  const before = Math.max(logAspect(plane, bc, ca), logAspect(plane, ad, db));
  const after = Math.max(logAspect(plane, ca, ad), logAspect(plane, db, bc));
  const limit = s.kind === "big" && !isRounded ? s.guard - SPARE_BITS : LOG_THIN;
  return after < Infinity && after <= Math.max(limit, before);
}
