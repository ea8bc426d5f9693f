import { PortalgonError } from "@portalgon/geometry";
import {
  NONE,
  type Plane,
  planeOf,
  type Real,
  triangleOf,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";

/** What the matrices need of a triangulation, in the input's units. */
export interface Measures {
  /** (cot α + cot β) / 2 for the edge of each half-edge. An open edge has only α. */
  readonly weights: Float64Array;
  /** Of each triangle. */
  readonly areas: Float64Array;
  length(h: number): number;
  /** The weight times the squared length, over 4: what a glued edge adds to the cell of each end. */
  dualArea(h: number): number;
}

/** A sum of two cotangents that is less than this part of one has lost digits. */
const CANCELLED = 2 ** -4;

/** Gives n · 2^exponent. A division is exact too, and far quicker, if the divisor is in range. */
function scaling(plane: Plane, exponent: number): (n: Real) => number {
  const one = plane.fromDouble(1, exponent);
  return one > 0 && one < Infinity && plane.toDouble(one, exponent) === 1
    ? (n) => plane.ratio(n, one)
    : (n) => plane.toDouble(n, exponent);
}

export function measuresOf(s: Triangulation): Measures {
  const plane = planeOf(s);
  const { twin, exponent } = s;
  /** The dot product at the corner that faces each side of one triangle. */
  const dots: Real[] = [0, 0, 0];
  /** Fills `dots`, and gives twice the area. At a needle's tip rounding loses that altogether. */
  const measure = (t: number): Real => {
    let widest = plane.corner(s, 3 * t + 2);
    dots[0] = widest.x;
    for (let i = 1; i < 3; i++) {
      const corner = plane.corner(s, 3 * t + i - 1);
      dots[i] = corner.x;
      if (corner.x < widest.x) widest = corner;
    }
    return widest.y;
  };
  /** cot α + cot β as a fraction, since the two may be huge and nearly cancel. */
  const cotangentSum = (h: number): { top: Real; bottom: Real } => {
    const [areaA, dotA] = [measure(triangleOf(h)), dots[h % 3]];
    const [areaB, dotB] = [measure(triangleOf(twin[h])), dots[twin[h] % 3]];
    const top = plane.sum(plane.product(dotA, areaB), plane.product(dotB, areaA));
    return { top, bottom: plane.product(areaA, areaB) };
  };
  const toArea = scaling(plane, 2 * exponent - 1);
  const toLength = scaling(plane, exponent);
  const areas = new Float64Array(twin.length / 3);
  // At first, the cotangent of the angle that faces each half-edge.
  const weights = new Float64Array(twin.length);
  for (let t = 0; t < areas.length; t++) {
    const doubled = measure(t);
    areas[t] = toArea(doubled);
    for (let i = 0; i < 3; i++) weights[3 * t + i] = plane.ratio(dots[i], doubled);
  }
  for (let h = 0; h < twin.length; h++) {
    const g = twin[h];
    if (g === NONE) weights[h] /= 2;
    if (g < h) continue;
    let sum = weights[h] + weights[g];
    if (!(sum > CANCELLED * Math.abs(weights[h]) && sum < Infinity)) {
      const { top, bottom } = cotangentSum(h);
      // On a Delaunay edge, the sum is below zero only by rounding, where the two triangles are
      // cocircular and the true sum is zero.
      sum = top > 0 ? plane.ratio(top, bottom) : 0;
    }
    weights[h] = weights[g] = sum / 2;
  }
  return {
    weights,
    areas,
    length: (h) => toLength(plane.length(plane.side(s, h))),
    dualArea(h) {
      const { top, bottom } = cotangentSum(h);
      const side = plane.side(s, h);
      const square = plane.dot(side, side);
      const product = plane.scaled({ x: square, y: square }, top, bottom).x;
      return top > 0 ? plane.toDouble(product, 2 * exponent - 3) : 0;
    },
  };
}

export function outOfRange(what: string, row: number): PortalgonError {
  return new PortalgonError("limit", `its ${what} is beyond the range of doubles`, `vertex ${row}`);
}
