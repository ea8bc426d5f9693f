import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { AnySurface } from "@portalgon/surface";
import {
  checkTolerance,
  loadSource,
  type Source,
  whyOpen,
} from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { type Engine, type Solution, solve } from "../solve.js";
import { type Part, partsOf } from "./parts.js";
import { logRoundingOf, shapeOf } from "./shape.js";

/** A surface already solved can show a difference this many bits finer than it was solved for. */
const SLIGHT_DETAIL = 24;

export interface IsometryOptions extends Monitor {
  /** Count only isometries that keep the orientation. Default false. */
  readonly oriented?: boolean;
  /** As for `delaunay`. Default "auto". */
  readonly engine?: Engine;
  /** As for `delaunay`; lengths and angles are compared to within four times it. Default 1e-9. */
  readonly tolerance?: number;
}

export function loadClosed(input: AnySurface, options: IsometryOptions): Source {
  const source = loadSource(input, options);
  if (!source.twin.includes(NONE)) return source;
  const cause = "the isometry test needs a closed surface, and this one has a boundary";
  throw new PortalgonError("boundary", cause + whyOpen(source));
}

export function solveCanonical(source: Source, options: IsometryOptions): Solution {
  const { engine, tolerance, onProgress, signal } = options;
  return solve(source, { engine, tolerance, onProgress, signal });
}

/** The sources, each to be solved finely enough to show a difference that either may hold. */
export function equallyFine(sources: readonly Source[]): Source[] {
  const detail = Math.max(...sources.map((source) => source.detail ?? 0));
  // A prepared surface is solved again only for a difference that its guard could miss.
  return sources.map((source) =>
    detail > (source.detail ?? 0) + SLIGHT_DETAIL ? { ...source, detail } : source,
  );
}

/** The parts of each solution, measured with errors that allow for the coarsest of them. */
export function measureParts(
  sources: readonly Source[],
  solutions: readonly Solution[],
  tolerance: number | undefined,
): Part[][] {
  const allowance = {
    tolerance: Math.max(...sources.map((s) => checkTolerance(tolerance ?? s.defaultTolerance))),
    logRounding: Math.max(...sources.map(logRoundingOf)),
    inDoubles: solutions.some(({ surface }) => surface.kind === "double"),
  };
  const isExact = allowance.tolerance === 0 && sources.some((s) => s.defaultTolerance === 0);
  return solutions.map(({ surface, inner }) => {
    const shape = shapeOf(surface, allowance);
    if (!isExact || surface.kind !== "big") return partsOf(shape);
    // Nothing was rounded, so the cells must match as they are, and at the full precision.
    return partsOf({ ...shape, firm: inner.map((mark) => 1 - mark), precise: surface });
  });
}
