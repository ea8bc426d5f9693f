import { commonMultiple, over, quotientOnGrid, type Rational, signOf } from "../exact/rational.js";
import { log2, sqrt } from "../integer.js";
import { cross, type Point } from "../point.js";

/** The point or vector (x / w, y / w), with w positive. */
export interface ExactPoint extends Point {
  readonly w: bigint;
}

export interface ExactPolygon {
  readonly corners: readonly ExactPoint[];
  /** When present, every y counts in units of its square root: a height that need not be rational. */
  readonly stretch?: bigint;
}

/** Up to this many numbers, even the product of all their denominators is affordable. */
const FEW = 16;

/** One denominator for all, unless it would be far longer than the typical one. */
function commonDenominator(numbers: readonly Rational[]): bigint | undefined {
  let limit: bigint | undefined;
  if (numbers.length > FEW) {
    const bits = numbers.reduce((sum, { denominator }) => sum + log2(denominator), 0);
    limit = 1n << BigInt(128 + Math.ceil((2 * bits) / numbers.length));
  }
  let common = 1n;
  for (const { denominator } of numbers) {
    common = commonMultiple(common, denominator);
    if (limit !== undefined && common > limit) return undefined;
  }
  return common;
}

/** The polygon whose corners are x, y, x, y, … */
export function polygonFromCoordinates(xy: readonly Rational[]): ExactPolygon {
  const common = commonDenominator(xy);
  const corners = new Array<ExactPoint>(xy.length / 2);
  for (let i = 0; i < xy.length; i += 2) {
    const w = common ?? commonMultiple(xy[i].denominator, xy[i + 1].denominator);
    corners[i / 2] = { x: over(xy[i], w), y: over(xy[i + 1], w), w };
  }
  return { corners };
}

/**
 * The counter-clockwise triangle with these positive sides, the first from the origin along x.
 * Undefined when they break the strict triangle inequality.
 */
export function triangleFromLengths(lengths: readonly Rational[]): ExactPolygon | undefined {
  const unit = commonDenominator(lengths)!;
  const [a, b, c] = lengths.map((length) => over(length, unit));
  const x = a * a + c * c - b * b;
  const heron = 4n * a * a * c * c - x * x;
  if (heron <= 0n) return undefined;
  const w = 2n * a * unit;
  return {
    corners: [
      { x: 0n, y: 0n, w },
      { x: 2n * a * a, y: 0n, w },
      { x, y: 1n, w },
    ],
    stretch: heron,
  };
}

export function vectorBetween(from: ExactPoint, to: ExactPoint): ExactPoint {
  if (from.w === to.w) return { x: to.x - from.x, y: to.y - from.y, w: to.w };
  return { x: to.x * from.w - from.x * to.w, y: to.y * from.w - from.y * to.w, w: from.w * to.w };
}

export function exactMidpoint(a: ExactPoint, b: ExactPoint): ExactPoint {
  if (a.w === b.w) return { x: a.x + b.x, y: a.y + b.y, w: 2n * a.w };
  return { x: a.x * b.w + b.x * a.w, y: a.y * b.w + b.y * a.w, w: 2n * a.w * b.w };
}

/** The squared length of a vector, times w². */
export function stretchedSquare({ x, y }: Point, stretch: bigint | undefined): bigint {
  return x * x + (stretch === undefined ? y * y : y * y * stretch);
}

/** A corner in units of 2^exponent, within one unit. */
export function cornerOnGrid(
  { corners, stretch }: ExactPolygon,
  index: number,
  exponent: number,
): Point {
  const { x, y, w } = corners[index];
  return {
    x: quotientOnGrid(x, w, exponent),
    y:
      stretch === undefined || y === 0n
        ? quotientOnGrid(y, w, exponent)
        : BigInt(signOf(y)) * sqrt(quotientOnGrid(y * y * stretch, w * w, 2 * exponent)),
  };
}

/** Positive when a point in plain coordinates is left of the line from corner a to corner b. */
export function sideOfPoint(polygon: ExactPolygon, a: number, b: number, p: ExactPoint): number {
  const from = polygon.corners[a];
  const along = vectorBetween(from, polygon.corners[b]);
  // The cross product is plain − stretched · √stretch.
  const plain = along.x * p.y * from.w;
  const stretched = cross(along, { x: from.x * p.w - p.x * from.w, y: from.y * p.w });
  return signOf(
    BigInt(signOf(plain)) * plain * plain -
      BigInt(signOf(stretched)) * stretched * stretched * (polygon.stretch ?? 1n),
  );
}
