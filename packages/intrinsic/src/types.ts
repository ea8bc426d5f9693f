import type { Report } from "@portalgon/delaunay";
import type { Monitor } from "@portalgon/geometry";
import type { Portalgon, Repair } from "@portalgon/surface";
import type { MeshPoint, PolygonPoint, SurfacePoint, IntrinsicPoint } from "./points.js";

export interface PrepareOptions extends Monitor {
  /** As for `delaunay`, and the default of every call that is given the result. Default 1e-9. */
  readonly tolerance?: number;
  /** Edges of the input to keep: of a mesh as two vertices, of a portalgon as polygon and side. */
  readonly fixedEdges?: readonly (readonly [number, number])[];
}

/** A copy of the triangles. Half-edge h runs from corner h to the next of triangle ⌊h/3⌋. */
export interface IntrinsicTriangles {
  /** The vertex at each corner, counter-clockwise. */
  readonly triangles: Int32Array;
  /** The half-edge glued to each half-edge; −1 on the boundary. */
  readonly halfedges: Int32Array;
  /** The length of each half-edge. */
  readonly lengths: Float64Array;
}

/** A prepared surface as plain data, for `postMessage`. Only `prepare` of the same release reads it. */
export interface PreparedState {
  readonly format: "portalgon/prepared";
}

/**
 * An intrinsic triangulation that remembers how it lies over its input. Every function that takes a
 * surface takes it, and sees it as it is at the call: later edits change no earlier result.
 *
 * Edits change the triangles, never the surface. Vertex numbers are the input's, go on from there
 * for new vertices, and are never reused. Any edit may renumber triangles and half-edges.
 *
 * The midpoints of folded sides are numbered after the input's vertices, and before inserted ones.
 *
 * The first edit copies the triangles, as does the first call after an edit. Otherwise an edit
 * takes amortised constant time, and `remove` time by the vertex's degree. Carrying a point takes a
 * step for each edit that has touched its place, so `insert` is quickest with a triangle.
 *
 * Edits run in the arithmetic that `report.precision` names. In doubles or on rounded input, `flip`
 * raises no aspect ratio past 2¹⁴. A point within 2⁻⁴⁰ of its triangle's height from a side or
 * corner is put there, and an edge too short for the arithmetic is a `precision` error. The halves
 * of a fixed edge are fixed, and a vertex at which one ends cannot be removed.
 */
export interface PreparedSurface {
  /** How many vertex numbers there are, counting unused and removed vertices. */
  readonly vertexCount: number;
  /** The half-edges are numbered below three times this. */
  readonly triangleCount: number;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, the number that stands for it here. Joined vertices share one. */
  readonly numberOf: Int32Array;
  /** Of the solve that `prepare` made. */
  readonly report: Report;

  /** The vertex that a half-edge leaves. */
  tail(halfedge: number): number;
  /** The half-edge glued to this one; −1 on the boundary. */
  twin(halfedge: number): number;
  length(halfedge: number): number;
  /** Whether an edge stays, as those of the boundary always do. */
  isFixed(halfedge: number): boolean;
  /** The half-edges that leave a vertex, counter-clockwise; none if it is unused or removed. */
  halfedgesFrom(vertex: number): number[];
  /** Where a point lies on the triangles. An edit outdates its members, but not the point itself. */
  locate(point: SurfacePoint): IntrinsicPoint;
  /** Where a point of the triangles, or any other, lies on the input. */
  toInput(point: SurfacePoint): PolygonPoint | Required<MeshPoint>;
  toInput(point: IntrinsicPoint | { readonly vertex: number }): PolygonPoint | Required<MeshPoint>;

  /**
   * Replaces an edge by the other diagonal of its two triangles, and returns a half-edge of that.
   * Returns −1, with nothing changed, if the edge is fixed, the triangles form no convex
   * quadrilateral, or a new one would be too thin for the precision.
   */
  flip(halfedge: number): number;
  /** Adds a vertex at a point, and returns its number; or that of the vertex already there. */
  insert(point: IntrinsicPoint | SurfacePoint): number;
  /** Adds a vertex on an edge, by default halfway along it, and returns its number. */
  splitEdge(halfedge: number, fraction?: number): number;
  /** Removes a flat vertex, or a straight one of the boundary. Refuses any other. */
  remove(vertex: number): void;
  /** Keeps an edge from being flipped, by `refine` too; with `false`, frees it. */
  fix(halfedge: number, isFixed?: boolean): void;
  /** Flips what edits have disturbed until all free edges are Delaunay. Returns how many it took. */
  restoreDelaunay(monitor?: Monitor): number;

  toTriangles(): IntrinsicTriangles;
  /** The triangles, with as many digits as it takes to read back as the same surface. */
  toPortalgon(): Required<Portalgon>;
  /** A copy that survives a structured clone, and that `prepare` takes without solving again. */
  toState(): PreparedState;
}
