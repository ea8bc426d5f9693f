import type { ExactMoves } from "@portalgon/flips/internal";
import {
  Algebraic,
  crossSign,
  dot,
  dotSign,
  equalVectors,
  minus,
  opposite,
  plus,
  quotientOnGrid,
  sideOfLine,
  squaredLength,
  sub,
  type Vector,
} from "@portalgon/geometry/internal";
import type { Ring, Strip } from "@portalgon/surface/internal/edits";
import { next, prev } from "@portalgon/surface/internal/triangulation";
import { across, addClass, type ExactTriangulation, flipVectors } from "./triangulation.js";

// The flip engine chooses its moves on a grid, where it can only estimate. This file makes each
// move on the exact vectors too, and forbids any that it cannot prove to leave the surface as it
// is.

/** One period of the two rims of a ring, and the translation that carries it on. */
interface Rims {
  readonly left: readonly Vector[];
  readonly right: readonly Vector[];
  readonly holonomy: Vector;
}

/** Undefined if the ring turns by π. */
function unfold({ side }: ExactTriangulation, { entries, strip }: Ring): Rims | undefined {
  const first = side[entries[0]];
  const [left, right] = [[minus(first, first)], [first]];
  let transversal = first;
  entries.forEach((e, k) => {
    const step = equalVectors(side[e], transversal) ? side[next(e)] : opposite(side[next(e)]);
    const apex = plus(right.at(-1)!, step);
    (strip.advancesLeft[k] ? left : right).push(apex);
    transversal = minus(right.at(-1)!, left.at(-1)!);
  });
  return equalVectors(transversal, first) ? { left, right, holonomy: left.at(-1)! } : undefined;
}

/**
 * Whether all strips of positive triangles between these rims are one surface. That is so if a
 * closed geodesic passes between the rims: where the transversals cross it can be slid from one
 * strip to the other. It is also so if both rims always advance along the holonomy, for then every
 * strip covers the band between them exactly once.
 */
function rimsDecideSurface({ left, right, holonomy }: Rims): boolean {
  const isAbove = (p: Vector, q: Vector): boolean => crossSign(holonomy, minus(p, q)) > 0;
  const lowest = left.slice(1).reduce((p, q) => (isAbove(p, q) ? q : p));
  if (right.slice(1).every((p) => isAbove(lowest, p))) return true;
  return [left, right].every((rim) =>
    rim.every((p, i) => i === 0 || dotSign(minus(p, rim[i - 1]), holonomy) > 0),
  );
}

/** A whole multiple of a vector, over the same denominator. */
function multiple({ x, y }: Vector, count: bigint): Vector {
  const times = ({ field, coefficients, denominator }: Algebraic): Algebraic =>
    new Algebraic(
      field,
      coefficients.map((c) => c * count),
      denominator,
    );
  return { x: times(x), y: times(y) };
}

/** How many times the holonomy moves the old left rim onto the new one. */
function turnsBetween({ strip: old }: Ring, strip: Strip): bigint {
  const holonomy = sub(old.left.at(-1)!, old.left[0]);
  const moved = dot(sub(strip.left[0], old.left[strip.offset]), holonomy);
  const size = squaredLength(holonomy);
  return quotientOnGrid(2n * moved + size, 2n * size, 0);
}

/** Does to the classes of a ring's edges what `twist` does to their vectors. */
function twistClasses(classes: (readonly bigint[])[], ring: Ring, strip: Strip): void {
  const { entries } = ring;
  const first = classes[entries[0]];
  const [old, right] = [[first.map(() => 0n)], [first]];
  entries.forEach((e, k) => {
    (ring.strip.advancesLeft[k] ? old : right).push(addClass(right.at(-1)!, 1n, classes[next(e)]));
  });
  const [core, turns] = [old.at(-1)!, turnsBetween(ring, strip)];
  const lap = old.slice(1, strip.offset + 1).map((p) => addClass(p, 1n, core));
  const left = [...old.slice(strip.offset), ...lap].map((p) => addClass(p, turns, core));
  let [i, j] = [0, 0];
  strip.advancesLeft.forEach((onLeft, k) => {
    const corners = [left[i], right[j], onLeft ? left[++i] : right[++j]];
    [entries[k], next(entries[k]), prev(entries[k])].forEach((e, c) => {
      classes[e] = addClass(corners[(c + 1) % 3], -1n, corners[c]);
    });
  });
}

function twist(s: ExactTriangulation, ring: Ring, strip: Strip): boolean {
  const rims = unfold(s, ring);
  if (!rims || !rimsDecideSurface(rims)) return false;
  const { right, holonomy } = rims;
  const shift = multiple(holonomy, turnsBetween(ring, strip));
  const lap = rims.left.slice(1, strip.offset + 1).map((p) => plus(p, holonomy));
  const left = [...rims.left.slice(strip.offset), ...lap].map((p) => plus(p, shift));
  let [i, j] = [0, 0];
  const triangles = strip.advancesLeft.map((onLeft) => [
    left[i],
    right[j],
    onLeft ? left[++i] : right[++j],
  ]);
  if (triangles.some(([a, b, c]) => sideOfLine(a, b, c) <= 0)) return false;
  triangles.forEach(([a, b, c], k) => {
    const e = ring.entries[k];
    [s.side[e], s.side[next(e)], s.side[prev(e)]] = [minus(b, a), minus(c, b), minus(a, c)];
  });
  if (s.classes) twistClasses(s.classes, ring, strip);
  return true;
}

function flip(s: ExactTriangulation, h: number): boolean {
  const { side, twin } = s;
  const ad = across(s, h, next(twin[h]));
  const isConvex =
    crossSign(side[prev(h)], ad) > 0 && crossSign(minus(side[h], ad), side[next(h)]) > 0;
  if (isConvex) flipVectors(s, h);
  return isConvex;
}

/** For an engine that works on the same `twin` and `label` arrays, and updates them itself. */
export function exactMovesOn(s: ExactTriangulation): ExactMoves {
  return { flip: (h) => flip(s, h), twist: (ring, strip) => twist(s, ring, strip) };
}
