import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint, formatPowerOfTwo, log2 } from "@portalgon/geometry/internal";
import { next, triangleOf } from "../triangulation/connectivity.js";
import type { PortalgonSource } from "../source/source.js";
import { type ExactAssembly, polygonAt, type Sizes, squaredLengthOf } from "./metric.js";

/** log₂ of the relative difference beyond which two lengths were not meant to be equal. */
const LOG_COARSEST_ROUNDING = -7;
/** log₂ of the difference that doubles may leave all the same, relative to the ends' coordinates. */
const LOG_DOUBLE_ROUNDING = -48;
/** No tolerance above 10^this is suggested. */
const COARSEST_ADVICE = -3;

/** A gluing whose sides differ by more than is allowed. Sizes are base-2 logarithms. */
interface Misfit {
  readonly gluing: number;
  readonly gap: number;
  readonly allowed: number;
}

/** log₂ of the difference between the squared lengths of a half-edge and its twin. */
export type SquaresGap = (assembly: ExactAssembly, h: number) => number;

export const rationalGap: SquaresGap = (assembly, h) => {
  const [p, q] = [squaredLengthOf(assembly, h), squaredLengthOf(assembly, assembly.twin[h])];
  return p.denominator === q.denominator
    ? log2(p.numerator - q.numerator) - log2(p.denominator)
    : log2(p.numerator * q.denominator - q.numerator * p.denominator) -
        log2(p.denominator) -
        log2(q.denominator);
};

/** log₂ of the difference in length between half-edges, from that between their squares. */
function logGap({ logLength }: Sizes, h: number, g: number, logSquares: number): number {
  const [long, short] = [
    Math.max(logLength[h], logLength[g]),
    Math.min(logLength[h], logLength[g]),
  ];
  return logSquares - long - Math.log2(1 + 2 ** (short - long));
}

/** log₂ of the largest number written for either side of the gluing at h. */
function logReach(assembly: ExactAssembly, { logLength }: Sizes, h: number): number {
  const g = assembly.twin[h];
  const reaches = [h, next(h), g, next(g)].map((e) => {
    const { corners, stretch } = polygonAt(assembly, e);
    const { x, y, w } = corners[assembly.corner[e]];
    return stretch === undefined ? Math.max(log2(x), log2(y)) - log2(w) : -Infinity;
  });
  return Math.max(logLength[h], ...reaches);
}

function compareSides(
  assembly: ExactAssembly,
  { logLength }: Sizes,
  { gluing, gap }: Misfit,
): string {
  const h = assembly.glued[gluing];
  const digits = Math.max(6, Math.min(12, Math.ceil((logLength[h] - gap) * Math.log10(2)) + 2));
  const [first, second] = [h, assembly.twin[h]].map(
    (e) =>
      `side ${assembly.side[e]} of polygon ${assembly.polygonOf[triangleOf(e)]} has length ${formatPowerOfTwo(logLength[e], digits)}`,
  );
  return `${first} and ${second}`;
}

/** The end of a refusal: the tolerance that takes a relative misfit of 2^logMisfit, if any does. */
export function orTolerance(logMisfit: number): string {
  // The worst gluing may be a few times further off than the one that was measured.
  const exponent = Math.ceil((logMisfit + 2) * Math.log10(2));
  return exponent <= COARSEST_ADVICE ? `, or a tolerance of 1e${exponent}` : "";
}

function tooCoarse(
  assembly: ExactAssembly,
  sizes: Sizes,
  misfit: Misfit,
  logTolerance: number,
): PortalgonError {
  const { gluing, gap, allowed } = misfit;
  const reach = logReach(assembly, sizes, assembly.glued[gluing]);
  const remedy = Number.isFinite(allowed)
    ? `at least ${Math.ceil((reach - allowed) * Math.log10(2)) + 2} significant digits${orTolerance(logTolerance + gap - allowed)}`
    : "exact numbers, or a tolerance above zero";
  return new PortalgonError(
    "rounding",
    `the lengths differ by ${formatPowerOfTwo(gap, 2)}: ${compareSides(assembly, sizes, misfit)}. ` +
      `The input is rounded too coarsely to define its surface; it needs ${remedy}`,
    `gluing ${gluing}`,
  );
}

/**
 * Checks that glued sides are equal, or differ by at most the tolerance times the feature that the
 * difference could damage: the side itself, or the thicker of the two triangles on it.
 */
export function checkFit(
  assembly: ExactAssembly,
  sizes: Sizes,
  tolerance: number,
  monitor: Monitor,
  squaresGap: SquaresGap,
): PortalgonSource["fit"] {
  const { logLength, logHeight } = sizes;
  const logTolerance = Math.log2(tolerance);
  let fit: PortalgonSource["fit"] = "exact";
  let worst: Misfit | undefined;
  for (let gluing = 0; gluing < assembly.glued.length; gluing++) {
    if (gluing % 1024 === 1023)
      checkpoint(monitor, "checking gluings", gluing, assembly.glued.length);
    const h = assembly.glued[gluing];
    const g = assembly.twin[h];
    const thickness = Math.max(logHeight[triangleOf(h)], logHeight[triangleOf(g)]);
    const allowed = logTolerance + Math.min(logLength[h], thickness);
    // Once some sides are known to differ, it no longer matters whether these are exactly equal.
    const logHarmless: number = fit === "rounded" ? allowed + logLength[h] : -Infinity;
    const logSquares = assembly.shortcuts?.squaresGap(h, logHarmless) ?? squaresGap(assembly, h);
    if (logSquares === -Infinity) continue;
    fit = "rounded";
    if (logSquares < logHarmless) continue;
    const gap = logGap(sizes, h, g, logSquares);
    if (gap <= allowed) continue;
    const misfit = { gluing, gap, allowed };
    if (
      gap > logLength[h] + LOG_COARSEST_ROUNDING &&
      gap > logReach(assembly, sizes, h) + LOG_DOUBLE_ROUNDING
    ) {
      const cause = `${compareSides(assembly, sizes, misfit)}, but glued sides must be equally long`;
      throw new PortalgonError("gluing", cause, `gluing ${gluing}`);
    }
    if (!worst || gap - allowed > worst.gap - worst.allowed) worst = misfit;
  }
  if (worst) throw tooCoarse(assembly, sizes, worst, logTolerance);
  return fit;
}
