import {
  log2,
  type Point,
  ratio,
  shift,
  sqrt,
  toDouble,
  wholeMultiples,
} from "@portalgon/geometry/internal";
import type { Cotangents } from "../triangulation/cotangents.js";
import type { Extent } from "../source/source.js";

/** The shape of a triangle in space, without rounding. Lengths are in units of 2^unit. */
export interface ExactTriangle {
  readonly unit: number;
  /** The squared length of each side. */
  readonly squares: readonly bigint[];
  /** The square of twice the area. */
  readonly squaredCross: bigint;
}

export function exactTriangle(
  positions: ArrayLike<number>,
  label: Int32Array,
  t: number,
): ExactTriangle {
  const values: number[] = [];
  for (let i = 0; i < 9; i++)
    values.push(positions[3 * label[3 * t + Math.floor(i / 3)] + (i % 3)]);
  const [whole, unit] = wholeMultiples(values);
  const squares = [0n, 0n, 0n];
  for (let i = 0; i < 9; i++) {
    const step = whole[(i + 3) % 9] - whole[i];
    squares[Math.floor(i / 3)] += step * step;
  }
  const dot = (squares[0] + squares[2] - squares[1]) / 2n;
  return { unit, squares, squaredCross: squares[0] * squares[2] - dot * dot };
}

export function exactExtent({ unit, squares, squaredCross }: ExactTriangle): Extent {
  const longest = Math.max(log2(squares[0]), log2(squares[1]), log2(squares[2])) / 2;
  return {
    logLongestSide: longest + unit,
    logSmallestHeight: log2(squaredCross) / 2 - longest + unit,
  };
}

/** The side to lay along x, and its dot product with the next. A sliver then keeps its shape. */
function shortestSide(squares: readonly bigint[]): [number, bigint] {
  const shorter = squares[1] < squares[0] ? 1 : 0;
  const i = squares[2] < squares[shorter] ? 2 : shorter;
  return [i, (squares[(i + 2) % 3] - squares[i] - squares[(i + 1) % 3]) / 2n];
}

/** The three sides in units of 2^exponent. The area must not be zero. */
export function sidesOnGrid(triangle: ExactTriangle, exponent: number): [Point, Point, Point] {
  const { unit, squares, squaredCross } = triangle;
  const [i, dot] = shortestSide(squares);
  const bits = 2 * (unit - exponent);
  const base = sqrt(shift(squares[i], bits));
  const along = sqrt(shift(dot * dot, bits) / squares[i]);
  const x = dot < 0n ? -along : along;
  const y = sqrt(shift(squaredCross, bits) / squares[i]);
  const sides = [
    { x: base, y: 0n },
    { x, y },
    { x: -base - x, y: -y },
  ];
  return [sides[(3 - i) % 3], sides[(4 - i) % 3], sides[(5 - i) % 3]];
}

/** Writes triangle t, with every number rounded on its own. */
export function roundCotangents(
  { unit, squares, squaredCross }: ExactTriangle,
  { cot, area, exponent }: Pick<Cotangents, "cot" | "area" | "exponent">,
  t: number,
): void {
  const cross = sqrt(squaredCross << 128n);
  area[t] = toDouble(cross, 2 * (unit - exponent) - 64);
  for (let i = 0; i < 3; i++) {
    cot[3 * t + i] = ratio(
      (squares[(i + 1) % 3] + squares[(i + 2) % 3] - squares[i]) << 63n,
      cross,
    );
  }
}
