import { incircle, orient2d } from "robust-predicates";
import type { Predicates } from "./predicates.js";

/**
 * Positive when abc is counter-clockwise with y up. The sign is exact unless products of the
 * coordinates overflow or underflow.
 */
export function orientDoubles(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
): number {
  // The library takes y to point down.
  return -orient2d(ax, ay, bx, by, cx, cy);
}

/** For corners given as x, y, x, y, … whose fourth powers stay within the range of doubles. */
export function doublePredicates(xy: ArrayLike<number>): Predicates {
  return {
    count: xy.length / 2,
    compare: (a, b) => xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1],
    orient: (a, b, c) =>
      orientDoubles(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]),
    inCircle: (a, b, c, d) =>
      incircle(
        xy[2 * a],
        xy[2 * a + 1],
        xy[2 * b],
        xy[2 * b + 1],
        xy[2 * c],
        xy[2 * c + 1],
        xy[2 * d],
        xy[2 * d + 1],
      ),
  };
}
