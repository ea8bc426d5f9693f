import type { Monitor, ExactOperand } from "@portalgon/geometry";
import { watching, monitorsAfter } from "@portalgon/geometry/internal";
import {
  type ChartPoint,
  crossingLimit,
  type NotationOptions,
  snapshotOn,
} from "@portalgon/intrinsic/internal";
import type { AnySurface, Repair, SurfaceInput } from "@portalgon/surface";
import { loadSource, numbered, type Source } from "@portalgon/surface/internal/source";
import { radiusOf, sourcesOf } from "./arguments.js";
import { distanceField } from "./field/field.js";
import { logMapOf } from "./field/log-map.js";
import { allDistances, sweep, type Sweep, vertexDistances } from "./field/vertices.js";
import { sampleHappiness } from "./happiness.js";
import { connect, pathOf } from "./path/path.js";
import { LazySurface, type Searchable } from "./searchable.js";
import { traceRay } from "./trace.js";
import type {
  DistanceField,
  Happiness,
  HappinessOptions,
  LogMap,
  LogMapOptions,
  Path,
  RadiusOptions,
  Ray,
  SurfacePoint,
  TraceOptions,
  VertexDistances,
  LocatedPoint,
} from "./types.js";

export interface GeodesicsOptions extends Monitor {
  /** How far glued sides of a portalgon may differ, relative to their surroundings. Default 1e-9. */
  readonly tolerance?: number;
}

/**
 * A surface that answers any number of queries. Where `from` is a list, the nearest point counts.
 * Faces of no area are removed first, so one that lies along a non-manifold edge does not join its
 * neighbours to that edge.
 */
export interface Geodesics<Point = SurfacePoint> {
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, the number that stands for it here. Joined vertices share one. */
  readonly numberOf: Int32Array;
  /** How many vertices are numbered, unused ones included. */
  readonly vertexCount: number;
  /** Where a point lies on the input, and how far a position was moved to get there. */
  locate(point: Point): LocatedPoint;
  /** The length of a shortest path, or Infinity if there is none. The search stops at `to`. */
  distance(from: Point | readonly Point[], to: Point, monitor?: Monitor): number;
  /** The distance to each vertex; Infinity where there is no path. */
  distances(from: Point | readonly Point[], monitor?: Monitor): Float64Array;
  /** A shortest path, drawn on the input, or `null` if there is none. */
  path(from: Point | readonly Point[], to: Point, options?: TraceOptions): Path | null;
  /** The vertices within a radius, each with its distance and its nearest source. */
  nearest(from: Point | readonly Point[], options?: RadiusOptions): VertexDistances;
  /** The same, and kept so that any point, path or isoline needs no further search. */
  field(from: Point | readonly Point[], options?: RadiusOptions): DistanceField;
  /** The exact logarithmic map: texture coordinates round a point. */
  logMap(center: SurfacePoint, options?: LogMapOptions): LogMap;
  /**
   * The straight line in a direction: [dx, dy] in the polygon, or [dx, dy, dz] along the face. From
   * a vertex it starts in the first polygon that holds the direction, or the face nearest to it.
   */
  trace(
    from: SurfacePoint,
    direction: Iterable<ExactOperand>,
    length: number,
    options?: TraceOptions,
  ): Ray;
  trace(
    from: SurfacePoint,
    direction: readonly number[],
    length: number,
    options?: TraceOptions,
  ): Ray;
  /** How often sample shortest paths come back to one polygon or edge of the input. */
  happiness(options?: HappinessOptions): Happiness;
}

export interface InternalOptions extends GeodesicsOptions, NotationOptions {
  /** Search in BigInts whatever the surface, so that tests can check one search by the other. */
  readonly precise?: boolean;
}

