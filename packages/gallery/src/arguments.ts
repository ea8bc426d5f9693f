import { PortalgonError } from "@portalgon/geometry";
import { MAX_DIGITS, parseExact, quote, type Rational } from "@portalgon/geometry/internal";
import type { Exact } from "@portalgon/surface";

export function badArgument(name: string, wanted: string, found: unknown): PortalgonError {
  return new PortalgonError("argument", `expected ${wanted}, found ${quote(found)}`, name);
}

export function integerIn(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) {
    return value;
  }
  throw badArgument(name, `a whole number from ${least} to ${most}`, value);
}

/** A number as in a file, or a power such as "2^100". */
export function exact(name: string, value: Exact): Rational {
  const power = typeof value === "string" && /^\s*(\d{1,9})\^(\d{1,9})\s*$/.exec(value);
  if (!power) return parseExact(value, name);
  if (+power[2] * Math.log10(+power[1]) > MAX_DIGITS) {
    throw new PortalgonError(
      "limit",
      `${quote(value)} is past the limit of ${MAX_DIGITS} digits`,
      name,
    );
  }
  return { numerator: BigInt(power[1]) ** BigInt(power[2]), denominator: 1n };
}

export function exactAbove(name: string, value: Exact, bound: number): Rational {
  const number = exact(name, value);
  if (number.numerator > BigInt(bound) * number.denominator) return number;
  throw badArgument(name, `a number above ${bound}`, value);
}
