import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { doublesSuffice } from "@portalgon/flips/internal";
import type { Point } from "@portalgon/geometry/internal";
import {
  type Chart,
  chartOf,
  type ChartPoint,
  type Corners,
  laidTriangle,
  nearest,
  reframe,
  zeroVectorAt,
} from "@portalgon/intrinsic/internal";
import {
  type DoublePoint,
  DOUBLES,
  type Plane,
  type Real,
  toBig,
  toDoubles,
  type Triangulation,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import { agreeOnLengths, type Source } from "@portalgon/surface/internal/source";
import { type Grid, searchInBigInts } from "./big-search.js";
import { type BigSite, KeptBeams, resolutionOf } from "./big-windows.js";
import { componentsOf } from "./components.js";
import { DoubleSearch } from "./double-search.js";
import { cornerInFrame, EdgeFrames } from "./edge-frames.js";
import { KeptWindows, type Site } from "./kept-windows.js";
import type { LaidWindows } from "./meeting.js";
import type { Outcome, SourceShape } from "./outcome.js";
import { SunkBeams, SunkWindows, type WindowSink } from "./sink.js";
import { Trail } from "./trail.js";

/** Beyond this aspect ratio, squares of short sides leave the range of doubles. */
const WIDEST_RANGE = 1e60;
/** Doubles place a point within 1e-16 of its triangle's size, too coarse for a distance below this. */
const CLOSE = 1e-5;
/** Below this a double has lost the digits that the promised accuracy needs. */
const SMALLEST = 1e-310;
/** A search runs a little past its radius, so that rounding loses nothing on the rim. */
const PAST_RADIUS = 1 + 1e-9;

/** A point, or a part of a curve. */
export type ChartSource = ChartPoint & SourceShape<Vec>;

export interface Query {
  readonly sources: readonly ChartSource[];
  /** Without goals, the search runs to every vertex within the radius. */
  readonly goals?: readonly ChartPoint[];
  /** In the input's units. */
  readonly radius?: number;
  /** What to keep besides distances: the trail of paths, or that and the windows too. */
  readonly keeps?: "trail" | "windows";
  /** In place of `keeps`: takes the windows that it wants, as they come. */
  readonly sink?: WindowSink;
  /** Paths keep to the triangles that have a 1 here, unless the search needs BigInts. */
  readonly within?: Uint8Array;
  /** Use BigInts whatever the surface. */
  readonly precise?: boolean;
}

/** What a search found, in points of its chart and the input's units, whatever its arithmetic. */
export interface Found extends Outcome<ChartPoint, number> {
  readonly trail?: Trail;
  /** The windows themselves, if they were kept. */
  readonly windows?: LaidWindows;
  /** A quicker way than `bestPath` to the distances in one triangle, where the chart is in doubles. */
  distancesIn?(triangle: number): (point: Vec) => number;
  /** The number of the source that a step goes back to. */
  sourceOf(step: number): number;
}

function inInputUnits(plane: Plane, exponent: number, distance: Real): number {
  const value = plane.toDouble(distance, exponent);
  if (distance <= 0 || (value > SMALLEST && value < Infinity)) return value;
  throw new PortalgonError("limit", "a distance is beyond the range of doubles");
}

function foundOf<S, N>(
  { arrivals, distances, coverage, ...rest }: Outcome<S, N>,
  trail: Trail | undefined,
  siteOf: (place: ChartPoint) => S,
  scale: (distance: N) => number,
): Found {
  const scaled = <A extends { distance: N }>(
    found: A | undefined,
  ): (Omit<A, "distance"> & { distance: number }) | undefined =>
    found && { ...found, distance: scale(found.distance) };
  const inUnits = new Float64Array(distances.length);
  for (let i = 0; i < inUnits.length; i++) inUnits[i] = scale(distances[i]);
  let sources: Int32Array | undefined;
  return {
    ...rest,
    arrivals: arrivals.map(scaled),
    distances: inUnits,
    coverage: coverage && {
      triangles: () => coverage.triangles(),
      bestPath: (place, step) => scaled(coverage.bestPath(siteOf(place), step)),
    },
    trail,
    sourceOf: (step) => (trail ? (sources ??= trail.sources())[step] : step),
  };
}

function searchOfNothing(): DoubleSearch {
  const [twin, side] = [new Int32Array(0), new Float64Array(0)];
  const surface = { kind: "double", twin, label: twin, side, exponent: 0 } as const;
  return new DoubleSearch(new EdgeFrames({ kind: "mesh", vertexCount: 0 }, surface));
}

/** Shortest paths on a Delaunay triangulation, in whichever arithmetic each query needs. */
export class Search {
  /** V8 drops the compiled code of a class whenever it has no instance left. */
  static empty?: readonly [DoubleSearch, Trail];
  readonly frames: EdgeFrames;
  /** The unit of the frames is 2^exponent. */
  readonly exponent: number;
  private readonly isThin: boolean;
  /** Absent while it runs, so that a search that throws, or starts another, spoils none. */
  private idle?: DoubleSearch;
  private grid?: Grid;
  private parts?: Int32Array;

  constructor(
    source: Source,
    private readonly surface: Triangulation,
    readonly chart: Chart = chartOf(surface),
  ) {
    Search.empty ??= [searchOfNothing(), new Trail()];
    const doubles = toDoubles(surface);
    this.frames = new EdgeFrames(source, doubles);
    this.exponent = doubles.exponent;
    const { aspect } = this.frames;
    this.isThin =
      !doublesSuffice(source, surface, aspect) || (surface.kind === "big" && aspect > WIDEST_RANGE);
  }

  /** A number for each triangle, which is the same just for those that paths join. */
  get components(): Int32Array {
    return (this.parts ??= componentsOf(this.frames));
  }

  run(query: Query, monitor: Monitor): Found {
    const fast = this.isThin || query.precise ? undefined : this.inDoubles(query, monitor);
    return fast ?? this.inBigInts(query, monitor);
  }

  /** Exact input can name points closer together than doubles tell apart. */
  private isClose(triangle: number, distance: number): boolean {
    const isBelow = (i: number): boolean =>
      distance < CLOSE * this.frames.shape[3 * (3 * triangle + i)];
    return this.surface.kind === "big" && [0, 1, 2].some(isBelow);
  }

  /** Whether a distance to a place, read from kept windows, is better asked as a query of its own. */
  needsMoreDigits({ triangle }: ChartPoint, distance: number): boolean {
    return !this.isThin && this.isClose(triangle, DOUBLES.fromDouble(distance, this.exponent));
  }

  private inDoubles(query: Query, monitor: Monitor): Found | undefined {
    const { frames, exponent } = this;
    const siteOf = (place: ChartPoint): Site => this.siteOf(place);
    const sources = query.sources.map(({ triangle, point, end, openings }) => ({
      ...siteOf({ triangle, point }),
      end: end && siteOf({ triangle, point: end }).inFrame,
      openings,
    }));
    const goals = query.goals?.map(siteOf) ?? [];
    const radius = DOUBLES.fromDouble(query.radius ?? Infinity, exponent) * PAST_RADIUS;
    const trail = query.keeps && new Trail();
    const keepsWindows = query.keeps === "windows";
    const search = this.idle ?? new DoubleSearch(frames);
    this.idle = undefined;
    const keeper = query.sink && new SunkWindows(frames, query.sink);
    const task = { sources, goals, radius, trail, keepsWindows, keeper, within: query.within };
    const outcome = search.run(task, monitor);
    if (!outcome) return undefined;
    this.idle = search;
    const isNearCorner = ({ triangle, inFrame }: Site): boolean =>
      inFrame.some(({ x, y }) => (x !== 0 || y !== 0) && this.isClose(triangle, Math.hypot(x, y)));
    const doubtful =
      goals.length > 0
        ? goals.some((goal, i) => this.isClose(goal.triangle, outcome.arrivals[i]!.distance))
        : sources.some((source) => isNearCorner(source) || this.isClose(source.triangle, radius));
    if (doubtful) return undefined;
    const found = foundOf(outcome, trail, siteOf, (d) => inInputUnits(DOUBLES, exponent, d));
    const { coverage } = outcome;
    if (!(coverage instanceof KeptWindows)) return found;
    const windows = coverage.laid(frames, exponent);
    const unit = DOUBLES.toDouble(1, exponent);
    const isPlain = this.surface.kind === "double" && unit > 0 && unit < Infinity;
    if (!isPlain) return { ...found, windows };
    const distancesIn = (triangle: number): ((point: Vec) => number) => {
      const inUnits = coverage.distancesIn(triangle, this.chart.corners(triangle));
      return (point) => unit * inUnits(point as DoublePoint);
    };
    return { ...found, windows, distancesIn };
  }

  /** A point of the chart, in the frames of its triangle's half-edges. */
  siteOf(place: ChartPoint): Site {
    const { triangle, point } = place;
    const from = laidTriangle(this.chart, triangle);
    const own = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    const corner = from.corners.findIndex(({ x, y }) => x === point.x && y === point.y);
    const inFrame = own.map((h) => {
      const corners = own.map((c) => cornerInFrame(this.frames, h, c));
      if (corner >= 0) return corners[corner];
      const to = { plane: DOUBLES, corners: corners as unknown as Corners };
      return reframe(from, to, zeroVectorAt(from.plane, place)).point as DoublePoint;
    });
    return { triangle, inFrame };
  }

  private makeGrid(): Grid {
    const exact = toBig(this.surface);
    const surface = { ...exact, side: exact.side.slice() };
    // Rounding that differs from one side of an edge to the other would decide between near ties.
    agreeOnLengths(surface, surface.twin.keys());
    return { surface, chart: chartOf(surface), frames: this.frames, ...resolutionOf(surface) };
  }

  private inBigInts(query: Query, monitor: Monitor): Found {
    const grid = (this.grid ??= this.makeGrid());
    const { chart, margin } = grid;
    const { plane, exponent } = chart;
    const siteOf = (place: ChartPoint): BigSite => {
      const { triangle, point: given } = place;
      const [from, to] = [laidTriangle(this.chart, triangle), laidTriangle(chart, triangle)];
      const corner = from.corners.findIndex(({ x, y }) => x === given.x && y === given.y);
      const point = to.corners[corner] ?? reframe(from, to, zeroVectorAt(from.plane, place)).point;
      return { triangle, point: nearest(plane, [to], point).point as Point };
    };
    const sources = query.sources.map(({ triangle, point, end, openings }) => ({
      ...siteOf({ triangle, point }),
      end: end && siteOf({ triangle, point: end }).point,
      openings,
    }));
    const goals = query.goals?.map(siteOf) ?? [];
    const limit = (query.radius ?? Infinity) * PAST_RADIUS;
    const radius = limit < Infinity ? (plane.fromDouble(limit, exponent) as bigint) : undefined;
    const trail = new Trail();
    const task = { sources, goals, radius, trail, keepsWindows: query.keeps === "windows" };
    const keeper = query.sink && new SunkBeams(grid, this.exponent, trail, query.sink);
    const outcome = searchInBigInts(grid, { ...task, keeper }, monitor);
    const { coverage } = outcome;
    const found = foundOf(outcome, trail, siteOf, (d) =>
      d <= margin ? 0 : inInputUnits(plane, exponent, d),
    );
    return { ...found, windows: coverage instanceof KeptBeams ? coverage.laid(chart) : undefined };
  }
}
