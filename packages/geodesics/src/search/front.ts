import { type DoublePoint, next, NONE, prev, triangleOf } from "@portalgon/surface/internal";
import type { Frames } from "./frames.js";
import type { Trail } from "./trail.js";
import { ALONG, BASE, BELOW, HIGH, LOW, STRIDE, TRAIL, Windows } from "./windows.js";

/** A point of a triangle, in the frame of each of its three half-edges. */
export interface Site {
  readonly triangle: number;
  readonly inFrame: readonly DoublePoint[];
}

export interface Goal extends Site {
  distance: number;
  step: number;
}

/** A shadow is filled this much wider on both sides, since the way in is known only so well. */
const OVERLAP = 1e-6;
/** A vertex sends windows again only if its distance falls by more than this fraction. */
const WORTH_RESENDING = 1e-13;
/** A source this near to a corner, as a fraction of the side, is that corner. */
const AT_CORNER = 1e-14;

/** What a search in doubles knows so far: distances, waiting windows, and who sends new ones. */
export class Front {
  readonly distances: Float64Array;
  readonly windows: Windows;
  /** The goals in each triangle that has some. */
  readonly goalsIn = new Map<number, Goal[]>();
  readonly goals: readonly Goal[];
  /** Nothing farther than this can help any goal. */
  bound = Infinity;
  /** The best way into each vertex: from this x on this half-edge, of which it is the apex. */
  readonly cameAcross: Int32Array;
  readonly cameFrom: Float64Array;
  /** The distance at which each vertex last sent windows. */
  private readonly sent: Float64Array;

  constructor(
    readonly frames: Frames,
    goals: readonly Site[],
    readonly trail: Trail | undefined,
  ) {
    const { count } = frames.vertices;
    this.distances = new Float64Array(count).fill(Infinity);
    this.sent = new Float64Array(count).fill(Infinity);
    this.cameAcross = new Int32Array(count);
    this.cameFrom = new Float64Array(count);
    this.windows = new Windows(frames.twin.length);
    this.goals = goals.map((site) => ({ ...site, distance: Infinity, step: NONE }));
    for (const goal of this.goals) {
      if (!this.goalsIn.get(goal.triangle)?.push(goal)) this.goalsIn.set(goal.triangle, [goal]);
    }
  }

  offer(goal: Goal, distance: number, step: number): void {
    if (!(distance < goal.distance)) return;
    goal.distance = distance;
    goal.step = step;
    this.bound = this.goals.reduce((most, other) => Math.max(most, other.distance), 0);
  }

  /** Records a better way to a corner. With `across` NONE, it will send windows all round. */
  reach(corner: number, distance: number, across: number, x: number, step: number): void {
    const v = this.frames.vertices.at[corner];
    this.distances[v] = distance;
    this.cameAcross[v] = across;
    this.cameFrom[v] = x;
    this.trail?.arrive(corner, step);
    this.windows.queue.push(-1 - v, distance);
  }

  /** Puts a half-edge in the queue for when most of its windows will have come. */
  schedule(h: number): void {
    const { distances } = this;
    const { at } = this.frames.vertices;
    const a = distances[at[h]];
    const b = distances[at[next(h)]];
    this.windows.queue.push(h, (a + b) / 2);
  }

  start({ triangle, inFrame }: Site, index: number): void {
    const { shape, vertices } = this.frames;
    const step = this.trail?.fromSource(index) ?? NONE;
    const gaps = inFrame.map(({ x, y }) => Math.hypot(x, y));
    const corner = gaps.findIndex((gap, i) => gap <= AT_CORNER * shape[3 * (3 * triangle + i)]);
    for (const goal of this.goalsIn.get(triangle) ?? []) {
      const [p, q] = [inFrame[0], goal.inFrame[0]];
      this.offer(goal, Math.hypot(p.x - q.x, p.y - q.y), step);
    }
    // Rays that graze a corner near the source are ill conditioned, so the corners send too.
    gaps.forEach((gap, i) => {
      const h = 3 * triangle + i;
      if (corner >= 0 && corner !== i) return;
      const distance = corner === i ? 0 : gap;
      if (distance < this.distances[vertices.at[h]]) this.reach(h, distance, NONE, 0, step);
    });
    if (corner >= 0) return;
    inFrame.forEach(({ x, y }, i) => {
      const h = 3 * triangle + i;
      this.send(h, 0, shape[3 * h], x, Math.max(0, y), 0, step);
    });
  }

