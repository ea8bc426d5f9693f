import type { AnySurface, SurfaceInput } from "@portalgon/surface";
import { loadSource, type Source } from "@portalgon/surface/internal/source";
import { withPrecision } from "@portalgon/tubes/internal";
import type { Untangled, UntangleFlatOptions } from "@portalgon/untangle";
import { Run, untangledOf, type UntangleResult } from "@portalgon/untangle/internal";
import { cutCaps, logSystoleBound, restoreCaps } from "./caps.js";

export interface UntangleOptions extends UntangleFlatOptions {
  /** Keep every flat interior vertex, by giving it a cap too. Default false. */
  readonly keepFlat?: boolean;
}

export interface UntangleSourceOptions extends UntangleOptions {
  /**
   * Keep the map from the input. That needs a cap at every interior vertex, so all of them stay.
   */
  readonly logged?: boolean;
  /** End by making one biface of each stack of inactive ones. */
  readonly mergesStacks?: boolean;
}

/**
 * Proposition 1.4 (Appendix G): cuts out caps, untangles the flat rest by Proposition 1.3, and puts
 * them back. The paper caps only singularities; here a flat vertex that must survive gets a cap
 * too.
 */
export function untangleSource(source: Source, options: UntangleSourceOptions): UntangleResult {
  return withPrecision(source, options, (precision) => {
    const run = new Run(source, precision, options);
    const { regions, after, logHeight } = run;
    const centres =
      options.keepFlat || options.logged ? [...run.interior.keys()] : run.singularities();
    cutCaps(regions, centres, logHeight);
    if (options.logged) run.record();
    after?.("cutCaps", 0, centres.length);
    const rounds = run.untangle(logSystoleBound(regions, logHeight));
    restoreCaps(regions);
    after?.("restoreCaps", rounds, centres.length);
    return run.finish(centres, options.mergesStacks);
  });
}

/**
 * Cuts any surface into O(n log r) triangles that no shortest path crosses more than O(n log n log²
 * r) times, where the input has n triangles and aspect ratio r. Singular and boundary vertices
 * stay, with their labels; flat ones come and go. This is the paper's Proposition 1.4.
 *
 * @example
 * import { describe, origami, untangle, wind } from "portalgon";
 *
 * const result = untangle(wind(origami("(1,2)", "(1,3)")));
 * console.log(result.report.caps, describe(result.toPortalgon()).genus); // 1 2
 */
export function untangle(input: AnySurface, options?: UntangleOptions): Untangled;
export function untangle(input: SurfaceInput, options?: UntangleOptions): Untangled;
export function untangle(input: AnySurface, options: UntangleOptions = {}): Untangled {
  const { keepFlat, tolerance, precision, observer, onProgress, signal } = options;
  const source = loadSource(input, options);
  return untangledOf(
    untangleSource(source, { keepFlat, tolerance, precision, observer, onProgress, signal }),
    source,
  );
}
