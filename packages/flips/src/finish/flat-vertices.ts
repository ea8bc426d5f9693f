import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  findComponents,
  findVertices,
  logCurvature,
  logLength,
  next,
  NONE,
  type Plane,
  prev,
  triangleOf,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import { restoreDelaunay } from "../engine.js";
import { compact } from "./compact.js";
import { DigitsLost, VertexRemover } from "./remove-vertex.js";

/**
 * A vertex takes on the curvature of the neighbours removed before it, so by its own turn it may
 * exceed the tolerance by a factor of 2^LOG_ALLOWANCE.
 */
const LOG_ALLOWANCE = 2;
/** It takes on their rounding too, which may grow by a factor of 2^LOG_NOISE_ALLOWANCE. */
const LOG_NOISE_ALLOWANCE = 6;

export interface RemovalOptions extends Monitor {
  readonly tolerance: number;
  /** Whether a flat vertex with this label may go. By default all may. */
  readonly removes?: (label: number) => boolean;
}

/** log₂ of the shortest side over the longest, among the triangles round a vertex. */
function logThinness(plane: Plane, s: Triangulation, corner: number): number {
  let shortest = Infinity;
  let longest = -Infinity;
  let h = corner;
  do {
    const spoke = logLength(plane, s, h);
    const rim = logLength(plane, s, next(h));
    shortest = Math.min(shortest, spoke, rim);
    longest = Math.max(longest, spoke, rim);
    h = s.twin[prev(h)];
  } while (h !== corner && h !== NONE);
  return shortest - longest;
}

/** Curvature κ moves the far end of a side of length L by κL, which must be small beside any side. */
export function isNearlyFlat(
  plane: Plane,
  s: Triangulation,
  corner: number,
  logTol: number,
  logGap: number = logCurvature(plane, s, corner),
): boolean {
  if (logGap <= plane.logNoise) return true;
  return logGap <= logTol && logGap <= logTol + logThinness(plane, s, corner);
}

/**
 * Leaves out of `flat` the first vertex of each component that has no other kind: a flat torus
 * keeps one vertex, as in the paper's Section 1.2.
 */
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
  readonly plane: Plane;
  readonly corner: Int32Array;
  readonly tolerance: number;
  readonly monitor: Monitor;
}

/**
 * Removes vertices in rounds of independent ones of low degree, which coarsens evenly and keeps the
 * whole linear. Returns those that resisted.
 */
function sweep({ s, plane, corner, tolerance, monitor }: Sweep, flat: number[]): number[] {
  const { twin, label } = s;
  const remover = new VertexRemover(plane, s, corner, tolerance);
  const dead = new Uint8Array(twin.length / 3);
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
      const allowed = hasLoop ? logTol + logThinness(plane, s, h) : logTol;
      const noise = plane.logNoise + LOG_NOISE_ALLOWANCE;
      if (logCurvature(plane, s, h) > Math.max(allowed, noise)) continue;
      for (let i = 0; i < degree; i++, h = twin[prev(h)]) blockedIn[label[next(h)]] = round;
      const gone = remover.remove(v);
      if (gone) for (const t of gone) dead[t] = 1;
      else stuck.push(v);
    }
    if (16 * (pending.length - later.length) < pending.length) mostDegree *= 2;
    pending = later;
  }
  compact(plane, s, dead);
  return stuck;
}

/**
 * Removes the nearly flat interior vertices of a Delaunay triangulation, which stays Delaunay.
 * Returns the largest aspect ratio that doubles met on the way.
 */
export function removeFlatVertices(
  plane: Plane,
  s: Triangulation,
  options: RemovalOptions,
  isLastPass = false,
): number {
  const { tolerance, removes } = options;
  const { at, corner } = findVertices(s.twin);
  const logTol = Math.log2(tolerance);
  let flat: number[] = [];
  let isAnyCrowded = false;
  corner.forEach((h, v) => {
    if (s.twin[h] === NONE || removes?.(s.label[h]) === false) return;
    const logGap = logCurvature(plane, s, h);
    if (isNearlyFlat(plane, s, h, logTol, logGap)) flat.push(v);
    else isAnyCrowded ||= logGap <= logTol;
  });
  if (flat.length === 0) return 0;
  const names = corner.map((h) => s.label[h]);
  s.label = at;
  flat = spareTori(s, flat, names);
  let thinnest = 0;
  while (flat.length > 0) {
    const stuck = sweep({ s, plane, corner, tolerance, monitor: options }, flat);
    if (stuck.length === flat.length) {
      if (s.kind === "double") throw new DigitsLost();
      const place = `vertex ${names[stuck[0]]}`;
      throw new PortalgonError("precision", "it is flat, but could not be removed", place);
    }
    thinnest = Math.max(thinnest, restoreDelaunay(s, options));
    s.label.forEach((v, h) => (corner[v] = h));
    flat = stuck;
  }
  s.label = s.label.map((v) => names[v]);
  // A vertex may have been kept only because flat ones stood close to it, as round a cap.
  if (!isAnyCrowded || isLastPass) return thinnest;
  return Math.max(thinnest, removeFlatVertices(plane, s, options, true));
}
