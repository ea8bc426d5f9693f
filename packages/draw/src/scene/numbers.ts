import { formatPowerOfTwo } from "@portalgon/geometry/internal";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LARGEST_DENOMINATOR = 24;

/** 2^logarithm as a person would write it: "37", "2.5×10¹²" or "10³⁰⁰". */
export function formatSize(logarithm: number, digits: number = 2): string {
  const text = formatPowerOfTwo(logarithm, digits);
  if (Math.abs(logarithm) < 16 || !Number.isFinite(logarithm)) return text;
  const [mantissa, exponent] = (text.includes("e") ? text : Number(text).toExponential()).split(
    "e",
  );
  const raised = exponent.replace(/./g, (c) => (c === "-" ? "⁻" : (SUPERSCRIPTS[Number(c)] ?? "")));
  return `${mantissa === "1" ? "" : `${mantissa}×`}10${raised}`;
}

/** "6π", "3π/2", or "≈ 1.37π" where no simple fraction is right. */
export function formatAngle(angle: number): string {
  const halfTurns = angle / Math.PI;
  for (let below = 1; below <= LARGEST_DENOMINATOR; below++) {
    const above = Math.round(halfTurns * below);
    if (above === 0 || Math.abs(halfTurns - above / below) > 1e-10) continue;
    return `${above === 1 ? "" : above}π${below === 1 ? "" : `/${below}`}`;
  }
  const excess = halfTurns - 2;
  if (Math.abs(excess) > 0.01) return `≈ ${formatSize(Math.log2(halfTurns), 3)}π`;
  return `2π ${excess < 0 ? "−" : "+"} ${formatSize(Math.log2(Math.abs(excess) * Math.PI))}`;
}
