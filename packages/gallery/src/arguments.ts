import { type ExactOperand, PortalgonError } from "@portalgon/geometry";
import {
  type Algebraic,
  namedAmong,
  quote,
  rational,
  readNumber,
} from "@portalgon/geometry/internal";
import type { ExactPortalgon } from "@portalgon/surface";

export function badArgument(name: string, wanted: string, found: unknown): PortalgonError {
  return new PortalgonError("argument", `expected ${wanted}, found ${quote(found)}`, name);
}

export function integerIn(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) {
    return value;
  }
  throw badArgument(name, `a whole number from ${least} to ${most}`, value);
}

/** A number or an expression, as in a file. */
export function exact(name: string, value: ExactOperand): Algebraic {
  return readNumber(value, name, namedAmong([value], name));
}

/** The `field` of a surface that is made from these arguments, if they have one. */
export function fieldFrom(values: readonly ExactOperand[]): Pick<ExactPortalgon, "field"> {
  const named = namedAmong(values, "arguments");
  return named ? { field: { ...named.definition } } : {};
}

export function exactAbove(name: string, value: ExactOperand, bound: number): Algebraic {
  const number = exact(name, value);
  if (number.compare(rational(BigInt(bound))) > 0) return number;
  throw badArgument(name, `a number above ${bound}`, value);
}
