import {
  bigPlane,
  DOUBLES,
  type Plane,
  triangleOf,
  type Triangulation,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import { type BoundVector, type Corners, type LaidTriangle, sideVector } from "./triangle.js";

/** A triangulation with each triangle laid in a plane of its own. */
export interface Chart {
  readonly plane: Plane;
  readonly twin: Int32Array;
  readonly label: Int32Array;
  /** The unit of coordinates is 2^exponent. */
  readonly exponent: number;
  corners(triangle: number): Corners;
}

/** A point of a chart. */
export interface ChartPoint {
  readonly triangle: number;
  readonly point: Vec;
}

/** A point of a chart, and a vector at it. */
export interface TangentVector extends ChartPoint, BoundVector {}

/** A straight piece within one triangle of a chart. */
export interface Piece {
  readonly triangle: number;
  readonly from: Vec;
  readonly to: Vec;
}

export function chartOf(s: Triangulation, guard?: number): Chart {
  const { twin, label, exponent } = s;
  const plane: Plane = s.kind === "big" ? bigPlane(guard ?? s.guard) : DOUBLES;
  const origin = { x: plane.fromDouble(0, 0), y: plane.fromDouble(0, 0) };
  const corners = (t: number): Corners => [
    origin,
    plane.side(s, 3 * t),
    plane.neg(plane.side(s, 3 * t + 2)),
  ];
  return { plane, twin, label, exponent, corners };
}

export function laidTriangle(chart: Chart, triangle: number): LaidTriangle {
  return { plane: chart.plane, corners: chart.corners(triangle) };
}

export function cornerPoint(chart: Chart, corner: number): ChartPoint {
  return { triangle: triangleOf(corner), point: chart.corners(triangleOf(corner))[corner % 3] };
}

/** A point with no direction, for where only points are carried. */
export function zeroVectorAt(plane: Plane, { triangle, point }: ChartPoint): TangentVector {
  return { triangle, point, vector: plane.sub(point, point) };
}

/**
 * Takes points from the plane of `here` to that of `there`, which glues its side j to side i. It is
 * `Plane.transport` for points, and for triangles that are laid anywhere.
 */
export function unfolding(
  plane: Plane,
  [here, i]: readonly [Corners, number],
  [there, j]: readonly [Corners, number],
): (p: Vec) => Vec {
  const head = there[(j + 1) % 3];
  const turned = plane.turn(sideVector(plane, here, i), plane.sub(there[j], head));
  return (p) => plane.add(head, turned(plane.sub(p, here[i])));
}
