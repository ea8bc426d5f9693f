import { type Int, truncate } from "./memory.js";

/**
 * The pairs among `degree` neighbours, less those already joined in a clique, for each of `weight`
 * vertices. The root keeps the scores within reach of buckets.
 */
export function score(degree: number, clique: number, weight: number): Int {
  const fill = degree * (degree - 1) - clique * (clique - 1);
  return fill > 0 ? truncate(2 * Math.sqrt(fill / weight)) : 0;
}
