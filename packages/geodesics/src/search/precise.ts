import type { Monitor } from "@portalgon/geometry";
import {
  abs,
  add,
  checkpoint,
  cross,
  dot,
  length,
  type Point,
  sub,
} from "@portalgon/geometry/internal";
import {
  acrossEdge,
  type BigTriangulation,
  cornersRound,
  logHeight,
  logSide,
  next,
  NONE,
  place,
  prev,
  triangleOf,
} from "@portalgon/surface/internal";
import FlatQueue from "flatqueue";
import type { Frames } from "./frames.js";
import type { Reach, Trail } from "./trail.js";

// Window propagation on the BigInt grid, for surfaces on which doubles cannot tell one way round a
// thin cylinder from the next. It drops rays by the rules in fast.ts, one window at a time.

/** A shortest path crosses a Delaunay edge a bounded number of times; this is generous. */
const MOST_LAPS = 16;
/** Bits between rounding and the finest difference that the aspect ratio can make. */
const SPARE_BITS = 48;
/** Vertices this near to flat, or past it, send windows: doubles cannot say which are saddles. */
const NEARLY_FLAT = 1e-6;

/** A point in the plane of `place(s, 3 · triangle)`. */
export interface BigSite {
  readonly triangle: number;
  readonly point: Point;
}

/** About to enter the triangle of h; points are in that triangle's plane. */
interface Window {
  readonly h: number;
  readonly source: Point;
  readonly base: bigint;
  /** Its ends, nearer the tail and the head of h. */
  readonly low: Point;
  readonly high: Point;
  readonly step: number;
  /** To count laps as Brent finds cycles: `mark` is the edge at the last depth that was a power of 2. */
  readonly depth: number;
  readonly mark: number;
  readonly laps: number;
}

type Origin = Pick<Window, "source" | "base" | "step" | "depth" | "mark" | "laps">;

function between(a: Point, b: Point): bigint {
  return length(sub(a, b));
}

/** Where the ray from `source` through p meets the segment ab, which it sees from right to left. */
function project(source: Point, p: Point, a: Point, b: Point): Point {
  const way = sub(p, source);
  const toA = cross(sub(a, source), way);
  const toB = cross(way, sub(b, source));
  // A ray that passes neither end may still point away, so it goes to the end that it is nearer.
  if (toA <= 0n && toB <= 0n) return dot(way, sub(b, a)) > 0n ? b : a;
  if (toA <= 0n) return a;
  if (toB <= 0n) return b;
  const side = sub(b, a);
  return add(a, { x: (side.x * toA) / (toA + toB), y: (side.y * toA) / (toA + toB) });
}

/** The size on the grid below which lengths are rounding, and log₂ of the aspect ratio. */
export function resolution(s: BigTriangulation): { margin: bigint; logAspect: number } {
  let [longest, lowest] = [0, Infinity];
  for (let h = 0; h < s.twin.length; h++) {
    longest = Math.max(longest, logSide(s, h));
    if (h % 3 === 0) lowest = Math.min(lowest, logHeight(s, h / 3));
  }
  const logAspect = Math.ceil(longest - lowest);
  const bits = Math.max(8, Math.floor(lowest) - logAspect - SPARE_BITS);
  return { margin: 1n << BigInt(bits), logAspect };
}

