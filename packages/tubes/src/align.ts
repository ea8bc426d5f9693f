import { add, neg, type Point, sub } from "@portalgon/geometry/internal";
import {
  type BigTriangulation,
  leavesFirst,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import { roughLength } from "./vector.js";

/** Two vectors that differ by at most this many units were equal before they were put on the grid. */
const ROUNDING = 16n;

/**
 * Makes glued sides exactly opposite, or equal, where they were so before rounding to the grid.
 * Translation and half-translation surfaces are then untangled without a product or any rounding.
 *
 * Each triangle must go on summing to zero. So the triangles are joined into trees along such
 * sides, and the units that a triangle lacks are handed to its parent, and so on to the root.
 */
export function alignSides({ twin, side }: BigTriangulation, tick: () => void): void {
  const isNear = (v: Point): boolean => roughLength(v) <= ROUNDING;
  const signs = Int8Array.from(twin, (g, h) => {
    tick();
    if (g === NONE || triangleOf(g) === triangleOf(h)) return 0;
    return isNear(add(side[h], side[g])) ? -1 : +isNear(sub(side[h], side[g]));
  });
  const copyToTwin = (h: number): void => {
    if (signs[h] !== 0) side[twin[h]] = signs[h] > 0 ? side[h] : neg(side[h]);
  };
  twin.forEach((g, h) => g > h && copyToTwin(h));

  // A side that need not match its twin makes the best root, as it can absorb what is left.
  const roots = [...twin.keys()].sort((a, b) => Math.abs(signs[a]) - Math.abs(signs[b]));
  const aligned = twin.map((g, h) => (signs[h] === 0 ? NONE : g));
  for (const [h, isRoot] of leavesFirst(aligned, roots)) {
    side[h] = neg(add(side[next(h)], side[prev(h)]));
    if (!isRoot) copyToTwin(h);
    tick();
  }
}
