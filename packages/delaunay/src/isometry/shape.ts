import { PortalgonError } from "@portalgon/geometry";
import { abs, cross, dot, log2, ratio, shift, squaredLength } from "@portalgon/geometry/internal";
import type { Source } from "@portalgon/surface/internal/source";
import {
  type BigTriangulation,
  cornerCross,
  cornerDot,
  findVertices,
  next,
  prev,
  squaredSide,
  type Triangulation,
  type Vertices,
} from "@portalgon/surface/internal/triangulation";

// An angle is stored as a whole number of right angles plus a remainder, `rest`. That keeps its
// relative accuracy, so the skew of a long thin cell is not lost beside π/2. It is in units of
// 2^−MAGNIFIED_BITS radians, so as not to underflow.

const MAGNIFIED_BITS = 900;
const RADIAN = 2 ** MAGNIFIED_BITS;
export const RIGHT_ANGLE = (Math.PI / 2) * RADIAN;
const LOG_THINNEST = 2 * MAGNIFIED_BITS;
/** Each surface may be off by this many tolerances, since removing flat vertices spends some. */
const ALLOWED = 2;
/** An edge is firm if its facing angles fall short of π by this many times their error. */
const FIRM = 1024;
/** The angles that face a shortest edge fall short by more than this, so it is always firm. */
const ALWAYS_FIRM = RADIAN;
/** The least relative error: that of the doubles in which shapes are compared. */
const FINEST = 2 ** -42;
/** How far the rounding of a mesh's coordinates may move a vertex, beside the largest of them. */
const LOG_ROUNDING = -50;
/** The allowance for that rounding is at most this many times the tolerance. */
const MOST_EXCUSED = 1024;

/** Bits of the guard that removing flat vertices may have spent. */
const GUARD_LOST = 16;

/** A closed Delaunay triangulation as lengths and angles, by half-edge, each with its error. */
export interface Shape {
  readonly twin: Int32Array;
  readonly vertices: Vertices;
  /** In the input's units, base 2. */
  readonly logLength: Float64Array;
  readonly lengthError: Float64Array;
  readonly rightAngles: Int8Array;
  readonly rest: Float64Array;
  readonly angleError: Float64Array;
  /** 1 on edges so far from cocircular that any surface within the tolerance has them too. */
  readonly firm: Uint8Array;
  /** By vertex, in radians. */
  readonly coneAngle: Float64Array;
  readonly coneError: Float64Array;
  /** log₂ of the area, by triangle. */
  readonly logArea: Float64Array;
  /** For surfaces that are exact by declaration: the lengths beyond what doubles hold. */
  readonly precise?: BigTriangulation;
}

/** What the surfaces under comparison may differ by. */
export interface Allowance {
  readonly tolerance: number;
  /** log₂ of the distance by which rounding may have moved a vertex. */
  readonly logRounding: number;
  /** Whether some surface was solved in doubles. */
  readonly inDoubles: boolean;
}

/** A moved copy of a mesh has other rounding errors; a portalgon's numbers are exact. */
export function logRoundingOf(source: Source): number {
  if (source.kind !== "mesh") return -Infinity;
  const { positions: p } = source;
  const size = (v: number): number =>
    Math.max(Math.abs(p[3 * v]), Math.abs(p[3 * v + 1]), Math.abs(p[3 * v + 2]));
  const largest = source.label.reduce((most, v) => (v < 0 ? most : Math.max(most, size(v))), 0);
  return Math.log2(largest) + LOG_ROUNDING;
}

/** The nearest number of right angles to a corner, and the magnified tangent of the rest. */
function measureCorner(s: Triangulation, h: number): [number, number] {
  if (s.kind === "double") {
    const [cos, sin] = [cornerDot(s.side, h), cornerCross(s.side, h)];
    if (Math.abs(cos) < sin) return [1, (-cos / sin) * RADIAN];
    return [cos > 0 ? 0 : 2, (sin / cos) * RADIAN];
  }
  const [cos, sin] = [-dot(s.side[h], s.side[prev(h)]), cross(s.side[prev(h)], s.side[h])];
  if (abs(cos) < sin) return [1, ratio(shift(-cos, MAGNIFIED_BITS), sin)];
  return [cos > 0n ? 0 : 2, ratio(shift(sin, MAGNIFIED_BITS), cos)];
}

