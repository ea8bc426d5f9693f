import { PortalgonError } from "@portalgon/geometry";
import {
  add,
  asWritten,
  commonMultiple,
  decimalPart,
  isExpression,
  log2,
  neg,
  ORIGIN,
  parseExact,
  type Point,
} from "@portalgon/geometry/internal";
import type { AnySurface, Portalgon } from "@portalgon/surface";
import {
  agreeOnLengths,
  DEFAULT_TOLERANCE,
  logAspectRatio,
  type Source,
} from "@portalgon/surface/internal/source";
import { type BigTriangulation, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { checkSize, type Corners, type Gluing, gluing } from "../coordinates.js";

/** A common denominator longer than this is dropped for rounded decimals. */
const LONGEST_DENOMINATOR = 1n << 256n;
const SPARE_BITS = 128;
/** Coordinates are fetched this much finer than the grid, so that rounding finds exact ones again. */
const FINER = 8;

/** Triangles whose coordinates stand over `denominator`, in place of a power of two. */
export interface Grid {
  readonly surface: BigTriangulation;
  readonly denominator: bigint;
}

function denominatorOf(input: AnySurface): bigint {
  let common = 1n;
  for (const polygon of "polygons" in input ? input.polygons : []) {
    for (const value of ("lengths" in polygon ? polygon.lengths : polygon.flat()).map(asWritten)) {
      if (isExpression(value)) continue;
      common = commonMultiple(common, parseExact(value, "").denominator);
      if (common > LONGEST_DENOMINATOR && common % 10n !== 0n) return 1n;
    }
  }
  return common;
}

/**
 * The input on a grid fine enough for triangles of aspect ratio 2^logAspect to be made and undone.
 * The input's own rationals lie on it, so a translation surface is never rounded.
 */
export function onGrid(input: AnySurface, source: Source, logAspect: number): Grid {
  const logR = Math.ceil(Math.max(logAspect, logAspectRatio(source)));
  const bits = 3 * logR + SPARE_BITS - source.extent().logSmallestHeight;
  const written = decimalPart(denominatorOf(input));
  const places = Math.max(written.places, Math.ceil(bits * Math.log10(2)));
  checkSize(source.twin.length, places);
  const denominator = written.rest * 10n ** BigInt(places);
  const finer = Math.ceil(log2(denominator)) + FINER;
  const round = (n: bigint): bigint => (((n * denominator) >> BigInt(finer - 1)) + 1n) >> 1n;
  const side: Point[] = [];
  for (let t = 0; 3 * t < source.twin.length; t++) {
    const [a, b] = source
      .sides(t, -finer)
      .slice(0, 2)
      .map(({ x, y }) => ({ x: round(x), y: round(y) }));
    side.push(a, b, neg(add(a, b)));
  }
  const [twin, label] = [source.twin.slice(), source.label.slice()];
  const surface: BigTriangulation = {
    kind: "big",
    twin,
    label,
    side,
    exponent: 0,
    guard: logR + 3,
  };
  // Winding would magnify the gaps that rounding left between glued sides.
  const isRounded = source.kind === "portalgon" && source.fit === "rounded";
  if (isRounded && agreeOnLengths(surface, twin.keys()) > Math.log2(DEFAULT_TOLERANCE)) {
    const cause =
      "the input is rounded too coarsely to make its glued sides exactly equal; it needs about twice as many digits";
    throw new PortalgonError("rounding", cause);
  }
  return { surface, denominator };
}

/** How one triangle is written. */
export interface Listing {
  /** The corner that comes first. */
  readonly first: number;
  readonly clockwise: boolean;
  /** Where a point of the triangle, with its first corner at the origin, goes. */
  readonly place: (point: Point) => Point;
}

const AS_IT_IS: Listing = { first: 0, clockwise: false, place: (point) => point };

/** Writes the triangles in the given order. */
export function writeGrid(
  { side, twin, label }: BigTriangulation,
  write: (points: readonly Point[]) => Corners,
  order: readonly number[] = Array.from({ length: twin.length / 3 }, (_, t) => t),
  listingOf: (triangle: number) => Listing = () => AS_IT_IS,
): Required<Portalgon> {
  // By half-edge: 3 · polygon + side, as written.
  const written = new Int32Array(twin.length);
  const labels: (number | null)[][] = [];
  const polygons = order.map((t, p) => {
    const { first, clockwise, place } = listingOf(t);
    const edges = [0, 1, 2].map((i) => 3 * t + ((first + i) % 3));
    const corners = [ORIGIN, side[edges[0]], neg(side[edges[2]])];
    const listed = clockwise ? [0, 2, 1] : [0, 1, 2];
    edges.forEach((h, i) => (written[h] = 3 * p + (clockwise ? 2 - i : i)));
    labels.push(listed.map((i) => (label[edges[i]] === NONE ? null : label[edges[i]])));
    return write(listed.map((i) => place(corners[i])));
  });
  const gluings: Gluing[] = [];
  twin.forEach((g, h) => {
    const [a, b] = [written[h], written[g]];
    if (g > h) gluings.push(gluing(triangleOf(a), a % 3, triangleOf(b), b % 3));
  });
  return { polygons, gluings, labels };
}
