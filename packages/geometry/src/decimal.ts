import { abs, shift } from "./integer.js";

/** Digits that any double holds, so that a JavaScript number can stand for them exactly. */
const SAFE_DIGITS = 15;

/**
 * n · 2^exponent rounded to `places` decimal places, which may be negative. It is a number where
 * one reads back as the same decimal, and text otherwise.
 */
export function toDecimal(n: bigint, exponent: number, places: number): number | string {
  const power = 10n ** BigInt(Math.abs(places));
  const twice =
    places >= 0 ? shift(abs(n) * power, exponent + 1) : shift(abs(n), exponent + 1) / power;
  const all = ((twice + 1n) >> 1n).toString();
  let end = all.length;
  while (end > 0 && all[end - 1] === "0") end--;
  if (end === 0) return 0;
  const digits = all.slice(0, end);
  const sign = n < 0n ? "-" : "";
  const whole = all.length - places;
  const scientific = `${sign}${digits[0]}${end > 1 ? "." : ""}${digits.slice(1)}e${whole - 1}`;
  if (end <= SAFE_DIGITS && Math.abs(whole) < 300) return Number(scientific);
  if (whole < -5 || whole > end + 5) return scientific;
  if (whole <= 0) return `${sign}0.${"0".repeat(-whole)}${digits}`;
  if (whole >= end) return sign + digits.padEnd(whole, "0");
  return `${sign}${digits.slice(0, whole)}.${digits.slice(whole)}`;
}
