import { PortalgonError } from "@portalgon/geometry";
import { scale } from "@portalgon/geometry/internal";
import {
  cotangentsOf,
  type DoubleTriangulation,
  NONE,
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
  /** The weight times the squared length, over 4: what a glued edge adds to the cell of each end. */
  dualArea(h: number): number;
}

/** A sum of two cotangents that is less than this part of one has lost digits. */
const CANCELLED = 2 ** -4;

/** Turns the cotangent that faces each half-edge into its edge's weight, in place. */
function sumAcrossEdges(
  twin: Int32Array,
  cot: Float64Array,
  exactly?: (h: number) => number,
): void {
  for (let h = 0; h < twin.length; h++) {
    const g = twin[h];
    if (g === NONE) cot[h] /= 2;
    if (g < h) continue;
    let sum = cot[h] + cot[g];
    if (exactly && !(sum > CANCELLED * Math.abs(cot[h]) && sum < Infinity)) sum = exactly(h);
    // On a Delaunay edge, the sum is below zero only by rounding, where the two triangles are
    // cocircular and the true sum is zero.
    cot[h] = cot[g] = sum > 0 ? sum / 2 : 0;
  }
}

function scaleAll(values: Float64Array, exponent: number): void {
  for (let k = 0; k < values.length; k++) values[k] = scale(values[k], exponent);
}

function inDoubles(s: DoubleTriangulation): Pick<Measures, "weights" | "areas"> {
  const { cot, area } = cotangentsOf(s);
  scaleAll(area, 2 * s.exponent - 1);
  sumAcrossEdges(s.twin, cot);
  return { weights: cot, areas: area };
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
  const inBigInts = (): Pick<Measures, "weights" | "areas"> => {
    const [cot, area] = [new Float64Array(twin.length), new Float64Array(twin.length / 3)];
    for (let t = 0; t < area.length; t++) {
      const doubled = measure(t);
      area[t] = plane.toDouble(doubled, 2 * exponent - 1);
      for (let i = 0; i < 3; i++) cot[3 * t + i] = plane.ratio(dots[i], doubled);
    }
    sumAcrossEdges(twin, cot, (h) => {
      const { top, bottom } = cotangentSum(h);
      return top > 0 ? plane.ratio(top, bottom) : 0;
    });
    return { weights: cot, areas: area };
  };
  const { weights, areas } = s.kind === "big" ? inBigInts() : inDoubles(s);
  return {
    weights,
    areas,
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
