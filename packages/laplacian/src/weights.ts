import { PortalgonError } from "@portalgon/geometry";
import { cross, dot, ratio, scale, squaredLength, toDouble } from "@portalgon/geometry/internal";
import {
  type BigTriangulation,
  cornerCross,
  cornerDot,
  type DoubleTriangulation,
  next,
  prev,
  squaredSide,
  type Triangulation,
  widestCross,
} from "@portalgon/surface/internal";

/** What the matrices need of a closed triangulation, in the input's units. */
export interface Measures {
  /** (cot α + cot β) / 2 for the edge of h. */
  weight(h: number): number;
  /** The weight times the squared length, over 4: what the edge adds to the cell of each end. */
  dualArea(h: number): number;
  area(triangle: number): number;
}

// On a Delaunay edge, the cotangents sum to less than zero only by rounding, where the two
// triangles are cocircular and the true sum is zero.

function inDoubles({ side, twin, exponent }: DoubleTriangulation): Measures {
  const unit = scale(1, exponent);
  const cotangent = (h: number): number => cornerDot(side, prev(h)) / cornerCross(side, prev(h));
  const weight = (h: number): number => Math.max(0, (cotangent(h) + cotangent(twin[h])) / 2);
  return {
    weight,
    dualArea: (h) => ((weight(h) * squaredSide(side, h)) / 4) * unit * unit,
    area: (t) => (widestCross(side, t) / 2) * unit * unit,
  };
}

function inBigInts({ side, twin, exponent }: BigTriangulation): Measures {
  const weightAsFraction = (h: number): [bigint, bigint] => {
    const [a, b] = [side[next(h)], side[prev(h)]];
    const [c, d] = [side[next(twin[h])], side[prev(twin[h])]];
    const top = -dot(a, b) * cross(c, d) - dot(c, d) * cross(a, b);
    return [top > 0n ? top : 0n, 2n * cross(a, b) * cross(c, d)];
  };
  return {
    weight: (h) => ratio(...weightAsFraction(h)),
    dualArea(h) {
      const [top, bottom] = weightAsFraction(h);
      return toDouble((top * squaredLength(side[h])) / bottom, 2 * exponent - 2);
    },
    area: (t) => toDouble(cross(side[3 * t], side[3 * t + 1]), 2 * exponent - 1),
  };
}

export function measuresOf(s: Triangulation): Measures {
  return s.kind === "big" ? inBigInts(s) : inDoubles(s);
}

export function outOfRange(what: string, row: number): PortalgonError {
  return new PortalgonError("limit", `its ${what} is beyond the range of doubles`, `vertex ${row}`);
}