/** Distances from the sources to the goals, or without goals to every vertex; `null` if unreached. */
export function searchInBigInts(
  s: BigTriangulation,
  { vertices, excess }: Frames,
  sources: readonly BigSite[],
  sites: readonly BigSite[],
  trail: Trail,
  monitor: Monitor,
): Reach<bigint | null> {
  const { margin, logAspect } = resolution(s);
  const narrowest = BigInt(logAspect + SPARE_BITS);
  const distances = new Array<bigint | null>(vertices.count).fill(null);
  const sent = distances.slice();
  const sendsAnyway = new Uint8Array(vertices.count);
  const best = new Map<number, { distance: bigint; entry: Point }>();
  const goals = sites.map((site) => ({ ...site, distance: null as bigint | null, step: NONE }));
  // The queue only compares its priorities, so BigInts serve.
  const queue = new FlatQueue<Window | number>();
  const push = (item: Window | number, key: bigint): void =>
    queue.push(item, key as unknown as number);
  const cornerAt = (h: number): Point => place(s, h - (h % 3)).corners[h % 3];

  const reach = (corner: number, distance: bigint, step: number): void => {
    const v = vertices.at[corner];
    if (distances[v] !== null && distance >= distances[v]) return;
    distances[v] = distance;
    trail.arrive(corner, step);
    push(v, distance);
  };
  const reachGoals = (t: number, step: number, measure: (p: Point) => bigint): void => {
    for (const goal of goals) {
      if (goal.triangle !== t) continue;
      const distance = measure(goal.point);
      if (goal.distance !== null && distance >= goal.distance - margin) continue;
      [goal.distance, goal.step] = [distance, step];
    }
  };
  const isBeaten = ({ source, base }: Origin, p: Point, corner: number): boolean => {
    const known = distances[vertices.at[corner]];
    if (known === null) return false;
    return known + between(cornerAt(corner), p) + margin < base + between(source, p);
  };

  /** Sends the rays that leave by h between the points p and q, in order along h. */
  const send = (h: number, origin: Origin, p: Point, q: Point): void => {
    const g = s.twin[h];
    const [u, v] = [sub(p, origin.source), sub(q, origin.source)];
    if (g === NONE || cross(u, v) << narrowest <= dot(u, v)) return;
    if (isBeaten(origin, q, h) || isBeaten(origin, p, next(h))) return;
    const depth = origin.depth + 1;
    const marks = (depth & (depth - 1)) === 0;
    const laps = marks ? 0 : origin.laps + +(g === origin.mark);
    if (laps > MOST_LAPS) return;
    const turned = acrossEdge(s, g);
    const [from, to] = [cornerAt(h), cornerAt(next(g))];
    const move = (point: Point): Point => add(to, turned(sub(point, from)));
    const side = s.side[h];
    const isAbove = dot(u, side) < 0n && dot(v, side) > 0n;
    const [a, b] = [length(u), length(v)];
    const gap = isAbove ? abs(cross(u, side)) / length(side) : a < b ? a : b;
    const window: Window = {
      h: g,
      source: move(origin.source),
      base: origin.base,
      low: move(q),
      high: move(p),
      step: trail.extend(origin.step, g),
      depth,
      mark: marks ? g : origin.mark,
      laps,
    };
    push(window, origin.base + gap);
  };

  /** Everything that a point of a triangle sees in it; `sides` are those not through the point. */
  const shine = (t: number, source: Point, base: bigint, step: number, sides: number[]): void => {
    const origin = { source, base, step, depth: 0, mark: NONE, laps: 0 };
    for (let h = 3 * t; h < 3 * t + 3; h++) reach(h, base + between(source, cornerAt(h)), step);
    reachGoals(t, step, (p) => base + between(source, p));
    for (const h of sides) send(h, origin, cornerAt(h), cornerAt(next(h)));
  };

  const settle = (v: number): void => {
    const distance = distances[v]!;
    if (sent[v] !== null && distance >= sent[v] - margin) return;
    sent[v] = distance;
    const sends = sendsAnyway[v] || excess[v] > -NEARLY_FLAT;
    for (const c of cornersRound(s.twin, vertices.corner[v])) {
      shine(triangleOf(c), cornerAt(c), distance, trail.fromCorner(c), sends ? [next(c)] : []);
    }
  };

  const crossTriangle = (window: Window): void => {
    const { h, source, base, low, high, step } = window;
    const [a, b, c] = [cornerAt(h), cornerAt(next(h)), cornerAt(prev(h))];
    const lengthVia = (p: Point, x = project(source, p, high, low)): bigint =>
      base + between(source, x) + between(x, p);
    reachGoals(triangleOf(h), step, lengthVia);
    const entry = project(source, c, high, low);
    const distance = lengthVia(c, entry);
    reach(prev(h), distance, step);
    let winner = best.get(h);
    if (!winner || distance < winner.distance) best.set(h, (winner = { distance, entry }));
    const loses = base + between(source, c) > winner.distance + margin;
    const isPast = (p: Point): boolean => dot(sub(p, winner.entry), s.side[h]) > 0n;
    const toApex = sub(c, source);
    if (cross(toApex, sub(low, source)) > 0n && !(loses && isPast(low))) {
      const last = loses && isPast(high) ? winner.entry : high;
      const near = project(source, low, c, a);
      if (!isBeaten(window, near, next(h)))
        send(prev(h), window, project(source, last, c, a), near);
    }
    if (cross(toApex, sub(high, source)) < 0n && !(loses && !isPast(high))) {
      const first = loses && !isPast(low) ? winner.entry : low;
      const near = project(source, high, b, c);
      if (!isBeaten(window, near, h)) send(next(h), window, near, project(source, first, b, c));
    }
  };

  sources.forEach(({ triangle, point }, i) => {
    const own = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    const atCorner = own.some((h) => between(point, cornerAt(h)) <= margin);
    for (const h of own) sendsAnyway[vertices.at[h]] = 1;
    shine(triangle, point, 0n, trail.fromSource(i), atCorner ? [] : own);
  });
  for (let turn = 0; queue.length > 0; turn++) {
    if ((turn & 255) === 0) checkpoint(monitor, "windows", turn);
    const key = queue.peekValue()!;
    if (goals.length > 0 && goals.every((goal) => goal.distance !== null && goal.distance <= key)) {
      break;
    }
    const item = queue.pop()!;
    if (typeof item === "number") settle(item);
    else crossTriangle(item);
  }
  return { distances, goals };
}
