import {
  cornersRound,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import FlatQueue from "flatqueue";
import { type EdgeFrames, JOINED, rayFromApex, SADDLE } from "./edge-frames.js";
import { KeptWindows, type Site } from "./kept-windows.js";
import type { LowerBound } from "./lower-bound.js";
import type { Arrival, Outcome, Task } from "./outcome.js";
import { SeamWindows } from "./seam-windows.js";
import { ARRIVE, DEPART, ENTER, LEAVE, type Trail } from "./trail.js";
import {
  ALONG,
  BASE,
  Batch,
  BELOW,
  HIGH,
  LOW,
  mirrorWindow,
  STEP,
  STRIDE,
  Windows,
} from "./windows.js";

/** A shadow is filled this much wider on both sides, since the way in is known only so well. */
const OVERLAP = 1e-6;
/** A vertex sends windows again only if its distance falls by more than this fraction. */
const WORTH_RESENDING = 1e-13;
/** An edge's turn comes this far from that of its earlier end to that of its later one. */
const PATIENCE = 0.1;
const NO_GOALS: readonly number[] = [];

/**
 * What a search in doubles knows so far: distances, waiting windows, and who sends new ones. It is
 * kept between searches, and each clears only what it touched, so a small one costs little.
 */
export class Wavefront {
  readonly distances: Float64Array;
  readonly windows: Windows;
  /** Half-edges that have windows, and vertices v as −1 − v. */
  readonly queue = new FlatQueue<number>();
  /** Nothing farther than this is wanted. */
  bound = Infinity;
  /** The windows, corners and goals that this search has handled. */
  work = 0;
  trail?: Trail;
  kept?: KeptWindows;
  goals: readonly Site[] = [];
  private within?: Uint8Array;
  private readonly seams: SeamWindows;
  private goalsIn = new Map<number, number[]>();
  /** By triangle: 1 if `goalsIn` has it, which is much quicker to ask. */
  readonly hasGoal: Uint8Array;
  private arrivals: (Arrival<number> | undefined)[] = [];
  /** The best way into each vertex: from this x on this half-edge, of which it is the apex. */
  private readonly cameAcross: Int32Array;
  private readonly cameFrom: Float64Array;
  /** And its last step, and the corner at which it arrived, which may be another fan's. */
  private readonly cameBy: Int32Array;
  private readonly cameTo: Int32Array;
  /** The distance at which each vertex last sent windows. */
  private readonly sent: Float64Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** Room for a window that a point sends, and for those that go to one sheet of a seam. */
  private readonly single = new Batch();
  private readonly toSheet = new Batch();

  constructor(
    readonly frames: EdgeFrames,
    private readonly remaining: LowerBound,
  ) {
    const { count } = frames.vertices;
    this.distances = new Float64Array(count).fill(Infinity);
    this.sent = new Float64Array(count);
    this.cameAcross = new Int32Array(count);
    this.cameFrom = new Float64Array(count);
    this.cameBy = new Int32Array(count);
    this.cameTo = new Int32Array(count);
    this.reached = new Int32Array(count);
    this.hasGoal = new Uint8Array(frames.twin.length / 3);
    this.windows = new Windows(frames.twin.length);
    this.seams = new SeamWindows(frames);
  }

  begin(task: Task<Site, number>): void {
    const { goals, radius = Infinity, trail, keepsWindows, keeper } = task;
    this.within = task.within;
    [this.goals, this.bound, this.trail, this.work] = [goals, radius, trail, 0];
    this.kept = keepsWindows ? new KeptWindows() : (keeper as KeptWindows | undefined);
    for (const triangle of this.goalsIn.keys()) this.hasGoal[triangle] = 0;
    this.goalsIn = new Map();
    this.arrivals = goals.map(() => undefined);
    goals.forEach(({ triangle }, i) => {
      this.hasGoal[triangle] = 1;
      if (!this.goalsIn.get(triangle)?.push(i)) this.goalsIn.set(triangle, [i]);
    });
  }

  /** Hands over what was found, and forgets it. */
  finish(): Outcome<Site, number> {
    const { arrivals, kept: coverage } = this;
    const count = this.goals.length > 0 ? 0 : this.reachedCount;
    const vertices = this.reached.slice(0, count);
    const [steps, corners] = [new Int32Array(count), new Int32Array(count)];
    const distances = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      distances[i] = this.distances[vertices[i]];
      steps[i] = this.cameBy[vertices[i]];
      corners[i] = this.cameTo[vertices[i]];
    }
    while (this.reachedCount > 0) this.distances[this.reached[--this.reachedCount]] = Infinity;
    this.trail = this.kept = undefined;
    this.seams.clear();
    return { arrivals, vertices, distances, steps, corners, coverage };
  }

  goalsOf(triangle: number): readonly number[] {
    return this.goalsIn.get(triangle) ?? NO_GOALS;
  }

  offer(index: number, distance: number, step: number): void {
    const { arrivals, bound } = this;
    if (!(distance < (arrivals[index]?.distance ?? Infinity) && distance <= bound)) return;
    arrivals[index] = { distance, step };
    this.work += arrivals.length;
    this.bound = arrivals.reduce((most, other) => Math.max(most, other?.distance ?? bound), 0);
  }

  /** Records a better way to a corner. With `across` NONE, it will send windows all round. */
  reach(corner: number, distance: number, across: number, x: number, step: number): void {
    const { vertices, joins } = this.frames;
    const first = vertices.at[corner];
    const isJoined = this.frames.kindOf(first) === JOINED;
    let v = first;
    do {
      if (this.distances[v] === Infinity) {
        this.reached[this.reachedCount++] = v;
        this.sent[v] = Infinity;
      }
      this.distances[v] = distance;
      this.cameAcross[v] = isJoined ? NONE : across;
      this.cameFrom[v] = x;
      this.cameBy[v] = step;
      this.cameTo[v] = corner;
      const turn = distance + this.remaining.delayFor(distance + this.remaining.values[v]);
      if (this.isWanted(v)) this.queue.push(-1 - v, turn);
    } while (isJoined && (v = joins.nextFan[v]) !== first);
  }

  /** Puts a half-edge in the queue for when most of its windows will have come. */
  private schedule(h: number): void {
    const { distances, remaining } = this;
    const u = this.frames.vertices.at[h];
    const v = this.frames.vertices.at[next(h)];
    const a = distances[u];
    const b = distances[v];
    const delay = remaining.delayFor(Math.min(a + remaining.values[u], b + remaining.values[v]));
    this.queue.push(h, Math.min(a, b) + PATIENCE * (Math.abs(a - b) || 0) + delay);
  }

  private isWanted(v: number): boolean {
    return this.distances[v] + this.remaining.values[v] <= this.remaining.limitFor(this.bound);
  }

  /**
   * A window that leaves a triangle by h, from a source at (x, y) in the frame of h. If y is negative,
   * that is the direction of parallel rays, and `base` is their length at the head of h.
   */
  send(
    h: number,
    low: number,
    high: number,
    x: number,
    y: number,
    base: number,
    step: number,
  ): void {
    if (!(low < high)) return;
    const length = this.frames.shape[3 * h];
    const { fields } = this.single;
    fields[LOW] = length - high;
    fields[HIGH] = length - low;
    fields[ALONG] = y < 0 ? -x : length - x;
    fields[BELOW] = y;
    fields[BASE] = base;
    fields[STEP] = step;
    this.single.end = STRIDE;
    this.leave(h, this.single);
  }

  /** Sends windows out by h. They are in the frame of its twin, or of the twin that it would have. */
  leave(h: number, batch: Batch): void {
    const { twin, shape, joins } = this.frames;
    if (twin[h] !== NONE) return this.enter(twin[h], batch);
    const { toSheet, trail } = this;
    this.work += this.seams.trim(h, batch);
    if (batch.end === 0) return;
    for (const g of joins.sheetsBeyond(h)) {
      toSheet.reserve(batch.end);
      toSheet.end = batch.end;
      const { fields } = toSheet;
      fields.set(batch.fields.subarray(0, batch.end));
      for (let at = 0; at < batch.end; at += STRIDE) {
        if (trail) fields[at + STEP] = trail.add(fields[at + STEP] | 0, LEAVE, h);
        if (joins.isMirrored(h, g)) mirrorWindow(fields, at, shape[3 * h]);
      }
      this.enter(g, toSheet);
    }
  }

  private enter(g: number, batch: Batch): void {
    const { windows, trail, within } = this;
    if (within && !within[triangleOf(g)]) return;
    const { fields, end } = batch;
    if (trail) {
      for (let at = STEP; at < end; at += STRIDE) fields[at] = trail.add(fields[at] | 0, ENTER, g);
    }
    if (windows.isIdle(g)) this.schedule(g);
    windows.add(g, batch);
  }

  /** A vertex whose turn has come passes its distance along its edges, and fills its shadow. */
  settle(v: number): void {
    const { distances, trail, within } = this;
    // Reaching v has measured it.
    const { twin, shape, bearings, angles, kinds, vertices } = this.frames;
    const distance = distances[v];
    if (!this.isWanted(v) || !(distance < this.sent[v] * (1 - WORTH_RESENDING))) return;
    this.sent[v] = distance;
    const first = vertices.corner[v];
    const isOnRim = within && cornersRound(twin, first).some((c) => !within[triangleOf(c)]);
    const across = isOnRim ? NONE : this.cameAcross[v];
    // Paths go on from a vertex only in directions a half turn or more from the way in, both ways.
    let from = 0;
    let width = across === NONE ? Infinity : -1;
    let period = Infinity;
    if (across !== NONE && kinds[v] === SADDLE) {
      const x = shape[3 * across + 1];
      const y = shape[3 * across + 2];
      const dx = this.cameFrom[v] - x;
      const wayIn = bearings[prev(across)] + Math.atan2(y * (x + dx), y * y - x * dx);
      from = wayIn + Math.PI - OVERLAP;
      // On the boundary the two shadows are one, round the outside, given room enough to lie in.
      period = angles[v] + (twin[first] === NONE ? 3 * Math.PI : 0);
      width = period - 2 * Math.PI + 2 * OVERLAP;
    }
    const arrival = trail ? trail.add(this.cameBy[v], ARRIVE, this.cameTo[v]) : this.cameBy[v];
    let c = first;
    do {
      const h = next(c);
      const following = twin[prev(c)];
      if (within && !within[triangleOf(c)]) {
        c = following;
        continue;
      }
      this.work++;
      const step = trail ? trail.add(arrival, DEPART, c) : arrival;
      const toHead = distance + shape[3 * c];
      const toApex = distance + shape[3 * prev(c)];
      if (toHead < distances[vertices.at[h]]) {
        this.reach(h, toHead, prev(c), shape[3 * prev(c)], step);
      }
      if (toApex < distances[vertices.at[prev(c)]]) this.reach(prev(c), toApex, c, 0, step);
      if (this.hasGoal[triangleOf(c)]) this.offerFromCorner(c, distance, step);
      this.kept?.keepCorner(c, distance, step);
      if (width === Infinity) this.fill(c, -1, 4, distance, step);
      else if (width > 0) {
        const isLast = following === NONE || following === first;
        const span = (isLast ? angles[v] : bearings[following]) - bearings[c];
        for (let low = from - bearings[c]; low + width > 0; low -= period) {
          if (low < span) this.fill(c, low, low + width < span ? low + width : 4, distance, step);
        }
      }
      c = following;
    } while (c !== NONE && c !== first);
  }

  private offerFromCorner(c: number, distance: number, step: number): void {
    for (const i of this.goalsOf(triangleOf(c))) {
      const { x, y } = this.goals[i].inFrame[c % 3];
      this.offer(i, distance + Math.hypot(x, y), step);
    }
  }

  /** Sends the rays from a corner between two angles; below 0 and past π mean up to its sides. */
  private fill(corner: number, low: number, high: number, distance: number, step: number): void {
    const { frames } = this;
    const h = next(corner);
    const from = rayFromApex(frames, h, low);
    const to = rayFromApex(frames, h, high);
    this.send(h, from, to, frames.shape[3 * h + 1], frames.shape[3 * h + 2], distance, step);
  }
}
