import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";

const DEFAULT_CROSSINGS = 10_000;
/** A weight this far below zero is rounding, as in 1 − a − b, even if that was in single precision. */
const BELOW_ZERO = 1e-6;

/** A count, which may be Infinity; `fallback` if it is absent. */
export function countOf(value: unknown, name: string, fallback: number, least: number = 0): number {
  if (value === undefined) return fallback;
  if (typeof value === "number" && value >= least && value === Math.floor(value)) return value;
  const cause = `expected a whole number from ${least} up, found ${quote(value)}`;
  throw new PortalgonError("argument", cause, name);
}

export function crossingLimit({ maxCrossings }: { readonly maxCrossings?: number }): number {
  return countOf(maxCrossings, "maxCrossings", DEFAULT_CROSSINGS);
}

/** The number of one of `count` things, such as a polygon, in a point. */
export function indexOf(value: unknown, thing: string, count: number, name: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value < count) {
    return value;
  }
  const cause = `there is no ${thing} ${quote(value)}: they are numbered from 0 to ${count - 1}`;
  throw new PortalgonError("point", cause, name);
}

export function finiteNumbers(value: unknown, count: number, name: string): number[] {
  // A vector of three.js can be iterated, and its `length` is a method.
  const list = value as ArrayLike<unknown> | null | undefined;
  const numbers =
    list?.length === count || typeof list?.length === "function" ? Array.from(list) : [];
  if (numbers.length === count && numbers.every(Number.isFinite)) return numbers as number[];
  throw new PortalgonError("argument", `expected ${count} finite numbers`, name);
}

/** Barycentric coordinates, scaled to sum to 1. */
export function weightList(value: unknown, count: number, name: string): number[] {
  const weights = finiteNumbers(value, count, name);
  const sum = weights.reduce((a, b) => a + b);
  if (sum > 0 && sum < Infinity && weights.every((w) => w >= -BELOW_ZERO * sum)) {
    const total = weights.reduce((a, b) => a + Math.max(0, b), 0);
    return weights.map((w) => Math.max(0, w) / total);
  }
  const cause = "the point is outside its face: weights may not be negative, nor all zero";
  throw new PortalgonError("point", cause, name);
}
