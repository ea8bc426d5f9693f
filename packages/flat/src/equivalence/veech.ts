import {
  type Algebraic,
  explained,
  log2,
  rational,
  readNumber,
  watching,
} from "@portalgon/geometry/internal";
import type { AnySurface, WithExactNumbers } from "@portalgon/surface";
import type { FlatOptions } from "../exact/directed.js";
import type { FlatSurface } from "../exact/load.js";
import {
  determinant,
  type Linear,
  type PlaneMatrix,
  readMatrix,
  transformed,
} from "../exact/matrix.js";
import { doubtAbout, fitsDouble, type Rounding, roundingOfNumbers } from "../exact/rounding.js";
import { logLengthsOf } from "../exact/triangulation.js";
import { solveFlat, solveInput } from "../tessellation.js";
import type { TransformOptions } from "../transform.js";
import { compare, compareRounded, LOG_SUM, LOG_TELLING, logWindingOf } from "./equivalent.js";
import { slackOf } from "./map.js";

/** A change in the last digit of a matrix must move the surface 2^this times more than is forgiven. */
const LOG_LEAD = 10;
/** An exact matrix whose last digit is below 2^this has many digits. */
const LOG_LONG = -20;
/** Doubles that come from a few products are right to 2^this of the largest. */
const LOG_COMPUTED = -44;

/** Whether a matrix is in the Veech group. */
export interface VeechMembership {
  readonly inVeechGroup: boolean;
  /** Whether exact signs gave the answer. It is false only if the surface is or may be rounded. */
  readonly proved: boolean;
  /** Given if the answer is no for numbers that look rounded, but were taken at their word. */
  readonly reason?: string;
}

const logSizeOf = (m: Linear): number => Math.max(0, ...m.map((entry) => entry.log2()));
const logAreaGap = (m: Linear): number =>
  determinant(m).mul(determinant(m)).sub(rational(1n)).log2();
const logFractionOf = (n: Algebraic): number =>
  n.sub(rational(n.add(rational(1n, 2n)).floor())).log2();

/** The rounding of a matrix. Doubtful decimals count only if the surface is about as coarse. */
function roundingOfMatrix(m: Linear, flat: FlatSurface): Rounding | undefined {
  const entries = m.filter((entry) => entry.isRational());
  const evident = roundingOfNumbers(entries);
  const rounding = evident ?? roundingOfNumbers(entries, "doubtful");
  if (!rounding) return undefined;
  const { digits, logError } = rounding;
  // In doubles, cos(π/2) is 6e-17: the error of the largest entry is that of all.
  if (fitsDouble(digits)) return { digits, logError: logSizeOf(m) + LOG_COMPUTED };
  const logOwn =
    ((flat.rounding ?? flat.doubt)?.logError ?? -Infinity) - logLengthsOf(flat).shortest;
  const logCoarsest = Math.max(logOwn, Math.log2(flat.tolerance)) + logSizeOf(m) + LOG_SUM;
  return evident || logError <= logCoarsest ? rounding : undefined;
}

