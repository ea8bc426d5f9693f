import type {
  Curve,
  GeodesicsOptions,
  MeshPoint,
  PolygonPoint,
  SurfacePoint,
  TraceOptions,
} from "@portalgon/geodesics";
import type { Repair } from "@portalgon/surface";

/** A curve of straight pieces. It is whole even where it winds too often to have `segments`. */
export interface SurfaceCurve extends Curve {
  readonly closed: boolean;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** The point at a distance from the start, from 0 to `length`. A closed curve takes any distance. */
  pointAt(distance: number): PolygonPoint | Required<MeshPoint>;
}

/** Points to be joined by shortest paths. */
export interface Waypoints {
  readonly through: readonly SurfacePoint[];
  /** Join the last to the first. Default false. */
  readonly closed?: boolean;
}

/** Vertices, of which an edge of the input joins each to the next. */
export interface EdgePath {
  readonly edges: ArrayLike<number>;
  /** An edge also joins the last to the first. Default false. */
  readonly closed?: boolean;
}

/** A curve, a path, an isoline or a ray of the same surface, or what to make a curve from. */
export type CurveInput = Curve | Waypoints | EdgePath;

export interface CurveOptions extends GeodesicsOptions, TraceOptions {}
