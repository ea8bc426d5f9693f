import type { MeshPoint, PolygonPoint, SurfacePoint } from "@portalgon/geodesics";
import type { Repair } from "@portalgon/surface";
import type { CurveOptions, SurfaceCurve } from "../types.js";

export interface RegionOptions extends CurveOptions {
  /**
   * Rounds of Lloyd's relaxation, each of which moves every site towards its region's centre.
   * Default 0. A site steps by the mean of its log map over its region, and stops at the boundary.
   */
  readonly relax?: number;
}

export interface SampleOptions extends RegionOptions {
  /** How many points, those of `from` included. */
  readonly count: number;
  /** The first point, or the first few. Default: the first vertex that is in a face. */
  readonly from?: SurfacePoint | readonly SurfacePoint[];
}

/**
 * A border between two regions. It ends where a third begins, or at the boundary, unless it is closed.
 *
 * It is straight, and then exact but for rounding, or a hyperbola where paths have turned at a
 * vertex. That is followed to about 10⁻⁵ of its distance from the sites.
 */
export interface Border extends SurfaceCurve {
  /** The sites on its left and on its right. The left one is the earlier. */
  readonly sites: readonly [left: number, right: number];
}

/**
 * Sites on a surface, and the region that is nearest to each. More than 50,000 sites, or Delaunay
 * triangles with an aspect ratio above 10⁶⁰, are refused.
 */
export interface Regions {
  readonly points: readonly (PolygonPoint | Required<MeshPoint>)[];
  /** By site. They sum to the area of the components that have a site. */
  readonly areas: Float64Array;
  /** The distance of `farthest` from the nearest site, to 10⁻⁹ of it; Infinity if a component has none. */
  readonly radius: number;
  /** A point that is as far from the sites as any. */
  readonly farthest: PolygonPoint | Required<MeshPoint>;
  /** They are drawn on the input when first read. */
  readonly borders: readonly Border[];
  /**
   * A curved border is given as a polygon with its corners on it. This is the farthest that the middle
   * of any piece is from the true border. It is measured, and not a proved bound.
   */
  readonly borderError: number;
  /** The area between the polygons and the true borders of any one region, estimated from the same. */
  readonly areaError: number;
  /** The longest step of a site in the last round of relaxation; 0 without any. */
  readonly lastMove: number;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
}
