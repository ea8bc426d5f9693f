import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import FlatQueue from "flatqueue";
import { type EdgeFrames, JOINED } from "./edge-frames.js";
import type { Site } from "./kept-windows.js";

// A search for one goal is steered towards it, as A* is, by a lower bound on the way that remains.
// Any function f that is linear on each triangle, with slope at most 1, gives one: no path from p
// to the goal is shorter than f(p) − f(goal). Fast marching from the goal proposes f, and vertices
// are lowered until no triangle is too steep. Only that last check matters for a right answer.

/** The slope that marching aims for. Nearer to 1, lowering feeds on itself and loses more. */
const MARCHED_SLOPE = 0.96;
/** A triangle that is too steep is brought down to this. */
const MENDED_SLOPE = 0.999;
/** After so many turns for each vertex, f is given up and the search goes unsteered. */
const MOST_TURNS = 16;
const ROUNDING = 1e-9;

const UNSEEN = 0;
const WAITING = 1;
const DONE = 2;

/** The function f. It is kept between searches, and each clears only what it touched. */
export class LowerBound {
  /** f at each vertex, less its value far from the goal, which is therefore 0. */
  readonly values: Float64Array;
  /** The same at the goal. */
  atGoal = 0;
  private readonly state: Uint8Array;
  private readonly touched: Int32Array;
  private count = 0;
  private readonly queue = new FlatQueue<number>();

  constructor(private readonly frames: EdgeFrames) {
    const { count } = frames.vertices;
    this.values = new Float64Array(count);
    this.state = new Uint8Array(count);
    this.touched = new Int32Array(count);
  }

  /** The most that a length so far and the value there may add up to, on a path within `bound`. */
  limitFor(bound: number): number {
    return bound * (1 + ROUNDING) + this.atGoal;
  }

  /** Makes f zero everywhere, which bounds nothing. */
  clear(): void {
    while (this.count > 0) {
      const v = this.touched[--this.count];
      this.values[v] = 0;
      this.state[v] = UNSEEN;
    }
    this.queue.clear();
    this.atGoal = 0;
  }

  /** Finds f for a goal, as far out as the nearest source. */
  aimAt(goal: Site, sources: readonly Site[], monitor: Monitor): void {
    const { values, frames } = this;
    const { at } = frames.vertices;
    const gaps = new Map<number, number>();
    for (const { triangle, inFrame } of sources) {
      inFrame.forEach(({ x, y }, i) => {
        const v = at[3 * triangle + i];
        gaps.set(v, Math.min(gaps.get(v) ?? Infinity, MARCHED_SLOPE * Math.hypot(x, y)));
      });
    }
    const h = 3 * goal.triangle;
    goal.inFrame.forEach(({ x, y }, i) => this.offer(at[h + i], MARCHED_SLOPE * Math.hypot(x, y)));
    if (!(this.march(gaps, monitor) && this.checkRim())) this.clear();
    const { x, y } = goal.inFrame[0];
    const [length, cx, cy] = frames.shape.subarray(3 * h, 3 * h + 3);
    const [a, b, c] = [0, 1, 2].map((i) => values[at[h + i]]);
    const slope = (b - a) / length;
    this.atGoal = a + slope * x + (cy > 0 ? Math.min(1, y / cy) * (c - a - slope * cx) : 0);
  }

  /** Gives a vertex, in all its fans, a value, if that is its first or a lower one. */
  private offer(first: number, value: number): void {
    const { values, state } = this;
    if (state[first] !== UNSEEN && !(value < values[first])) return;
    const { kind, joins } = this.frames;
    let v = first;
    do {
      if (state[v] === UNSEEN) this.touched[this.count++] = v;
      state[v] = WAITING;
      values[v] = value;
      this.queue.push(v, value);
    } while (kind[v] === JOINED && (v = joins.nextFan[v]) !== first);
  }

