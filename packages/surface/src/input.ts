/** A number that means exactly what is written: `0.1`, `"0.1"` and `"1/10"` are all one tenth. */
export type Exact = number | bigint | string;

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

/** A mesh in space, as flat arrays. */
export interface Mesh {
  /** x, y, z of each vertex. */
  readonly positions: ArrayLike<number>;
  /** The vertices of each face, in order. When absent, the positions are taken in order. */
  readonly indices?: ArrayLike<number> | null;
  /** How many corners each face has. When absent, all have three. */
  readonly faceSizes?: ArrayLike<number>;
  /** Whether vertices with equal coordinates are one vertex. Default false. */
  readonly weld?: boolean;
}

/** Anything that describes a surface. */
export type SurfaceInput = Portalgon | Mesh;

/** A kind of fault in a mesh that was mended, and how often. */
export interface Repair {
  readonly kind:
    | "repeated-vertex"
    | "tangled-face"
    | "reoriented"
    | "non-manifold-vertex"
    | "non-manifold-edge"
    | "non-orientable-edge"
    | "zero-length-edge"
    | "zero-area-face";
  readonly count: number;
  /** The same for a person, such as "split 3 non-manifold vertices". */
  readonly message: string;
}

/** Decides whether glued sides are equal, a vertex is flat and corners are cocircular. */
export const DEFAULT_TOLERANCE = 1e-9;
