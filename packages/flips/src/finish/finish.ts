import { planeOf, type Triangulation } from "@portalgon/surface/internal/triangulation";
import { type RemovalOptions, removeFlatVertices } from "./flat-vertices.js";
import { mergeCocircular } from "./merge.js";

export interface FinishOptions extends RemovalOptions {
  readonly keepFlat: boolean;
  readonly triangulate: boolean;
}

export interface Finished {
  /** 1 on the half-edges inside a cell. */
  readonly inner: Uint8Array;
  /** The largest aspect ratio that doubles met. */
  readonly thinnest: number;
}

/**
 * Turns a Delaunay triangulation into the cells of the paper's Theorem 1.1, in place: flat vertices
 * go, and cocircular triangles merge. The paper needs no tolerance for that, but rounded input
 * does. Only here does it touch the triangulation: any earlier, the aspect ratio would magnify it.
 */
export function finish(s: Triangulation, options: FinishOptions): Finished {
  const { keepFlat, triangulate, tolerance } = options;
  const plane = planeOf(s);
  const thinnest = keepFlat ? 0 : removeFlatVertices(plane, s, options);
  const inner = triangulate ? new Uint8Array(s.twin.length) : mergeCocircular(plane, s, tolerance);
  return { inner, thinnest };
}
