import { solve } from "@portalgon/delaunay/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { rational, shift, type Vector, watching } from "@portalgon/geometry/internal";
import type { AnySurface, ExactPortalgon, Polygon, Repair } from "@portalgon/surface";
import {
  bigTriangulation,
  checkTolerance,
  logResolution,
  type Source,
  whyOpen,
} from "@portalgon/surface/internal/source";
import {
  logHeight,
  NONE,
  toBig,
  triangleOf,
  type BigTriangulation,
} from "@portalgon/surface/internal/triangulation";
import { directedSource, type LoadOptions } from "../exact/directed.js";
import { writePolygons } from "../exact/write.js";
import { cornersOf } from "../tessellation.js";
import { exactCover } from "./exact-cover.js";
import { exactPolygonsOf, hasExactPolygons } from "./exact-polygons.js";
import { type Closed, gluingsOf, notRational } from "./holonomy.js";
import { Development, withOppositeSides } from "./rounded-cover.js";

/** A cover that closes within 2^−this is worth building exactly. No rounding to doubles is so fine. */
const BITS_OF_EXACT = 96;
/** A rounded cover is written with this many digits below its smallest height. */
const DIGITS = 18;

/** Where the covering map takes one polygon of a cover, by an isometry. */
export interface CoveredPolygon {
  /** The input's polygon or face; `null` if the cover is not exact, and so is of Delaunay triangles. */
  readonly polygon: number | null;
  /** Of n sheets over a component, sheet k is sheet 0 turned by k/n of a turn. */
  readonly sheet: number;
  /** Whether it lies over the mirror image in a table's double. */
  readonly mirrored: boolean;
  /** The input's vertex under each corner; `null` for the midpoint of a folded side. */
  readonly vertices: readonly (number | null)[];
  /** The side of `polygon` under each side; `null` for a mesh, or where `polygon` is. */
  readonly sides: readonly number[] | null;
}

type Cover = Closed<Vector> & { readonly covering: CoveredPolygon[] };

/** A translation surface that covers another surface. */
export interface Unfolding extends ExactPortalgon {
  /** How many times it covers the closed surface, or the table's double; the most over components. */
  readonly sheets: number;
  /** The covering map, by polygon. */
  readonly covering: readonly CoveredPolygon[];
  /** If not, its angles or lengths were rounded, within the tolerance, to make it close up. */
  readonly isExact: boolean;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
}

/** `outlineOf` lists the half-edges of a polygon in `label`, which are the `source`'s if that is given. */
function coveringOf(
  { copies }: Closed<unknown>,
  outlineOf: (polygon: number) => readonly number[],
  label: Int32Array,
  source?: Source,
): CoveredPolygon[] {
  return copies.map(({ polygon, mirrored, sheet }) => {
    const own = outlineOf(polygon);
    const sides = mirrored ? own.toReversed() : own;
    // A mirror image runs along each side backwards.
    const corners = mirrored ? sides.map((_, i) => sides.at(i - 1)!) : sides;
    return {
      polygon: source ? source.polygonOf(triangleOf(own[0])) : null,
      sheet,
      mirrored,
      vertices: corners.map((h) => (label[h] === NONE ? null : label[h])),
      sides: source?.kind === "portalgon" ? sides.map((h) => source.sideOf(h)) : null,
    };
  });
}

/** Undefined if it does not close exactly, or, given a tolerance, if its field is past the limits. */
function tryExactly(
  source: Source,
  listed: readonly Polygon[] | undefined,
  tolerance: number,
  monitor: Monitor,
): Cover | undefined {
  try {
    const polygons = exactPolygonsOf(source, listed);
    const cover = exactCover(polygons, monitor);
    const outlineOf = (p: number): readonly number[] => polygons.outlines[p];
    return cover && { ...cover, covering: coveringOf(cover, outlineOf, source.label, source) };
  } catch (error) {
    if (tolerance > 0 && error instanceof PortalgonError && error.code === "limit")
      return undefined;
    throw error;
  }
}

/** A seam that is left open is doubled as a table's rim is, and is seldom rational. */
function developed(source: Source, fine: BigTriangulation, tolerance: number): Development {
  try {
    return new Development(fine, tolerance);
  } catch (error) {
    if (error instanceof PortalgonError) error.message += whyOpen(source);
    throw error;
  }
}

/** From Delaunay triangles, in which no winding magnifies the rounding. */
function inDecimals(source: Source, tolerance: number, monitor: Monitor): Cover {
  const options = { keepFlat: true, triangulate: true, tolerance, ...monitor };
  const s = toBig(solve(source, options, { precise: true }).surface);
  const { polygons, across, copies } = new Development(s, tolerance).cover(monitor);
  const logLeast = s.twin.reduce((log, _, h) => Math.min(log, logHeight(s, (h / 3) | 0)), Infinity);
  const places = Math.ceil(DIGITS - (logLeast + s.exponent) * Math.log10(2));
  const [up, down] = [places, -places].map((n) => 10n ** BigInt(Math.max(0, n)));
  const whole = (n: bigint): bigint => (shift(n * up, s.exponent + 1) / down + 1n) >> 1n;
  const rounded = polygons.map((sides) => sides.map(({ x, y }) => ({ x: whole(x), y: whole(y) })));
  const cover = withOppositeSides({ polygons: rounded, across, copies }, tolerance);
  return {
    polygons: cover.polygons.map((sides) =>
      sides.map(({ x, y }) => ({ x: rational(x * down, up), y: rational(y * down, up) })),
    ),
    across,
    copies,
    covering: coveringOf(cover, (t) => [3 * t, 3 * t + 1, 3 * t + 2], s.label),
  };
}

/**
 * The least translation cover of a closed surface whose holonomy is finite, or of a billiard table's
 * double. Where the input is exactly rational, the cover is exact and made of copies of its polygons.
 *
 * A mesh brings in the square roots that it needs. A rounded cover is of Delaunay triangles whose
 * glued sides are exactly opposite. To keep chance out, it may have at most 0.02/√tolerance sheets,
 * or 60 if that is more: 632 by default.
 */
export function unfold(input: AnySurface, options: LoadOptions = {}): Unfolding {
  const monitor = { onProgress: options.onProgress, signal: options.signal };
  const {
    source,
    listed,
    tolerance: given,
  } = directedSource(input, {
    ...monitor,
    tolerance: options.tolerance,
  });
  const tolerance = checkTolerance(given ?? source.defaultTolerance);
  const fine = bigTriangulation(source, logResolution(source) + 2 * BITS_OF_EXACT, BITS_OF_EXACT);
  const development = developed(source, fine, tolerance);
  const closes = development.closesWithin(BITS_OF_EXACT);
  const isKnown = hasExactPolygons(source, listed);
  const exact =
    closes && isKnown
      ? watching(monitor, "unfolding", () => tryExactly(source, listed, tolerance, monitor))
      : undefined;
  if (tolerance === 0 && (!closes || (isKnown && !exact))) {
    throw notRational(
      "its angles only come close to fractions of π; if it is rounded, give a tolerance",
    );
  }
  const cover = exact ?? inDecimals(source, tolerance, monitor);
  return {
    ...writePolygons(cover.polygons.map(cornersOf), gluingsOf(cover), exact && source.named),
    sheets: development.components.reduce((most, { order }) => Math.max(most, order), 1),
    covering: cover.covering,
    isExact: exact !== undefined,
    repairs: source.repairs,
  };
}
