import { PortalgonError } from "@portalgon/geometry";
import { length, scale, toDouble } from "@portalgon/geometry/internal";
import { type Cotangents, relativeSquare } from "./cotangents.js";
import { squaredSide } from "./double.js";
import type { BigTriangulation, Triangulation } from "./triangulation.js";

/** Up to this exponent, the square of any side that doubles have settled is in range. */
const MODEST = 200;

function checked(length: number): number {
  /** Below this a double has lost the digits that the promised accuracy needs. */
  const SMALLEST = 1e-310;
  if (length > SMALLEST && length < Infinity) return length;
  throw new PortalgonError(
    "limit",
    "a length is beyond the range of doubles; write the result as a portalgon, whose numbers are exact",
  );
}

function bigLength({ side, exponent }: BigTriangulation, h: number): number {
  return checked(toDouble(length(side[h]), exponent));
}

/** The length of a half-edge in the input's units. Refuses one that no double holds. */
export function sideLength(s: Triangulation, h: number): number {
  if (s.kind === "big") return bigLength(s, h);
  return checked(scale(Math.sqrt(squaredSide(s.side, h)), s.exponent));
}

function modestLengths(side: Float64Array, unit: number): Float64Array {
  const lengths = new Float64Array(side.length / 2);
  for (let h = 0; h < lengths.length; h++) {
    lengths[h] = checked(Math.sqrt(squaredSide(side, h)) * unit);
  }
  return lengths;
}

/** The same for every half-edge. */
export function sideLengths(s: Triangulation): Float64Array {
  const { length } = s.twin;
  return s.kind === "double" && Math.abs(s.exponent) <= MODEST
    ? modestLengths(s.side.subarray(0, 2 * length), scale(1, s.exponent))
    : new Float64Array(length).map((_, h) => sideLength(s, h));
}

function overwrite(cot: Float64Array, area: Float64Array, unit: number): Float64Array {
  for (let t = 0, h = 0; t < area.length; t++, h += 3) {
    const x = cot[h];
    const y = cot[h + 1];
    const z = cot[h + 2];
    const size = area[t] * unit;
    const isFat = x + y + z < 64;
    cot[h] = Math.sqrt(size * (isFat ? y + z : relativeSquare(x, y, z)));
    cot[h + 1] = Math.sqrt(size * (isFat ? z + x : relativeSquare(y, z, x)));
    cot[h + 2] = Math.sqrt(size * (isFat ? x + y : relativeSquare(z, x, y)));
  }
  return cot;
}

/** `sideLengths` as a kernel leaves them. Cotangents are written over, and then of no more use. */
export function intoLengths(s: Cotangents | BigTriangulation): Float64Array {
  if (!("cot" in s)) return new Float64Array(s.twin.length).map((_, h) => bigLength(s, h));
  const { cot, area, exponent } = s;
  if (Math.abs(exponent) <= MODEST) return overwrite(cot, area, scale(1, 2 * exponent));
  return overwrite(cot, area, 1).map((length) => checked(scale(length, exponent)));
}
