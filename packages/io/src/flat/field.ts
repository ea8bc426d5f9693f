import { PortalgonError } from "@portalgon/geometry";
import {
  commonMultiple,
  log2,
  over,
  parseExact,
  quotientAsDouble,
} from "@portalgon/geometry/internal";
import type { Coordinate } from "./coordinate.js";
import { recogniseGenerator } from "./generator.js";

const SPARE_DIGITS = 40;
/** Over all the terms of a file. */
const MOST_DIGITS = 100_000_000;

/** Coordinates as numerators over one denominator. */
export interface Evaluated {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** A value for the generator, written after the surface as `a = 1.41421356…`. */
function statedGenerator(variable: string, after: string, unit: bigint): bigint | undefined {
  const match = new RegExp(`\\b${variable}\\s*=\\s*(\\S+)`).exec(after);
  if (!match) return undefined;
  const { numerator, denominator } = parseExact(match[1], `the value of ${variable}`);
  return (numerator * unit) / denominator;
}

/**
 * Each power of the generator is rounded once, so sums that vanish in the field vanish here, and the
 * triangles close exactly. `after` is the text that follows the surface.
 */
export function evaluateCoordinates(coordinates: readonly Coordinate[], after: string): Evaluated {
  const terms = coordinates.flatMap((c) => c.terms);
  let [common, logSize, degree] = [1n, 0, 0];
  const checkSize = (digits: number): void => {
    if (digits * (terms.length + degree) <= MOST_DIGITS) return;
    throw new PortalgonError(
      "limit",
      `the vectors are past the limit of ${MOST_DIGITS} digits in all`,
    );
  };
  for (const { coefficient, power } of terms) {
    if (common % coefficient.denominator !== 0n) {
      common = commonMultiple(common, coefficient.denominator);
      checkSize(log2(common) * Math.log10(2));
    }
    logSize = Math.max(logSize, log2(coefficient.numerator) + log2(coefficient.denominator));
    degree = Math.max(degree, power);
  }
  const algebraic = coordinates.filter((c) => c.variable);
  const variable = algebraic[0]?.variable;
  // Large coefficients mean a wound surface, which magnifies errors.
  const digits = variable ? SPARE_DIGITS + degree + Math.ceil(4 * logSize * Math.log10(2)) : 0;
  checkSize(digits);
  const unit = 10n ** BigInt(digits);
  const powers = [unit];
  const unknown = (why: string): PortalgonError =>
    new PortalgonError(
      "rounding",
      `${why}; add a line "${variable} = …" after the surface, with its value to ${digits} digits`,
    );
  if (variable) {
    if (algebraic.some((c) => c.variable !== variable)) {
      throw new PortalgonError("unsupported", "the vectors use more than one generator");
    }
    const generator = statedGenerator(variable, after, unit) ?? recogniseGenerator(algebraic, unit);
    if (generator === undefined)
      throw unknown(`the printed decimals are too short to tell which number ${variable} is`);
    checkSize(digits + degree * (log2(generator) * Math.log10(2) - digits));
    while (powers.length <= degree) powers.push((powers.at(-1)! * generator) / unit);
  }
  const denominator = common * unit;
  const numerators = coordinates.map(({ terms, printed, variable }) => {
    const sum = terms.reduce(
      (n, term) => n + over(term.coefficient, common) * powers[term.power],
      0n,
    );
    if (!variable || !printed) return sum;
    const miss = Math.abs(quotientAsDouble(sum, denominator, 0) - printed.value);
    if (!(miss > 2 * printed.error + 1e-15 * Math.abs(printed.value))) return sum;
    throw unknown(`the value of ${variable} does not give the printed decimal ${printed.value}`);
  });
  return { numerators, denominator };
}
