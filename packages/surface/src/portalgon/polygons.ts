import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  type ExactPoint,
  type ExactPolygon,
  exactMidpoint,
  exactPredicates,
  type Flaw,
  parseExact,
  polygonFromCoordinates,
  type PolygonTriangles,
  quote,
  type Rational,
  triangleFromLengths,
  triangulatePolygon,
} from "@portalgon/geometry/internal";
import type { Exact, Polygon } from "../input.js";

/** A polygon cut into triangles. The midpoints of its folded sides are corners too. */
export interface CutPolygon {
  readonly exact: ExactPolygon;
  readonly triangles: PolygonTriangles;
  /** For each corner, the listed side that starts there or that it is the midpoint of. */
  readonly listed: readonly number[];
}

export function cornerCount(polygon: Polygon): number {
  return "lengths" in polygon ? 3 : polygon.length;
}

function fromLengths(written: readonly Exact[], p: number): ExactPolygon {
  const lengths = Array.from(written, (value, i) => {
    const length = parseExact(value, () => `polygon ${p}, side ${i}`);
    if (length.numerator > 0n) return length;
    const cause = `a triangle's lengths must be positive, and ${quote(value)} is not`;
    throw new PortalgonError("polygon", cause, `polygon ${p}, side ${i}`);
  });
  const triangle = triangleFromLengths(lengths);
  if (triangle) return triangle;
  throw new PortalgonError(
    "polygon",
    `the lengths ${written.map(quote).join(", ")} make no triangle with area: each must be less than the sum of the other two`,
    `polygon ${p}`,
  );
}

export function exactPolygon(polygon: Polygon, p: number): ExactPolygon {
  if ("lengths" in polygon) return fromLengths(polygon.lengths, p);
  const xy: Rational[] = [];
  const place = (): string => `polygon ${p}, corner ${xy.length >> 1}`;
  for (const corner of polygon) xy.push(parseExact(corner[0], place), parseExact(corner[1], place));
  return polygonFromCoordinates(xy);
}

function explain(found: Flaw, count: number): string {
  if (found.flaw === "no-area") return "it has no area, since its corners are collinear";
  const [a, b] = [Math.min(found.a, found.b), Math.max(found.a, found.b)];
  const adjacent = b - a === 1 || b - a === count - 1;
  if (found.flaw === "sides-meet") {
    return `sides ${a} and ${b} ${adjacent ? "overlap" : "cross or touch"}, so it is not simple`;
  }
  if (!adjacent) return `corners ${a} and ${b} are the same point, so it is not simple`;
  return b - a === 1
    ? `corners ${a} and ${b} are the same point, so side ${a} has zero length`
    : `side ${b} has zero length, since the last corner repeats the first; list each corner once`;
}

function triangulate(polygon: ExactPolygon, p: number, monitor: Monitor): PolygonTriangles {
  const result = triangulatePolygon(exactPredicates(polygon), monitor);
  if (!("flaw" in result)) return result;
  throw new PortalgonError("polygon", explain(result, polygon.corners.length), `polygon ${p}`);
}

export function cutPolygon(
  polygon: Polygon,
  p: number,
  isFolded: (side: number) => boolean,
  monitor: Monitor,
): CutPolygon {
  const exact = exactPolygon(polygon, p);
  // Flaws are found before midpoints are added, so that messages use the listing's own numbers.
  const triangles = triangulate(exact, p, monitor);
  const sides = exact.corners.map((_, i) => i);
  if (!sides.some(isFolded)) return { exact, triangles, listed: sides };
  const listed = sides.flatMap((i) => (isFolded(i) ? [i, i] : [i]));
  const corners = listed.map((i, k): ExactPoint => {
    const from = exact.corners[i];
    return listed[k - 1] === i ? exactMidpoint(from, exact.corners[(i + 1) % sides.length]) : from;
  });
  const folded = { ...exact, corners };
  return { exact: folded, triangles: triangulate(folded, p, monitor), listed };
}
