import type { Vec } from "@portalgon/surface/internal/triangulation";
import type { ChartPoint, TangentVector } from "../chart.js";
import type { MeshPoint, PolygonPoint, SurfacePoint } from "../points.js";

export type PointOut = PolygonPoint | Required<MeshPoint>;

/** With how far it was from the mesh, if it was given as a position. */
export type Snapped = ChartPoint & { readonly snapDistance?: number };

/** How users name the points of the input's chart. `name` is the argument to blame. */
export interface Notation {
  /** Any point but a vertex. */
  locate(point: SurfacePoint, name: string): Snapped;
  /** The point, in the triangle that the direction leads into, with a vector of the given length. */
  aim(point: SurfacePoint, direction: unknown, length: number): TangentVector;
  /** The same from a vertex, given all its corners. */
  aimFromVertex(corners: readonly number[], direction: unknown, length: number): TangentVector;
  describe(place: ChartPoint): PointOut;
  /** What a segment in this triangle gives as its `polygon`. */
  polygonOf(triangle: number): number;
  coordinates(triangle: number, point: Vec): number[];
  /** A vector of a triangle as a unit vector, in its polygon or in space. */
  direction(triangle: number, vector: Vec): number[];
  /** On a mesh: the point's weight for each corner of its face. */
  barycentric?(triangle: number, point: Vec): number[];
  /** On a mesh: the triangles within a distance in space of a position, and perhaps a few more. */
  trianglesNear?(position: readonly number[], distance: number): number[];
}
