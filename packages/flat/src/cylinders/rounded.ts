import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { log2, logNorm, type Vector } from "@portalgon/geometry/internal";
import { checkTolerance } from "@portalgon/surface/internal/source";
import type { FlatSurface } from "../exact/load.js";
import { doubtAbout, isLongFraction, type Rounding, roundingOfNumbers } from "../exact/rounding.js";
import { type ExactTriangulation, logLengthsOf } from "../exact/triangulation.js";
import type { Horizontal } from "./ring.js";
import { areaLeft, areaOf, type Found, horizontalCylinders } from "./stretch.js";

// Rounding tilts every closed geodesic by some small slope ε. A ring that closes within ε is taken
// for a cylinder of the surface that was rounded. In any direction at all, some ring closes that well
// by chance once moduli are as small as ε, so only moduli far above ε are believed.
//
// ε is not known: a matrix or an unfolding writes more digits than are right. So slopes are tried
// from the coarsest, which the tolerance gives, to the finest that the digits allow. Sizes are log₂.

/** A modulus is believed if it is 2^this times the slope. Chance gives about one such in 2^this. */
const LOG_MARGIN = 12;
/** The search goes on to moduli 2^this times the slope, to see what it would leave out. */
const LOG_PROBE = 5;
/** Errors add up along a geodesic, to at most about 2^this units in the last place for each edge. */
const LOG_SUM = 3;
/** What is periodic within this slope, but within no allowed one, is too coarse for the tolerance. */
const LOG_COARSE = -22;

const digitsOf = (bits: number): number => bits * Math.log10(2);
const logModulusOf = (c: Horizontal): number => c.height.log2() - c.circumference.log2();

/** What was found, and how far it can be believed. */
export interface Believed extends Found {
  readonly logSlope: number;
  readonly budget: number;
  readonly reason?: string;
}

/** The size of the whole numbers that an exact slope is made of, where its degree is at most 2. */
function logHeightOf({ x, y }: Vector): number {
  if (x.isZero()) return 0;
  const { coefficients, denominator } = y.div(x).simplified();
  return coefficients.length > 2 ? 0 : Math.max(log2(denominator), ...coefficients.map(log2));
}

/** The slopes to try, coarsest first. `logLeast` is the error of the direction. */
function slopesFor(flat: FlatSurface, rounding: Rounding, logLeast: number): number[] {
  const { shortest, longest } = logLengthsOf(flat);
  const written = Math.max(rounding.logError + LOG_SUM - longest, logLeast);
  // Unwinding subtracts long sides from each other many times, and their errors add up.
  const finest = Math.max(written, rounding.logError + LOG_SUM + flat.logLongest - 2 * longest);
  const allowed = Math.max(Math.log2(flat.tolerance), written);
  const slopes = [finest + longest - shortest, allowed, finest];
  for (let slope = 1.25 * allowed; slope > finest && slope < 0; slope *= 1.25) slopes.push(slope);
  // A slope must not blur the shortest edge.
  return [...new Set(slopes)]
    .filter((slope) => slope <= shortest - longest - LOG_PROBE)
    .sort((a, b) => b - a);
}

/**
 * The horizontal cylinders of the surface that `flat` is a rounding of. `level` is `flat` with the
 * direction `along` turned to the horizontal. A given budget is kept to, or refused.
 */
