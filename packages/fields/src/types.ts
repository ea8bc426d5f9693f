import type { Monitor } from "@portalgon/geometry";
import type { Repair } from "@portalgon/surface";

export interface FieldOptions extends Monitor {
  /** How far glued sides of a portalgon may differ, relative to their surroundings. Default 1e-9. */
  readonly tolerance?: number;
}

/**
 * What every field says about its surface. Values are listed by vertex: those of the input as they
 * were given, even if welded, then the midpoints of folded sides, then any inserted ones.
 */
export interface FieldSurface {
  /** Fields are discrete. They approach those of the surface as it is refined. */
  readonly approximate: true;
  /** What was mended in a mesh. No field crosses an edge that was cut. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, one that stands for all that it was joined to. */
  readonly numberOf: Int32Array;
}

/** How vectors are written: one after another, with `dimension` numbers for each vertex. */
export interface VectorLayout {
  /** 3 on a mesh, where they are in space. 2 on a portalgon. */
  readonly dimension: 2 | 3;
  /** On a portalgon: the polygon in whose coordinates each vertex's vector is. */
  readonly polygons?: Int32Array;
}
