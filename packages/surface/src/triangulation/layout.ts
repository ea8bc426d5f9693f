import {
  add,
  length,
  ORIGIN,
  type Point,
  scale,
  toDouble,
  turn,
} from "@portalgon/geometry/internal";
import { squaredSide } from "./double.js";
import type { BigTriangulation, DoubleTriangulation, Triangulation } from "./triangulation.js";

// A cell's corners, from sides that share a frame: the first at the origin, the second along x.

export function bigCorners({ side }: BigTriangulation, sides: Int32Array): Point[] {
  const base = { x: length(side[sides[0]]), y: 0n };
  const turned = turn(side[sides[0]], base);
  const corners = [ORIGIN, base];
  for (const h of sides.subarray(1, -1)) corners.push(add(corners.at(-1)!, turned(side[h])));
  return corners;
}

/** Coordinates are multiplied by `unit`. */
export function doubleCorners(
  { side }: DoubleTriangulation,
  sides: Int32Array,
  unit: number,
): [number, number][] {
  const base = Math.sqrt(squaredSide(side, sides[0]));
  const cos = side[2 * sides[0]] / base;
  const sin = side[2 * sides[0] + 1] / base;
  let x = base;
  let y = 0;
  const corners: [number, number][] = [
    [0, 0],
    [base * unit, 0],
  ];
  for (let i = 1; i < sides.length - 1; i++) {
    const h = 2 * sides[i];
    x += side[h] * cos + side[h + 1] * sin;
    y += side[h + 1] * cos - side[h] * sin;
    corners.push([x * unit, y * unit]);
  }
  return corners;
}

/** The corners as doubles in units of 2^exponent; by default, in the input's units. */
export function cellCorners(
  s: Triangulation,
  sides: Int32Array,
  exponent: number = 0,
): [number, number][] {
  const shift = s.exponent - exponent;
  return s.kind === "big"
    ? bigCorners(s, sides).map(({ x, y }) => [toDouble(x, shift), toDouble(y, shift)])
    : doubleCorners(s, sides, 1).map(([x, y]) => [scale(x, shift), scale(y, shift)]);
}
