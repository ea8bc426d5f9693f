import { curve, curveDistances, curveField } from "@portalgon/curves";
import {
  type Curve,
  geodesics,
  type Isoline,
  type Path,
  type SurfacePoint,
} from "@portalgon/geodesics";
import { prepare } from "@portalgon/intrinsic";
import type { Context } from "./job.js";
import { parsePoint, noteSnaps } from "./points.js";
import { byVertex } from "./search-flags.js";

export interface ExactFlags {
  readonly radius?: number;
  readonly at?: readonly string[];
  readonly isolines?: readonly number[];
  readonly closed?: boolean;
  readonly signed?: boolean;
  readonly maxCrossings?: number;
  readonly tolerance?: number;
}

export interface ToPoint {
  readonly to: SurfacePoint;
  readonly distance: number;
  readonly path: Path | null;
}

export interface ToPoints {
  readonly targets: readonly ToPoint[];
}

export interface ToAll {
  readonly targets?: undefined;
  readonly distances: Float64Array;
  /** With several sources, the nearest to each vertex; Infinity where there is none. */
  readonly nearest?: Float64Array;
  readonly at?: readonly ({ readonly distance: number; readonly source: number } | null)[];
  readonly isolines?: readonly Isoline[];
}

/** What `distance --method exact` finds. */
export function exactDistances(
  { inputs: [{ surface }], options, repaired }: Context<ExactFlags>,
  from: readonly SurfacePoint[],
  targets?: readonly SurfacePoint[],
): ToPoints | ToAll {
  const points = options.at?.map((text) => parsePoint(text, surface, "at"));
  const paths = geodesics(surface, options);
  repaired(paths.repairs);
  noteSnaps(paths, [...from, ...(targets ?? []), ...(points ?? [])]);
  const pathTo = (to: SurfacePoint): ToPoint => {
    const path = paths.path(from, to, options);
    return { to, path, distance: path?.length ?? Infinity };
  };
  if (targets) return { targets: targets.map(pathTo) };
  const field = points || options.isolines ? paths.field(from, options) : undefined;
  const { vertices, distances, sources } = field ?? paths.nearest(from, options);
  const column = (values: ArrayLike<number>): Float64Array =>
    byVertex(vertices, paths.vertexCount, (i) => values[i]);
  return {
    distances: column(distances),
    nearest: from.length > 1 ? column(sources) : undefined,
    at: points?.map((point) => field!.at(point)),
    isolines: options.isolines && field!.isolines(options.isolines, options),
  };
}

/** The same from the curve of shortest paths through some points. */
export function distancesFromCurve(
  { inputs: [{ surface: input }], options, repaired }: Context<ExactFlags>,
  through: readonly SurfacePoint[],
  targets?: readonly SurfacePoint[],
): { readonly curve: Curve } & (ToPoints | ToAll) {
  const points = options.at?.map((text) => parsePoint(text, input, "at"));
  const surface = prepare(input, options);
  const paths = geodesics(surface, options);
  repaired(paths.repairs);
  noteSnaps(paths, [...through, ...(targets ?? []), ...(points ?? [])]);
  const from = curve(surface, { through, closed: options.closed }, options);
  const field =
    targets || points || options.isolines ? curveField(surface, from, options) : undefined;
  const pathTo = (to: SurfacePoint): ToPoint => {
    return { to, path: field!.path(to, options), distance: field!.at(to)?.distance ?? Infinity };
  };
  if (targets) return { curve: from, targets: targets.map(pathTo) };
  const { vertices, distances, vertexCount } = field ?? curveDistances(surface, from, options);
  return {
    curve: from,
    distances: byVertex(vertices, vertexCount, (i) => distances[i]),
    at: points?.map((point) => field!.at(point)),
    isolines: options.isolines && field!.isolines(options.isolines, options),
  };
}
