import { abs, type Algebraic, gcd, log2, type Rational } from "@portalgon/geometry/internal";
import type { PortalgonSource } from "@portalgon/surface/internal/source";
import type { ExactTriangulation } from "./triangulation.js";

// Whether numbers were rounded is read off their values, not their spelling, so that the answer
// survives a matrix, a file and a round through the cells.

const LOG_TEN = Math.log2(10);
/** A decimal of up to this many significant digits is read as it stands. */
const SHORT_DIGITS = 6;
/** So is a fraction such as 1/1024, whose numerator is below this. */
const SHORT_NUMERATOR = 10_000n;
/** A double prints with this many significant digits, of which the last are noise. */
const [LEAST_OF_DOUBLE, MOST_OF_DOUBLE] = [15, 17];
/** A run such as that of 1.000000000001, which no rounding of an irrational number leaves. */
const RUN = /0{6,}|9{6,}/g;

/** But with this many, apart from runs as in 1.001, it may as well be rounded. */
const DOUBTFUL_DIGITS = 4;
const SHORT_RUN = /0{2,}|9{2,}/g;

/** Which numbers count as rounded: those that evidently are, those that may be too, or all. */
type Suspicion = "evident" | "doubtful" | "all";

/** What the digits of some numbers say about their accuracy. */
export interface Rounding {
  /** The most significant digits that any has. */
  readonly digits: number;
  /** log₂ of the unit in the last place. */
  readonly logError: number;
}

interface Decimal {
  /** The significant digits. */
  readonly text: string;
  /** log₁₀ of the unit of the first. */
  readonly leading: number;
  readonly isPlain: boolean;
  readonly isDoubtful: boolean;
}

/** Whether a double would print with so many significant digits. */
export function fitsDouble(digits: number): boolean {
  return digits >= LEAST_OF_DOUBLE && digits <= MOST_OF_DOUBLE;
}

/** How many times a prime divides n, and what is left. Powers are taken out largest first. */
function factorOut(n: bigint, prime: bigint): [count: number, rest: bigint] {
  const powers: bigint[] = [];
  for (let power = prime; n % power === 0n; power *= power) powers.push(power);
  let count = 0;
  for (let i = powers.length - 1; i >= 0; i--) {
    if (n % powers[i] === 0n) [count, n] = [count + 2 ** i, n / powers[i]];
  }
  return [count, n];
}

/** A nonzero number as a decimal, over the part of its denominator that is prime to ten. */
function decimalOf({ numerator, denominator }: Rational): Decimal {
  // Twos and fives are cancelled apart, as the gcd of two long decimals is slow.
  const [allTwos, odd] = factorOut(denominator, 2n);
  const [allFives, others] = factorOut(odd, 5n);
  const twos = Math.max(0, allTwos - factorOut(numerator, 2n)[0]);
  const fives = Math.max(0, allFives - factorOut(numerator, 5n)[0]);
  const rest = others / gcd(numerator, others);
  const top = (abs(numerator) * 2n ** BigInt(twos) * 5n ** BigInt(fives) * rest) / denominator;
  const places = Math.max(twos, fives);
  const all = String(top * 2n ** BigInt(places - twos) * 5n ** BigInt(places - fives));
  let length = all.length;
  while (all[length - 1] === "0") length--;
  const text = all.slice(0, length);
  const isDouble = fitsDouble(length);
  const isSparse = text.replace(RUN, "").length <= SHORT_DIGITS;
  // Past 2^53 every double is whole, and shows its rounding by zeros at the end.
  const isPlain =
    twos <= 3 && fives === 0
      ? !(isDouble && !isSparse && rest === 1n && all.length > MOST_OF_DOUBLE)
      : top < SHORT_NUMERATOR || (isSparse && !isDouble);
  const isDoubtful =
    rest === 1n && fives > 0 && text.replace(SHORT_RUN, "").length >= DOUBTFUL_DIGITS;
  return { text, leading: all.length - 1 - places - log2(rest) / LOG_TEN, isPlain, isDoubtful };
}

