import { signOf } from "../exact/rational.js";
import { cross } from "../point.js";
import { type ExactPolygon, stretchedSquare, vectorBetween } from "./exact-polygon.js";
import type { Predicates } from "./predicates.js";

/** For rational corners of any length. */
export function bigPredicates({ corners, stretch }: ExactPolygon): Predicates {
  return {
    count: corners.length,
    compare(a, b) {
      const [p, q] = [corners[a], corners[b]];
      if (p.w === q.w && p.x !== q.x) return p.x < q.x ? -1 : 1;
      const { x, y } = vectorBetween(q, p);
      return signOf(x) || signOf(y);
    },
    orient: (a, b, c) =>
      signOf(cross(vectorBetween(corners[a], corners[b]), vectorBetween(corners[a], corners[c]))),
    inCircle(a, b, c, d) {
      const p = vectorBetween(corners[d], corners[a]);
      const q = vectorBetween(corners[d], corners[b]);
      const r = vectorBetween(corners[d], corners[c]);
      const atP = stretchedSquare(p, stretch) * cross(q, r);
      const atQ = stretchedSquare(q, stretch) * cross(r, p);
      const atR = stretchedSquare(r, stretch) * cross(p, q);
      if (p.w === q.w && q.w === r.w) return signOf(atP + atQ + atR);
      return signOf((atP * q.w + atQ * p.w) * r.w + atR * p.w * q.w);
    },
  };
}
