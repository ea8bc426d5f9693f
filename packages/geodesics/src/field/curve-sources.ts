import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  areaOver,
  type Chart,
  type ChartPoint,
  isPoint,
  type Piece,
  sideVector,
  unfolding,
} from "@portalgon/intrinsic/internal";
import { next, NONE, type Vec } from "@portalgon/surface/internal/triangulation";
import type { Joins } from "../search/joins.js";
import type { Openings } from "../search/outcome.js";
import type { ChartSource } from "../search/search.js";
import { cornerAt } from "../searchable.js";
import { type Joint, jointOf } from "./joints.js";

// A shortest path leaves a curve at right angles to a piece, or from an end or a bend.
//
//        ↑ ↑ ↑ ↑ ↗          A bend sends only the wedge between the normals of its two pieces.
//      ----------+ →        Other rays would lose to theirs by so little that the search
//                | →        would carry them far.

/** A wedge is this much wider on both sides, since its normals are known only so well. */
const OVERLAP = 1e-6;
/** A point this near to a side, as a part of its length, sees too little of it to aim. */
const NEAR_SIDE = 1e-8;

/** A curve on the chart of a search. The pieces of one leg are in a straight line. */
export interface ChartCurve {
  readonly legs: readonly (readonly Piece[])[];
  readonly closed: boolean;
  readonly start: ChartPoint;
}

/** A curve's pieces, each with the joint to the next, if it has one. */
export interface JointedCurve {
  readonly pieces: readonly Piece[];
  readonly joints: readonly (Joint | undefined)[];
  readonly start: ChartPoint;
}

export function jointed(
  chart: Chart,
  joins: Joins,
  { legs, closed, start }: ChartCurve,
  monitor: Monitor,
): JointedCurve {
  const snapped = (triangle: number, point: Vec): Vec =>
    chart.corners(triangle)[cornerAt(chart, { triangle, point }) ?? NONE] ?? point;
  const pieces = legs
    .flat()
    .map(({ triangle: t, from, to }) => ({
      triangle: t,
      from: snapped(t, from),
      to: snapped(t, to),
    }))
    .filter(({ triangle, from, to }) => !isPoint(chart.plane, chart.corners(triangle), from, to));
  const joints = pieces.map((piece, i) => {
    if (i % 256 === 0) checkpoint(monitor, "tracing", i, pieces.length);
    if (i + 1 === pieces.length && !closed) return undefined;
    return jointOf(chart, joins, piece, pieces[(i + 1) % pieces.length]);
  });
  return { pieces, joints, start };
}

/** The rays of a bend from direction u to v. The side `shut` is left to the triangle beyond it. */
function openingsOf(chart: Chart, place: ChartPoint, u: Vec, v: Vec, shut: number): Openings {
  const { plane } = chart;
  const corners = chart.corners(place.triangle);
  const turn = plane.cross(u, v) > 0 ? OVERLAP : -OVERLAP;
  const normals = [plane.times(u, 1, -turn), plane.times(v, -1, -turn)];
  return [0, 1, 2].map((i) => {
    if (i === shut) return [0, 0];
    const side = sideVector(plane, corners, i);
    const height = plane.ratio(areaOver(plane, corners, i, place.point), plane.dot(side, side));
    let [low, high] = [0, 1];
    for (const normal of height < NEAR_SIDE ? [] : normals) {
      const [a, b] = [i, next(i)].map((c) => plane.dot(normal, plane.sub(corners[c], place.point)));
      if (a < 0 && b < 0) return [0, 0];
      if (a < 0) low = Math.max(low, plane.ratio(a, plane.difference(a, b)) - Number.EPSILON);
      if (b < 0) high = Math.min(high, plane.ratio(a, plane.difference(a, b)) + Number.EPSILON);
    }
    return [low, high];
  });
}

/** The points at a joint that send rays. */
function bendOf(chart: Chart, before: Piece, after: Piece, joint?: Joint): ChartSource[] {
  const { plane, twin } = chart;
  const end = { triangle: before.triangle, point: before.to };
  const start = { triangle: after.triangle, point: after.from };
  if (!joint?.isTight) return [end, start];
  const [exit, entry] = joint.crossings[0] ?? [NONE, NONE];
  if (joint.crossings.length > 1 || cornerAt(chart, end) !== undefined) return [end];
  if (exit !== NONE && twin[exit] === NONE) return [end];

  const [u, v] = [before, after].map(({ from, to }) => plane.sub(to, from));
  const carried = (way: Vec, from: ChartPoint, i: number, to: ChartPoint, j: number): Vec => {
    if (exit === NONE) return way;
    const [here, there] = [from, to].map(({ triangle }) => chart.corners(triangle));
    const move = unfolding(plane, [here, i % 3], [there, j % 3]);
    return plane.sub(move(plane.add(from.point, way)), move(from.point));
  };
  const onward = carried(v, start, entry, end, exit);
  const ahead = plane.dot(u, onward);
  if (ahead <= 0) return [end];
  if (plane.isNoise(plane.cross(u, onward), ahead)) return [];
  const first = { ...end, openings: openingsOf(chart, end, u, onward, exit % 3) };
  if (exit === NONE) return [first];
  const inward = carried(u, end, exit, start, entry);
  return [first, { ...start, openings: openingsOf(chart, start, inward, v, entry % 3) }];
}

/** What a search starts from, to measure from a curve. */
export function curveSources(chart: Chart, { pieces, joints, start }: JointedCurve): ChartSource[] {
  if (pieces.length === 0) return [start];
  return pieces.flatMap((piece, i) => [
    ...bendOf(chart, piece, pieces[(i + 1) % pieces.length], joints[i]),
    { triangle: piece.triangle, point: piece.from, end: piece.to },
  ]);
}
