import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  cornerCross,
  cornerDot,
  type DoubleTriangulation,
  flipDoubles,
  longestSquaredSide,
  next,
  NONE,
  prev,
  squaredSide,
  triangleOf,
} from "@portalgon/surface/internal";
import { EdgeQueue } from "./queue.js";

// The error estimate. Rounding moves a corner by ε times the longest side, which distorts a
// triangle by ε times its aspect ratio. Distortions add up over time but not over space, so a flip
// gives both new triangles the larger of the two old distortions, plus their own.

const EPSILON = 2 ** -53;
/** No flip is made in doubles if it would leave more distortion than this, about 6e-11. */
const MOST_DISTORTION = 2 ** -34;
/** Below this squared length, a product of four lengths underflows. */
const SMALLEST_SQUARE = 2 ** -400;
/** Ordinary meshes take less than one flip per half-edge; far more means that twists are needed. */
const MOST_FLIPS_PER_HALF_EDGE = 16;

export interface DoubleRun {
  readonly flips: number;
  /** Half-edges that doubles could not settle. */
  readonly deferred: number[];
  /** Non-zero on triangles that a flip made. */
  readonly flipped: Uint8Array;
  /** The largest aspect ratio of any one triangle met; Infinity if doubles cannot hold one. */
  readonly thinnest: number;
}

/** Flips to Delaunay wherever doubles can be trusted, making at most `budget` flips. */
export function flipInDoubles(s: DoubleTriangulation, budget: number, monitor: Monitor): DoubleRun {
  const { side, twin } = s;
  const count = twin.length / 3;
  const queue = new EdgeQueue(twin);
  const distortion = new Float32Array(count);
  const flipped = new Uint8Array(count);
  const unsettled: number[] = [];
  const limit = Math.min(budget, MOST_FLIPS_PER_HALF_EDGE * twin.length + 256);
  let thinnest = 0;
  let flips = 0;

  for (let t = 0; t < count; t++) {
    const h = 3 * t;
    const longest = longestSquaredSide(side, t);
    const area = cornerCross(side, h);
    const aspect = area > 0 && longest > SMALLEST_SQUARE ? longest / area : Infinity;
    if (aspect > thinnest) thinnest = aspect;
    distortion[t] = EPSILON * aspect;
    if (distortion[t] > MOST_DISTORTION) unsettled.push(t);
    // Only an edge that faces an obtuse corner can fail the test.
    else if (cornerDot(side, h) < 0) queue.push(h + 1);
    else if (cornerDot(side, h + 1) < 0) queue.push(h + 2);
    else if (cornerDot(side, h + 2) < 0) queue.push(h);
  }

  while (queue.size > 0) {
    const h = queue.pop();
    const g = twin[h];
    if (g === NONE) continue;
    const t = triangleOf(h);
    const u = triangleOf(g);
    const inherited = Math.max(distortion[t], distortion[u]);
    if (inherited > MOST_DISTORTION) continue;
    const hp = prev(h);
    const gp = prev(g);
    const dotC = cornerDot(side, hp);
    const dotD = cornerDot(side, gp);
    const areaC = cornerCross(side, hp);
    const areaD = cornerCross(side, gp);
    // The sign of the sum of the two cotangents; a tie within the error is left alone.
    const margin = dotC * areaD + dotD * areaC;
    if (margin >= 0) continue;
    const size = Math.abs(dotC) * areaD + Math.abs(dotD) * areaC + areaC * areaD;
    if (margin >= -8 * inherited * size) continue;

    const hn = next(h);
    const gn = next(g);
    const base = squaredSide(side, h);
    const areaA = (cornerDot(side, gn) * areaC + cornerDot(side, h) * areaD) / base;
    const areaB = areaC + areaD - areaA;
    const atA = Math.max(squaredSide(side, hp), squaredSide(side, gn));
    const atB = Math.max(squaredSide(side, hn), squaredSide(side, gp));
    // The new diagonal is at most twice the longer of the sides beside it.
    const aspect = 2 * Math.max(atA / areaA, atB / areaB);
    const total = inherited + EPSILON * aspect;
    if (!(areaA > 0 && areaB > 0 && total <= MOST_DISTORTION) || flips >= limit) {
      unsettled.push(t, u);
      distortion[t] = distortion[u] = Infinity;
      continue;
    }
    flipDoubles(s, h);
    if (aspect > thinnest) thinnest = aspect;
    distortion[t] = distortion[u] = total;
    flipped[t] = flipped[u] = 1;
    queue.push(h);
    queue.push(hn);
    queue.push(g);
    queue.push(gn);
    if ((++flips & 0xffff) === 0) checkpoint(monitor, "flips", flips);
  }
  const deferred = unsettled.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]);
  return { flips, deferred, flipped, thinnest };
}
