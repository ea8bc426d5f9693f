import type { SurfacePoint } from "@portalgon/geodesics";
import type { Mapped } from "@portalgon/geodesics/internal";
import { PortalgonError } from "@portalgon/geometry";
import { checkpoint, quote, scale } from "@portalgon/geometry/internal";
import {
  type ChartPoint,
  countOf,
  crossingLimit,
  isPoint,
  type Piece,
} from "@portalgon/intrinsic/internal";
import type { AnySurface } from "@portalgon/surface";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { curveOf } from "../curve.js";
import { mappedOf } from "../surface.js";
import { chain, type Chord } from "./chords.js";
import { diagramOf } from "./diagram.js";
import { FarthestPoints } from "./farthest.js";
import { relax } from "./lloyd.js";
import { placeAt } from "./planar.js";
import type { Border, RegionOptions, Regions, SampleOptions } from "./types.js";

const MOST_SITES = 50_000;
const MOST_ROUNDS = 10_000;
/** Past this aspect ratio of the Delaunay triangles, products of short sides leave the range of doubles. */
const THINNEST = 1e60;

function checkedCount(value: unknown, name: string, least: number, most: number): number {
  const count = countOf(value, name, least, least);
  if (count <= most) return count;
  throw new PortalgonError("limit", `${quote(count)} is more than the limit, ${most}`, name);
}

function surfaceFor(input: AnySurface, options: RegionOptions): Mapped {
  checkedCount(options.relax, "relax", 0, MOST_ROUNDS);
  crossingLimit(options);
  const surface = mappedOf(input, options);
  if (surface.search.frames.aspect <= THINNEST) return surface;
  const cause = `the Delaunay triangles have an aspect ratio above ${THINNEST}, too thin for regions`;
  throw new PortalgonError("limit", cause);
}

function placesOf(surface: Mapped, points: readonly SurfacePoint[], name: string): ChartPoint[] {
  if (!Array.isArray(points) || points.length === 0) {
    throw new PortalgonError("argument", "expected a list of one or more points", name);
  }
  checkedCount(points.length, name, 1, MOST_SITES);
  return points.map((point, i) => surface.placeOf(point, `${name}[${i}]`));
}

function bordersOf(surface: Mapped, all: readonly Chord[], options: RegionOptions): Border[] {
  const { search } = surface;
  const { plane, corners } = search.chart;
  return chain(all).flatMap(({ chords, closed }, done) => {
    checkpoint(options, "borders", done);
    const legs = chords.flatMap(({ triangle, points }) => {
      const placed = points.map((point) => placeAt(search, triangle, point).point);
      const pieces = placed.slice(1).map((to, i): Piece => ({ triangle, from: placed[i], to }));
      return pieces.filter(({ from, to }) => !isPoint(plane, corners(triangle), from, to));
    });
    if (legs.length === 0) return [];
    const start = { triangle: legs[0].triangle, point: legs[0].from };
    const curve = curveOf(surface, { legs: legs.map((piece) => [piece]), closed, start }, options);
    return [Object.assign(curve, { sites: [chords[0].left, chords[0].right] as const })];
  });
}

/** `cover` may already hold the sites. */
function regionsOf(
  surface: Mapped,
  given: readonly ChartPoint[],
  options: RegionOptions,
  cover?: FarthestPoints,
): Regions {
  const { search, atlas, translator } = surface;
  const { exponent } = search;
  const { sites, lastMove } = relax(surface, given, options.relax ?? 0, options);
  if (!cover || sites !== given) (cover = new FarthestPoints(search, options)).add(sites);
  const farthest = cover.find();
  const [areas, errors] = [sites, sites].map(({ length }) => new Float64Array(length));
  const chords = diagramOf(
    search,
    sites,
    false,
    options,
    ({ site, area }) => (areas[site] += area),
  );
  for (const { left, right, strayArea } of chords) {
    for (const site of [left, right]) errors[site] += strayArea;
  }
  const inUnits = areas.map((area) => scale(area, 2 * exponent));
  if (inUnits.some((area, i) => area === Infinity || (area < 1e-300 && areas[i] > 1e-100))) {
    throw new PortalgonError("limit", "an area is beyond the range of doubles");
  }
  const described = (place: ChartPoint): Regions["farthest"] =>
    translator.notation.describe(atlas.toInput(place));
  const stray = chords.reduce((most, chord) => Math.max(most, chord.stray), 0);
  const strayArea = errors.reduce((most, error) => Math.max(most, error), 0);
  let borders: Border[] | undefined;
  return {
    points: sites.map(described),
    areas: inUnits,
    radius: farthest.distance,
    farthest: described(farthest.place),
    get borders(): readonly Border[] {
      return (borders ??= bordersOf(surface, chords, options));
    },
    borderError: scale(stray, exponent),
    areaError: scale(strayArea, 2 * exponent),
    lastMove,
    repairs: surface.source.repairs,
  };
}

/**
 * The region of a surface that is nearest to each of some sites, by exact distances, with borders and
 * areas. Of sites in one place, the first gets the region.
 *
 * @example
 * import { flatTorus, voronoiRegions } from "portalgon";
 *
 * const sites = [0.1, 0.2, 0.5].map((x) => ({ polygon: 0, x, y: 0.5 }));
 * const { areas } = voronoiRegions(flatTorus(), sites);
 * console.log([...areas].map((area) => area.toFixed(2)).join(" ")); // 0.35 0.20 0.45
 */
export function voronoiRegions(
  input: AnySurface,
  sites: readonly SurfacePoint[],
  options: RegionOptions = {},
): Regions {
  const surface = surfaceFor(input, options);
  return regionsOf(surface, placesOf(surface, sites, "sites"), options);
}

/**
 * Farthest-point samples, with their regions: each next point is one that is farthest from those
 * before, wherever in a face that is. Every component gets one before any gets another.
 *
 * @example
 * import { flatTorus, sample } from "portalgon";
 *
 * const { radius, areas } = sample(flatTorus(), { count: 4 });
 * console.log(radius.toFixed(4), areas[3].toFixed(4)); // 0.3536 0.2500
 */
export function sample(input: AnySurface, options: SampleOptions): Regions {
  const count = checkedCount(options?.count ?? null, "count", 1, MOST_SITES);
  const surface = surfaceFor(input, options);
  const vertex = surface.source.label.reduce((a, b) => (b === NONE ? a : Math.min(a, b)), Infinity);
  const { from = { vertex } } = options;
  const first = Array.isArray(from)
    ? placesOf(surface, from, "from")
    : [surface.placeOf(from as SurfacePoint, "from")];
  if (first.length > count) {
    const cause = `${count} is less than the ${first.length} points to start from`;
    throw new PortalgonError("argument", cause, "count");
  }
  const cover = new FarthestPoints(surface.search, options);
  cover.add(first);
  while (cover.sites.length < count) {
    checkpoint(options, "samples", cover.sites.length, count);
    cover.add([cover.find().place]);
  }
  return regionsOf(surface, cover.sites, options, cover);
}
