import { abs, cross, dot, log2, type Point, squaredLength } from "@portalgon/geometry/internal";
import { doubledArea, logHeight, logSide, sidesFromLengths } from "../triangulation/big.js";
import { next, NONE, prev, triangleOf } from "../triangulation/connectivity.js";
import { leavesFirst } from "../triangulation/dual-trees.js";
import type { BigTriangulation } from "../triangulation/triangulation.js";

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
 * Lays out afresh the triangles of the half-edges that are given new squared lengths. Returns log₂
 * of the worst distortion, or Infinity if some lengths make no triangle.
 */
function layOut(s: BigTriangulation, squares: ReadonlyMap<number, bigint>): number {
  const { side } = s;
  let worst = -Infinity;
  for (const t of new Set(Array.from(squares.keys(), triangleOf))) {
    const old = side.slice(3 * t, 3 * t + 3);
    const laid = sidesFromLengths(old.map((v, i) => squares.get(3 * t + i) ?? squaredLength(v)));
    if (!laid || doubledArea(s, t) <= 0n) return Infinity;
    worst = Math.max(worst, logDistortion(old, laid));
    laid.forEach((v, i) => (side[3 * t + i] = v));
  }
  return worst;
}

/** The half-edges that must change for the listed edges to have one length, with its square. */
function commonSquares(s: BigTriangulation, edges: Iterable<number>): Map<number, bigint> {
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
  return agreed;
}

/** Gives the two sides of each listed edge one length. Returns what `layOut` does. */
export function agreeOnLengths(s: BigTriangulation, edges: Iterable<number>): number {
  return layOut(s, commonSquares(s, edges));
}

/** log₂ of a triangle's longest side over its smallest height. */
function logAspect(s: BigTriangulation, t: number): number {
  return log2(doubledArea(s, t)) - 2 * logHeight(s, t);
}

/** The square of w after the least distortion that gives the other two sides these squares. */
function freeSquare([u, v, w]: readonly Point[], newU: bigint, newV: bigint): bigint {
  // That distortion adds α·(u·x)² + β·(v·x)² to the square of each vector x.
  const [uu, vv, uv] = [dot(u, u) ** 2n, dot(v, v) ** 2n, dot(u, v) ** 2n];
  const [changeU, changeV] = [newU - dot(u, u), newV - dot(v, v)];
  const [alpha, beta] = [changeU * vv - changeV * uv, changeV * uu - changeU * uv];
  return dot(w, w) + (alpha * dot(u, w) ** 2n + beta * dot(v, w) ** 2n) / (uu * vv - uv * uv);
}

/**
 * Like `agreeOnLengths` for all edges, and far gentler to a wound surface. A sliver easily takes new
 * lengths for two sides, if the third may follow. So each triangle leaves one side free, and passes
 * its misfit on through that, until it reaches the boundary or the fattest triangle.
 */
export function agreeAlongTrees(s: BigTriangulation): number {
  const { side, twin } = s;
  const squares = commonSquares(s, twin.keys());
  const squareOf = (h: number): bigint => squares.get(h) ?? squaredLength(side[h]);
  const aspects = Array.from({ length: twin.length / 3 }, (_, t) => logAspect(s, t));
  const rank = (h: number): number => (twin[h] === NONE ? -1 : aspects[triangleOf(h)]);
  const roots = [...twin.keys()].sort((g, h) => rank(g) - rank(h));
  for (const [h, isRoot] of leavesFirst(twin, roots)) {
    if (isRoot && twin[h] !== NONE) continue;
    const sides = [side[next(h)], side[prev(h)], side[h]];
    const square = freeSquare(sides, squareOf(next(h)), squareOf(prev(h)));
    for (const g of isRoot ? [h] : [h, twin[h]]) squares.set(g, square);
  }
  return layOut(s, squares);
}

/** log₂ of the aspect ratio of the thinnest triangle. */
export function logThinnest(s: BigTriangulation): number {
  let thinnest = 0;
  for (let t = 0; 3 * t < s.twin.length; t++) thinnest = Math.max(thinnest, logAspect(s, t));
  return thinnest;
}