/** Undefined if none of the numbers counts as rounded. */
function roundingOf(numbers: Iterable<Rational>, which: Suspicion): Rounding | undefined {
  const anyway = which === "all";
  let [digits, leading, longest] = [0, -Infinity, 0];
  for (const number of numbers) {
    const { numerator, denominator } = number;
    if (numerator === 0n || (!anyway && denominator === 1n && abs(numerator) < 2n ** 53n)) continue;
    const decimal = decimalOf(number);
    longest = Math.max(longest, decimal.isPlain && denominator === 1n ? decimal.text.length : 0);
    if (decimal.isPlain && !anyway && !(which === "doubtful" && decimal.isDoubtful)) continue;
    digits = Math.max(digits, decimal.text.length);
    leading = Math.max(leading, decimal.leading);
  }
  // A whole number too long for a double shows that the others are no doubles either.
  if (digits === 0 || (!anyway && leading >= MOST_OF_DOUBLE && longest > MOST_OF_DOUBLE)) {
    return undefined;
  }
  const good = digits <= MOST_OF_DOUBLE ? Math.min(digits, LEAST_OF_DOUBLE + 1) : digits;
  return { digits, logError: (leading + 1 - good) * LOG_TEN };
}

/** The rounding of some numbers, or of their coefficients if they are irrational. */
export function roundingOfNumbers(
  numbers: readonly Algebraic[],
  which: Suspicion = "evident",
): Rounding | undefined {
  return roundingOf(
    numbers.flatMap(({ coefficients, denominator }) =>
      coefficients.map((numerator) => ({ numerator, denominator })),
    ),
    which,
  );
}

/** Whether a number is a fraction so long that it may be a quotient of rounded numbers. */
export function isLongFraction(number: Algebraic): boolean {
  const [, odd] = factorOut(number.simplified().denominator, 2n);
  return factorOut(odd, 5n)[1] > 10n ** BigInt(SHORT_DIGITS);
}

/** The rounding of a portalgon's corners. Irrational ones count as finely rounded. */
export function roundingOfCorners(source: PortalgonSource, which: Suspicion): Rounding | undefined {
  function* coordinates(): Generator<Rational> {
    for (let t = 0; t < source.twin.length / 3; t++) {
      const p = source.polygonOf(t);
      if (t > 0 && p === source.polygonOf(t - 1)) continue;
      for (const { x, y, w } of source.assembly.polygon(p).corners) {
        yield { numerator: x, denominator: w };
        yield { numerator: y, denominator: w };
      }
    }
  }
  return roundingOf(coordinates(), which);
}

/** Why an answer that takes doubtful decimals at their word is not called proved. */
export function doubtAbout({ digits }: Rounding): string {
  return `this takes decimals of ${digits} digits at their word, and depends on the last; give tolerance 0 if they are exact, and more digits if they are rounded`;
}

/** Coefficients whose last decimal place is below 2^this may be rounded. */
const LOG_LONG_DECIMAL = -20;

/** An irrational matrix turns a rounded surface into expressions with long decimal coefficients. */
export function doubtOfCoefficients({ side }: ExactTriangulation): Rounding | undefined {
  if (side[0].x.field.degree === 1) return undefined;
  const rounding = roundingOfNumbers(side.flatMap(({ x, y }) => [x, y]));
  return rounding && rounding.logError < LOG_LONG_DECIMAL ? rounding : undefined;
}

function isDecimal(n: Algebraic): boolean {
  return n.isRational() && factorOut(factorOut(n.simplified().denominator, 2n)[1], 5n)[1] === 1n;
}

/** The rounding of those numbers that are decimals. A fraction or an expression is meant as it stands. */
export function roundingOfDecimals(numbers: readonly Algebraic[]): Rounding | undefined {
  return roundingOfNumbers(numbers.filter(isDecimal));
}

/** Whether a side has a decimal such as 0.71 or 0.707. Those count as exact, but may not be meant so. */
export function hasShortDecimals({ side }: ExactTriangulation): boolean {
  const isShort = (n: Algebraic): boolean =>
    isDecimal(n) && n.simplified().denominator % 25n === 0n;
  return side.some(({ x, y }) => isShort(x) || isShort(y));
}
