import type { PlainWindow } from "@portalgon/geodesics/internal";
import type { DoublePoint } from "@portalgon/surface/internal/triangulation";
import { centreOf, clipped, extentOf, mix } from "./planar.js";
import {
  contenders,
  distanceThrough,
  leastDistance,
  mayBeBelow,
  nearestWindow,
} from "./windows.js";

/** A point, and its distance from the nearest site. */
export interface Peak {
  readonly point: DoublePoint;
  readonly value: number;
}

/** Windows that a bound may take in besides those of the corners. */
const MOST_ADDED = 4;
/** The triangle in which x and y are the weights of the second and third corner. */
const UNIT = [
  { x: 0, y: 0 },
  { x: 1, y: 0 },
  { x: 0, y: 1 },
];

/** The highest point of the lowest of some planes, each given by its heights at the corners of `UNIT`. */
function summit(planes: readonly (readonly number[])[]): Peak {
  const heightOn = (at: readonly number[], { x, y }: DoublePoint): number =>
    at[0] + x * (at[1] - at[0]) + y * (at[2] - at[0]);
  let best = { point: UNIT[0], value: -Infinity };
  for (const own of planes) {
    let part = UNIT;
    for (const other of planes) {
      if (other === own) continue;
      const excess = own.map((height, i) => height - other[i]);
      part = clipped(part, (p) => heightOn(excess, p));
    }
    for (const point of part) {
      if (heightOn(own, point) > best.value) best = { point, value: heightOn(own, point) };
    }
  }
  return best;
}

/**
 * A convex cell of a triangle, for finding the point that is farthest from the sites by branch and
 * bound. Squared distances are convex, so they lie below the planes through their corner values. And
 * between straight paths those planes meet just where the distances do, so few cuts are needed.
 */
export class PeakCell {
  private halves?: PeakCell[];
  /** Absent if a window has come since it was found. */
  private peak?: Peak;
  private readonly centre: DoublePoint;

  constructor(
    private readonly corners: readonly DoublePoint[],
    /** No point of the cell is farther than this. */
    public bound: number,
    private windows: PlainWindow[] = [],
  ) {
    this.centre = centreOf(corners);
  }

  add(window: PlainWindow): void {
    if (!mayBeBelow(window, this.centre, this.corners, () => this.bound * (1 + 1e-9))) return;
    if (this.halves) return this.halves.forEach((half) => half.add(window));
    this.windows.push(window);
    this.peak = undefined;
  }

  /** Works on the part with the highest bound, and gives its best point. It is cut unless that will do. */
  tighten(slack: number): Peak {
    if (this.halves) {
      const [a, b] = this.halves;
      const peak = (a.bound >= b.bound ? a : b).tighten(slack);
      this.bound = Math.max(a.bound, b.bound);
      return peak;
    }
    if (!this.peak) return (this.peak = this.measure());
    const { peak, corners, bound, windows } = this;
    if (bound <= peak.value * slack) return peak;
    const { size, side } = extentOf(corners);
    // Distances change no faster than the point, and doubles cannot cut a cell for ever.
    if (size <= 1e-13 * Math.max(bound, Math.abs(this.centre.x))) this.bound = peak.value;
    else {
      const parts = [clipped(corners, side), clipped(corners, (p) => -side(p))];
      this.halves = parts.map((part) => new PeakCell(part, bound, windows));
      this.halves[1].windows = windows.slice();
      this.windows = [];
    }
    return peak;
  }

  private measure(): Peak {
    const { corners } = this;
    const windows = (this.windows = contenders(this.windows, corners));
    let best = { point: this.centre, value: 0 };
    if (windows.length === 0) {
      // Only a cell of rounding's width can have none, and its neighbours hold its points.
      this.bound = 0;
      return best;
    }
    let bound = 0;
    const nearest = corners.map((p) => nearestWindow(windows, p));
    for (let i = 2; i < corners.length; i++) {
      const [a, b, c] = [corners[0], corners[i - 1], corners[i]];
      const chosen = [...new Set([nearest[0], nearest[i - 1], nearest[i]])];
      for (let added = 0; ; added++) {
        const top = summit(chosen.map((w) => [a, b, c].map((p) => distanceThrough(w, p) ** 2)));
        const { x, y } = top.point;
        const point = x + y > 0 ? mix(a, mix(b, c, y / (x + y)), x + y) : a;
        const value = leastDistance(windows, point);
        if (value > best.value) best = { point, value };
        const window = nearestWindow(windows, point);
        if (added < MOST_ADDED && !chosen.includes(window)) chosen.push(window);
        else {
          bound = Math.max(bound, Math.sqrt(top.value));
          break;
        }
      }
    }
    this.bound = Math.min(this.bound, bound);
    return best;
  }
}
