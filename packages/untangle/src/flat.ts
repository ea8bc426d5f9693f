import { PortalgonError } from "@portalgon/geometry";
import type { AnySurface, SurfaceInput } from "@portalgon/surface";
import { loadSource, type Source } from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { type Precision, withPrecision } from "@portalgon/tubes/internal";
import { Run, type Untangled, type UntangleFlatOptions, untangledOf } from "./run.js";

/** Starts a run, or refuses a surface with a singularity inside. */
export function startFlat(source: Source, precision: Precision, options: UntangleFlatOptions): Run {
  const run = new Run(source, precision, options);
  const [vertex] = run.singularities();
  if (!vertex) return run;
  throw new PortalgonError(
    "unsupported",
    "it is inside the surface and not exactly flat; `untangle` of @portalgon/caps takes any surface",
    vertex.label === NONE ? "the midpoint of a folded side" : `vertex ${vertex.label}`,
  );
}

/**
 * Cuts a surface with no singularity inside into O(n log r) triangles whose edges no shortest path
 * crosses more than O(log n log² r) times, where the input has n triangles and aspect ratio r. This
 * is the paper's Proposition 1.3, with L/s = r.
 *
 * @example
 * import { paperTorus, untangleFlat } from "portalgon";
 *
 * const { report } = untangleFlat(paperTorus("1000000.25"));
 * console.log(report.rounds < report.roundLimit); // true
 */
export function untangleFlat(input: AnySurface, options?: UntangleFlatOptions): Untangled;
export function untangleFlat(input: SurfaceInput, options?: UntangleFlatOptions): Untangled;
export function untangleFlat(input: AnySurface, options: UntangleFlatOptions = {}): Untangled {
  const source = loadSource(input, options);
  return withPrecision(source, options, (precision) => {
    const run = startFlat(source, precision, options);
    // The smallest height bounds the systole: within half of it, a vertex's surroundings are a
    // disc.
    run.untangle(run.logHeight);
    return untangledOf(run.finish([]), source);
  });
}
