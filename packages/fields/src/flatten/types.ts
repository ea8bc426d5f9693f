import type { Monitor } from "@portalgon/geometry";
import type { SurfacePoint } from "@portalgon/intrinsic";
import type { Repair } from "@portalgon/surface";

export interface FlattenOptions extends Monitor {
  /**
   * Points that cuts must reach, each moved to the nearest corner of its triangle. Or how many to
   * place where the stretch is worst; fewer are placed once none is left. By default they are the
   * corners of each component whose curvature sits at a few vertices, as on a cone or a box. A few
   * means 24 or fewer, not counting those on cuts, and 0 leaves these cones out. Others are added
   * wherever no flat metric is found.
   */
  readonly cones?: number | readonly SurfacePoint[];
  /**
   * More cones are added until no edge of the result grows or shrinks by more than this factor, or
   * until none helps, which `scale` then shows. Default 1000.
   */
  readonly maxStretch?: number;
  /** As for `prepare`, if the input is not prepared yet. */
  readonly tolerance?: number;
}

/**
 * The surface as triangles, cut open. The input's vertices keep their numbers, whether a triangle
 * uses them or not. Further copies of those on cuts, and new vertices, follow.
 */
export interface FlatMesh {
  /** The three vertices of each triangle, counter-clockwise in `uv`. */
  readonly indices: Uint32Array;
  /** u, v of each vertex. */
  readonly uv: Float64Array;
  /** Of a mesh: x, y, z of each vertex. */
  readonly positions?: Float64Array;
  /** By vertex: the input's vertex that it is a copy of, or −1. */
  readonly inputVertices: Int32Array;
  /** Of a mesh, by triangle: the input's face that it lies in. */
  readonly inputFaces?: Int32Array;
}

/** One component of the surface, laid flat. */
export interface FlatPiece {
  /** Its boundary, as pairs of vertices of the flat mesh with the piece on their left. */
  readonly boundary: Int32Array;
  /** The same for both sides of the cuts that were made in it. */
  readonly seams: Int32Array;
  /** Whether it lies over itself somewhere, so that it cannot be cut from one sheet. */
  readonly overlaps: boolean;
}

export interface Flattening {
  /** Where the surface is curved, angles are kept only as well as its triangles are fine. */
  readonly approximate: true;
  /** u, v of each input vertex, in the input's units. One on a cut has its first copy's, an unused one 0, 0. */
  readonly uv: Float64Array;
  /** What to draw or to write. */
  readonly mesh: FlatMesh;
  /**
   * Whether the input's faces were cut into smaller ones, since they could not follow the layout.
   * If so, `mesh` is the common subdivision, and `uv` may turn some of the input's faces over.
   */
  readonly subdivided: boolean;
  /** How many triangles of `mesh` are turned over. They are counted, and any is an error. */
  readonly flipped: number;
  /** The least and the greatest factor by which the edges of `mesh` are multiplied. */
  readonly scale: { readonly min: number; readonly max: number };
  /** Whether every edge keeps its length to a thousandth. The outline always does. */
  readonly trueSize: boolean;
  /** The vertices that cuts were led to: those given, then those placed. */
  readonly cones: Int32Array;
  readonly pieces: readonly FlatPiece[];
  /** The pieces lie side by side in the rectangle from 0, 0 to `width`, `height`. */
  readonly width: number;
  readonly height: number;
  /** What was found or mended in a mesh. */
  readonly repairs: readonly Repair[];
}
