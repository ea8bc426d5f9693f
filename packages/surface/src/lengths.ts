import { PortalgonError } from "@portalgon/geometry";
import { length, scale, toDouble } from "@portalgon/geometry/internal";
import { squaredSide } from "./double.js";
import type { Triangulation } from "./triangulation.js";

/** Below this a double has lost the digits that the promised accuracy needs. */
const SMALLEST = 1e-310;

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
