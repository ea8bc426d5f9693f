import { add, squaredLength } from "@portalgon/geometry/internal";
import {
  acrossEdge,
  type BigTriangulation,
  canFlip,
  flip,
  next,
  prev,
} from "@portalgon/surface/internal";
import type { Random } from "../random.js";

/** A flip leaves each triangle 2^−this of the pair's area, so that it makes no sliver by chance. */
const LEAST_SHARE = 5;

function lengthens(s: BigTriangulation, h: number): boolean {
  const diagonal = add(s.side[prev(h)], acrossEdge(s, h)(s.side[next(s.twin[h])]));
  return squaredLength(diagonal) > squaredLength(s.side[h]);
}

/** Tries random edges. A flip that would shorten its edge is made only with the chance `retreat`. */
export function flipAtRandom(
  s: BigTriangulation,
  random: Random,
  tries: number,
  retreat: number,
): void {
  const choosy = { ...s, guard: LEAST_SHARE };
  for (let i = 0; i < tries; i++) {
    const h = random.below(s.twin.length);
    if (canFlip(choosy, h) && (random.fraction() < retreat || lengthens(s, h))) flip(s, h);
  }
}
