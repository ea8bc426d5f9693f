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
import type { Chart } from "@portalgon/intrinsic/internal";
import {
  type BigTriangulation,
  cornersRound,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import FlatQueue from "flatqueue";
import {
  type Beam,
  between,
  type BigSite,
  KeptBeams,
  pathThrough,
  project,
  type Resolution,
  scaled,
} from "./big-windows.js";
import { type EdgeFrames, isOnBoundary, JOINED } from "./edge-frames.js";
import type { Arrival, Outcome, Task } from "./outcome.js";
import { SeamBeams } from "./seam-beams.js";
import { ARRIVE, DEPART, ENTER, LEAVE, Trail } from "./trail.js";
import { unfoldingAcross } from "./unfold.js";

// Window propagation on the BigInt grid, for surfaces on which doubles cannot tell one way round a
// thin cylinder from the next. It drops rays by the rules in double-search.ts, but takes one window
// at a time, nearest first.

/** A shortest path crosses a Delaunay edge a bounded number of times; this is generous. */
const MOST_LAPS = 16;
/** Vertices this near to flat, or past it, send windows: doubles cannot say which are saddles. */
const NEARLY_FLAT = 1e-6;
const WORK_PER_CHECK = 512;

/** A triangulation on the grid, with what every search on it needs. */
export interface Grid extends Resolution {
  readonly surface: BigTriangulation;
  readonly chart: Chart;
  readonly frames: EdgeFrames;
}

/** To count laps as Brent finds cycles: `mark` is the edge at the last depth that was a power of 2. */
interface Laps {
  readonly depth: number;
  readonly mark: number;
  readonly laps: number;
}

const FIRST_LAP: Laps = { depth: 0, mark: NONE, laps: 0 };

type Window = Required<Omit<Beam, "end">> & Laps;

export function searchInBigInts(
  { surface: s, chart, frames, margin, narrowest, far }: Grid,
  { sources, goals, radius, trail = new Trail(), keepsWindows, keeper }: Task<BigSite, bigint>,
  monitor: Monitor,
): Outcome<BigSite, bigint> {
  const { vertices, joins } = frames;
  const reached = new Map<number, Arrival<bigint> & { readonly corner: number }>();
  const sent = new Map<number, bigint>();
  const nearSource = new Set<number>();
  /** The shortest way to the apex across each half-edge. */
  const best = new Map<number, { distance: bigint; entry: Point }>();
  const seams = new SeamBeams(s, joins, margin);
  /** Windows and corners handled. A turn of the queue may handle any number. */
  let work = 0;
  const arrivals: (Arrival<bigint> | undefined)[] = goals.map(() => undefined);
  const coverage = keepsWindows ? new KeptBeams(s, margin) : (keeper as KeptBeams | undefined);
  // The queue only compares its priorities, so BigInts serve.
  const queue = new FlatQueue<Window | number>();
  const push = (item: Window | number, key: bigint): void =>
    queue.push(item, key as unknown as number);
  const cornerAt = (h: number): Point => chart.corners(triangleOf(h))[h % 3] as Point;

  const reach = (corner: number, distance: bigint, step: number): void => {
    const known = reached.get(vertices.at[corner]);
    if (known && distance >= known.distance) return;
    for (const v of joins.fans(vertices.at[corner])) {
      reached.set(v, { distance, step, corner });
      push(v, distance);
    }
  };
  const reachGoals = (beam: Beam): void => {
    coverage?.keep(beam);
    work += 1 + (goals.length >> 6);
    goals.forEach(({ triangle, point }, i) => {
      if (triangle !== triangleOf(beam.h)) return;
      const { distance } = pathThrough(beam, point);
      const known = arrivals[i];
      if (!known || distance < known.distance - margin) arrivals[i] = { distance, step: beam.step };
    });
  };
  const isBeaten = ({ source, base }: Beam, p: Point, corner: number): boolean => {
    const known = reached.get(vertices.at[corner]);
    if (!known) return false;
    return known.distance + between(cornerAt(corner), p) + margin < base + between(source, p);
  };

  /** Calls `visit` for each half-edge beyond h, with the step into it and the way to its plane. */
  const beyond = (
    h: number,
    step: number,
    visit: (g: number, step: number, move: (p: Point) => Point) => void,
  ): void => {
    const isSeam = s.twin[h] === NONE;
    for (const g of isSeam ? joins.sheetsBeyond(h) : [s.twin[h]]) {
      work++;
      const [here, there] = [h, g].map((e) => chart.corners(triangleOf(e)));
      const move = unfoldingAcross(chart.plane, joins, [here, h], [there, g]);
      const left = isSeam ? trail.add(step, LEAVE, h) : step;
      visit(g, trail.add(left, ENTER, g), move as (p: Point) => Point);
    }
  };

  /** Sends the rays that leave by h between the points p and q, in order along h. */
  const send = (h: number, origin: Beam & Laps, p: Point, q: Point): void => {
    const [u, v] = [sub(p, origin.source), sub(q, origin.source)];
    const isParallel = origin.base < 0n;
    const least = isParallel ? margin * far : dot(u, v) >> narrowest;
    if (cross(u, v) <= 0n || cross(u, v) <= least) return;
    if (isBeaten(origin, q, h) || isBeaten(origin, p, next(h))) return;
    const ends = seams.trim(h, cornerAt(h), origin, [p, q]);
    if (!ends) return;
    const depth = origin.depth + 1;
    const marks = (depth & (depth - 1)) === 0;
    const side = s.side[h];
    const isAbove = dot(u, side) < 0n && dot(v, side) > 0n;
    const [a, b] = [length(u), length(v)];
    const gap = isAbove ? abs(cross(u, side)) / length(side) : a < b ? a : b;
    beyond(h, origin.step, (g, step, move) => {
      const laps = marks ? 0 : origin.laps + +(g === origin.mark);
      if (laps > MOST_LAPS) return;
      const isSeam = s.twin[h] === NONE;
      const [low, high] = (isSeam && joins.isMirrored(h, g) ? ends : ends.toReversed()).map(move);
      const source = move(origin.source);
      // The rounding of an edge's length moves a far source a long way, which the base makes up for.
      const base = origin.base + (isParallel ? a - between(source, move(p)) : 0n);
      const mark = marks ? g : origin.mark;
      const window = {
        h: g,
        source,
        base,
        low,
        high,
        step,
        depth,
        mark,
        laps,
      };
      push(window, origin.base + gap);
    });
  };

  /** Everything that a point of a triangle sees in it, and through the given sides. */
  const radiate = (beam: Beam, sides: readonly number[]): void => {
    const { h, step } = beam;
    for (const c of [h, next(h), prev(h)]) reach(c, pathThrough(beam, cornerAt(c)).distance, step);
    reachGoals(beam);
    const origin = { ...beam, ...FIRST_LAP };
    for (const side of sides) send(side, origin, cornerAt(side), cornerAt(next(side)));
  };

  const settle = (v: number): void => {
    const { distance, step, corner } = reached.get(v)!;
    if (distance >= (sent.get(v) ?? distance + margin + 1n) - margin) return;
    sent.set(v, distance);
    const flat = (isOnBoundary(frames, v) ? 1 : 2) * Math.PI;
    const sends =
      nearSource.has(v) || frames.kindOf(v) === JOINED || frames.angleRound(v) > flat - NEARLY_FLAT;
    const arrival = trail.add(step, ARRIVE, corner);
    for (const h of cornersRound(s.twin, vertices.corner[v])) {
      const beam = { h, source: cornerAt(h), base: distance, step: trail.add(arrival, DEPART, h) };
      radiate(beam, sends ? [next(h)] : []);
    }
  };

  const crossTriangle = (window: Window): void => {
    const { h, source, base, low, high, step } = window;
    const [a, b, c] = [cornerAt(h), cornerAt(next(h)), cornerAt(prev(h))];
    reachGoals(window);
    const toApex = pathThrough(window, c);
    reach(prev(h), toApex.distance, step);
    let winner = best.get(h);
    if (!winner || toApex.distance < winner.distance) best.set(h, (winner = toApex));
    const loses = base + between(source, c) > winner.distance + margin;
    const isPast = (p: Point): boolean => dot(sub(p, winner.entry), s.side[h]) > 0n;
    const way = sub(c, source);
    if (cross(way, sub(low, source)) > 0n && !(loses && isPast(low))) {
      const last = loses && isPast(high) ? winner.entry : high;
      const near = project(source, low, c, a);
      if (!isBeaten(window, near, next(h)))
        send(prev(h), window, project(source, last, c, a), near);
    }
    if (cross(way, sub(high, source)) < 0n && !(loses && !isPast(high))) {
      const first = loses && !isPast(low) ? winner.entry : low;
      const near = project(source, high, b, c);
      if (!isBeaten(window, near, h)) send(next(h), window, near, project(source, first, b, c));
    }
  };

  /** Sends the rays at right angles to the segment pq, on its left. */
  const sendStrip = (sides: readonly number[], p: Point, q: Point, step: number): void => {
    const { x, y } = sub(q, p);
    const source = add(p, scaled({ x: y, y: -x }, far, between(p, q)));
    const base = -between(source, p);
    for (const h of sides) {
      const [a, b] = [cornerAt(h), cornerAt(next(h))];
      if (cross(sub(a, source), sub(b, source)) <= 0n) continue;
      const origin = { h, source, base, step, ...FIRST_LAP };
      send(h, origin, project(source, q, a, b), project(source, p, a, b));
    }
  };

  const start = ({ triangle, point, end, openings }: BigSite, step: number): void => {
    const own = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    const beam = { h: own[0], source: point, base: 0n, step };
    if (end && between(point, end) > margin) {
      radiate({ ...beam, end }, []);
      sendStrip(own, point, end, step);
      return sendStrip(own, end, point, step);
    }
    if (!openings) for (const h of own) nearSource.add(vertices.at[h]);
    const corner = own.find((h) => between(point, cornerAt(h)) <= margin);
    if (corner !== undefined) {
      nearSource.add(vertices.at[corner]);
      return reach(corner, 0n, step);
    }
    // From a point of an edge, all rays pass through that point, which no window can describe.
    const isOn = (h: number): boolean =>
      cross(s.side[h], sub(point, cornerAt(h))) <= margin * length(s.side[h]);
    radiate(beam, []);
    for (const h of own) {
      const [low, high] = openings?.[h % 3] ?? [0, 1];
      if (low >= high) continue;
      if (!isOn(h)) {
        const at = (t: number): Point =>
          t === 1 ? cornerAt(next(h)) : add(cornerAt(h), chart.plane.times(s.side[h], t) as Point);
        send(h, { ...beam, ...FIRST_LAP }, at(low), at(high));
        continue;
      }
      beyond(h, step, (g, entered, move) =>
        radiate({ h: g, source: move(point), base: 0n, step: entered }, [next(g), prev(g)]),
      );
    }
  };

  sources.forEach((site, i) => start(site, trail.start(i)));
  for (let due = 0; queue.length > 0; work++) {
    const done = work + Math.floor(seams.work / 8);
    if (done >= due) {
      checkpoint(monitor, "windows", done);
      due = done + WORK_PER_CHECK;
    }
    const key = queue.peekValue()!;
    if (radius !== undefined && key > radius) break;
    if (goals.length > 0 && arrivals.every((known) => known && known.distance <= key)) break;
    const item = queue.pop()!;
    if (typeof item === "number") settle(item);
    else crossTriangle(item);
  }
  const found = [...reached.values()];
  return {
    arrivals,
    vertices: [...reached.keys()],
    distances: found.map(({ distance }) => distance),
    steps: found.map(({ step }) => step),
    corners: found.map(({ corner }) => corner),
    coverage,
  };
}
