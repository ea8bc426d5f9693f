import type { BigTriangles } from "./big-triangles.js";
import type { Connectivity } from "./connectivity.js";
import type { EditLog } from "../edits/log.js";

// A triangulation holds the vector of each half-edge, in a frame that is its triangle's own. To
// cross an edge, turn the neighbour until the two vectors are opposite. Glued vectors differ in
// length only by rounding, and that turn scales the difference away.

export interface DoubleTriangulation extends Connectivity {
  readonly kind: "double";
  /** x then y of each half-edge, in units of 2^exponent, chosen so that none is much above 1. */
  side: Float64Array;
  readonly exponent: number;
  /** Where edits are recorded, for callers that carry points from the input to the result. */
  log?: EditLog;
}

export interface BigTriangulation extends BigTriangles {
  log?: EditLog;
}

export type Triangulation = DoubleTriangulation | BigTriangulation;

export interface DoublePoint {
  readonly x: number;
  readonly y: number;
}
