import { add, cross, neg, type Point, sub } from "@portalgon/geometry/internal";
import { acrossEdge, place } from "./big.js";
import { flipConnectivity, glue, next, NONE, prev, triangleOf } from "./connectivity.js";
import type { BigTriangulation } from "./triangulation.js";

// Local edits on the BigInt grid. Names follow the figure at `flipConnectivity`.

/** Whether the two triangles on h are distinct and form a strictly convex quadrilateral. */
export function canFlip(s: BigTriangulation, h: number): boolean {
  const { side, twin } = s;
  if (twin[h] === NONE || triangleOf(twin[h]) === triangleOf(h)) return false;
  const ad = acrossEdge(s, h)(side[next(twin[h])]);
  const whole = cross(side[h], side[next(h)]) + cross(ad, side[h]);
  const atA = cross(side[prev(h)], ad);
  const rounding = whole >> BigInt(s.guard);
  return atA > rounding && whole - atA > rounding;
}

/** Flips h. Both new triangles are in the frame that h's triangle had. */
export function flip(s: BigTriangulation, h: number): void {
  const { side, onEdit } = s;
  const g = s.twin[h];
  const across = acrossEdge(s, h);
  const before = onEdit && [place(s, h), place(s, g, side[h], across)];
  const ca = side[prev(h)];
  const ad = across(side[next(g)]);
  const cd = add(ca, ad);
  side[h] = sub(side[h], ad);
  side[prev(h)] = cd;
  side[g] = ca;
  side[next(g)] = ad;
  side[prev(g)] = neg(cd);
  flipConnectivity(s, h);
  if (before) onEdit({ before, after: [place(s, h, ad), place(s, next(g))] });
}

function appendTriangles(s: BigTriangulation, count: number): number {
  const first = s.twin.length;
  for (const key of ["twin", "label"] as const) {
    const grown = new Int32Array(first + 3 * count).fill(NONE);
    grown.set(s[key]);
    s[key] = grown;
  }
  return first;
}

/**
 * Adds an unlabelled vertex in the triangle of h, at the vector `inside` from the tail of h, and
 * returns a corner at it. The half-edge h stays where it is.
 */
export function splitTriangle(s: BigTriangulation, h: number, inside: Point): number {
  const first = appendTriangles(s, 2);
  const { side, twin, label } = s;
  const old = [h, next(h), prev(h)];
  const rim = [h, first, first + 3];
  const beyond = old.map((e) => (old.includes(twin[e]) ? rim[old.indexOf(twin[e])] : twin[e]));
  const labels = old.map((e) => label[e]);
  const sides = old.map((e) => side[e]);
  const spokes = [inside, sub(inside, sides[0]), add(inside, sides[2])];
  rim.forEach((e, i) => {
    [side[e], side[next(e)], side[prev(e)]] = [sides[i], spokes[next(i)], neg(spokes[i])];
    [label[e], label[next(e)], label[prev(e)]] = [labels[i], labels[next(i)], NONE];
    glue(twin, e, beyond[i]);
    glue(twin, next(e), prev(rim[next(i)]));
  });
  return prev(h);
}

/** Adds an unlabelled vertex on the interior edge h, at `part` / `whole` of the way along it. */
export function splitEdge(s: BigTriangulation, h: number, part: bigint, whole: bigint): void {
  splitTriangle(s, h, { x: (s.side[h].x * part) / whole, y: (s.side[h].y * part) / whole });
  flip(s, h);
}
