import { add, squaredLength } from "@portalgon/geometry/internal";
import { canFlip, flip } from "@portalgon/surface/internal/edits";
import {
  acrossEdge,
  type BigTriangulation,
  next,
  prev,
} from "@portalgon/surface/internal/triangulation";
import type { Random } from "../random.js";

/** A flip must leave each triangle 2^−LEAST_SHARE of the pair's area, so as to make no sliver. */
const LEAST_SHARE = 5;

function lengthens(s: BigTriangulation, h: number): boolean {
  const diagonal = add(s.side[prev(h)], acrossEdge(s, h)(s.side[next(s.twin[h])]));
  return squaredLength(diagonal) > squaredLength(s.side[h]);
}

/** Flips random edges: always if that lengthens the edge, and otherwise with the given chance. */
export function flipAtRandom(
  s: BigTriangulation,
  random: Random,
  tries: number,
  shorteningChance: number,
): void {
  const strict = { ...s, guard: LEAST_SHARE };
  for (let i = 0; i < tries; i++) {
    const h = random.below(s.twin.length);
    if (canFlip(strict, h) && (random.fraction() < shorteningChance || lengthens(s, h))) flip(s, h);
  }
}
