import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { AnySurface } from "@portalgon/surface";
import { bigTriangulation, loadSource } from "@portalgon/surface/internal/source";
import { flipInBigInts } from "./big-kernel.js";
import { flipEngine, precisionFor } from "./engine.js";

export interface PlainFlipsOptions extends Monitor {
  /** Where to stop counting. Default 100,000. */
  readonly limit?: number;
}

/**
 * How many flips the classical algorithm makes, with no twists, to reach a Delaunay triangulation;
 * `null` if that is more than the limit. The count can be exponential in the size of the input. The
 * torus of the paper's Theorem 1.2, `paperTorus`, is an example.
 */
export function countPlainFlips(input: AnySurface, options: PlainFlipsOptions = {}): number | null {
  const { limit = 100_000, onProgress, signal } = options;
  if (!(typeof limit === "number" && limit >= 0)) {
    throw new PortalgonError("argument", `expected a count, found ${String(limit)}`, "limit");
  }
  const monitor = { onProgress, signal };
  const source = loadSource(input, monitor);
  // An ordinary mesh needs no twist, and then the quick flips in doubles are the plain ones.
  if (source.kind === "mesh") {
    const { report, finished } = flipEngine(source, { ...monitor, budget: () => limit });
    if (finished && report.twists === 0) return report.flips <= limit ? report.flips : null;
  }
  const { bits, guard } = precisionFor(source);
  const surface = bigTriangulation(source, bits, guard);
  const run = flipInBigInts(surface, surface.twin.keys(), {
    ...monitor,
    budget: limit,
    twists: false,
  });
  return run.finished ? run.flips : null;
}
