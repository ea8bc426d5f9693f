import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { restoreDelaunay } from "@portalgon/flips/internal";
import {
  findComponents,
  findVertices,
  next,
  NONE,
  prev,
  triangleOf,
  type Triangulation,
} from "@portalgon/surface/internal";
import { compact } from "./compact.js";
import { DigitsLost, type Metric } from "./metric.js";
import { VertexRemover } from "./remove-vertex.js";

/** By the time a vertex is removed it has taken on its neighbours' curvature: allow 2^this more. */
const LOG_ALLOWANCE = 2;
/** Likewise for their rounding. */
const LOG_NOISE_ALLOWANCE = 6;

/** log₂ of the shortest side over the longest, among the triangles round a vertex. */
function logThinness({ twin }: Triangulation, metric: Metric, corner: number): number {
  let shortest = Infinity;
  let longest = -Infinity;
  let h = corner;
  do {
    const spoke = metric.logLength(h);
    const rim = metric.logLength(next(h));
    shortest = Math.min(shortest, spoke, rim);
    longest = Math.max(longest, spoke, rim);
    h = twin[prev(h)];
  } while (h !== corner);
  return shortest - longest;
}

/** Curvature κ moves the far end of a side of length L by κL, which must be small beside any side. */
function isNearlyFlat(s: Triangulation, metric: Metric, corner: number, logTol: number): boolean {
  if (s.twin[corner] === NONE) return false;
  const logCurvature = metric.logCurvature(corner);
  if (logCurvature <= metric.logNoise) return true;
  return logCurvature <= logTol && logCurvature <= logTol + logThinness(s, metric, corner);
}

/** Leaves out of `flat` the first vertex of each component that has no other kind. */
function spareTori(s: Triangulation, flat: number[], names: Int32Array): number[] {
  const components = findComponents(s.twin);
  const isFlat = new Uint8Array(names.length);
  for (const v of flat) isFlat[v] = 1;
  // Unlabelled vertices come last.
  const rank = (v: number): number => (isFlat[v] ? names[v] >>> 0 : -1);
  const kept = new Int32Array(components.count).fill(NONE);
  s.label.forEach((v, h) => {
    const c = components.of[triangleOf(h)];
    if (kept[c] === NONE || rank(v) < rank(kept[c])) kept[c] = v;
  });
  for (const v of kept) isFlat[v] = 0;
  return flat.filter((v) => isFlat[v]);
}

interface Sweep {
  readonly s: Triangulation;
  readonly metric: Metric;
  readonly corner: Int32Array;
  readonly tolerance: number;
  readonly monitor: Monitor;
}

/**
 * Removes vertices in rounds of independent ones of low degree, which coarsens evenly and keeps the
 * whole linear. Returns those that resisted.
 */
function sweep({ s, metric, corner, tolerance, monitor }: Sweep, flat: number[]): number[] {
  const { twin, label } = s;
  const remover = new VertexRemover(s, metric, corner, Math.max(1e-6, 16 * tolerance));
  const logTol = Math.log2(tolerance) + LOG_ALLOWANCE;
  const blockedIn = new Int32Array(corner.length);
  const stuck: number[] = [];
  let done = 0;
  for (let pending = flat, round = 1, mostDegree = 8; pending.length > 0; round++) {
    const later: number[] = [];
    for (const v of pending) {
      let degree = 0;
      let hasLoop = false;
      let h = corner[v];
      do {
        hasLoop ||= label[next(h)] === v;
        h = twin[prev(h)];
      } while (++degree <= mostDegree && h !== corner[v]);
      if (blockedIn[v] === round || degree > mostDegree) {
        later.push(v);
        continue;
      }
      if ((++done & 1023) === 0) checkpoint(monitor, "flat vertices", done, flat.length);
      // Many nearly flat vertices can add up to a bulge, most of all along a thin tube.
      const allowed = hasLoop ? logTol + logThinness(s, metric, h) : logTol;
      const noise = metric.logNoise + LOG_NOISE_ALLOWANCE;
      if (metric.logCurvature(h) > Math.max(allowed, noise)) continue;
      for (let i = 0; i < degree; i++, h = twin[prev(h)]) blockedIn[label[next(h)]] = round;
      if (!remover.remove(v)) stuck.push(v);
    }
    if (16 * (pending.length - later.length) < pending.length) mostDegree *= 2;
    pending = later;
  }
  compact(s, remover.dead);
  return stuck;
}

/**
 * Removes the nearly flat interior vertices of a Delaunay triangulation, which stays Delaunay.
 * Returns the largest aspect ratio that doubles met on the way.
 */
export function removeFlatVertices(
  s: Triangulation,
  metric: Metric,
  tolerance: number,
  monitor: Monitor,
): number {
  const { at, corner } = findVertices(s.twin);
  const logTol = Math.log2(tolerance);
  let flat: number[] = [];
  corner.forEach((h, v) => isNearlyFlat(s, metric, h, logTol) && flat.push(v));
  if (flat.length === 0) return 0;
  const names = corner.map((h) => s.label[h]);
  s.label = at;
  flat = spareTori(s, flat, names);
  let thinnest = 0;
  while (flat.length > 0) {
    const stuck = sweep({ s, metric, corner, tolerance, monitor }, flat);
    if (stuck.length === flat.length) {
      if (s.kind === "double") throw new DigitsLost();
      const place = `vertex ${names[stuck[0]]}`;
      throw new PortalgonError("precision", "it is flat, but could not be removed", place);
    }
    thinnest = Math.max(thinnest, restoreDelaunay(s, monitor));
    s.label.forEach((v, h) => (corner[v] = h));
    flat = stuck;
  }
  s.label = s.label.map((v) => names[v]);
  return thinnest;
}
