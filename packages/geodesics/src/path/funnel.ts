import {
  type Chart,
  type ChartPoint,
  cornerPoint,
  isPoint,
  sideVector,
} from "@portalgon/intrinsic/internal";
import {
  next,
  NONE,
  type Plane,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { Joins } from "../search/joins.js";
import type { Leg } from "./legs.js";
import {
  cornerOfPortal,
  extend,
  isReflection,
  type Portal,
  portalsOf,
  reflected,
  trimmed,
} from "./strip.js";

/** A straight leg of positive length. */
export interface TautLeg extends Leg {
  /** The way along it from its start, in its first triangle, and back from its end, in its last. */
  readonly forward: Vec;
  readonly backward: Vec;
}

/** A point that the path may turn at: an end of the portal with this index, the first to have it. */
interface Post {
  readonly point: Vec;
  readonly index: number;
  readonly isLeft: boolean;
}

/**
 * The funnel of Lee and Preparata (1984). The shortest paths to the two ends of a portal share
 * their way to an apex, and from there curve apart. Each new end shortens the chain on its own side,
 * and if it passes behind the other chain, moves the apex along that.
 *
 * A vertex that the path only grazes counts as a turn, since the surface may have less than a half
 * turn on its other side.
 */
function postsOf(
  plane: Plane,
  portals: readonly Portal[],
  [first, last]: number[],
  from: Vec,
  to: Vec,
): Post[] {
  const turns: Post[] = [];
  let apex = from;
  const chains: Post[][] = [[], []];
  const passed = [0, 0];
  /** Whether the way from a to c must go round b, which is on the given side. */
  const wraps = (a: Vec, b: Post, c: Vec): boolean => {
    const [u, v] = [plane.sub(b.point, a), plane.sub(c, b.point)];
    const sine = plane.cross(u, v);
    return (b.isLeft ? sine > 0 : sine < 0) || plane.isNoise(sine, plane.dot(u, v));
  };
  const add = (post: Post): void => {
    const side = +post.isLeft;
    const [own, other] = [chains[side], chains[1 - side]];
    for (; own.length > passed[side]; own.pop()) {
      const before = own.length - 1 > passed[side] ? own[own.length - 2].point : apex;
      if (wraps(before, own[own.length - 1], post.point)) break;
    }
    while (own.length === passed[side] && other.length > passed[1 - side]) {
      if (!wraps(apex, other[passed[1 - side]], post.point)) break;
      turns.push(other[passed[1 - side]++]);
      apex = turns[turns.length - 1].point;
    }
    own.push(post);
  };
  if (first >= last) return turns;
  chains[0].push({ point: portals[first].right, index: first, isLeft: false });
  chains[1].push({ point: portals[first].left, index: first, isLeft: true });
  for (let index = first + 1; index < last; index++) {
    const { left, right } = portals[index];
    const isLeft = left !== portals[index - 1].left;
    add({ point: isLeft ? left : right, index, isLeft });
  }
  add({ point: to, index: last, isLeft: true });
  return turns.concat(chains[1].slice(passed[1], -1));
}

/**
 * The shortest path through the triangles of a leg, which need not be straight.
 * `source` and `goal` are its ends where those are no corners.
 */
export function funnel(
  chart: Chart,
  joins: Joins,
  given: Leg,
  source: ChartPoint,
  goal: ChartPoint,
): TautLeg[] {
  const { plane } = chart;
  const leg = trimmed(joins, {
    start: given.start,
    crossings: extend([], given.crossings),
    end: given.end,
  });
  const { start, crossings, end } = leg;
  const { triangle, point: from } = start === NONE ? source : cornerPoint(chart, start);
  const { point: target } = end === NONE ? goal : cornerPoint(chart, end);
  const count = crossings.length;
  const laid = chart.corners(triangle);
  if (count === 0) {
    if (isPoint(plane, laid, from, target)) return [];
    const forward = plane.sub(target, from);
    return [{ start, crossings, end, forward, backward: plane.neg(forward) }];
  }

  const portals = portalsOf(chart, joins, crossings);
  const final = portals[count - 1];
  const [lastExit, lastEntry] = crossings[count - 1];
  const endsOver = final.isOver !== isReflection(joins, lastExit, lastEntry);
  /** For triangle k: its own vector for one portal's `across`, that portal, and which face is up. */
  const frameOf = (k: number): [Vec, Portal, boolean] => {
    const h = k < count ? crossings[k][0] : lastEntry;
    const isOver = k < count ? portals[k].isOver : endsOver;
    const side = reflected(sideVector(plane, chart.corners(triangleOf(h)), h % 3), isOver);
    return [k < count !== isOver ? side : plane.neg(side), portals[k] ?? final, isOver];
  };
  const inTriangle = (k: number, v: Vec): Vec => {
    const [own, { across }, isOver] = frameOf(k);
    return reflected(plane.turn(across, own)(v), isOver);
  };
  const right = cornerPoint(chart, endsOver ? lastEntry : next(lastEntry)).point;
  const offset = reflected(plane.sub(target, right), endsOver);
  const to = plane.add(final.right, plane.turn(frameOf(count)[0], final.across)(offset));

  // An end that lies on a portal has passed it, and would make a funnel of no depth.
  const isOn = ({ right, across }: Portal, p: Vec): boolean =>
    plane.isNoise(plane.cross(across, plane.sub(p, right)), plane.dot(across, across));
  const range = [
    +(start === NONE && isOn(portals[0], from)),
    count - +(end === NONE && isOn(final, to)),
  ];
  const posts = postsOf(plane, portals, range, from, to);
  if (posts.length === 0 && isPoint(plane, laid, from, to)) return [];

  const legs: TautLeg[] = [];
  let last = { point: from, index: 0, corner: start };
  for (let i = 0; i <= posts.length; i++) {
    const { point, index, isLeft } = posts[i] ?? { point: to, index: count };
    const corner =
      i < posts.length ? cornerOfPortal(portals[index], crossings[index][0], isLeft) : end;
    const part = trimmed(joins, {
      start: last.corner,
      crossings: crossings.slice(last.index, index),
      end: corner,
    });
    // Each post is new at its portal, so only the start of a part is trimmed.
    const way = plane.sub(point, last.point);
    const forward = inTriangle(index - part.crossings.length, way);
    const backward = inTriangle(index, plane.neg(way));
    legs.push({ start: part.start, crossings: part.crossings, end: part.end, forward, backward });
    last = { point, index, corner };
  }
  return legs;
}
