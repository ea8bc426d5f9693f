import { next, prev, type Real } from "@portalgon/surface/internal/triangulation";
import type { Editor } from "../edit/editor.js";

/** What refinement asks of a triangle. */
export interface Quality {
  /** The corner of least angle, which faces the shortest side. */
  readonly corner: number;
  /** The cotangent of that angle. Infinity if doubles cannot hold it. */
  readonly cot: number;
  /** Twice the area, in the triangulation's units. */
  readonly area: Real;
}

export function qualityOf({ plane, s }: Editor, t: number): Quality {
  // The three corners share the area, so the least angle has the largest dot product.
  let corner = 3 * t;
  let most = plane.corner(s, corner).x;
  for (let h = 3 * t + 1; h < 3 * t + 3; h++) {
    const { x } = plane.corner(s, h);
    if (x <= most) continue;
    corner = h;
    most = x;
  }
  // At the least angle of a sliver the cross product cancels, and at the next corner it does not.
  const area = plane.corner(s, next(corner)).y;
  return { corner, cot: area > 0 ? plane.ratio(most, area) : Infinity, area };
}

/** Whether a corner is the whole of a cone: its two sides are glued to each other. */
export function isTip({ s }: Editor, corner: number): boolean {
  return s.twin[prev(corner)] === corner;
}
