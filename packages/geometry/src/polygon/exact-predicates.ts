import { signOf } from "../exact/rational.js";
import { cross } from "../point.js";
import { doublePredicates } from "./double-predicates.js";
import { type ExactPolygon, stretchedSquare, vectorBetween } from "./exact-polygon.js";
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
  if (xy) return doublePredicates(xy);
  const { corners, stretch } = polygon;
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
