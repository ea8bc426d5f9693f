import { PortalgonError } from "@portalgon/geometry";
import { length, scale, toDouble } from "@portalgon/geometry/internal";
import { type Cotangents, relativeSquare } from "./cotangents.js";
import { squaredSide } from "./double.js";
import type { Triangulation } from "./triangulation.js";

/** Below this a double has lost the digits that the promised accuracy needs. */
const SMALLEST = 1e-310;

function beyondDoubles(): PortalgonError {
  return new PortalgonError(
    "limit",
    "a length is beyond the range of doubles; write the result as a portalgon, whose numbers are exact",
  );
}

/** Two factors whose product is 2^exponent, which alone might be out of range. */
function factors(exponent: number): [number, number] {
  return [scale(1, exponent >> 1), scale(1, exponent - (exponent >> 1))];
}

/** The length of each half-edge in the input's units. Refuses lengths that no double holds. */
export function sideLengths(s: Triangulation): Float64Array {
  const lengths = new Float64Array(s.twin.length);
  const [half, rest] = factors(s.exponent);
  for (let h = 0; h < lengths.length; h++) {
    const value =
      s.kind === "big"
        ? toDouble(length(s.side[h]), s.exponent)
        : Math.sqrt(squaredSide(s.side, h)) * half * rest;
    if (!(value > SMALLEST && value < Infinity)) throw beyondDoubles();
    lengths[h] = value;
  }
  return lengths;
}

function overwrite(cot: Float64Array, area: Float64Array, half: number, rest: number): void {
  for (let t = 0, h = 0; t < area.length; t++, h += 3) {
    const x = cot[h];
    const y = cot[h + 1];
    const z = cot[h + 2];
    const a = Math.sqrt(area[t] * relativeSquare(x, y, z)) * half * rest;
    const b = Math.sqrt(area[t] * relativeSquare(y, z, x)) * half * rest;
    const c = Math.sqrt(area[t] * relativeSquare(z, x, y)) * half * rest;
    if (!(a > SMALLEST && b > SMALLEST && c > SMALLEST && a / 4 + b / 4 + c / 4 < Infinity)) {
      throw beyondDoubles();
    }
    cot[h] = a;
    cot[h + 1] = b;
    cot[h + 2] = c;
  }
}

/** The same, written over the cotangents, which are then of no more use. */
export function intoLengths({ cot, area, exponent }: Cotangents): Float64Array {
  overwrite(cot, area, ...factors(exponent));
  return cot;
}
