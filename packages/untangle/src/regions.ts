import type { BigTriangulation } from "@portalgon/surface/internal/triangulation";
import { type Precision, type Region, toRegion, type Vertex } from "@portalgon/tubes/internal";

/**
 * A surface in the course of the algorithm, with the invariants of Section 4.4. The routines change
 * only the active region.
 */
export interface Regions {
  /** Flat inside, with polygons of at most six sides. */
  readonly active: Region;
  /** Good bifaces, never touched again. */
  readonly inactive: Region[];
  /** By the vertex at their centre. To the routines, their rims are boundary. */
  readonly caps: Map<Vertex, Region>;
  /** Vectors are in units of 2^exponent. */
  readonly exponent: number;
  readonly precision: Precision;
  /** Called after each small piece of work, for progress and cancellation. */
  readonly tick: () => void;
}

/** The whole surface as the active region. */
export function startRegions(s: BigTriangulation, precision: Precision, tick: () => void): Regions {
  const { exponent } = s;
  return { active: toRegion(s, tick), inactive: [], caps: new Map(), exponent, precision, tick };
}

export function allRegions({ active, inactive, caps }: Regions): Region[] {
  return [active, ...inactive, ...caps.values()];
}
