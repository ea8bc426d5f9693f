import type { Monitor } from "@portalgon/geometry";
import type { MeshPoint, PolygonPoint, Segment, SurfacePoint } from "@portalgon/intrinsic";
import type { Side } from "@portalgon/surface";

export type {
  CellPoint,
  LocatedPoint,
  MeshPoint,
  PolygonPoint,
  RaycastHit,
  Segment,
  SurfacePoint,
} from "@portalgon/intrinsic";

/** A curve on the surface. */
export interface Curve {
  readonly length: number;
  /** In order, or `null` if the curve crosses more sides than `maxCrossings` allows. */
  readonly segments: readonly Segment[] | null;
}

/** A shortest path. */
export interface Path extends Curve {
  /**
   * The vertices at which it turns, in order: saddles, reflex corners and non-manifold ones. One
   * that it only grazes is not listed.
   */
  readonly bends: readonly number[];
}

/** An edge of the Delaunay tessellation or of the Voronoi diagram, drawn on the input. */
export interface TracedEdge extends Curve {
  /** The ends of a Delaunay edge, or the sites on either side of a Voronoi edge. */
  readonly vertices: readonly [number | null, number | null];
}

/** A straight line, as far as it got. */
export interface Ray {
  readonly length: number;
  readonly segments: readonly Segment[] | null;
  readonly end: PolygonPoint | Required<MeshPoint>;
  /** On a mesh: the weight of each corner of the face of `end`. */
  readonly endBarycentric?: readonly number[];
  /** The unit vector along the line at `end`, in that polygon or in space. A line goes on from both. */
  readonly endDirection: readonly number[];
  /** The edge at which the boundary stopped it, with the surface on its left, unless that was at a vertex. */
  readonly boundaryEdge?: {
    readonly vertices: readonly [number, number];
    /** On a portalgon. */
    readonly side?: Side;
  };
  /**
   * A line has no one continuation at a vertex that is not flat, nor at the boundary, which
   * includes edges of three or more faces. It runs on across a Möbius strip's join. It stops for
   * "crossings" after 100,000 Delaunay edges, or `maxCrossings` if that is more.
   */
  readonly stoppedBy: "length" | "boundary" | "vertex" | "crossings";
}

export interface RadiusOptions extends Monitor {
  /** Search no farther than this. The cost then depends on that disc alone. Default Infinity. */
  readonly radius?: number;
}

/** The vertices that a search reached. Entry i of each array is about the vertex `vertices[i]`. */
export interface VertexDistances {
  /** In increasing order. */
  readonly vertices: Int32Array;
  readonly distances: Float64Array;
  /** The nearest source, by its place in the list of sources. */
  readonly sources: Int32Array;
}

/** The distance from some sources to every point within a radius, from one search. */
export interface DistanceField extends VertexDistances {
  /** The distance of a point and its nearest source; `null` if none is within the radius. */
  at(point: SurfacePoint): { readonly distance: number; readonly source: number } | null;
  /** A shortest path from the nearest source; `null` if none is within the radius. */
  path(to: SurfacePoint, options?: TraceOptions): Path | null;
  /** The curves at each of these distances, which must lie above 0 and within the radius. */
  isolines(levels: ArrayLike<number>, options?: IsolineOptions): Isoline[];
}

/** A polygon through points at one distance. The nearer points are on its left. */
export interface Isoline extends Curve {
  readonly distance: number;
  /** If not, it ends at the boundary, or at a non-manifold or non-orientable edge. */
  readonly closed: boolean;
}

export interface IsolineOptions extends TraceOptions {
  /** The longest chord; a smaller loop may be missed. Default: a sixteenth of the distance. */
  readonly spacing?: number;
}

export interface LogMapOptions extends RadiusOptions {
  /** The u axis, as for `trace`. Default: x in a polygon, and a side at a vertex or on a mesh. */
  readonly direction?: readonly number[];
}

/**
 * Coordinates round a centre: a point lies at its distance from the origin, in the direction in which
 * its shortest path leaves the centre. Entry i is about the vertex `vertices[i]`.
 *
 * The v axis is a quarter turn counter-clockwise from u. Angles round a centre at a cone point are
 * scaled to a full turn. Where two paths tie, the direction may be that of either.
 */
export interface LogMap {
  /** Those within the radius, in increasing order. */
  readonly vertices: Int32Array;
  readonly distances: Float64Array;
  /** u then v of each, in the input's units. */
  readonly uv: Float64Array;
  /** [u, v] of any point; `null` if it is not within the radius. */
  at(point: SurfacePoint): [u: number, v: number] | null;
  /** The disc as triangles to render. It needs a mesh, and a finite radius. */
  decal(options?: DecalOptions): Decal;
}

/** Triangles that lie in the faces of a mesh and cover a disc on it. They share no vertices. */
export interface Decal {
  /** x, y, z of three corners for each triangle. */
  readonly positions: Float64Array;
  /** u, v of each corner, scaled so that the disc just fits the square from 0 to 1. */
  readonly uv: Float64Array;
  /** The face that each triangle lies in. */
  readonly faces: Int32Array;
}

export interface DecalOptions extends Monitor {
  /** The longest side of a triangle. Default: an eighth of the radius. */
  readonly spacing?: number;
}

export interface TraceOptions extends Monitor {
  /** Most sides, and diagonals of polygons, that one curve may cross. Default 10,000. */
  readonly maxCrossings?: number;
}

export interface EdgeOptions extends TraceOptions {
  /** Most sides that all the edges together may cross. Default 200,000, and 32 for each triangle. */
  readonly maxTotalCrossings?: number;
}

export interface HappinessOptions extends Monitor {
  /** How many shortest paths to look at. Default 100. */
  readonly samples?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Where counting stops. Default 1,000. */
  readonly cap?: number;
}

/** Lower bounds on happiness: the most that any sampled shortest path did. */
export interface Happiness {
  /** Visits to one polygon. */
  readonly visits: number;
  /** Crossings of one edge. */
  readonly crossings: number;
  /** Whether counting stopped at the cap. */
  readonly capped: boolean;
  readonly samples: number;
}
