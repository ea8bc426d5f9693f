import { PortalgonError } from "@portalgon/geometry";
import { abs, cross, dot, log2, type Point, squaredLength } from "@portalgon/geometry/internal";
import { doubledArea, logHeight, logSide, sidesFromLengths } from "./big.js";
import { next, NONE, triangleOf } from "./connectivity.js";
import { DEFAULT_TOLERANCE } from "./input.js";
import type { BigTriangulation } from "./triangulation.js";

/** log₂ of how far the affine map between two triangles is from a similarity. */
function logDistortion(from: readonly Point[], to: readonly Point[]): number {
  const i = from.reduce(
    (best, v, k) => (squaredLength(v) > squaredLength(from[best]) ? k : best),
    0,
  );
  const [p, q] = [squaredLength(from[i]), squaredLength(to[i])];
  const change = (product: typeof dot): bigint =>
    abs(product(from[i], from[next(i)]) * q - product(to[i], to[next(i)]) * p);
  return log2(change(dot) + change(cross)) - log2(cross(from[0], from[1]) * q);
}

/**
 * Gives the two sides of each listed edge one length, by laying triangles out afresh. Returns log₂
 * of the worst distortion, or Infinity if some lengths make no triangle.
 */
export function agreeOnLengths(s: BigTriangulation, edges: Iterable<number>): number {
  const { side, twin } = s;
  // A change of length δ distorts a triangle by δ times this, so the stiffer one keeps its length.
  const logStiffness = (t: number): number =>
    Math.min(logSide(s, 3 * t), logSide(s, 3 * t + 1), logSide(s, 3 * t + 2)) - 2 * logHeight(s, t);
  const agreed = new Map<number, bigint>();
  for (const h of edges) {
    const g = twin[h];
    if (g === NONE || agreed.has(h) || agreed.has(g)) continue;
    if (squaredLength(side[h]) === squaredLength(side[g])) continue;
    const lead = logStiffness(triangleOf(h)) - logStiffness(triangleOf(g));
    const [keeps, yields] = (Math.abs(lead) < 1 ? h < g : lead > 0) ? [h, g] : [g, h];
    agreed.set(yields, squaredLength(side[keeps]));
  }
  let worst = -Infinity;
  for (const t of new Set(Array.from(agreed.keys(), triangleOf))) {
    const old = side.slice(3 * t, 3 * t + 3);
    const laid = sidesFromLengths(old.map((v, i) => agreed.get(3 * t + i) ?? squaredLength(v)));
    if (!laid || doubledArea(s, t) <= 0n) return Infinity;
    worst = Math.max(worst, logDistortion(old, laid));
    laid.forEach((v, i) => (side[3 * t + i] = v));
  }
  return worst;
}

/**
 * Makes the glued sides of a rounded input exactly equal, for algorithms that cannot carry the
 * difference along. Lengths fix a sliver's shape poorly, so this can need more digits than flips do.
 */
export function reconcile(s: BigTriangulation, tolerance: number = DEFAULT_TOLERANCE): void {
  const excess = agreeOnLengths(s, s.twin.keys()) - Math.log2(16 * tolerance);
  if (excess <= 0) return;
  const more = Number.isFinite(excess)
    ? `${Math.ceil(excess * Math.log10(2)) + 1} more digits`
    : "about twice as many digits";
  throw new PortalgonError(
    "rounding",
    `the input is rounded too coarsely for the paper's algorithm, which must make the lengths of glued sides exactly equal; it needs ${more}`,
  );
}
