import type { Repair } from "@portalgon/surface";

/** How each vertex of a common subdivision lies in one of its two triangulations. */
export interface VertexWeights {
  /** How many vertices that triangulation numbers: the length of a function on it. */
  readonly vertexCount: number;
  /** By vertex: a face of the input, or an intrinsic triangle, that holds it. −1 if it is in none. */
  readonly faces: Int32Array;
  /** Three for each vertex: the corners of a triangle that holds it. */
  readonly vertices: Int32Array;
  /** Their weights, which are not negative and sum to 1. */
  readonly weights: Float64Array;
}

/**
 * The input and an intrinsic triangulation, each cut by the other's edges: a mesh of triangles that
 * each lie in one face of both. It is plain data.
 *
 * The surface's vertices keep their numbers, whether a face uses them or not. The crossings follow.
 *
 * Crossings nearer together than 6·10⁻¹¹ of their edge become one vertex, so an input sliver
 * thinner than that may get no face. Where a repair cut a mesh open, the two sides still share
 * their vertex numbers, and a vertex that refinement puts on the cut belongs to one side only. The
 * middle of a portalgon's folded side has no number, and a function takes the value of the side's
 * ends there.
 */
export interface CommonSubdivision {
  readonly vertexCount: number;
  /** The three vertices of each face, counter-clockwise. */
  readonly indices: Uint32Array;
  /** Of a mesh: x, y, z of each vertex. */
  readonly positions?: Float64Array;
  /** Of a portalgon: x, y at each entry of `indices`, in the coordinates of that face's polygon. */
  readonly coordinates?: Float64Array;
  /** By face: the input's face or polygon that it lies in. */
  readonly inputFaces: Int32Array;
  /** By face: the intrinsic triangle that it lies in. */
  readonly intrinsicTriangles: Int32Array;
  /** By face: a colour from 0 to 7 for that triangle, which its neighbours do not have. */
  readonly colorIndices: Uint8Array;
  /** By face: its part of the surface's area. */
  readonly areaFractions: Float64Array;
  readonly input: VertexWeights;
  readonly intrinsic: VertexWeights;
  /** What was found or mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, the number that stands for it here. Joined vertices share one. */
  readonly numberOf: Int32Array;
}
