import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { EdgeFrames } from "./edge-frames.js";
import type { Site } from "./kept-windows.js";
import { Queue } from "./queue.js";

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
/** Paths whose least lengths differ by about this fraction are followed together. */
const DELAY_STEP = 0.0025;
const ROUNDING = 1e-9;
/** Larger fans get room when they are met. */
const FAN_ROOM = 64;

const UNSEEN = 0;
const WAITING = 1;
const DONE = 2;

/** The function f. It is kept between searches, and each clears only what it touched. */
export class LowerBound {
  /** f at each vertex, less its value far from the goal, which is therefore 0. */
  readonly values: Float64Array;
  /** The same at the goal. From 0 and not −0, V8 would compile for an integer first. */
  atGoal = -0;
  private readonly state: Uint8Array;
  private readonly touched: Int32Array;
  private count = 0;
  private readonly queue: Queue;
  /** The fan of the vertex in hand. Corner i lies between the neighbours i and i + 1. */
  private corners: Int32Array = new Int32Array(FAN_ROOM);
  private neighbours: Int32Array = new Int32Array(FAN_ROOM);
  private proposed: Float64Array = new Float64Array(FAN_ROOM);

  constructor(private readonly frames: EdgeFrames) {
    const { count } = frames.vertices;
    this.values = new Float64Array(count);
    this.state = new Uint8Array(count);
    this.touched = new Int32Array(count);
    this.queue = new Queue(count);
  }

  /** The most that a length so far and the value there may add up to, on a path within `bound`. */
  limitFor(bound: number): number {
    return bound * (1 + ROUNDING) + this.atGoal;
  }

  /**
   * What is added to a place's distance to give its turn, where `sum` is that distance plus f. A*
   * would add f itself, and cross an edge again for each window that comes late. This rises in
   * steps, the first at the length that marching expects, so most turns go by distance alone.
   */
  delayFor(sum: number): number {
    const expected = -this.atGoal / MARCHED_SLOPE;
    if (!(expected > 0)) return 0;
    const steps = Math.ceil(((sum - this.atGoal) / expected - 1) / DELAY_STEP);
    return 2 * expected * Math.max(0, steps);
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
    const far = this.march(gaps, monitor);
    if (!(far < Infinity && this.levelOff(far))) this.clear();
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
    const { nextFan } = this.frames.joins;
    let v = first;
    do {
      if (state[v] === UNSEEN) this.touched[this.count++] = v;
      state[v] = WAITING;
      values[v] = value;
      this.queue.push(v, value);
    } while ((v = nextFan[v]) !== first);
  }

  /**
   * Fast marching, until the front passes a source; `gaps` has the way on from their corners.
   * Returns the value at which it stopped, or Infinity if it gave up.
   */
  private march(gaps: ReadonlyMap<number, number>, monitor: Monitor): number {
    const { values, queue } = this;
    let atSource = Infinity;
    let highest = 0;
    for (let turn = 0; queue.length > 0 && queue.leastKey < atSource; turn++) {
      if ((turn & 0xfff) === 0) checkpoint(monitor, "bounds", turn);
      if (turn > MOST_TURNS * this.count) return Infinity;
      const v = queue.pop();
      if (!this.advance(v)) continue;
      highest = Math.max(highest, values[v]);
      atSource = Math.min(atSource, values[v] + (gaps.get(v) ?? Infinity));
    }
    return highest > atSource ? highest : atSource;
  }

