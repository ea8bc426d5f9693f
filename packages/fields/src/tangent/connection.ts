import { PortalgonError } from "@portalgon/geometry";
import { scale } from "@portalgon/geometry/internal";
import {
  findVertices,
  next,
  NONE,
  prev,
  toDoubles,
  type Triangulation,
  type Vertices,
  widestCross,
} from "@portalgon/surface/internal/triangulation";

// A tangent vector at a vertex is a complex number, whose argument is counted from the vertex's first
// edge. Angles round an inner vertex are scaled to make a full turn. At the boundary they stay as they
// are, so that the connection of a flat surface is flat, whatever its outline.
//
// A vertex here is a fan of triangles: where sheets of a mesh only touch, each has its own.

/**
 * Weights are kept between these, so that a pivot is never lost beside them. Any positive weights
 * are exact on a flat surface, and the upper one already ties its two ends together.
 */
const [LEAST_WEIGHT, MOST_WEIGHT] = [1e-9, 1e7];
const LEAST_SQUARE = 1e-280;
const FULL_TURN = 2 * Math.PI;

/** The angle between −π and π that has the same direction. */
export function wrapped(angle: number): number {
  return angle - FULL_TURN * Math.round(angle / FULL_TURN);
}

/** The Levi-Civita connection of a Delaunay triangulation. Lengths are in units of 2^exponent. */
export class Connection {
  readonly twin: Int32Array;
  readonly label: Int32Array;
  /** x then y of each half-edge, in the frame of its triangle. */
  readonly side: Float64Array;
  readonly exponent: number;
  readonly fans: Vertices;
  /** The true angle of each corner, and their sum round each fan. */
  readonly angle: Float64Array;
  readonly angleSum: Float64Array;
  /** The direction of each half-edge at its tail, and the scaled angle of its corner. */
  readonly bearing: Float64Array;
  readonly width: Float64Array;
  /** Half the cotangent of the angle that faces each half-edge. */
  readonly halfCot: Float64Array;
  /** Of each triangle. */
  readonly area: Float64Array;

  constructor(surface: Triangulation) {
    const { twin, label, side, exponent } = toDoubles(surface);
    [this.twin, this.label, this.side, this.exponent] = [twin, label, side, exponent];
    this.fans = findVertices(twin);
    this.angle = new Float64Array(twin.length);
    this.angleSum = new Float64Array(this.fans.count);
    this.bearing = new Float64Array(twin.length);
    this.width = new Float64Array(twin.length);
    this.halfCot = new Float64Array(twin.length);
    this.area = new Float64Array(twin.length / 3);
    this.measureCorners();
    this.orderCorners();
  }

  private measureCorners(): void {
    const { side, angle, angleSum, halfCot, area, fans } = this;
    for (let t = 0; t < area.length; t++) {
      const doubled = Math.max(widestCross(side, t), LEAST_SQUARE);
      area[t] = doubled / 2;
      for (let h = 3 * t, g = h + 2; h < 3 * t + 3; g = h++) {
        const x = side[2 * h];
        const y = side[2 * h + 1];
        if (!(x * x + y * y > LEAST_SQUARE)) {
          const cause = "its edges are too short beside the longest for a field in doubles";
          throw new PortalgonError("limit", cause, `vertex ${this.label[h]}`);
        }
        const cot = -(x * side[2 * g] + y * side[2 * g + 1]) / doubled;
        halfCot[next(h)] = cot / 2;
        angle[h] = Math.PI / 2 - Math.atan(cot);
        // The difference above loses a small angle.
        if (cot > 1e4) angle[h] = Math.atan(1 / cot);
        angleSum[fans.at[h]] += angle[h];
      }
    }
  }

  private orderCorners(): void {
    const { twin, fans, angle, bearing, width } = this;
    for (let fan = 0; fan < fans.count; fan++) {
      const stretch = this.stretch(fan);
      let h = fans.corner[fan];
      let sum = 0;
      do {
        bearing[h] = sum;
        sum += width[h] = stretch * angle[h];
        h = twin[prev(h)];
      } while (h !== NONE && h !== fans.corner[fan]);
    }
  }

  isOnBoundary(fan: number): boolean {
    return this.twin[this.fans.corner[fan]] === NONE;
  }

  /** What the angles round a fan are multiplied by. */
  stretch(fan: number): number {
    return this.isOnBoundary(fan) ? 1 : FULL_TURN / this.angleSum[fan];
  }

  /** The direction in which a half-edge arrives, at its head. */
  arrival(h: number): number {
    return this.bearing[next(h)] + this.width[next(h)] - Math.PI;
  }

  /** What the argument of a vector gains when it is carried along a half-edge. */
  rotation(h: number): number {
    return this.arrival(h) - this.bearing[h];
  }

  /** The curvature that the scaling of angles has moved into a triangle. */
  holonomy(t: number): number {
    const { width } = this;
    return width[3 * t] + width[3 * t + 1] + width[3 * t + 2] - Math.PI;
  }

  /** What an argument gains from the fan of a corner to its triangle. Their bisectors agree. */
  intoTriangle(h: number): number {
    const { side, angle, bearing, width } = this;
    return Math.atan2(side[2 * h + 1], side[2 * h]) - bearing[h] + (angle[h] - width[h]) / 2;
  }

  /** The cotangent weight of an edge. That of a boundary edge is raised to be positive. */
  weight(h: number): number {
    const { halfCot, twin } = this;
    const sum = halfCot[h] + (twin[h] === NONE ? 0 : halfCot[twin[h]]);
    return Math.min(MOST_WEIGHT, Math.max(LEAST_WEIGHT, sum));
  }

  length(h: number): number {
    const x = this.side[2 * h];
    const y = this.side[2 * h + 1];
    return Math.sqrt(x * x + y * y);
  }

  /** Takes lengths to a power into the input's units, in place. */
  inInputUnits(values: Float64Array, power: number, what: string): Float64Array {
    for (let i = 0; i < values.length; i++) {
      values[i] = scale(values[i], power * this.exponent);
      if (Number.isFinite(values[i])) continue;
      throw new PortalgonError("limit", `${what} is beyond the range of doubles`);
    }
    return values;
  }
}