  /** A window that leaves a triangle by h, given in the frame of h. */
  private send(
    h: number,
    low: number,
    high: number,
    x: number,
    y: number,
    base: number,
    step: number,
  ): void {
    const { windows, trail } = this;
    const g = this.frames.twin[h];
    if (g === NONE || !(low < high)) return;
    const length = this.frames.shape[3 * h];
    if (windows.head[g] === NONE) this.schedule(g);
    windows.reserve(1);
    const w = STRIDE * windows.open(g);
    windows.fields[w + LOW] = length - high;
    windows.fields[w + HIGH] = length - low;
    windows.fields[w + ALONG] = length - x;
    windows.fields[w + BELOW] = y;
    windows.fields[w + BASE] = base;
    if (trail) windows.links[2 * w + TRAIL] = trail.extend(step, g);
  }

  /** A vertex whose turn has come passes its distance along its edges, and fills its shadow. */
  settle(v: number): void {
    const { distances, trail } = this;
    const { twin, shape, bearing, excess, bends, vertices } = this.frames;
    const distance = distances[v];
    if (distance > this.bound || !(distance < this.sent[v] * (1 - WORTH_RESENDING))) return;
    this.sent[v] = distance;
    const first = vertices.corner[v];
    const across = this.cameAcross[v];
    // Paths go on from a vertex only in directions a half turn or more from the way in, both ways.
    let from = 0;
    let width = across === NONE ? Infinity : -1;
    let period = Infinity;
    if (across !== NONE && bends[v]) {
      const x = shape[3 * across + 1];
      const y = shape[3 * across + 2];
      const dx = this.cameFrom[v] - x;
      const wayIn = bearing[prev(across)] + Math.atan2(y * (x + dx), y * y - x * dx);
      const closed = twin[first] !== NONE;
      from = wayIn + Math.PI - OVERLAP;
      // On the boundary the two shadows are one, round the outside, given room enough to lie in.
      period = excess[v] + (closed ? 2 : 4) * Math.PI;
      width = period - 2 * Math.PI + 2 * OVERLAP;
    }
    let c = first;
    do {
      const h = next(c);
      const step = trail ? trail.fromCorner(c) : NONE;
      const toTail = distance + shape[3 * c];
      const toHead = distance + shape[3 * prev(c)];
      if (toTail < distances[vertices.at[h]]) {
        this.reach(h, toTail, prev(c), shape[3 * prev(c)], step);
      }
      if (toHead < distances[vertices.at[prev(c)]]) this.reach(prev(c), toHead, c, 0, step);
      if (this.goals.length > 0) this.offerFromCorner(c, distance, step);
      const following = twin[prev(c)];
      if (width === Infinity) this.fill(c, -1, 4, distance, step);
      else if (width > 0) {
        const last = following === NONE || following === first;
        const angle = (last ? excess[v] + (following === NONE ? 1 : 2) * Math.PI : 0) - bearing[c];
        const span = last ? angle : bearing[following] + angle;
        for (let low = from - bearing[c]; low + width > 0; low -= period) {
          if (low < span) this.fill(c, low, low + width < span ? low + width : 4, distance, step);
        }
      }
      c = following;
    } while (c !== NONE && c !== first);
  }

  private offerFromCorner(c: number, distance: number, step: number): void {
    for (const goal of this.goalsIn.get(triangleOf(c)) ?? []) {
      const { x, y } = goal.inFrame[c % 3];
      this.offer(goal, distance + Math.hypot(x, y), step);
    }
  }

  /** Sends the rays from a corner between two angles; below 0 and past π mean up to its sides. */
  private fill(corner: number, low: number, high: number, distance: number, step: number): void {
    const { shape } = this.frames;
    const h = next(corner);
    const length = shape[3 * h];
    const x = shape[3 * h + 1];
    const y = shape[3 * h + 2];
    const hit = (angle: number): number => {
      if (angle <= 0) return 0;
      const sin = Math.sin(angle);
      const drop = y * Math.cos(angle) + x * sin;
      return angle < Math.PI && drop > 0
        ? Math.min(length, ((x * x + y * y) * sin) / drop)
        : length;
    };
    this.send(h, hit(low), hit(high), x, y, distance, step);
  }
}
