import type { Algebraic } from "@portalgon/geometry/internal";
import type { BigTriangulation } from "@portalgon/surface/internal/triangulation";
import type { Coefficients, Lattice } from "./lattice.js";

// What the two kernels of the search share. Each corner of the triangulation sends out a wedge of
// rays, which is unfolded triangle by triangle. A vertex strictly inside the wedge ends a saddle
// connection and splits the wedge in two; a vertex on one of its two rays is hidden by a nearer one.
//
//        left ray \     c     / right ray
//                  \  /   \  /
//                   l --h-- r         The wedge enters triangle l r c by the half-edge h,
//                    \     /          and leaves by next(h) if c is on its left,
//                     \   /           or by prev(h) if c is on its right.
//                    origin

/** A Delaunay triangulation of a closed surface, whose vertices are the ends of connections. */
export interface Searchable {
  readonly surface: BigTriangulation;
  /** log₂ of the length of each half-edge, on the grid. */
  readonly logLength: Float64Array;
  /** The exact sides of a translation or half-translation surface. */
  readonly lattice?: Lattice;
  /**
   * Whether it is a translation surface. Of a connection and its reverse one then points up, so the
   * kernels may skip wedges that point down.
   */
  readonly isPaired: boolean;
  /** Whether close calls are settled on the lattice, in place of by the slack. */
  readonly proved: boolean;
  /**
   * By corner, log₂ of a distance on the grid: a ray that passes this near the vertex hits it, and a
   * connection that ends there may be this much too long. If `proved`, it only bounds the rounding.
   */
  readonly logSlack: Float64Array;
}

/** The longest length that counts. */
export interface Bound {
  /** On the grid. */
  readonly length: bigint;
  /** Its square, for close calls on the lattice. */
  readonly squared: Algebraic;
}

/** The lengths to list: above `shorter`, which have been listed before, and up to `longest`. */
export interface Shell {
  readonly shorter?: Bound;
  readonly longest: Bound;
}

/** A connection as a kernel finds it. */
export interface Found {
  /** The corners that it leaves and reaches. One along an edge counts in the corner on its left. */
  readonly start: number;
  readonly end: number;
  /** In the input's units, and in the frame of the first triangle. */
  readonly x: number;
  readonly y: number;
  readonly length: number;
  /** Empty without a lattice. */
  readonly coefficients: Coefficients;
  /** On the grid, where doubles may be too coarse to sort by. */
  readonly squared?: bigint;
}

/** Takes what a kernel finds. `tick` may throw to end the search. */
export interface Collector {
  readonly listing: { rows: number; add(found: Found): void };
  tick(): void;
}

/** A kernel calls `tick` after this many wedges or triangles. */
export const TICK = 1024;