  /**
   * Lists the corners and neighbours of v, with the value that the edge gives each, and returns the
   * number of corners. Nothing here branches on what it reads, so the waits for memory overlap.
   */
  private listFan(v: number): number {
    const { corners, neighbours, proposed } = this;
    const { twin, vertices, shape } = this.frames;
    const first = vertices.corner[v];
    const own = this.values[v];
    let count = 0;
    let c = first;
    let last: number;
    do {
      corners[count] = c;
      neighbours[count] = vertices.at[next(c)];
      proposed[count++] = own + MARCHED_SLOPE * shape[3 * c];
      c = twin[(last = prev(c))];
    } while (c !== NONE && c !== first);
    if (count >= corners.length) {
      this.corners = new Int32Array(2 * count);
      this.neighbours = new Int32Array(2 * count);
      this.proposed = new Float64Array(2 * count);
      return this.listFan(v);
    }
    neighbours[count] = vertices.at[last];
    proposed[count] = own + MARCHED_SLOPE * shape[3 * last];
    return count;
  }

  /**
   * Marks v as done, checks the triangles that this completes, and offers values to its neighbours.
   * False if a check lowers v itself, which then waits again.
   */
  private advance(v: number): boolean {
    const count = this.listFan(v);
    const { values, state, corners, neighbours, proposed } = this;
    state[v] = DONE;
    for (let i = 0; i < count; i++) {
      const b = neighbours[i];
      const a = neighbours[i + 1];
      if (state[b] !== DONE) {
        if (state[a] === DONE) this.towardsApex(prev(corners[i]), a, v, i);
      } else if (state[a] !== DONE) this.towardsApex(corners[i], v, b, i + 1);
      else if (!this.check(corners[i], v, b, a)) return false;
    }
    // Inside the surface, the first neighbour is also the last.
    const isClosed = neighbours[0] === neighbours[count];
    if (isClosed) proposed[0] = Math.min(proposed[0], proposed[count]);
    for (let i = count - +isClosed; i >= 0; i--) {
      const w = neighbours[i];
      if (state[w] === UNSEEN || (state[w] === WAITING && proposed[i] < values[w])) {
        this.offer(w, proposed[i]);
      }
    }
    return true;
  }

  /** Proposes a value for neighbour i, the apex of h, by a straight front through a and b. */
  private towardsApex(h: number, a: number, b: number, i: number): void {
    const { values, proposed } = this;
    const { shape } = this.frames;
    const length = shape[3 * h];
    const x = shape[3 * h + 1];
    const y = shape[3 * h + 2];
    const along = (values[b] - values[a]) / length;
    const up = Math.sqrt(MARCHED_SLOPE * MARCHED_SLOPE - along * along);
    // The front must come to the apex through the edge.
    const entry = x * up - y * along;
    if (entry >= 0 && entry <= length * up) {
      proposed[i] = Math.min(proposed[i], values[a] + along * x + up * y);
    }
  }

  /** Makes f zero from the value `far` on, and checks the triangles at the rim of that level. */
  private levelOff(far: number): boolean {
    const { values, state, queue, touched } = this;
    queue.clear();
    for (let i = 0; i < this.count; i++) {
      const v = touched[i];
      values[v] = Math.min(0, values[v] - far);
      if (state[v] === WAITING) queue.push(v, values[v]);
    }
    for (let turn = 0; queue.length > 0; turn++) {
      if (turn > MOST_TURNS * this.count) return false;
      const v = queue.pop();
      const count = this.listFan(v);
      const { corners, neighbours } = this;
      state[v] = DONE;
      for (let i = 0; i < count; i++) {
        if (!this.check(corners[i], v, neighbours[i], neighbours[i + 1])) break;
      }
    }
    return true;
  }

  /** Mends the triangle vba at v's corner c, if it is too steep. False if that lowers v. */
  private check(c: number, v: number, b: number, a: number): boolean {
    const { values } = this;
    const { shape } = this.frames;
    const along = (values[b] - values[v]) / shape[3 * c];
    const rise = values[a] - values[v] - along * shape[3 * c + 1];
    const up = rise === 0 ? 0 : rise / shape[3 * c + 2];
    const square = along * along + up * up;
    if (square > 1) this.mend(3 * triangleOf(c), Math.sqrt(square));
    return this.state[v] === DONE;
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
