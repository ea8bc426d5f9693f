import type { PlainWindow } from "@portalgon/geodesics/internal";
import type { DoublePoint } from "@portalgon/surface/internal/triangulation";
import { centreOf, distance, mix } from "./planar.js";

// Within one triangle, the distance to the sites is the least of a few convex functions: one for
// each window. So a window's tangent plane bounds it from below, and its values at corners from above.

/** Distances that differ by this part are equal, and then the earlier site is the nearest. */
export const TIE = 1e-12;

/** The last point at which the best path through a window to p turns. */
function lastTurn({ origin, low, high }: PlainWindow, p: DoublePoint): DoublePoint {
  const ex = high.x - low.x;
  const ey = high.y - low.y;
  const along = ex * (origin.x - low.x) + ey * (origin.y - low.y);
  const below = Math.abs(ex * (origin.y - low.y) - ey * (origin.x - low.x));
  const x = ex * (p.x - low.x) + ey * (p.y - low.y);
  const y = Math.abs(ex * (p.y - low.y) - ey * (p.x - low.x));
  const entry = y + below > 0 ? along + ((x - along) * below) / (y + below) : along;
  return entry <= 0 ? low : entry >= ex * ex + ey * ey ? high : origin;
}

export function distanceThrough(window: PlainWindow, p: DoublePoint): number {
  const turn = lastTurn(window, p);
  return window.base + distance(window.origin, turn) + distance(turn, p);
}

export function gradientThrough(window: PlainWindow, p: DoublePoint): DoublePoint {
  const turn = lastTurn(window, p);
  const length = distance(turn, p) || 1;
  return { x: (p.x - turn.x) / length, y: (p.y - turn.y) / length };
}

/** The window of the shortest path to p. There must be one. */
export function nearestWindow(windows: readonly PlainWindow[], p: DoublePoint): PlainWindow {
  let best = windows[0];
  let least = distanceThrough(best, p);
  for (let i = 1; i < windows.length; i++) {
    const own = distanceThrough(windows[i], p);
    if (own >= least * (1 + TIE * Math.sign(best.source - windows[i].source))) continue;
    best = windows[i];
    least = own;
  }
  return best;
}

export function leastDistance(windows: readonly PlainWindow[], p: DoublePoint): number {
  let least = Infinity;
  for (const window of windows) least = Math.min(least, distanceThrough(window, p));
  return least;
}

/** Whether a window's tangent plane at `centre` is below the ceiling at some corner. */
export function mayBeBelow(
  window: PlainWindow,
  centre: DoublePoint,
  corners: readonly DoublePoint[],
  ceiling: (corner: number) => number,
): boolean {
  const turn = lastTurn(window, centre);
  const last = distance(turn, centre);
  const value = window.base + distance(window.origin, turn) + last;
  const slopeX = (centre.x - turn.x) / (last || 1);
  const slopeY = (centre.y - turn.y) / (last || 1);
  for (let i = 0; i < corners.length; i++) {
    const { x, y } = corners[i];
    if (value + slopeX * (x - centre.x) + slopeY * (y - centre.y) <= ceiling(i)) return true;
  }
  return false;
}

/** The windows that may be the nearest somewhere in a convex cell. */
export function contenders(
  windows: readonly PlainWindow[],
  corners: readonly DoublePoint[],
): PlainWindow[] {
  if (windows.length < 2) return windows.slice();
  const centre = centreOf(corners);
  const best = nearestWindow(windows, centre);
  const ceilings = corners.map((p) => distanceThrough(best, p) * (1 + 100 * TIE));
  return windows.filter((w) => w === best || mayBeBelow(w, centre, corners, (i) => ceilings[i]));
}

/** The point between a and b at which f changes sign, as a fraction; else the end where it is less. */
export function rootBetween(f: (p: DoublePoint) => number, a: DoublePoint, b: DoublePoint): number {
  let [s, fs, t, ft] = [0, f(a), 1, f(b)];
  if (!(Math.sign(fs) * Math.sign(ft) < 0)) return Math.abs(fs) <= Math.abs(ft) ? 0 : 1;
  // False position, with the Illinois rule.
  for (let round = 0; round < 60 && ft !== 0; round++) {
    const u = t + ((s - t) * ft) / (ft - fs);
    if (Math.abs(u - t) < 1e-14) return u;
    const fu = f(mix(a, b, u));
    if (fu < 0 === ft < 0) fs /= 2;
    else [s, fs] = [t, ft];
    [t, ft] = [u, fu];
  }
  return t;
}
