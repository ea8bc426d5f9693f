import type { GeodesicsOptions, MeshPoint, PolygonPoint, SurfacePoint } from "@portalgon/geodesics";
import type { VertexWeights } from "@portalgon/overlay";
import type { Portalgon, Repair } from "@portalgon/surface";

export interface DiscOptions extends GeodesicsOptions {
  /** Points that must lie on the disc's boundary, such as the cones of a layout. */
  readonly through?: readonly SurfacePoint[];
}

/** What cutting gives for any surface. Its faces are triangles. */
export interface CutBase {
  /** The three vertices of each face. The input's keep their numbers; copies and new ones follow. */
  readonly indices: Uint32Array;
  /** By vertex: the input's vertex that it is, or is a copy of; −1 for a new one. */
  readonly inputVertices: Int32Array;
  /** By half-edge: the one that it was cut from, or −1. Half-edge h leaves entry h of `indices`. */
  readonly cutFrom: Int32Array;
  /** By face: the piece of the cut surface that it is in. */
  readonly components: Int32Array;
  readonly componentCount: number;
  /** The length of what was cut. The boundary has grown by twice this. */
  readonly length: number;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, the number that stands for it here. Joined vertices share one. */
  readonly numberOf: Int32Array;
  /** Where a point of a face, given by a weight for each corner, lies on the input. */
  toInput(face: number, barycentric: readonly number[]): PolygonPoint | Required<MeshPoint>;
}

/** A mesh, cut. Each face lies in one face of the input. */
export interface CutMesh extends CutBase {
  readonly surface: {
    readonly positions: Float64Array;
    readonly indices: Uint32Array;
    readonly weld: false;
  };
  /** By face: the input's face that it lies in. */
  readonly inputFaces: Int32Array;
  /** Each vertex as a weighted sum of the input's, to carry colours or other values over. */
  readonly input: VertexWeights;
}

/** A portalgon, cut. Its polygons are parts of Delaunay triangles, so that winding costs nothing. */
export interface CutPortalgon extends CutBase {
  readonly surface: Required<Portalgon>;
}
