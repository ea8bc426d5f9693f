import type { TwistMove } from "@portalgon/checker";
import {
  abs,
  dot,
  invert,
  log2,
  move,
  type Point,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import { eachTriangle, logTurning, type Ring } from "@portalgon/surface/internal/edits";
import type { UnwoundStrip } from "./unwind.js";

/**
 * A twist as a certificate writes it, or undefined unless it meets the checker's conditions by more
 * than rounding. Those are sufficient and not necessary, and flips do the work of a twist that fails them.
 */
export function provableTwist(
  ring: Ring,
  strip: UnwoundStrip,
  guard: number,
): TwistMove | undefined {
  const { holonomy, entries } = ring;
  const { left, right } = ring.strip;
  const { turns, offset, advancesLeft } = strip;
  const inverse = invert(holonomy);
  const heading = (x: Point): Point => sub(move(holonomy, x), move(inverse, x));
  const isAcute = (u: Point, v: Point): boolean =>
    dot(u, v) > 0n &&
    2 * (log2(dot(u, v)) + guard) > log2(squaredLength(u)) + log2(squaredLength(v));
  const areNear = (a: Point, b: Point): boolean => isAcute(heading(a), heading(b));
  const advances = (rim: readonly Point[]): boolean =>
    rim.slice(1).every((b, i) => isAcute(sub(b, rim[i]), heading(rim[i])));

  let holds =
    advances(left) &&
    advances(right) &&
    left.every((x) => areNear(left[0], x)) &&
    // Under π, the cosine tells whether the whole twist is under π/2.
    logTurning(ring) + log2(abs(turns)) < Math.log2(Math.PI) &&
    areNear(left[offset], strip.left[0]);
  for (const each of [ring.strip, strip]) eachTriangle(each, (a, b) => (holds &&= areNear(a, b)));
  if (!holds) return undefined;
  const rims = advancesLeft.map((onLeft) => (onLeft ? "L" : "R")).join("");
  return { ring: entries, turns: String(turns), offset, rims };
}
