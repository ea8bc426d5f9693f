import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  Algebraic,
  keptPrecision,
  log2,
  overOneDenominator,
  type Point,
  shift,
  valueAt,
  weight,
} from "@portalgon/geometry/internal";
import {
  exactSides,
  logAspectRatio,
  type Source,
  structureOf,
} from "@portalgon/surface/internal/source";
import type { BigTriangulation } from "@portalgon/surface/internal/triangulation";
import { checkSize, type Corners } from "../coordinates.js";

// On a translation surface, flips and twists only add whole multiples of side vectors. So a grid can
// carry exact numbers through them: the high bits of a coordinate hold its value, which steers the
// moves, and the low bits hold its coefficients, side by side.

const SPARE_BITS = 64;

/** Triangles on a grid, and the way to write its points. */
export interface ExactGrid {
  readonly surface: BigTriangulation;
  readonly write: (points: readonly Point[]) => Corners;
}

/** As `onGrid`, for a translation or half-translation surface with expressions; else undefined. */
export function onExactGrid(
  source: Source,
  logAspect: number,
  monitor: Monitor,
): ExactGrid | undefined {
  if (source.kind === "mesh" || source.defaultTolerance !== 0) return undefined;
  if (structureOf(source, 0, monitor) === "cone") return undefined;
  const sides = exactSides(source);
  const numbers = overOneDenominator(sides.flatMap(({ x, y }) => [x, y]));
  const [{ field, denominator }] = numbers;
  const logR = Math.ceil(Math.max(logAspect, logAspectRatio(source)));
  const heaviest = numbers.reduce((all, { coefficients }) => all | weight(coefficients), 0n);
  const width = Math.ceil(log2(heaviest)) + 2 * logR + SPARE_BITS;
  const logHeight = source.extent().logSmallestHeight + log2(denominator);
  const bits = keptPrecision(width + 2 * logR + SPARE_BITS - logHeight);
  checkSize(sides.length, Math.ceil((bits + field.degree * width) * Math.log10(2)));

  const pack = (coefficients: readonly bigint[]): bigint =>
    coefficients.reduceRight(
      (high, c) => shift(high, width) + c,
      valueAt(field, coefficients, bits),
    );
  const unpack = (packed: bigint): number | string => {
    const coefficients: bigint[] = [];
    for (let rest = packed; coefficients.length < field.degree;) {
      coefficients.push(BigInt.asIntN(width, rest));
      rest = shift(rest - coefficients.at(-1)!, -width);
    }
    if (pack(coefficients) === packed)
      return new Algebraic(field, coefficients, denominator).toExact();
    throw new PortalgonError("precision", "the exact coordinates were lost in winding");
  };
  const side = sides.map((_, h) => ({
    x: pack(numbers[2 * h].coefficients),
    y: pack(numbers[2 * h + 1].coefficients),
  }));
  const [twin, label] = [source.twin.slice(), source.label.slice()];
  return {
    surface: { kind: "big", twin, label, side, exponent: 0, guard: logR + 3 },
    write: (points) => points.map(({ x, y }) => [unpack(x), unpack(y)]),
  };
}
