import { EdgeQueue, flipInBigInts } from "@portalgon/flips/internal";
import type { Monitor } from "@portalgon/geometry";
import {
  type Algebraic,
  checkpoint,
  crossOf,
  dotOf,
  dotSign,
  keptPrecision,
  log2,
  logNorm,
  valueAt,
  weight,
} from "@portalgon/geometry/internal";
import { type BigTriangulation, next, prev } from "@portalgon/surface/internal/triangulation";
import { exactMovesOn } from "./moves.js";
import { type ExactTriangulation, flipExactly, strideOf } from "./triangulation.js";

/** With a guard of fewer bits than this, a fresh grid would save less than it costs. */
const SHORT_GUARD = 192;
/** The bits that a round should take off the aspect ratio. */
const LEAST_GAIN = 16;

/** What it took to make a triangulation Delaunay. */
export interface Moves {
  readonly flips: number;
  readonly twists: number;
}

/**
 * The sign of π less the two angles that face an edge: positive if it is strictly Delaunay, and
 * zero if its four corners are cocircular.
 */
function delaunaySign({ side, twin }: ExactTriangulation, h: number): number {
  const [bc, ca, ad, db] = [next(h), prev(h), next(twin[h]), prev(twin[h])].map((e) => side[e]);
  // The dots have the signs of the two cotangents, negated. Only opposite signs need their sizes.
  const [dotC, dotD] = [dotOf(bc, ca), dotOf(ad, db)];
  const [atC, atD] = [dotC.sign(), dotD.sign()];
  if (atC * atD >= 0) return Math.sign(0 - atC - atD);
  return 0 - dotSign({ x: dotC, y: dotD }, { x: crossOf(ad, db), y: crossOf(bc, ca) });
}

/**
 * The surface on a grid fine enough for the flip engine, sharing its connectivity. The basis of the
 * field is rounded once, so every sum that vanishes exactly vanishes on the grid too.
 */
export function gridOf({ twin, label, side }: ExactTriangulation): BigTriangulation {
  const { field, denominator } = side[0].x;
  let [logLongest, logThinnest, heaviest] = [-Infinity, Infinity, 0n];
  for (let h = 0; h < side.length; h += 3) {
    const logSize = Math.max(logNorm(side[h]), logNorm(side[h + 1])) + 1;
    logLongest = Math.max(logLongest, logSize);
    logThinnest = Math.min(logThinnest, crossOf(side[h], side[h + 1]).log2() - logSize);
  }
  for (const { x, y } of side) heaviest |= weight(x.coefficients) | weight(y.coefficients);
  const logRatio = Math.ceil(logLongest - logThinnest);
  // The rounding is magnified by the coefficients, which unwinding may multiply by the ratio.
  const bits = keptPrecision(logRatio + 128 + log2(heaviest) - logThinnest - log2(denominator));
  const value = ({ coefficients }: Algebraic): bigint =>
    field.degree === 1 ? coefficients[0] : valueAt(field, coefficients, bits);
  const points = side.map(({ x, y }) => ({ x: value(x), y: value(y) }));
  return { kind: "big", twin, label, side: points, exponent: 0, guard: logRatio + 64 };
}

/**
 * Lets the flip engine choose moves, which `ExactMoves` repeats exactly. Edges shorten as it goes,
 * so while numbers are long it works in rounds, each on a fresh grid with fewer bits.
 */
function unwind(s: ExactTriangulation, monitor: Monitor): { flips: number; twists: number } {
  const moves = { flips: 0, twists: 0 };
  const [exact, stride] = [exactMovesOn(s), strideOf(s)];
  // The engine knows the cost of its grid, but not that of the field.
  let asked = 0;
  const flip = (h: number): boolean => {
    if (++asked % (4 * stride) === 0) checkpoint(monitor, "flips", asked);
    return exact.flip(h);
  };
  const exactMoves = { ...exact, flip };
  for (let [work, lastGuard] = [64 + 8 * s.twin.length, Infinity]; ;) {
    const grid = gridOf(s);
    // A round that gained little may have been too short to find a ring.
    if (grid.guard > lastGuard - LEAST_GAIN) work *= 2;
    lastGuard = grid.guard;
    const budget = grid.guard > SHORT_GUARD ? work : Infinity;
    const run = flipInBigInts(grid, s.twin.keys(), { ...monitor, exactMoves, budget });
    moves.flips += run.flips;
    moves.twists += run.twists;
    if (run.finished) return moves;
  }
}

/** 1 on the edges whose corners are cocircular; undefined if some edge is not Delaunay. */
function cocircularEdges(s: ExactTriangulation, monitor: Monitor): Uint8Array | undefined {
  const { twin } = s;
  const marks = new Uint8Array(twin.length);
  const stride = strideOf(s);
  for (let h = 0; h < twin.length; h++) {
    if ((h + 1) % stride === 0) checkpoint(monitor, "exact signs", h, twin.length);
    const sign = twin[h] < h ? 1 : delaunaySign(s, h);
    if (sign < 0) return undefined;
    if (sign === 0) marks[h] = marks[twin[h]] = 1;
  }
  return marks;
}

/** Flips by exact signs alone, for the edges that were too close to call on the grid. */
function flipTheRest(s: ExactTriangulation, monitor: Monitor): number {
  const { twin } = s;
  const queue = new EdgeQueue(twin);
  const stride = strideOf(s);
  let flips = 0;
  twin.forEach((_, h) => queue.push(h));
  for (let tests = 1; queue.size > 0; tests++) {
    if (tests % stride === 0) checkpoint(monitor, "exact flips", flips);
    const h = queue.pop();
    if (delaunaySign(s, h) >= 0) continue;
    const g = twin[h];
    flipExactly(s, h);
    flips++;
    [h, next(h), g, next(g)].forEach((e) => queue.push(e));
  }
  return flips;
}

/**
 * Makes a triangulation Delaunay in place. The proof is an exact sign for every edge at the end.
 */
export function makeDelaunay(
  s: ExactTriangulation,
  { onProgress, signal }: Monitor = {},
): Moves & { readonly cocircular: Uint8Array } {
  const monitor = { onProgress, signal };
  let cocircular = cocircularEdges(s, monitor);
  if (cocircular) return { flips: 0, twists: 0, cocircular };
  const moves = unwind(s, monitor);
  while (!(cocircular = cocircularEdges(s, monitor))) moves.flips += flipTheRest(s, monitor);
  return { ...moves, cocircular };
}
