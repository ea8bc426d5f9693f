import type { Motion, Point } from "@portalgon/geometry/internal";
import type { Connectivity } from "./connectivity.js";

// A triangulation holds the vector of each half-edge, in a frame that is its triangle's own. To
// cross an edge, turn the neighbour until the two vectors are opposite. Glued vectors differ in
// length only by rounding, and that turn scales the difference away.

export interface DoubleTriangulation extends Connectivity {
  readonly kind: "double";
  /** x then y of each half-edge, in units of 2^exponent, chosen so that none is much above 1. */
  side: Float64Array;
  readonly exponent: number;
  onEdit?: EditLog;
}

export interface BigTriangulation extends Connectivity {
  readonly kind: "big";
  /** Each half-edge, in units of 2^exponent. The three of a triangle sum to zero exactly. */
  side: Point[];
  readonly exponent: number;
  /** Angles and relative errors below 2^−guard are rounding: far under any true feature. */
  readonly guard: number;
  onEdit?: EditLog;
}

export type Triangulation = DoubleTriangulation | BigTriangulation;

export interface DoublePoint {
  readonly x: number;
  readonly y: number;
}

/** A triangle laid in some plane; corner i is the tail of its half-edge 3 · triangle + i. */
export interface PlacedTriangle<P = Point> {
  readonly triangle: number;
  readonly corners: readonly [P, P, P];
}

/** One region of the surface, laid in one plane, triangulated in two ways. */
export interface Edit<P = Point> {
  readonly before: readonly PlacedTriangle<P>[];
  readonly after: readonly PlacedTriangle<P>[];
  /** For a ring: both lists are one period of a strip, in order, that this motion carries on. */
  readonly holonomy?: Motion;
  /** For a ring: the half-edge by which each triangle is entered. The right rim does not move. */
  readonly entries?: readonly number[];
}

/** Told of each local edit, for callers that carry points from the input to the result. */
export type EditLog = (edit: Edit | Edit<DoublePoint>) => void;
