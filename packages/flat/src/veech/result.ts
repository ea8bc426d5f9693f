import type { Exact } from "@portalgon/surface";
import type { PlaneMatrix } from "../exact/matrix.js";

/**
 * The point x + iy of the upper half-plane, or `null` for ∞. It stands for the image of the surface
 * under [1, −x, 0, y]. The group acts by z ↦ (az + b)/(cz + d), and the direction (x, 1) is at x.
 */
export type HalfPlanePoint = readonly [x: number, y: number] | null;

/** A side of a tile, and the side that it is glued to. */
export interface SidePairing {
  readonly tile: number;
  readonly side: number;
  /** The element of the group that takes that side onto this one; `null` if they lie together. */
  readonly matrix: PlaneMatrix | null;
}

/** A convex hyperbolic polygon on which one triangulation is Delaunay. */
export interface VeechTile {
  /** Counter-clockwise. Side i runs from corner i to the next. */
  readonly corners: readonly HalfPlanePoint[];
  /** The same, as x and the square of y. */
  readonly exactCorners: readonly (readonly [x: Exact, ySquared: Exact] | null)[];
  /** By side; `null` where the search stopped. */
  readonly pairings: readonly (SidePairing | null)[];
  /** The corners of its iso-Delaunay region. The tile is a sector of that, if the group turns it. */
  readonly region: readonly HalfPlanePoint[];
}

/** Tiles of which no two points inside are equivalent. For a lattice, a fundamental domain. */
export interface VeechDomain {
  /**
   * Points and pairings are those of the surface's image under this matrix. It is the identity,
   * unless the regions would be slivers in the surface's own coordinates.
   */
  readonly frame: PlaneMatrix;
  readonly tiles: readonly VeechTile[];
}

/** A direction that cylinders fill. */
export interface PeriodicDirection {
  /** [x, 1], or else [1, 0]. */
  readonly direction: readonly [x: Exact, y: Exact];
  /** Shortest first: the vector of a closed geodesic, the area, and height over circumference. */
  readonly cylinders: readonly {
    readonly vector: readonly [x: Exact, y: Exact];
    readonly area: Exact;
    readonly modulus: Exact;
  }[];
}

/** A class of directions of saddle connections. */
export interface Cusp extends PeriodicDirection {
  /** It generates the elements that keep the direction, up to sign. */
  readonly matrix: PlaneMatrix;
  /** By cylinder: the shear of that matrix times the modulus, as a fraction. */
  readonly twists: readonly string[];
  /** One corner of the domain that is this cusp. */
  readonly at: readonly [tile: number, corner: number];
}

/** A class of points that elements other than ±I fix. */
export interface EllipticPoint {
  /** The order of `matrix` up to sign. It generates the stabiliser. */
  readonly order: number;
  readonly matrix: PlaneMatrix;
  readonly at: readonly [tile: number, corner: number];
}

/** The direction of a saddle connection, of a kind that no lattice surface has. */
export type VeechWitness =
  /** Cylinders fill it, but two of their moduli have an irrational ratio. */
  | ({ readonly kind: "incommensurable" } & PeriodicDirection)
  /** Its Sah–Arnoux–Fathi invariant is not zero, so cylinders do not fill it. */
  | { readonly kind: "aperiodic"; readonly direction: readonly [x: Exact, y: Exact] };

/** What every search for a Veech group gives. */
export interface VeechElements {
  /** Of determinant 1. For a lattice they generate the group; otherwise they are those found. */
  readonly generators: readonly PlaneMatrix[];
  readonly hasMinusIdentity: boolean;
  /** How many inequivalent iso-Delaunay regions were found. */
  readonly regionCount: number;
  /** Built when first read. */
  readonly domain: VeechDomain;
}

/** A Veech group that is a lattice, and the quotient of the half-plane by it. */
export interface VeechLattice extends VeechElements {
  readonly isLattice: true;
  readonly cuspCount: number;
  readonly cusps: readonly Cusp[];
  /** Ascending, in the image of the group in PSL(2, R). */
  readonly ellipticOrders: readonly number[];
  readonly ellipticPoints: readonly EllipticPoint[];
  readonly genus: number;
  /** Of the orbifold, as a reduced fraction. Its area is −2π times this. */
  readonly eulerCharacteristic: string;
  /** Of the nonnegative exponents, as a reduced fraction; `null` on a half-translation surface. */
  readonly lyapunovSum: string | null;
}

/** A lattice, a proof that the group is none, or `null` and the budget that ran out. */
export type VeechGroup =
  | VeechLattice
  | (VeechElements & { readonly isLattice: false; readonly witness: VeechWitness })
  | (VeechElements & {
      readonly isLattice: null;
      readonly budget: number;
      /** A likely cause, if the surface has decimals that may stand for other numbers. */
      readonly reason?: string;
    });
