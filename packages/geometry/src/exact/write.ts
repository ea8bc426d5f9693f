import { abs } from "../integer.js";
import { gcd } from "./rational.js";

/** Any decimal this short is the shortest decimal of its double. */
const SAFE_LENGTH = 15;

/** How often `prime` divides n, and what is left. Squaring keeps the divisions few. */
function factorOut(n: bigint, prime: bigint): [number, bigint] {
  if (n % prime !== 0n) return [0, n];
  const [pairs, rest] = factorOut(n / prime, prime * prime);
  return rest % prime === 0n ? [2 * pairs + 2, rest / prime] : [2 * pairs + 1, rest];
}

/** A positive number as 10^places · rest / filler, where rest is prime to 10. */
export function decimalPart(n: bigint): { places: number; rest: bigint; filler: bigint } {
  const [twos, odd] = factorOut(n, 2n);
  const [fives, rest] = factorOut(odd, 5n);
  const places = Math.max(twos, fives);
  return { places, rest, filler: 2n ** BigInt(places - twos) * 5n ** BigInt(places - fives) };
}

/**
 * Writes numerators over one positive denominator without rounding: as a number if a double stands
 * for it, else as a decimal if one does, else as a fraction.
 */
export function fractionWriter(denominator: bigint): (numerator: bigint) => number | string {
  const { places, rest, filler } = decimalPart(denominator);
  return (numerator) => {
    if (numerator === 0n) return 0;
    const common = gcd(numerator, rest);
    const sign = numerator < 0n ? "-" : "";
    const all = (abs(numerator / common) * filler).toString();
    let zeros = 0;
    while (zeros < places && all[all.length - 1 - zeros] === "0") zeros++;
    const [digits, left] = [all.slice(0, all.length - zeros), places - zeros];
    if (common !== rest) {
      const [top, ten] = [BigInt(digits), 10n ** BigInt(left)];
      // Reducing long fractions would take quadratic time.
      const more = left <= SAFE_LENGTH ? gcd(top, ten) : 1n;
      return `${sign}${top / more}/${(rest / common) * (ten / more)}`;
    }
    const padded = digits.padStart(left + 1, "0");
    const text = sign + (left > 0 ? `${padded.slice(0, -left)}.${padded.slice(-left)}` : padded);
    return padded.length <= SAFE_LENGTH ? Number(text) : text;
  };
}
