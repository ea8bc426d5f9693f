import type { Curve, SurfacePoint } from "@portalgon/geodesics";
import { connect, legsOfConnection, legsOn, type Mapped } from "@portalgon/geodesics/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint, watching } from "@portalgon/geometry/internal";
import type { Chart, ChartPoint, Piece } from "@portalgon/intrinsic/internal";
import { whyOpen } from "@portalgon/surface/internal/source";
import { edgePieces, segmentPieces, segmentStart } from "./from-input.js";
import type { CurveInput, EdgePath, Waypoints } from "./types.js";

/** A curve on the Delaunay triangulation, whose chart is `surface.search.chart`. */
export interface Polyline {
  /** In order. The pieces of one leg are in a straight line. A curve of length 0 has none. */
  readonly legs: readonly (readonly Piece[])[];
  readonly closed: boolean;
  readonly start: ChartPoint;
  /** If it was made from waypoints or vertices: how many legs come before each of them. */
  readonly waypoints?: readonly number[];
}

/** In the input's units. */
export function lengthOf({ plane, exponent }: Chart, { from, to }: Piece): number {
  return plane.toDouble(plane.length(plane.sub(to, from)), exponent);
}

/** Joins each of some points to the next. */
function joined(
  count: number,
  closed: boolean,
  start: ChartPoint,
  between: (i: number, j: number) => (readonly Piece[])[],
): Polyline {
  const legs: (readonly Piece[])[] = [];
  const waypoints: number[] = [];
  for (let i = 0; i < count; i++) {
    waypoints.push(legs.length);
    if (i + 1 === count && !closed) break;
    for (const leg of between(i, (i + 1) % count)) if (leg.length > 0) legs.push(leg);
  }
  return { legs, closed, start, waypoints };
}

function listOf<T>(list: ArrayLike<T>, things: string, name: string): T[] {
  if (typeof list === "object" && list?.length > 0) return Array.from(list);
  throw new PortalgonError("argument", `expected a list of one or more ${things}`, name);
}

function throughPoints(surface: Mapped, given: Waypoints, monitor: Monitor): Polyline {
  const { search } = surface;
  const points = listOf<SurfacePoint>(given.through, "points", "through");
  const places = points.map((point, i) => surface.placeOf(point, `through[${i}]`));
  return joined(places.length, Boolean(given.closed), places[0], (i, j) => {
    checkpoint(monitor, "waypoints", i, places.length);
    const connection = connect(search, [places[i]], places[j], { keeps: "trail" }, monitor);
    if (connection) return legsOfConnection(search, connection).map(({ pieces }) => pieces);
    const cause = `no path joins it to through[${i}]: they lie in different components`;
    throw new PortalgonError("point", cause + whyOpen(surface.source), `through[${j}]`);
  });
}

function alongEdges(surface: Mapped, given: EdgePath): Polyline {
  const vertices = listOf(given.edges, "vertices", "edges");
  const start = surface.placeOf({ vertex: vertices[0] }, "edges[0]");
  return joined(vertices.length, Boolean(given.closed), start, (i, j) => [
    edgePieces(surface, vertices[i], vertices[j], `edges[${j}]`),
  ]);
}

function ofResult(surface: Mapped, given: Curve & { closed?: boolean }, name: string): Polyline {
  const closed = Boolean(given.closed);
  const known = legsOn(surface.search.chart, given);
  if (known) return { ...known, closed };
  if (given.segments === null) {
    const cause = "it has no segments, and is a copy or belongs to another surface";
    throw new PortalgonError("argument", cause, name);
  }
  const segments = listOf(given.segments, "segments", `${name}.segments`);
  const legs = segments.map((one, i) => segmentPieces(surface, one, `${name}.segments[${i}]`));
  const start = segmentStart(surface, segments[0], `${name}.segments[0]`);
  return { legs: legs.filter((leg) => leg.length > 0), closed, start };
}

/** The straight pieces of any curve. `name` is the argument to blame. */
export function polylineOf(
  surface: Mapped,
  given: CurveInput,
  monitor: Monitor,
  name: string = "curve",
): Polyline {
  return watching(monitor, "tracing", () => {
    if (typeof given === "object" && given !== null) {
      if ("through" in given) return throughPoints(surface, given, monitor);
      if ("edges" in given) return alongEdges(surface, given);
      if ("segments" in given) return ofResult(surface, given, name);
    }
    throw new PortalgonError("argument", "expected a curve, { through } or { edges }", name);
  });
}
