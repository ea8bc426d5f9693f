import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { type PreparedSurface, refine, type SurfacePoint } from "@portalgon/intrinsic";
import { Prepared, snapshotOf, snapshotOn } from "@portalgon/intrinsic/internal";
import type { Source } from "@portalgon/surface/internal/source";
import { next, prev } from "@portalgon/surface/internal/triangulation";
import { fewCorners, peaksOfStretch, worstStretch } from "./cones.js";
import { develop } from "./develop.js";
import { ConformalMetric } from "./metric.js";
import { Newton } from "./newton.js";
import { type Opened, opener } from "./open.js";

/** How often broken triangles are split before the surface is cut there instead. */
const MOST_SPLITS = 12;
/** Refinement mends more than splits do, but multiplies the faces, so it waits unless many broke. */
const SPLITS_BEFORE_REFINING = 5;
const MANY_BROKEN = 200;
const LEAST_ANGLE = 15;
/** How often it is cut there before the call gives up. */
const MOST_RESCUES = 6;
/** A logarithm of scale below this is only the rounding of a developable surface. */
export const NO_STRETCH = 1e-5;

export interface Request {
  /** A corner of each given cone. */
  readonly cones: readonly number[];
  /** How many more to place. With no count, they go to the corners of a component that has few. */
  readonly count?: number;
  readonly maxStretch: number;
  /** Further vertices for the intrinsic triangulation. */
  readonly points: readonly SurfacePoint[];
}

export interface Solution extends Opened {
  /** An intrinsic triangulation of the discs. */
  readonly surface: PreparedSurface;
  /** By vertex of that: the logarithm of scale, and the place in the plane. */
  readonly u: Float64Array;
  readonly uv: Float64Array;
  readonly cones: readonly number[];
}

function newtonOn(surface: PreparedSurface, monitor: Monitor): Newton {
  const triangles = snapshotOf(surface).triangulation(monitor).surface;
  return new Newton(new ConformalMetric(triangles, surface.vertexCount), monitor);
}

/** Halves the side that each broken triangle finds too long. A split renumbers only half-edges. */
function splitBroken(surface: PreparedSurface, metric: ConformalMetric): void {
  for (const triangle of metric.broken) {
    const apex = metric.widestCorner(triangle);
    const [a, b, c] = [apex, next(apex), prev(apex)].map((h) => metric.label[h]);
    const h = surface
      .halfedgesFrom(b)
      .find((g) => surface.tail(next(g)) === c && surface.tail(prev(g)) === a);
    if (h !== undefined) surface.splitEdge(h);
  }
}

/** The surface with no sliver, or as it is if that takes too many vertices. */
function withoutSlivers(surface: PreparedSurface, monitor: Monitor): PreparedSurface {
  const maxInserted = 10_000 + 5 * surface.vertexCount;
  try {
    return refine(surface, { ...monitor, minAngle: LEAST_ANGLE, maxInserted }).surface;
  } catch (error) {
    if (error instanceof PortalgonError && error.code !== "cancelled") return surface;
    throw error;
  }
}

/** The inner vertices of the discs that are nearest to the broken triangles, one for each. */
function verticesAtFault({ label, broken, boundary }: ConformalMetric, count: number): number[] {
  const isOpen = new Set(boundary);
  const found = broken.flatMap(
    (t) => label.subarray(3 * t, 3 * t + 3).find((v) => v < count && !isOpen.has(v)) ?? [],
  );
  return [...new Set(found)];
}

/** Cuts a surface open and lays it flat, with more cones or more vertices until that succeeds. */
export function solveLayout(whole: Source, request: Request, monitor: Monitor): Solution {
  const open = opener(whole, monitor);
  const cones = [...request.cones];
  const wanted = cones.length + (request.count ?? 0);
  const limit = Math.log(request.maxStretch);
  for (let rescues = 0; ;) {
    const opened = open(cones);
    const { vertexCount } = opened.discs;
    const addCones = (vertices: number[]): boolean => {
      for (const v of vertices) cones.push(opened.corner[v]);
      return vertices.length > 0;
    };
    const snapshot = snapshotOn(opened.discs);
    snapshot.triangulation(monitor);
    let surface: PreparedSurface = new Prepared(snapshot);
    for (const point of request.points) surface.insert(point);
    if (request.points.length > 0) surface.restoreDelaunay(monitor);

    let newton = newtonOn(surface, monitor);
    const peaks = (u: Float64Array, least: number): number[] =>
      worstStretch(u) > least ? peaksOfStretch(newton.metric, u, vertexCount, least) : [];
    const corners = request.count === undefined ? fewCorners(newton.metric, newton.curvature) : [];
    if (addCones(corners.filter((v) => v < vertexCount))) continue;
    const missing = wanted - cones.length;
    if (missing > 0 && addCones(peaks(newton.estimate(), NO_STRETCH).slice(0, missing))) continue;
    if (addCones(peaks(newton.estimate(), limit))) continue;

    let isSolved = newton.solve();
    const atFault = verticesAtFault(newton.metric, vertexCount);
    const refineAt = newton.metric.broken.length > MANY_BROKEN ? 0 : SPLITS_BEFORE_REFINING;
    for (let k = 0; !isSolved && k < MOST_SPLITS && newton.metric.broken.length > 0; k++) {
      splitBroken(surface, newton.metric);
      if (k === refineAt) surface = withoutSlivers(surface, monitor);
      surface.restoreDelaunay(monitor);
      isSolved = (newton = newtonOn(surface, monitor)).solve();
    }
    const { u, metric } = newton;
    if (isSolved) {
      if (addCones(peaks(u, limit))) continue;
      return { ...opened, surface, u, uv: develop(metric, u), cones };
    }
    const stubborn = verticesAtFault(metric, vertexCount);
    const more = [stubborn, atFault, peaks(u, 0)].find((list) => list.length > 0) ?? [];
    if (rescues++ < MOST_RESCUES && addCones(more)) continue;
    const cause = "no flat layout was found: the triangles here are too thin for doubles";
    const place = more.length > 0 ? `vertex ${whole.label[opened.corner[more[0]]]}` : undefined;
    throw new PortalgonError("precision", cause, place);
  }
}
