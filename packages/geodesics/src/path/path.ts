import type { Monitor } from "@portalgon/geometry";
import { along, type ChartPoint, cornerPoint, type Piece } from "@portalgon/intrinsic/internal";
import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Arrival } from "../search/outcome.js";
import type { ChartSource, Query, Search } from "../search/search.js";
import type { Trail } from "../search/trail.js";
import { unfoldingAcross } from "../search/unfold.js";
import type { Mapped } from "../searchable.js";
import type { Path, Segment } from "../types.js";
import { isBend } from "./bends.js";
import { drawLegs, type DrawnLeg } from "./draw-legs.js";
import { withLegs } from "./known-legs.js";
import { type Leg, legsOf } from "./legs.js";

/** A shortest path as a search left it. */
export interface Connection extends Arrival<number> {
  readonly sources: readonly ChartSource[];
  readonly goal: ChartPoint;
  readonly trail?: Trail;
}

/** Undefined if the goal is in no source's component, which takes no search to know. */
export function connect(
  search: Search,
  all: readonly ChartPoint[],
  goal: ChartPoint,
  options: Pick<Query, "keeps" | "precise">,
  monitor: Monitor,
): Connection | undefined {
  const { components } = search;
  const sources = all.filter(({ triangle }) => components[triangle] === components[goal.triangle]);
  if (sources.length === 0) return undefined;
  const { arrivals, trail } = search.run({ ...options, sources, goals: [goal] }, monitor);
  return { ...arrivals[0]!, sources, goal, trail };
}

/** Where a path's first leg leaves its source: a segment, at the foot of the perpendicular. */
function startOf(search: Search, source: ChartSource, leg: Leg, goal: ChartPoint): ChartPoint {
  if (!source.end) return source;
  const { plane, corners } = search.chart;
  let { point } = leg.end === NONE ? goal : cornerPoint(search.chart, leg.end);
  for (const [exit, entry] of leg.crossings.toReversed()) {
    const [here, there] = [entry, exit].map((h) => corners(triangleOf(h)));
    point = unfoldingAcross(plane, search.frames.joins, [here, entry], [there, exit])(point);
  }
  const way = plane.sub(source.end, source.point);
  const reach = plane.dot(way, plane.sub(point, source.point));
  const foot = along(plane, source.point, way, reach, plane.dot(way, way));
  return { triangle: source.triangle, point: foot };
}

/** The straight legs of a connection that has a trail, on the Delaunay triangulation. */
export function legsOfConnection(search: Search, connection: Connection): DrawnLeg[] {
  const { chart, frames } = search;
  const { distance, step, sources, goal, trail } = connection;
  if (distance === 0) return [];
  const { legs, source } = legsOf(frames, trail!, step, search.siteOf(goal));
  let first: Leg = legs[0];
  for (let round = 0; ; round++) {
    const start = startOf(search, sources[source], first, goal);
    const drawn = drawLegs(chart, frames.joins, legs, start, goal);
    // A first leg that turns out to bend at a vertex leaves a segment at the foot of that vertex.
    const isMoved = sources[source].end && drawn[0]?.start === NONE && drawn[0].end !== first.end;
    if (!isMoved || round > legs[0].crossings.length) return drawn;
    first = drawn[0];
  }
}

export function pathOf(surface: Mapped, connection: Connection, limit: number): Path {
  const { atlas, translator, search } = surface;
  const legs = legsOfConnection(search, connection);
  const bends: number[] = [];
  let segments: Segment[] | null = [];
  let straight: Piece[] = [];
  let crossings = 0;
  for (const [i, leg] of legs.entries()) {
    const isLast = i === legs.length - 1;
    const turns = !isLast && isBend(search.chart, search.frames, leg, legs[i + 1]);
    if (turns && search.chart.label[leg.end] !== NONE) bends.push(search.chart.label[leg.end]);
    if (!segments) continue;
    const traced = atlas.traceOnInput(leg.pieces, limit - crossings);
    crossings += traced.crossings;
    for (const piece of traced.pieces) straight.push(piece);
    if (!traced.complete) segments = null;
    else if (turns || isLast) {
      for (const segment of translator.segments(straight, true)) segments.push(segment);
      straight = [];
    }
  }
  const [first] = legs[0]?.pieces ?? [];
  const start = first ? { triangle: first.triangle, point: first.from } : connection.goal;
  const known = { legs: legs.map(({ pieces }) => pieces), start };
  return withLegs({ length: connection.distance, bends, segments }, search.chart, known);
}
