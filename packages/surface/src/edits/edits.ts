import { add, cross, neg, sub } from "@portalgon/geometry/internal";
import { acrossEdge } from "../triangulation/big.js";
import { flipConnectivity, next, NONE, prev, triangleOf } from "../triangulation/connectivity.js";
import { FLIP, logEdit } from "./log.js";
import type { BigTriangulation } from "../triangulation/triangulation.js";

// The flip on the BigInt grid. Names follow the figure at `flipConnectivity`.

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
  const { side, log } = s;
  const g = s.twin[h];
  const ca = side[prev(h)];
  const ad = acrossEdge(s, h)(side[next(g)]);
  const cd = add(ca, ad);
  if (log) logEdit(log, FLIP, h, g, NONE, [side[h], ca, ad]);
  side[h] = sub(side[h], ad);
  side[prev(h)] = cd;
  side[g] = ca;
  side[next(g)] = ad;
  side[prev(g)] = neg(cd);
  flipConnectivity(s, h);
}
