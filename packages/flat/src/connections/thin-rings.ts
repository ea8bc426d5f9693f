import {
  add,
  angleBetween,
  cross,
  dot,
  length,
  log2,
  type Motion,
  move,
  neg,
  type Point,
  sqrt,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import { type BigTriangulation, next, prev } from "@portalgon/surface/internal/triangulation";

// In a Delaunay triangulation, a thin cylinder or cone is a ring of needles. A wedge may go round
// it 10³⁰⁰ times without meeting a vertex, so the search must skip whole turns.

/** log₂ of how much longer than both rims together a thin ring's transversals all are. */
const LOG_THIN = 4;

/** A closed chain of triangles, each entered and left by its two longer sides: the transversals. */
export interface ThinRing {
  /** The half-edge by which each triangle is entered, in order. */
  readonly entries: readonly number[];
  /** log₂ of the length of both rims together, and of the longest transversal. */
  readonly logRims: number;
  readonly logTransversal: number;
}

/** Each thin ring once in either direction, by its first entry. */
export function findThinRings(twin: Int32Array, logLength: Float64Array): Map<number, ThinRing> {
  const rings = new Map<number, ThinRing>();
  const seen = new Uint8Array(twin.length);
  for (let first = 0; first < twin.length; first++) {
    const entries: number[] = [];
    let [h, rims, logShortest, logTransversal] = [first, -Infinity, Infinity, -Infinity];
    while (!seen[h]) {
      seen[h] = 1;
      const [rim, exit] =
        logLength[next(h)] < logLength[prev(h)] ? [next(h), prev(h)] : [prev(h), next(h)];
      if (logLength[rim] > logLength[h] - LOG_THIN) break;
      entries.push(h);
      rims = logSum(rims, logLength[rim]);
      logShortest = Math.min(logShortest, logLength[h]);
      logTransversal = Math.max(logTransversal, logLength[h]);
      h = twin[exit];
    }
    if (h === first && entries.length > 0 && logShortest > rims + LOG_THIN) {
      rings.set(first, { entries, logRims: rims, logTransversal });
    }
  }
  return rings;
}

function logSum(a: number, b: number): number {
  return Math.max(a, b) + Math.log2(1 + 2 ** -Math.abs(a - b));
}

/** The points p with normal · p ≥ offset · |normal|. */
export interface HalfPlane {
  readonly normal: Point;
  readonly offset: bigint;
}

/** A vector from the origin towards the nearest point of the segment pq. */
export function towards(p: Point, q: Point): Point {
  const side = sub(q, p);
  if (dot(p, side) >= 0n) return p;
  if (dot(q, side) <= 0n) return q;
  return cross(p, q) > 0n ? { x: side.y, y: -side.x } : { x: -side.y, y: side.x };
}

/**
 * The point at which the line through p along `step` enters the disc of radius `reach`; if it
 * misses, a vector towards the line. The tangent there keeps p out of the disc for as long as
 * anything does.
 */
export function towardsEntry(p: Point, step: Point, reach: bigint): Point {
  const [size, offset] = [squaredLength(step), cross(p, step)];
  const spare = reach * reach * size - offset * offset;
  if (spare <= 0n) return offset > 0n ? { x: step.y, y: -step.x } : { x: -step.y, y: step.x };
  const back = sqrt(spare);
  return {
    x: (offset * step.y - back * step.x) / size,
    y: -(offset * step.x + back * step.y) / size,
  };
}

/** |rotation − 1|, in the motion's units: about the angle of one turn. */
export function bend({ rotation, bits }: Motion): bigint {
  return length(add(rotation, { x: -(1n << bits), y: 0n }));
}

/**
 * For how many turns, up to `most`, the holonomy surely keeps a point in a half-plane; −1 if it is
 * not there now. The point moves on a line or a circle, so after k turns its clearance is at least
 * clearance + k · rate − k² · curving / 2.
 */
export function turnsWithin(plane: HalfPlane, p: Point, holonomy: Motion, most: bigint): bigint {
  const size = length(plane.normal);
  if (size === 0n) return -1n;
  const step = sub(move(holonomy, p), p);
  const clearance = dot(plane.normal, p) / size - plane.offset;
  if (clearance < 0n) return -1n;
  const rate = dot(plane.normal, step) / size;
  const curving = (length(step) * bend(holonomy)) >> holonomy.bits;
  if (curving === 0n && rate >= 0n) return most;
  const turns =
    curving === 0n
      ? clearance / -rate
      : (rate + sqrt(rate * rate + 2n * curving * clearance)) / curving;
  return turns < most ? turns : most;
}

/** log₂ of a number of connections, of length at most `reach`, that surely lie in a thin ring. */
export function logConnectionsIn(
  { side, twin }: BigTriangulation,
  { entries, logRims, logTransversal }: ThinRing,
  reach: bigint,
): number {
  const transversal = entries.map((h) => squaredLength(side[h])).reduce((a, b) => (a > b ? a : b));
  const turning = entries.reduce(
    (sum, h, k) => sum + angleBetween(side[h], neg(side[twin[entries[(k + 1) % entries.length]]])),
    0,
  );
  // One for each turn from rim to rim, and in a cone one for each turn from the wide rim back to
  // it.
  const isCone = Math.log2(Math.abs(turning)) > logRims - logTransversal - LOG_THIN;
  const spare = reach * reach - (isCone ? 0n : transversal);
  return spare > 0n ? Math.min(log2(spare) / 2, logTransversal) - logRims - 2 : -Infinity;
}
