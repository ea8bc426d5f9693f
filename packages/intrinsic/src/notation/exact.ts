import { PortalgonError } from "@portalgon/geometry";
import {
  asWritten,
  isExpression,
  namedAmong,
  type NamedNumber,
  parseExact,
  quotientAsDouble,
  quotientOnGrid,
  type Rational,
  readNumber,
  shift,
  toDecimal,
} from "@portalgon/geometry/internal";
import type { Exact } from "@portalgon/surface";
import type { Real } from "@portalgon/surface/internal/triangulation";
import type { Chart } from "../chart.js";

/** The lowest bits of the grid hold only rounding. */
const UNWRITTEN_BITS = 56;

/** A rational number as it is written, or an expression to far within 2^exponent. */
export function readRational(
  given: unknown,
  name: string,
  named: NamedNumber | undefined,
  exponent: number,
): Rational {
  const value = asWritten(given);
  if (!isExpression(value)) return parseExact(value, name);
  const bits = Math.max(0, -exponent) + 2 * UNWRITTEN_BITS;
  const number = readNumber(value, name, namedAmong([given], name, named));
  return { numerator: number.onGrid(-bits), denominator: shift(1n, bits) };
}

/** An exact number as a coordinate of a chart. */
export function readCoordinate(
  { plane, exponent }: Chart,
  value: unknown,
  name: string,
  named?: NamedNumber,
): Real {
  const { numerator, denominator } = readRational(value, name, named, exponent);
  return plane.kind === "big"
    ? quotientOnGrid(numerator, denominator, exponent)
    : quotientAsDouble(numerator, denominator, exponent);
}

/** A coordinate, with the digits that it takes to name the same point again. */
export function writeCoordinate({ plane, exponent }: Chart, value: Real): Exact {
  if (typeof value === "number") return plane.toDouble(value, exponent);
  return toDecimal(value, exponent, Math.floor(-(exponent + UNWRITTEN_BITS) * Math.log10(2)));
}

/** A coordinate as a double, which is 0 where it is only rounding. */
export function roundCoordinate({ plane, exponent }: Chart, value: Real): number {
  const isNoise = Math.abs(Number(value)) < 2 ** UNWRITTEN_BITS;
  const rounded = isNoise ? 0 : plane.toDouble(value, exponent);
  if (Number.isFinite(rounded)) return rounded;
  throw new PortalgonError("limit", "a coordinate is beyond the range of doubles");
}
