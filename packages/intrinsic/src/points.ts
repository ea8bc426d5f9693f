import type { Exact, WithExactNumbers } from "@portalgon/surface";

/** A point in the coordinates of one polygon of a portalgon. */
export interface PolygonPoint {
  readonly polygon: number;
  readonly x: Exact;
  readonly y: Exact;
}

/** The point of a mesh, or of one face of it, that is nearest to a position in space. */
export interface MeshPoint {
  readonly position: readonly number[];
  readonly face?: number;
}

/** A point of the input as `locate` gives it. */
export type LocatedPoint = (PolygonPoint | Required<MeshPoint>) & {
  /** How far a position in space lay from the mesh; 0 for any other point. */
  readonly snapDistance: number;
};

/** A point of a prepared surface's triangle, with a weight for each corner. */
export interface IntrinsicPoint {
  readonly triangle: number;
  readonly barycentric: readonly number[];
  /** From `locate` of a position in space: how far that lay from the mesh. */
  readonly snapDistance?: number;
}

/** A point in the coordinates of one Delaunay cell. */
export interface CellPoint {
  readonly cell: number;
  readonly x: Exact;
  readonly y: Exact;
}

/** What is read of a hit of three.js's `Raycaster`. It holds wherever the object stands. */
export interface RaycastHit {
  /** In the scene. It is not read, since the geometry's own place may be another. */
  readonly point: object;
  readonly face?: { readonly a: number; readonly b: number; readonly c: number } | null;
  readonly faceIndex?: number | null;
  readonly barycoord?: { readonly x: number; readonly y: number; readonly z: number } | null;
}

/**
 * A point of a surface, as any function takes or returns it. `barycentric` has a weight for each
 * corner of the face, `weights` is what a picture's `pointAt` gives, and `x`, `y`, `z` are a
 * position, as in a `Vector3` of three.js.
 *
 * A weight may be below zero by 10⁻⁶ of the sum, as rounding leaves it. A prepared surface's `{
 * triangle, barycentric }` stays good after edits. A copy of it, or of a `{ cell, x, y }`, has only
 * its members, which mean the triangles or cells of the result that it is given to. To store or
 * post such a point, pass it through `toInput`.
 */
export type SurfacePoint =
  | { readonly vertex: number }
  | PolygonPoint
  | MeshPoint
  | { readonly face: number; readonly barycentric: readonly number[] }
  | IntrinsicPoint
  | CellPoint
  | { readonly triangle: number; readonly weights: readonly number[] }
  | RaycastHit
  | WithExactNumbers<PolygonPoint | CellPoint>
  | { readonly x: number; readonly y: number; readonly z: number };

/**
 * A straight piece within one polygon, as [x, y], or within one face of a mesh, as [x, y, z].
 *
 * On a mesh of over 1,000 faces, curves are drawn in doubles. Beside slivers of aspect ratio r, a
 * segment or a line's end may then be off by 10⁻¹⁵ r of the curve's length. Distances are not
 * affected.
 */
export interface Segment {
  /** The polygon or face. */
  readonly polygon: number;
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** In paths, traces and isolines on a mesh: the weight of each corner of the face at `from`. */
  readonly fromBarycentric?: readonly number[];
  /** The same at `to`. */
  readonly toBarycentric?: readonly number[];
}
