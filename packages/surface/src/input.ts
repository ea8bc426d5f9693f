import type { ExactNumber, FieldDefinition } from "@portalgon/geometry";

/**
 * A number that means exactly what is written: `0.1`, `"0.1"` and `"1/10"` are all one tenth. Text
 * may be an expression, such as `"(1 + sqrt(5))/2"` or `"cos(2*pi/7)"`.
 */
export type Exact = number | bigint | string;

/** An argument of type `T` in which an `ExactNumber` may stand for any `Exact`. */
export type WithExactNumbers<T> = [Exact] extends [T]
  ? T | ExactNumber
  : T extends (...values: never[]) => unknown
    ? T
    : { [K in keyof T]: WithExactNumbers<T[K]> };

/** A simple polygon by its corners, or a counter-clockwise triangle by its sides. */
export type Polygon =
  readonly (readonly [x: Exact, y: Exact])[] | { readonly lengths: readonly [Exact, Exact, Exact] };

/** Side `side` of a polygon runs from its corner `side` to the next. */
export type Side = readonly [polygon: number, side: number];

/** Polygons with some sides glued in pairs: the contents of a portalgon file. */
export interface Portalgon {
  readonly polygons: readonly Polygon[];
  readonly gluings: readonly (readonly [Side, Side])[];
  /** In results: the input vertex at each corner, or `null` for one that the input lacked. */
  readonly labels?: readonly (readonly (number | null)[])[];
}

/** A portalgon whose expressions may use one algebraic number by name. */
export interface ExactPortalgon extends Portalgon {
  readonly field?: FieldDefinition;
}

/** A mesh in space, as flat arrays. */
export interface Mesh {
  /** x, y, z of each vertex. */
  readonly positions: ArrayLike<number>;
  /** The vertices of each face, in order. When absent, the positions are taken in order. */
  readonly indices?: ArrayLike<number> | null;
  /**
   * How many corners each face has. When absent, all have three. A larger face, planar or not, is
   * cut as the constrained Delaunay triangulation of its view from the direction in which it looks
   * largest.
   */
  readonly faceSizes?: ArrayLike<number>;
  /**
   * Whether to join vertices whose coordinates are equal, or differ only by rounding along a seam.
   * Closed parts stay apart. When absent, nothing is joined and open seams are reported.
   *
   * The rounding is told from a sample of the coordinates. With single floats, the widest crack
   * that closes is 5·10⁻⁷ of the part's size plus 2·10⁻⁷ of the coordinate. With decimals printed
   * to 5 or more digits it is two units of the last digit, plus the former if there are at most 9.
   * With any other doubles it is 10⁻¹⁴ of the part's size plus 7·10⁻¹⁵ of the coordinate. A gap
   * must also be under a quarter of the faces beside it, so thin strips survive. One that stays
   * open is reported if it is under a thousandth of them.
   *
   * T-junctions close within the same widths: a boundary vertex is joined to a boundary edge that
   * it lies on, if one of its own edges runs along that edge. Faces keep their numbers, weights
   * refer to their corners as given, and a face of no width in such a seam is dropped. A corner
   * that only touches an edge stays apart, as does a vertex on an edge between two faces.
   *
   * Open sheets that share positions are joined there, even into a non-manifold edge. A part that
   * lies wholly on another is a repeat of it.
   */
  readonly weld?: boolean;
  /**
   * Whether results speak in these vertex numbers even after welding. By default, a welded mesh's
   * distinct positions are numbered by first appearance. Where two closed parts share a position,
   * the second one's vertices there are numbered last.
   */
  readonly keepNumbers?: boolean;
  /**
   * For welding: how far rounding may have moved a vertex before it was scaled or turned. Single
   * floats that were moved seldom need it. Their rounding is still told from the binary grid that
   * they lie on, or from faces that overlap by under 1.5·10⁻⁵ of the largest coordinate.
   */
  readonly rounding?: number;
}

/** A mesh whose `weld` may be a distance: boundary vertices no further apart than that are joined. */
export interface WeldedMesh extends Omit<Mesh, "weld"> {
  readonly weld?: boolean | number;
}

/** What is read of a `BufferAttribute` or an `InterleavedBufferAttribute` of three.js. */
export interface GeometryAttribute {
  readonly count: number;
  readonly itemSize: number;
  getX(index: number): number;
  getY(index: number): number;
  getZ(index: number): number;
}

/**
 * What is read of a `BufferGeometry` of three.js. Results speak in its vertex numbers. Positions
 * may be interleaved, normalized or half floats, with or without an index.
 */
export interface MeshGeometry {
  readonly attributes: { readonly position?: GeometryAttribute };
  readonly index?: GeometryAttribute | null;
  /** The corners to use. Faces are numbered from its start. */
  readonly drawRange?: { readonly start: number; readonly count: number };
  /** Default true. To set it, pass `{ ...geometry, weld }`. */
  readonly weld?: boolean | number;
}

/** A mesh in any of its forms. */
export type MeshInput = Mesh | WeldedMesh | MeshGeometry;

/** Anything that describes a surface. */
export type SurfaceInput = Portalgon | Mesh;

/** A result that is itself a surface, such as a prepared surface or a tessellation. */
export interface SurfaceResult {
  toPortalgon(): Required<Portalgon>;
}

/** What every function takes as a surface. A result keeps its vertex numbers. */
export type AnySurface = Portalgon | ExactPortalgon | MeshInput | SurfaceResult;

/**
 * A kind of fault in a mesh, and how often it was met. Seams and T-junctions are only found.
 *
 * The back of a two-sided export is a repeat even where its polygons are cut by other diagonals.
 * Welding also finds a back that matches only within the rounding, if all faces are doubled or the
 * copies come last. A point may be named on a copy, and results name the first. Copies on vertices
 * of their own are dropped only by welding; with `weld` absent they stay, and are reported if the
 * mesh ends with one. A doubled polygon that closes up with no non-manifold edge, a pillow, keeps
 * both sides.
 */
export interface Repair {
  readonly kind:
    | "repeated-vertex"
    | "tangled-face"
    | "reoriented"
    | "non-manifold-vertex"
    | "non-manifold-edge"
    | "non-orientable-edge"
    | "zero-length-edge"
    | "zero-area-face"
    | "welded-seam"
    | "open-seam"
    | "repeated-face"
    | "t-junction";
  readonly count: number;
  /** The same for a person, such as "split 3 non-manifold vertices". */
  readonly message: string;
}

/** Decides whether glued sides are equal, a vertex is flat and corners are cocircular. */
export const DEFAULT_TOLERANCE = 1e-9;
