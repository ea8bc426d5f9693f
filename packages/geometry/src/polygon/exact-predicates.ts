import { bigPredicates } from "./big-predicates.js";
import { doublePredicates } from "./double-predicates.js";
import type { ExactPolygon } from "./exact-polygon.js";
import type { Predicates } from "./predicates.js";

/** The numerators as doubles, if they share a denominator and doubles hold them exactly. */
function exactDoubles({ corners, stretch }: ExactPolygon): number[] | undefined {
  if (stretch !== undefined) return undefined;
  const xy: number[] = [];
  for (const corner of corners) {
    const [x, y] = [Number(corner.x), Number(corner.y)];
    if (corner.w !== corners[0].w || !Number.isSafeInteger(x) || !Number.isSafeInteger(y)) {
      return undefined;
    }
    xy.push(x, y);
  }
  return xy;
}

export function exactPredicates(polygon: ExactPolygon): Predicates {
  const xy = exactDoubles(polygon);
  return xy ? doublePredicates(xy) : bigPredicates(polygon);
}