/** `inVeechGroup`, and whether the answer is proved. */
export function veechMembership(
  input: AnySurface,
  matrix: WithExactNumbers<PlaneMatrix>,
  options?: WithExactNumbers<FlatOptions & TransformOptions>,
): VeechMembership;
export function veechMembership(
  input: AnySurface,
  matrix: PlaneMatrix,
  options?: FlatOptions & TransformOptions,
): VeechMembership;
export function veechMembership(
  input: AnySurface,
  matrix: WithExactNumbers<PlaneMatrix>,
  options: WithExactNumbers<FlatOptions & TransformOptions> = {},
): VeechMembership {
  const { onProgress, signal, power = 1 } = options;
  const own = solveInput(input, options);
  const { flat } = own;
  const [written, m] = watching(options, "exact numbers", () =>
    [1, power].map((exponent) => readMatrix(matrix, exponent, flat.named)),
  );
  const [ofSurface, ofMatrix] = [flat.rounding ?? flat.doubt, roundingOfMatrix(written, flat)];
  // Only on a rounded surface may the matrix be rounded too.
  const logError = ofSurface && ofMatrix ? ofMatrix.logError : -Infinity;
  const reason = `the matrix looks rounded, to ${ofMatrix?.digits} digits, but on an exact surface it is taken at its word; write it exactly, as in "sqrt(2)/2"`;
  const no = { inVeechGroup: false, proved: true, ...(ofMatrix && !ofSurface && { reason }) };
  const keepsArea = logAreaGap(m) === -Infinity;
  if (!keepsArea && logAreaGap(written) > logError + logSizeOf(written) + 3) return no;
  const moved = explained("", "matrix", () => ({ ...flat, ...transformed(flat, m) }));
  const image = solveFlat(moved, { keepFlat: true, onProgress, signal });
  if (!ofSurface)
    return compare(own, image, options).equivalent ? { inVeechGroup: true, proved: true } : no;

  // How far each rounding may move the image. Sizes are log₂.
  const { shortest, longest } = logLengthsOf(flat);
  const logTimes = Math.max(0, readNumber(power, "power", flat.named).log2());
  const bySurface = ofSurface.logError + LOG_SUM + logWindingOf(own) + 2 * logSizeOf(m);
  const byMatrix = logError + 1 + logTimes + longest + 2 * logSizeOf(m) - logSizeOf(written);
  const logSize = Math.max(bySurface, byMatrix);
  // The tolerance forgives the surface, not the matrix. One that all but equals a whole matrix is a
  // small change of that, and one of many digits must fit as well as the digits can tell.
  const logGap = Math.max(...m.map(logFractionOf));
  const isNudged = logGap < LOG_TELLING + 2 && logGap > logError + logTimes;
  const logDigit = -Math.max(...m.map((entry) => log2(entry.simplified().denominator)));
  const logMost = isNudged
    ? shortest + logGap - LOG_LEAD
    : logDigit > LOG_LONG || ofMatrix
      ? Infinity
      : Math.max(shortest + logDigit - LOG_LEAD, logSize);
  const first = compare(own, image, options, slackOf([own, image], logMost));
  const isCoarser = ofMatrix && byMatrix > bySurface;
  const found = isNudged
    ? first
    : compareRounded(own, image, options, first, {
        logSize,
        of: isCoarser ? "matrix" : "surface",
        rounding: isCoarser ? ofMatrix : ofSurface,
        isDoubtful: !flat.rounding,
        mayMatch: !!(flat.rounding ?? ofMatrix) || !m.every((entry) => entry.isRational()),
      });
  if (found.equivalent) return { inVeechGroup: true, proved: found.proved };
  // A matrix magnifies the rounding, so a rounded surface that misses its image proves nothing.
  if (flat.rounding) return { inVeechGroup: false, proved: false };
  return found.proved ? no : { inVeechGroup: false, proved: false, reason: doubtAbout(ofSurface) };
}

/**
 * Whether a matrix, or a power of it, takes a surface to one that is translation equivalent to it.
 * The matrix is taken at its word, with a determinant of exactly ±1, unless both it and the surface
 * are rounded. Where their digits cannot tell, this throws a `rounding` error.
 *
 * A rounded surface may differ from its image by the tolerance, or by what its digits cannot tell.
 * A matrix magnifies that by the square of its entries, and a near miss is that error once it
 * passes about 10⁻⁴ of the shortest edge.
 */
export function inVeechGroup(
  input: AnySurface,
  matrix: WithExactNumbers<PlaneMatrix>,
  options?: WithExactNumbers<FlatOptions & TransformOptions>,
): boolean;
export function inVeechGroup(
  input: AnySurface,
  matrix: PlaneMatrix,
  options?: FlatOptions & TransformOptions,
): boolean;
export function inVeechGroup(
  input: AnySurface,
  matrix: WithExactNumbers<PlaneMatrix>,
  options: WithExactNumbers<FlatOptions & TransformOptions> = {},
): boolean {
  return veechMembership(input, matrix, options).inVeechGroup;
}
