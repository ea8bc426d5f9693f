import { type Chart, sideVector } from "@portalgon/intrinsic/internal";
import { next, prev, triangleOf, type Vec } from "@portalgon/surface/internal/triangulation";
import { type EdgeFrames, isOnBoundary, SADDLE } from "../search/edge-frames.js";
import { rimsBeyond, rimsOf } from "../search/fans.js";
import type { DrawnLeg } from "./draw-legs.js";

/** Doubles cannot tell a smaller turn from none. */
const LEAST_TURN = 1e-9;

/** A direction at a vertex: a vector in the triangle of one of its corners. */
interface Direction {
  readonly corner: number;
  readonly vector: Vec;
}

/** The angle round its vertex from the first corner's half-edge to a direction. */
function bearingOf(chart: Chart, frames: EdgeFrames, { corner, vector }: Direction): number {
  const { plane } = chart;
  const side = sideVector(plane, chart.corners(triangleOf(corner)), corner % 3);
  const [x, y] = [plane.dot(side, vector), plane.cross(side, vector)];
  const size = [x, -x, y, -y].reduce((a, b) => (b > a ? b : a));
  return (
    frames.bearingOf(corner) + Math.atan2(Math.abs(plane.ratio(y, size)), plane.ratio(x, size))
  );
}

/** The least angle between two directions at a vertex, by any way round it, across seams too. */
function angleBetween(frames: EdgeFrames, from: [number, number], to: [number, number]): number {
  const turned = new Map<number, number>();
  let least = Infinity;
  // Each entry is a fan, a bearing in it, and the angle that it took to get there.
  for (const stack = [[...from, 0]]; stack.length > 0;) {
    const [fan, bearing, sum] = stack.pop()!;
    if (fan === to[0]) {
      const gap = Math.abs(to[1] - bearing);
      least = Math.min(
        least,
        sum + gap,
        isOnBoundary(frames, fan) ? Infinity : frames.angleRound(fan) - gap,
      );
    }
    for (const rim of rimsOf(frames, fan)) {
      const total = sum + (rim.isFirst ? bearing : frames.angleRound(fan) - bearing);
      if (total >= (turned.get(rim.halfEdge) ?? Infinity)) continue;
      turned.set(rim.halfEdge, total);
      for (const other of rimsBeyond(frames, rim)) {
        stack.push([other.fan, other.isFirst ? 0 : frames.angleRound(other.fan), total]);
      }
    }
  }
  return least;
}

/** Whether the angle counter-clockwise from a to b, which is nearly a half turn, is more than one. */
function exceedsHalfTurn(chart: Chart, a: Direction, b: Direction, isAhead: boolean): boolean {
  const { plane, twin } = chart;
  let { corner, vector } = a;
  for (let moved = isAhead; !moved || corner !== b.corner; moved = true) {
    const [h, g] = [prev(corner), twin[prev(corner)]];
    const [here, there] = [h, g].map((e) => chart.corners(triangleOf(e)));
    const side = plane.sub(there[g % 3], there[next(g) % 3]);
    [corner, vector] = [g, plane.turn(sideVector(plane, here, h % 3), side)(vector)];
  }
  const sine = plane.cross(vector, b.vector);
  return sine < 0 && !plane.isNoise(sine, -plane.dot(vector, b.vector));
}

/** Whether a path turns between two legs: it has more than a half turn on every side. */
export function isBend(chart: Chart, frames: EdgeFrames, into: DrawnLeg, out: DrawnLeg): boolean {
  const { vertices } = frames;
  const back = { corner: into.end, vector: into.backward };
  const on = { corner: out.start, vector: out.forward };
  const v = vertices.at[back.corner];
  const [from, to] = [back, on].map((direction) => bearingOf(chart, frames, direction));
  const turn = angleBetween(frames, [v, from], [vertices.at[on.corner], to]) - Math.PI;
  if (Math.abs(turn) > LEAST_TURN) return turn > 0 && frames.kindOf(v) >= SADDLE;
  if (chart.plane.kind === "double" || frames.kindOf(v) > SADDLE) return false;
  // In a thin room the least turn matters, and the grid can tell it.
  const [first, second] = from < to ? [back, on] : [on, back];
  const gap = Math.abs(to - from);
  const isSharp = (side: number): boolean => side > Math.PI + LEAST_TURN;
  return (
    (isSharp(gap) || exceedsHalfTurn(chart, first, second, true)) &&
    (isOnBoundary(frames, v) ||
      isSharp(frames.angleRound(v) - gap) ||
      exceedsHalfTurn(chart, second, first, false))
  );
}
