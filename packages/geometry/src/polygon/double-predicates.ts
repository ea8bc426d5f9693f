import { incircle, orient2d } from "robust-predicates";
import { wholeMultiples } from "../integer.js";
import { bigPredicates } from "./big-predicates.js";
import type { Predicates } from "./predicates.js";

/**
 * The library is exact unless a product overflows or underflows. Between this size and its inverse,
 * the fourth powers of a coordinate and of its last bit do neither.
 */
const LARGEST = 2 ** 200;

function isInRange(xy: ArrayLike<number>): boolean {
  for (let i = 0; i < xy.length; i++) {
    const size = Math.abs(xy[i]);
    if (size > LARGEST || (size > 0 && size < 1 / LARGEST)) return false;
  }
  return true;
}

/** For corners given as finite doubles x, y, x, y, … */
export function doublePredicates(xy: ArrayLike<number>): Predicates {
  const count = xy.length / 2;
  if (!isInRange(xy)) {
    const [whole] = wholeMultiples(Array.from(xy));
    const corners = Array.from({ length: count }, (_, i) => ({
      x: whole[2 * i],
      y: whole[2 * i + 1],
      w: 1n,
    }));
    return bigPredicates({ corners });
  }
  const x = (corner: number): number => xy[2 * corner];
  const y = (corner: number): number => xy[2 * corner + 1];
  return {
    count,
    compare: (a, b) => x(a) - x(b) || y(a) - y(b),
    // The library takes y to point down.
    orient: (a, b, c) => -orient2d(x(a), y(a), x(b), y(b), x(c), y(c)),
    inCircle: (a, b, c, d) => incircle(x(a), y(a), x(b), y(b), x(c), y(c), x(d), y(d)),
  };
}