export function roundedCylinders(
  flat: FlatSurface & { readonly rounding: Rounding },
  level: ExactTriangulation,
  along: Vector,
  { budget, isGiven }: { readonly budget: number; readonly isGiven: boolean },
  monitor: Monitor,
): Believed {
  const xy = [along.x, along.y];
  const isIrrational = !xy.every((n) => n.isRational());
  const isLong = xy.some(isLongFraction);
  const written = isLong ? undefined : roundingOfNumbers(xy, flat.doubt ? "doubtful" : "evident");
  const ofDirection = isIrrational ? undefined : written;
  const logLeast = ofDirection ? ofDirection.logError + 1 - logNorm(along) : -Infinity;
  const all = slopesFor(flat, flat.rounding, logLeast);
  const shortfall = (what: string, remedy: string): string => {
    const isDirection = ofDirection && logLeast >= (all.at(-1) ?? LOG_COARSE);
    const { digits } = isDirection ? ofDirection : flat.rounding;
    return `the ${digits} digits of the ${isDirection ? "direction" : "surface"} do not suffice ${what}; give ${remedy}, or exact numbers, or tolerance 0 to take these at their word`;
  };
  const refuse = (what: string, remedy: string): never => {
    throw new PortalgonError("rounding", shortfall(what, remedy));
  };
  // An exact direction of many digits is close to simpler ones, and must not be mistaken for them.
  const logHeight = written || isLong ? 0 : logHeightOf(along);
  // Its near misses are as close as the square of its height allows, far closer than chance.
  const logMargin = Math.max(LOG_MARGIN, 2 * logHeight + LOG_PROBE);
  const isResolved = (slope: number): boolean => 2 * logHeight + slope <= -LOG_PROBE;
  const slopes = all.filter(isResolved);
  if (slopes.length === 0) {
    const lacking = 2 * logHeight + LOG_MARGIN + (all.at(-1) ?? 0);
    const needed = flat.rounding.digits + Math.max(1, Math.ceil(digitsOf(lacking)));
    refuse("for this direction", `about ${needed} digits`);
  }

  const logBudget = -budget * Math.log2(10);
  const logArea = areaOf(level).log2();
  const search = (logSlope: number): Believed & { readonly isDoubtful: boolean } => {
    const logModulus = Math.max(logSlope + LOG_PROBE, logBudget);
    const found = horizontalCylinders(level, logModulus, monitor, logSlope);
    // A sliver of less area than the tolerance is the rounding's own, however many digits it has.
    const horizontal = found.horizontal.filter(
      (c) =>
        logModulusOf(c) >= logSlope + logMargin &&
        c.height.log2() + c.circumference.log2() > logArea + all[0],
    );
    const isNear = found.horizontal.some((c) => logModulusOf(c) >= logSlope + logMargin - 2);
    const isAll = horizontal.length === found.horizontal.length;
    return {
      horizontal,
      isPeriodic: found.isPeriodic && isAll,
      isDoubtful: found.isPeriodic && !isAll && isNear,
      logSlope,
      budget: Math.min(budget, Math.floor(digitsOf(-logSlope - logMargin))),
    };
  };
  let best: ReturnType<typeof search> | undefined;
  for (const slope of slopes) {
    const found = search(slope);
    if (found.isPeriodic && !best) return found;
    if (!best && slope < LOG_COARSE && isResolved(LOG_COARSE) && search(LOG_COARSE).isPeriodic) {
      const cause = "its cylinders close to about 7 digits, which is coarser than the tolerance";
      throw new PortalgonError("rounding", `${cause}; give more digits, or a tolerance of 1e-6`);
    }
    if (found.isPeriodic) return found;
    // Below the true error, cylinders that were seen fall apart.
    if (best && !best.isDoubtful && found.horizontal.length < best.horizontal.length) break;
    best = found;
  }
  const supported = best!.budget;
  if (supported === budget) return best!;
  if (supported < 0) refuse("to find cylinders", "more digits");
  const what = `to decide this direction, as they show no modulus below 1e-${supported}`;
  if (isGiven)
    refuse(what, `a budget of ${supported} for the cylinders above that, or more digits`);
  return { ...best!, reason: shortfall(what, "more digits") };
}

/** The cylinders of numbers that count as exact, if they fill the surface only within a rounding. */
function nearlyPeriodic(
  flat: FlatSurface,
  rounding: Rounding,
  level: ExactTriangulation,
  along: Vector,
  budget: number,
  monitor: Monitor,
): Believed | undefined {
  const rounded = { ...flat, rounding, tolerance: checkTolerance() };
  try {
    const found = roundedCylinders(rounded, level, along, { budget, isGiven: false }, monitor);
    const isNear = found.isPeriodic && !areaLeft(areaOf(level), found.horizontal).isZero();
    return isNear ? found : undefined;
  } catch (error) {
    if (error instanceof PortalgonError && error.code === "rounding") return undefined;
    throw error;
  }
}

/**
 * The cylinders of a surface whose decimals may be exact or rounded, given those that it has at its
 * `word`. Undefined if these do not depend on the last digit.
 */
export function doubtfulCylinders(
  flat: FlatSurface,
  doubt: Rounding,
  level: ExactTriangulation,
  along: Vector,
  word: Believed,
  monitor: Monitor,
): Believed | undefined {
  const logSlope = doubt.logError + LOG_SUM - logLengthsOf(flat).longest;
  const isPlain = word.horizontal.every((c) => logModulusOf(c) > logSlope + LOG_PROBE);
  if (word.isPeriodic && isPlain) return undefined;
  const near = nearlyPeriodic(flat, doubt, level, along, word.budget, monitor);
  return near ?? { ...word, reason: doubtAbout(doubt) };
}

/**
 * An irrational matrix turns a rounded surface into expressions, which count as exact, but whose
 * coefficients are long decimals. This gives its cylinders if they fill it only within the rounding.
 */
export function cylindersOfRoundedImage(
  flat: FlatSurface,
  level: ExactTriangulation,
  along: Vector,
  budget: number,
  monitor: Monitor,
): Believed | undefined {
  const numbers = flat.side.flatMap(({ x, y }) => [x, y]);
  if (numbers[0].field.degree === 1 || numbers[0].denominator % 5n ** 6n !== 0n) return undefined;
  const rounding = roundingOfNumbers(numbers);
  return rounding && nearlyPeriodic(flat, rounding, level, along, budget, monitor);
}