  /** Fast marching, until the front passes a source; `gaps` has the way on from their corners. */
  private march(gaps: ReadonlyMap<number, number>, monitor: Monitor): boolean {
    const { values, state, queue, touched } = this;
    const { twin, vertices } = this.frames;
    const { at, corner } = vertices;
    let atSource = Infinity;
    let highest = 0;
    for (let turn = 0; queue.length > 0 && queue.peekValue()! < atSource; turn++) {
      if ((turn & 0xfff) === 0) checkpoint(monitor, "bounds", turn);
      if (turn > MOST_TURNS * this.count) return false;
      const v = queue.pop()!;
      if (state[v] === DONE || !this.checkRound(v, DONE)) continue;
      highest = Math.max(highest, values[v]);
      atSource = Math.min(atSource, values[v] + (gaps.get(v) ?? Infinity));
      const first = corner[v];
      let c = first;
      do {
        const p = prev(c);
        const b = at[next(c)];
        const a = at[p];
        if (state[a] !== DONE) this.offer(a, this.towardsApex(c, v, b, true));
        if (state[b] !== DONE) this.offer(b, this.towardsApex(p, a, v, false));
        c = twin[p];
      } while (c !== NONE && c !== first);
    }
    const far = Math.max(highest, atSource);
    for (let i = 0; i < this.count; i++) values[touched[i]] = Math.min(0, values[touched[i]] - far);
    return far < Infinity;
  }

  /** The value that h, from a to b, gives its apex. One end is just done: a if `isTail`, else b. */
  private towardsApex(h: number, a: number, b: number, isTail: boolean): number {
    const { values, state } = this;
    const { shape } = this.frames;
    if (state[isTail ? b : a] === DONE) {
      const length = shape[3 * h];
      const along = (values[b] - values[a]) / length;
      const up = Math.sqrt(MARCHED_SLOPE * MARCHED_SLOPE - along * along);
      // The straight front must come to the apex through the edge.
      const entry = shape[3 * h + 1] * up - shape[3 * h + 2] * along;
      if (entry >= 0 && entry <= length * up) {
        return values[a] + along * shape[3 * h + 1] + up * shape[3 * h + 2];
      }
    }
    return values[isTail ? a : b] + MARCHED_SLOPE * shape[3 * (isTail ? prev(h) : next(h))];
  }

  /** Checks the triangles between where marching stopped and the level ground beyond. */
  private checkRim(): boolean {
    const { values, state, queue, touched } = this;
    queue.clear();
    for (let i = 0; i < this.count; i++) {
      if (state[touched[i]] === WAITING) queue.push(touched[i], values[touched[i]]);
    }
    for (let turn = 0; queue.length > 0; turn++) {
      if (turn > MOST_TURNS * this.count) return false;
      const v = queue.pop()!;
      if (state[v] !== DONE) this.checkRound(v, UNSEEN);
    }
    return true;
  }

  /**
   * Marks v as done, and mends its triangles whose other corners have at least the given state.
   * False if that lowers v itself, which then waits again.
   */
  private checkRound(v: number, least: number): boolean {
    const { values, state } = this;
    const { twin, vertices, shape } = this.frames;
    const { at } = vertices;
    const first = vertices.corner[v];
    state[v] = DONE;
    let c = first;
    do {
      const p = prev(c);
      const b = at[next(c)];
      if (state[b] >= least && state[at[p]] >= least) {
        const along = (values[b] - values[v]) / shape[3 * c];
        const rise = values[at[p]] - values[v] - along * shape[3 * c + 1];
        const up = rise === 0 ? 0 : rise / shape[3 * c + 2];
        if (along * along + up * up > 1) this.mend(3 * triangleOf(c), Math.hypot(along, up));
        if (state[v] !== DONE) return false;
      }
      c = twin[p];
    } while (c !== NONE && c !== first);
    return true;
  }

  /** Lowers one corner of a steep triangle, the one that needs least; or else the two highest. */
  private mend(first: number, slope: number): void {
    const { values } = this;
    const { shape, vertices } = this.frames;
    const { at } = vertices;
    const lowest = Math.min(values[at[first]], values[at[first + 1]], values[at[first + 2]]);
    const share = MENDED_SLOPE / slope;
    const highest = Math.max(values[at[first]], values[at[first + 1]], values[at[first + 2]]);
    let least = 2 * (highest - lowest) * (1 - share);
    let chosen = NONE;
    for (let h = first; h < first + 3; h++) {
      const along = (values[at[next(h)]] - values[at[h]]) / shape[3 * h];
      const up = Math.sqrt(MENDED_SLOPE * MENDED_SLOPE - along * along);
      const allowed = values[at[h]] + along * shape[3 * h + 1] + up * shape[3 * h + 2];
      const drop = values[at[prev(h)]] - allowed;
      if (!(drop > 0 && drop < least && allowed >= lowest)) continue;
      least = drop;
      chosen = at[prev(h)];
    }
    if (chosen !== NONE) return this.offer(chosen, values[chosen] - least);
    for (let h = first; h < first + 3; h++) {
      this.offer(at[h], lowest + (values[at[h]] - lowest) * share);
    }
  }
}
