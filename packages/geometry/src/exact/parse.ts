import { checkBits, GROWTH_OF_INPUT } from "../bigint-limit.js";
import { PortalgonError } from "../errors.js";
import { log2 } from "../integer.js";
import type { Rational } from "./rational.js";

/**
 * The most digits in one number, an exponent counting as that many zeros. Results can need several
 * times the digits of their input, and must read back.
 */
export const MAX_DIGITS = 100_000;

/** Where a value stands. A function spares building the text for values that are fine. */
export type Place = string | (() => string);

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const SMALL_POWERS = 400;
const powers: bigint[] = [];

function powerOfTen(exponent: number): bigint {
  if (exponent > SMALL_POWERS) return 10n ** BigInt(exponent);
  return (powers[exponent] ??= 10n ** BigInt(exponent));
}

/** Marks the `ExactNumber`s of every copy of this library. Each stands for its text and its `field`. */
export const EXACT_NUMBER: unique symbol = Symbol.for("portalgon.number");

export function isExactNumber(value: unknown): boolean {
  return typeof value === "object" && value !== null && EXACT_NUMBER in value;
}

/** An `ExactNumber` as its text, and anything else as it is. */
export function asWritten<T>(value: T): T | string {
  return isExactNumber(value) ? String(value) : value;
}

/** A value from the input, short and printable enough for a message. */
export function quote(value: unknown): string {
  if (isExactNumber(value)) return quote(String(value));
  if (typeof value === "string") {
    const text = JSON.stringify(value.length > 40 ? `${value.slice(0, 30)}…` : value);
    return text.replace(/[\p{C}\p{Z}]/gu, (c) =>
      c === " " ? c : `\\u${c.codePointAt(0)!.toString(16).padStart(4, "0")}`,
    );
  }
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (value === undefined) return "nothing";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function refuse(code: "number" | "limit", cause: string, place: Place): never {
  throw new PortalgonError(code, cause, typeof place === "string" ? place : place());
}

function refuseLength(what: string, place: Place): never {
  refuse("limit", `${what} is past the limit of ${MAX_DIGITS} digits, exponent included`, place);
}

function parseDecimal(text: string, whole: string, place: Place): Rational {
  const match = DECIMAL.exec(text);
  if (!match) {
    const hint = /\d,\d/.test(text)
      ? "use a decimal point and no thousands separator"
      : "write a decimal or a fraction here";
    refuse("number", `${quote(whole)} is not a number; ${hint}`, place);
  }
  const [, sign, before, after = "", written = "0"] = match;
  const length = before.length + after.length + Math.abs(+written);
  if (length > MAX_DIGITS) refuseLength(quote(whole), place);
  checkBits(GROWTH_OF_INPUT * length * Math.log2(10));
  const digits = BigInt(sign + before + after);
  const exponent = +written - after.length;
  return exponent >= 0 || digits === 0n
    ? { numerator: digits * powerOfTen(Math.abs(exponent)), denominator: 1n }
    : { numerator: digits, denominator: powerOfTen(-exponent) };
}

function parseText(text: string, place: Place): Rational {
  const slash = text.indexOf("/");
  if (slash < 0) return parseDecimal(text.trim(), text, place);
  const top = parseDecimal(text.slice(0, slash).trim(), text, place);
  const bottom = parseDecimal(text.slice(slash + 1).trim(), text, place);
  if (bottom.numerator === 0n) refuse("number", `the number ${quote(text)} divides by zero`, place);
  const sign = bottom.numerator < 0n ? -1n : 1n;
  return {
    numerator: sign * top.numerator * bottom.denominator,
    denominator: sign * top.denominator * bottom.numerator,
  };
}

/**
 * The exact value of a BigInt, of text holding a decimal or a fraction, or of a JavaScript number,
 * which stands for its shortest decimal.
 */
export function parseExact(value: unknown, place: Place): Rational {
  if (typeof value === "string") return parseText(value, place);
  if (typeof value === "bigint") {
    if (log2(value) * Math.log10(2) > MAX_DIGITS) refuseLength("the integer", place);
    checkBits(GROWTH_OF_INPUT * log2(value));
    return { numerator: value, denominator: 1n };
  }
  if (Number.isSafeInteger(value)) return { numerator: BigInt(value as number), denominator: 1n };
  if (Number.isFinite(value)) return parseDecimal(String(value), "", place);
  return refuse("number", `expected a finite number, found ${quote(value)}`, place);
}