function logLengthOf(s: Triangulation, h: number): number {
  const logSquare =
    s.kind === "big" ? log2(squaredLength(s.side[h])) : Math.log2(squaredSide(s.side, h));
  return logSquare / 2 + s.exponent;
}

function logAreaOf(s: Triangulation, h: number): number {
  const logDoubled =
    s.kind === "big" ? log2(cross(s.side[h], s.side[h + 1])) : Math.log2(cornerCross(s.side, h));
  return logDoubled - 1 + 2 * s.exponent;
}

export function shapeOf(s: Triangulation, { tolerance, logRounding, inDoubles }: Allowance): Shape {
  const { twin } = s;
  const vertices = findVertices(twin);
  const perSide = (): Float64Array => new Float64Array(twin.length);
  const [lengthError, rest, angleError] = [perSide(), perSide(), perSide()];
  const [coneAngle, coneError] = [0, 1].map(() => new Float64Array(vertices.count));
  const rightAngles = new Int8Array(twin.length);
  const logLength = perSide().map((_, h) => logLengthOf(s, h));
  const logArea = new Float64Array(twin.length / 3).map((_, t) => logAreaOf(s, 3 * t));
  // A logarithm in doubles is the coarser, the larger it is.
  const relative = ALLOWED * tolerance + FINEST * (1 + Math.abs(s.exponent) / 256);
  for (let h = 0; h < twin.length; h++) {
    const [own, before, facing] = [logLength[h], logLength[prev(h)], logLength[next(h)]];
    const logShortest = Math.min(own, before, facing);
    if (2 * own - logArea[(h / 3) | 0] > LOG_THINNEST) {
      const cause = `a Delaunay cell is over 2^${LOG_THINNEST} times as long as wide, too thin to compare`;
      throw new PortalgonError("limit", cause);
    }
    const rounding = Math.min(2 ** (logRounding - logShortest), MOST_EXCUSED * tolerance);
    const [quarters, tangent] = measureCorner(s, h);
    rightAngles[h] = quarters;
    rest[h] = Math.abs(tangent) < 1 ? tangent : Math.atan(tangent / RADIAN) * RADIAN;
    // Near a right angle, the long side may move by little beside the short one.
    const skew = quarters === 1 ? 2 ** (MAGNIFIED_BITS - Math.abs(own - before)) : 0;
    angleError[h] = relative * (Math.abs(rest[h]) + skew);
    angleError[h] += (rounding + (inDoubles ? FINEST : 0)) * RADIAN;
    lengthError[h] = (relative + rounding) / Math.LN2;
    coneAngle[vertices.at[h]] += (quarters * RIGHT_ANGLE + rest[h]) / RADIAN;
    coneError[vertices.at[h]] += angleError[h] / RADIAN + quarters * FINEST;
  }
  const firm = new Uint8Array(twin.length).map((_, h) => {
    const [c, d] = [prev(h), prev(twin[h])];
    const slack = (2 - rightAngles[c] - rightAngles[d]) * RIGHT_ANGLE - (rest[c] + rest[d]);
    return +(slack > Math.min(FIRM * (angleError[c] + angleError[d]), ALWAYS_FIRM));
  });
  const angles = { rightAngles, rest, angleError, coneAngle, coneError };
  return { twin, vertices, logLength, lengthError, logArea, firm, ...angles };
}

/** Whether two half-edges differ in length only by the rounding of their grids. */
function samePreciseLength(
  a: BigTriangulation,
  h: number,
  b: BigTriangulation,
  g: number,
): boolean {
  const finest = Math.min(a.exponent, b.exponent);
  const p = shift(squaredLength(a.side[h]), 2 * (a.exponent - finest));
  const q = shift(squaredLength(b.side[g]), 2 * (b.exponent - finest));
  return shift(abs(p - q), Math.min(a.guard, b.guard) - GUARD_LOST) <= p;
}

export function sameLength(a: Shape, h: number, b: Shape, g: number): boolean {
  if (Math.abs(a.logLength[h] - b.logLength[g]) > a.lengthError[h] + b.lengthError[g]) return false;
  return !a.precise || !b.precise || samePreciseLength(a.precise, h, b.precise, g);
}
