import type { Point } from "@portalgon/geometry/internal";
import type { Connectivity } from "./connectivity.js";

/** Triangles on a BigInt grid, each in a frame of its own. */
export interface BigTriangles extends Connectivity {
  readonly kind: "big";
  /** Each half-edge, in units of 2^exponent. The three of a triangle sum to zero exactly. */
  side: Point[];
  readonly exponent: number;
  /** Angles and relative errors below 2^−guard are rounding: far under any true feature. */
  readonly guard: number;
}
