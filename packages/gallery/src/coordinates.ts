import {
  commonMultiple,
  fractionWriter,
  over,
  type Point,
  type Rational,
} from "@portalgon/geometry/internal";
import type { Exact, Side } from "@portalgon/surface";
import { integerIn } from "./arguments.js";
import { PortalgonError } from "@portalgon/geometry";

export type Corners = [Exact, Exact][];
export type Gluing = [Side, Side];

/** The option of surfaces whose coordinates are irrational. */
export interface Rounded {
  /** Decimal places of irrational coordinates. Default 40. */
  readonly digits?: number;
}

export const DEFAULT_DIGITS = 40;
const MOST_DIGITS = 20_000;
/** Over all the corners of one surface, so that its file can be read back. */
const MOST_DIGITS_IN_ALL = 100_000_000;

export function checkSize(corners: number, digits: number): void {
  if (corners * digits <= MOST_DIGITS_IN_ALL) return;
  const cause = `${corners} corners of ${digits} digits are past the limit of ${MOST_DIGITS_IN_ALL} digits in all`;
  throw new PortalgonError("limit", cause);
}

/** 10^digits: the denominator of rounded coordinates. */
export function unitFor({ digits = DEFAULT_DIGITS }: Rounded, corners: number): bigint {
  checkSize(corners, integerIn("digits", digits, 1, MOST_DIGITS));
  return 10n ** BigInt(digits);
}

/** A common denominator, and then the numerators over it. */
export function overOneDenominator(numbers: readonly Rational[]): bigint[] {
  const unit = numbers.reduce((common, { denominator }) => commonMultiple(common, denominator), 1n);
  return [unit, ...numbers.map((number) => over(number, unit))];
}

/** Writes polygons whose integer coordinates stand over one denominator. */
export function cornersOver(denominator: bigint): (points: readonly Point[]) => Corners {
  const write = fractionWriter(denominator);
  return (points) => points.map(({ x, y }) => [write(x), write(y)]);
}

/** Points from x, y, x, y, … */
export function points(...xy: bigint[]): Point[] {
  return Array.from({ length: xy.length / 2 }, (_, i) => ({ x: xy[2 * i], y: xy[2 * i + 1] }));
}

export function gluing(p: number, i: number, q: number, j: number): Gluing {
  return [
    [p, i],
    [q, j],
  ];
}

/** Each side of polygon 0, which has 2 · half, to the opposite one. */
export function oppositeSides(half: number): Gluing[] {
  return Array.from({ length: half }, (_, i) => gluing(0, i, 0, i + half));
}

/** Each side of polygon 0 to the same side of polygon 1. */
export function sameSides(count: number): Gluing[] {
  return Array.from({ length: count }, (_, i) => gluing(0, i, 1, i));
}
