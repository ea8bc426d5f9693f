import type { Magnitude } from "@portalgon/surface";

export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** A message of the library, with a capital and a full stop. */
export function sentence(message: string): string {
  return `${message[0].toUpperCase()}${message.slice(1)}${message.endsWith(".") ? "" : "."}`;
}

export function duration(ms: number): string {
  if (ms < 1) return "under 1 ms";
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** The decimal logarithm, also of a size that no double holds. */
export function logOf(size: Magnitude): number {
  const [mantissa, exponent = 0] = String(size).split("e").map(Number);
  return Math.log10(mantissa) + exponent;
}

/** 10^logarithm as a person would write it: "37", "2.5×10¹²" or "10³⁰⁰". */
export function powerOfTen(logarithm: number, digits: number): string {
  if (!(Math.abs(logarithm) >= 5 && Number.isFinite(logarithm))) {
    return String(Number((10 ** logarithm).toPrecision(digits)));
  }
  const whole = Math.floor(logarithm);
  const [mantissa, carry] = (10 ** (logarithm - whole))
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  const raised = String(whole + carry).replace(
    /./g,
    (c) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"["0123456789-".indexOf(c)],
  );
  return `${mantissa === 1 ? "" : `${mantissa}×`}10${raised}`;
}

export function significant(size: number, digits: number): string {
  return powerOfTen(Math.log10(size), digits);
}
