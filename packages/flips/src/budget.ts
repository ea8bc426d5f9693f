import { logAspectRatio, type Source } from "@portalgon/surface/internal/source";

/**
 * The work after which flips give way to the paper's algorithm. It is polynomial in n and log r, so
 * the two together stay polynomial, as Theorem 1.1 is. It is above both the worst case of flips in
 * the plane and anything that twists have been seen to need.
 */
export function flipBudget(source: Source): number {
  const n = source.twin.length / 3;
  return n * (n + 256 * (8 + logAspectRatio(source)));
}
