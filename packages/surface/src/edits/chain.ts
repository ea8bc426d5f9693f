import { neg, ORIGIN, type Point } from "@portalgon/geometry/internal";
import type { BigTriangles } from "../triangulation/big-triangles.js";

// The paper's algorithm makes too many edits to log, and its waves make none. So its map is a chain
// of whole triangulations of the surface, each of which crosses the next only a few times, or else
// winds round a single tube. A point is passed along the chain by walking in straight lines.

/** The tail of a half-edge, in its triangle's frame with corner 0 at the origin. */
export function tailOf({ side }: BigTriangles, h: number): Point {
  return h % 3 === 0 ? ORIGIN : h % 3 === 1 ? side[h - 1] : neg(side[h]);
}

/** A point and a vector at it, in that frame. */
export interface FramedVector {
  readonly triangle: number;
  /** It may lie outside the triangle, if no singularity is on the way there. */
  readonly point: Point;
  readonly vector: Point;
}

/** One tangent vector, as two successive triangulations see it. */
export type Anchor = readonly [before: FramedVector, after: FramedVector];

/** The map through the paper's algorithm, as plain data. */
export interface TriangulationChain {
  /** All on one grid. The first has the triangles of the input. */
  readonly triangulations: readonly BigTriangles[];
  /** Between each triangulation and the next: at least one anchor in each component. */
  readonly anchors: readonly (readonly Anchor[])[];
}
