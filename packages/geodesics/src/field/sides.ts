import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  areaOver,
  type Chart,
  type ChartPoint,
  isPoint,
  pointAt,
} from "@portalgon/intrinsic/internal";
import {
  cornersRound,
  next,
  prev,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { Search } from "../search/search.js";
import { cornerAt } from "../searchable.js";
import type { JointedCurve } from "./curve-sources.js";

// The sides of closed curves, by their winding number, which grows by 1 from right to left. It
// exists just if the curves separate. The vertices get theirs by counting crossings along edges.
// In a triangle, the curves are led out to a point beyond each side that they cross, and closed by
// arcs between those three points, each counted as often as the number of the corner that it passes.
// That makes a closed polygon in the plane with the same winding numbers.

/** A side of that polygon, and how often it counts. */
type Arc = readonly [from: Vec, to: Vec, count: number];

/** Where the numbers are sampled: beside each piece, at these parts of its length along it, */
const SAMPLES = [1 / 32, 1 / 2, 31 / 32];
/** and away from it. The second offset is only for a loop so thin that the first steps over it. */
const OFFSETS = [1e-3, 1e-9];
/** And at a point of each triangle that no ordinary curve passes. */
const GENERIC = [0.2887, 0.3183, 0.393];

function refusal(cause: string): PortalgonError {
  return new PortalgonError("argument", `there is no sign: ${cause}`, "signed");
}

const JOINED_SIDES = "the curve does not separate its left from its right";

function pointBeyond({ plane, corners }: Chart, h: number): Vec {
  const [a, b, c] = [h, next(h), prev(h)].map((corner) => corners(triangleOf(h))[corner % 3]);
  return plane.add(c, plane.times(plane.add(plane.sub(a, c), plane.sub(b, c)), 2));
}

/** The arcs in each triangle that the curves meet, and the growth along each half-edge that they cross. */
function arcsOf(
  { chart, frames: { joins } }: Search,
  curves: readonly JointedCurve[],
): { arcs: Map<number, Arc[]>; growth: Map<number, number> } {
  const [arcs, growth] = [new Map<number, Arc[]>(), new Map<number, number>()];
  const add = (triangle: number, arc: Arc): void => {
    if (!arcs.get(triangle)?.push(arc)) arcs.set(triangle, [arc]);
  };
  for (const { pieces, joints } of curves) {
    if (pieces.length === 0) throw refusal("the curve has no length");
    let count = 1;
    pieces.forEach(({ triangle, from, to }, i) => {
      const [joint, after] = [joints[i], pieces[(i + 1) % pieces.length]];
      if (!joint) throw refusal("the curve has a gap, or passes through a pinch vertex");
      add(triangle, [from, to, count]);
      joint.crossings.forEach(([exit, entry], k) => {
        add(triangleOf(exit), [joint.points[k], pointBeyond(chart, exit), count]);
        growth.set(exit, (growth.get(exit) ?? 0) + count);
        if (joins.seams.has(exit) && joins.isMirrored(exit, entry)) count = -count;
        add(triangleOf(entry), [pointBeyond(chart, entry), joint.points[k + 1], count]);
        growth.set(entry, (growth.get(entry) ?? 0) - count);
      });
      add(after.triangle, [joint.points.at(-1)!, after.from, count]);
    });
    if (count < 0) throw refusal("the curve has only one side");
  }
  return { arcs, growth };
}

/** The winding number of each vertex, up to a constant in each component; NaN where no curve is. */
function numberVertices(
  { chart, frames: { twin, vertices, joins } }: Search,
  curves: readonly JointedCurve[],
  growth: ReadonlyMap<number, number>,
): Float64Array {
  const { at } = vertices;
  const onCurve = new Set<number>();
  const pieces = curves.flatMap((curve) => curve.pieces);
  for (const { triangle, to: point } of pieces) {
    const corner = cornerAt(chart, { triangle, point });
    if (corner !== undefined) for (const v of joins.fans(at[3 * triangle + corner])) onCurve.add(v);
  }
  const numbers = new Float64Array(vertices.count).fill(NaN);
  const stack: number[] = [];
  /** The fans of a vertex on a curve need not agree, so they share a number only for want of another. */
  const guesses: [fan: number, number: number][] = [];
  const assign = (v: number, number: number): void => {
    if (numbers[v] === number) return;
    if (!Number.isNaN(numbers[v])) throw refusal(JOINED_SIDES);
    numbers[v] = number;
    stack.push(v);
  };
  for (const { triangle } of pieces) guesses.push([at[3 * triangle], 0]);
  for (let guess = guesses.pop(); guess; guess = guesses.pop()) {
    if (Number.isNaN(numbers[guess[0]])) assign(...guess);
    for (let v = stack.pop(); v !== undefined; v = stack.pop()) {
      const number = numbers[v];
      if (onCurve.has(v)) for (const fan of joins.fans(v)) guesses.push([fan, number]);
      else assign(joins.nextFan[v], number);
      for (const h of cornersRound(twin, vertices.corner[v])) {
        assign(at[next(h)], number + (growth.get(h) ?? 0));
        for (const own of joins.seams.size > 0 ? [h, prev(h)] : []) {
          const [g, third] = joins.sheetsBeyond(own);
          if (g === undefined || third !== undefined) continue;
          assign(at[joins.isMirrored(own, g) === (own === h) ? g : next(g)], number);
        }
      }
    }
  }
  return numbers;
}

/** Whether each place is on the left of some closed curves. It refuses curves that have no two sides. */
export function leftOf(
  search: Search,
  curves: readonly JointedCurve[],
  monitor: Monitor,
): (place: ChartPoint) => boolean {
  const { chart, frames, components } = search;
  const { plane } = chart;
  const { at } = frames.vertices;
  const { arcs, growth } = arcsOf(search, curves);
  const numbers = numberVertices(search, curves, growth);
  for (const [triangle, own] of arcs) {
    for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
      own.push([pointBeyond(chart, prev(h)), pointBeyond(chart, h), numbers[at[h]]]);
    }
  }
  const windingAt = (triangle: number, p: Vec): number => {
    const own = arcs.get(triangle);
    if (!own) return numbers[at[3 * triangle]];
    let sum = 0;
    for (const [a, b, count] of own) {
      const rises = a.y <= p.y;
      if (rises === b.y <= p.y) continue;
      const isLeft = plane.cross(plane.sub(b, a), plane.sub(p, a)) > 0;
      if (isLeft === rises) sum += rises ? count : -count;
    }
    return sum;
  };

  /** The numbers that occur in each component. */
  const seen = new Map<number, Set<number>>();
  const pieces = curves.flatMap((curve) => curve.pieces);
  for (const { triangle } of pieces) seen.set(components[triangle], new Set());
  components.forEach((part, t) => {
    const number = arcs.has(t)
      ? windingAt(t, pointAt(plane, chart.corners(t), GENERIC))
      : numbers[at[3 * t]];
    seen.get(part)?.add(number);
  });
  for (const offset of OFFSETS) {
    pieces.forEach(({ triangle, from, to }, i) => {
      if (i % 64 === 0) checkpoint(monitor, "tracing", i, pieces.length);
      const [corners, own] = [chart.corners(triangle), seen.get(components[triangle])!];
      if (offset !== OFFSETS[0] && own.size > 1) return;
      const way = plane.sub(to, from);
      if (isPoint(plane, corners, from, plane.add(from, plane.times(way, 0, offset)))) return;
      for (const t of SAMPLES) {
        for (const aside of [offset, -offset]) {
          const p = plane.add(from, plane.times(way, t, aside));
          if ([0, 1, 2].every((k) => areaOver(plane, corners, k, p) > 0))
            own.add(windingAt(triangle, p));
        }
      }
    });
  }
  const middles = new Map<number, number>();
  for (const [part, own] of seen) {
    if (own.size < 2) throw refusal("all of the surface lies on one side of the curve");
    if (own.size > 2) throw refusal(`${JOINED_SIDES}: it crosses itself, or its loops disagree`);
    middles.set(part, (Math.min(...own) + Math.max(...own)) / 2);
  }
  return ({ triangle, point }) =>
    windingAt(triangle, point) > (middles.get(components[triangle]) ?? Infinity);
}
