import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { AnySurface, Polygon } from "@portalgon/surface";
import {
  checkTolerance,
  loadSource,
  type Source,
  originOf,
} from "@portalgon/surface/internal/source";

export interface LoadOptions extends Monitor {
  /**
   * For rounded input: when sides are equal and corners cocircular. Default 1e-9, or 0 for a surface
   * in whole numbers, fractions, short decimals or expressions.
   */
  readonly tolerance?: number;
}

export interface FlatOptions extends LoadOptions {
  /** Keep flat vertices, as marked points. Default false. */
  readonly keepFlat?: boolean;
}

/** The polygons that hold a surface's directions, and the options as they apply to those. */
export interface Directed extends FlatOptions {
  readonly source: Source;
  /** The polygons as the input lists them, if it does. */
  readonly listed?: readonly Polygon[];
  /** Whether the caller chose the tolerance, and so says that the input is rounded. */
  readonly isChosen: boolean;
  /** Whether a surface that is drawn with half-turns keeps them, even if its holonomy is trivial. */
  readonly keepsHalfTurns?: boolean;
}

/**
 * Checks any input. A prepared surface or a tessellation has forgotten its directions, so it is taken
 * back to the input that it was made from.
 */
export function directedSource(input: AnySurface, options: FlatOptions): Directed {
  const { onProgress, signal } = options;
  const origin = originOf(input);
  const source =
    origin.input ?? loadSource(input, { tolerance: options.tolerance, onProgress, signal });
  const keepFlat = options.keepFlat && !(origin.input && origin.flatVertices === "removed");
  if (keepFlat && origin.flatVertices === "edited" && (origin.input || origin.solver)) {
    const cause = "edits are not exact, so the vertices of an edited surface cannot be kept";
    throw new PortalgonError("unsupported", cause, "keepFlat");
  }
  const tolerance = options.tolerance ?? origin.tolerance;
  const isChosen = options.tolerance !== undefined || (tolerance ?? 0) > checkTolerance();
  const listed = "polygons" in input ? input.polygons : undefined;
  return { source, listed, isChosen, keepFlat, tolerance, onProgress, signal };
}