/** `geodesics` for a checked input, with what pictures need besides. */
export function geodesicsOf(
  source: Source,
  { tolerance, barycentric, precise, ...given }: InternalOptions = {},
): Omit<Geodesics, "numberOf"> {
  type From = SurfacePoint | readonly SurfacePoint[];
  const snapshot = snapshotOn(source, { tolerance });
  const lazy = new LazySurface(snapshot, { barycentric });
  const monitorOf = monitorsAfter(given);
  const placesOf = (surface: Searchable, from: From): ChartPoint[] =>
    sourcesOf(from).map(([point, name]) => surface.placeOf(point, name));
  const searchable = (from: From, more: readonly SurfacePoint[], own: Monitor): Searchable =>
    lazy.searchable([...sourcesOf(from).map(([point]) => point), ...more], monitorOf(own));
  const sweepFrom = (from: From, radius: number, own: Monitor): Sweep => {
    const surface = searchable(from, [], own);
    return sweep(surface, { sources: placesOf(surface, from), radius, precise }, monitorOf(own));
  };
  return {
    repairs: source.repairs,
    vertexCount: snapshot.vertexCount,
    distance(from, to, own = {}) {
      const surface = searchable(from, [to], own);
      const [sources, goal] = [placesOf(surface, from), surface.placeOf(to, "to")];
      const connection = connect(surface.search, sources, goal, { precise }, monitorOf(own));
      return connection?.distance ?? Infinity;
    },
    distances: (from, own = {}) => allDistances(sweepFrom(from, Infinity, own)),
    path(from, to, own = {}) {
      const [limit, monitor] = [crossingLimit(own), monitorOf(own)];
      const surface = lazy.mapped(monitor);
      const [sources, goal] = [placesOf(surface, from), surface.placeOf(to, "to")];
      const connection = connect(
        surface.search,
        sources,
        goal,
        { keeps: "trail", precise },
        monitor,
      );
      return connection
        ? watching(monitor, "tracing", () => pathOf(surface, connection, limit))
        : null;
    },
    nearest: (from, own = {}) => vertexDistances(sweepFrom(from, radiusOf(own), own)),
    field(from, own = {}) {
      const [radius, monitor] = [radiusOf(own), monitorOf(own)];
      const surface = lazy.mapped(monitor);
      const query = { sources: placesOf(surface, from), radius, precise };
      return distanceField(surface, query, monitor, monitorOf);
    },
    logMap(center, own = {}) {
      const query = { radius: radiusOf(own), direction: own.direction, precise };
      return logMapOf(lazy.mapped(monitorOf(own)), center, query, monitorOf(own), monitorOf);
    },
    trace: (
      from: SurfacePoint,
      direction: Iterable<ExactOperand>,
      length: number,
      own: TraceOptions = {},
    ) =>
      watching(monitorOf(own), "tracing", () =>
        traceRay(lazy.mapped(monitorOf(own)), from, direction, length, crossingLimit(own)),
      ),
    happiness: (own = {}) =>
      sampleHappiness(lazy.mapped(monitorOf(own)), { ...own, ...monitorOf(own) }),
    locate(point) {
      const { translator } = lazy.mapped(monitorOf({}));
      const place = translator.locate(snapshot.onInput(point, "point"), "point");
      return { ...translator.notation.describe(place), snapDistance: place.snapDistance ?? 0 };
    },
  };
}

/**
 * Exact shortest paths on glued polygons or a mesh, at any aspect ratio. The input is checked at
 * once; the first query builds the Delaunay triangulation, and later ones reuse it. A prepared
 * surface is taken as it is now, and is not solved again.
 *
 * @example
 * import { flatTorus, geodesics } from "portalgon";
 *
 * // The shortest path on the unit torus wraps round both ways.
 * const torus = geodesics(flatTorus());
 * console.log(torus.distance({ vertex: 0 }, { polygon: 0, x: 0.7, y: 0.6 }).toFixed(3)); // 0.500
 */
export function geodesics(input: AnySurface, options?: GeodesicsOptions): Geodesics;
export function geodesics(input: SurfaceInput, options?: GeodesicsOptions): Geodesics;
export function geodesics(input: AnySurface, options: GeodesicsOptions = {}): Geodesics {
  const { tolerance, onProgress, signal } = options;
  const settings = { tolerance, onProgress, signal };
  const source = loadSource(input, settings);
  return numbered(source, geodesicsOf(source, settings));
}
