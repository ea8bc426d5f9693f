import { PortalgonError } from "@portalgon/geometry";
import { length, scale, toDouble } from "@portalgon/geometry/internal";
import { type Cotangents, relativeSquare, vectorsOf } from "./cotangents.js";
import { squaredSide } from "./double.js";
import type { Triangulation } from "./triangulation.js";

/** Below this a double has lost the digits that the promised accuracy needs. */
const SMALLEST = 1e-310;
/** Up to this exponent, the square of any side that doubles have settled is in range. */
const MODEST = 200;

/** The length of each half-edge in the input's units. Refuses lengths that no double holds. */
export function sideLengths(s: Triangulation): Float64Array {
  const lengths = new Float64Array(s.twin.length);
  const half = scale(1, s.exponent >> 1);
  const rest = scale(1, s.exponent - (s.exponent >> 1));
  for (let h = 0; h < lengths.length; h++) {
    const value =
      s.kind === "big"
        ? toDouble(length(s.side[h]), s.exponent)
        : Math.sqrt(squaredSide(s.side, h)) * half * rest;
    if (!(value > SMALLEST && value < Infinity)) {
      throw new PortalgonError(
        "limit",
        "a length is beyond the range of doubles; write the result as a portalgon, whose numbers are exact",
      );
    }
    lengths[h] = value;
  }
  return lengths;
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

/** The same, perhaps written over the cotangents, which are then of no more use. */
export function intoLengths(c: Cotangents): Float64Array {
  if (Math.abs(c.exponent) > MODEST) return sideLengths(vectorsOf(c));
  return overwrite(c.cot, c.area, scale(1, 2 * c.exponent));
}
