import type { Monitor } from "@portalgon/geometry";
import { countOf, crossingLimit } from "@portalgon/intrinsic/internal";
import type { Source } from "@portalgon/surface/internal/source";
import type { Limits } from "./trace/budget.js";

/** By default all edges together may cross this many sides, and some more for each triangle. */
const TOTAL_CROSSINGS = 200_000;
const CROSSINGS_PER_TRIANGLE = 32;

export interface CrossingOptions extends Monitor {
  /** Most sides, and diagonals of polygons, that one edge may cross. Default 10,000. */
  readonly maxCrossings?: number;
  /** Most sides that all the edges together may cross. Default 200,000, and 32 for each triangle. */
  readonly maxTotalCrossings?: number;
}

export function limitsOf(source: Source, options: CrossingOptions): Limits {
  const each = crossingLimit(options);
  const allowance = TOTAL_CROSSINGS + (CROSSINGS_PER_TRIANGLE * source.twin.length) / 3;
  const total = countOf(options.maxTotalCrossings, "maxTotalCrossings", Math.max(each, allowance));
  return { each, total };
}
