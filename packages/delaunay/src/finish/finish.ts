import type { Monitor } from "@portalgon/geometry";
import type { Triangulation } from "@portalgon/surface/internal";
import { BigMetric } from "./big-metric.js";
import { DoubleMetric } from "./double-metric.js";
import { removeFlatVertices } from "./flat-vertices.js";
import { mergeCocircular } from "./merge.js";

export interface FinishOptions extends Monitor {
  readonly keepFlat: boolean;
  readonly triangulate: boolean;
  readonly tolerance: number;
}

export interface Finished {
  /** 1 on the half-edges inside a cell. */
  readonly inner: Uint8Array;
  /** The largest aspect ratio that doubles met. */
  readonly thinnest: number;
}

/**
 * Turns a Delaunay triangulation into the canonical cells, in place. Only here does the tolerance
 * touch the triangulation: any earlier, the aspect ratio would magnify it.
 */
export function finish(s: Triangulation, options: FinishOptions): Finished {
  const { keepFlat, triangulate, tolerance } = options;
  const metric = s.kind === "big" ? new BigMetric(s) : new DoubleMetric(s);
  const thinnest = keepFlat ? 0 : removeFlatVertices(s, metric, tolerance, options);
  const inner = triangulate ? new Uint8Array(s.twin.length) : mergeCocircular(s, metric, tolerance);
  return { inner, thinnest };
}
