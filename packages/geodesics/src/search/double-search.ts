import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import { type EdgeFrames, FLAT } from "./edge-frames.js";
import type { Site } from "./kept-windows.js";
import { LowerBound } from "./lower-bound.js";
import { mergeWindows } from "./merge.js";
import type { Outcome, Task } from "./outcome.js";
import { type FarSide, passParallel } from "./parallel.js";
import { startFrom } from "./sources.js";
import { Wavefront } from "./wavefront.js";
import {
  ALONG,
  BASE,
  Batch,
  BELOW,
  copyWindow,
  entryTowards,
  HIGH,
  lengthThrough,
  LOW,
  STEP,
  STRIDE,
} from "./windows.js";

// Window propagation in doubles. All the windows waiting at AB cross its triangle together.
//
//            C
//           /|\            A ray is dropped where another path is shorter:
//   left   / | \  right    · one by way of A, B or C (Xin and Wang 2009);
//         /  |  \          · the best one to C, which enters at X, if the ray crosses it inside
//        A---X---B           the triangle (Qin and others 2016).
//            ↑
// Dropping rays is never needed for a right answer, so each test leaves a margin for rounding.

const MARGIN = 1 + 1e-12;
/** Narrower windows, as an angle at their source, are rays through a vertex: neighbours cover them. */
const NARROWEST = 1e-12;
/** Windows come to one edge this often only by winding round a cylinder too thin for doubles. */
const MOST_LAPS = 50_000;
/** A turn of the queue may move any number of windows, so the signal is checked by those. */
const WORK_PER_CHECK = 16_384;

/** The search in doubles. One object serves any number of searches, one at a time. */
export class DoubleSearch {
  private readonly front: Wavefront;
  private readonly remaining: LowerBound;
  /** The half-edges that this search has crossed, from place 1 on, and the place of each, or 0. */
  private readonly crossed: Int32Array;
  private readonly placeOf: Int32Array;
  /** By place, so that a narrow search touches little memory: how often it was crossed, */
  private readonly laps: Uint16Array;
  /** and the shortest way across it to the apex: its length, and its x on the edge. */
  private readonly best: Float64Array;
  /** The windows that are crossing a triangle, and those that they make on one of its far sides. */
  private readonly batch = new Batch();
  private readonly made = new Batch();
  /** For each of the batch, at its offset: the x on AB of the line from its source to C, and its length. */
  private readonly lines = new Batch();

  constructor(private readonly frames: EdgeFrames) {
    const { length } = frames.twin;
    this.remaining = new LowerBound(frames);
    this.front = new Wavefront(frames, this.remaining);
    this.best = new Float64Array(2 * (length + 1));
    this.laps = new Uint16Array(length + 1);
    this.crossed = new Int32Array(length + 1);
    this.placeOf = new Int32Array(length);
  }

  /** Undefined if the surface turns out too thin for doubles. After that, or a throw, it is spent. */
  run(task: Task<Site, number>, monitor: Monitor): Outcome<Site, number> | undefined {
    const { front } = this;
    const { sources, goals, trail } = task;
    if (goals.length === 1) this.remaining.aimAt(goals[0], sources, monitor);
    else if (task.radius === Infinity) this.frames.measureAll();
    front.begin(task);
    sources.forEach((site, i) => startFrom(front, site, trail?.start(i) ?? i));
    const count = this.propagate(monitor);
    if (count === NONE) return undefined;
    for (let place = 1; place <= count; place++) this.placeOf[this.crossed[place]] = 0;
    this.remaining.clear();
    return front.finish();
  }

  /** Empties the queue, and returns how many half-edges were crossed; NONE after too many laps. */
  private propagate(monitor: Monitor): number {
    const { front, laps, crossed, placeOf, best } = this;
    const { queue } = front;
    let count = 0;
    for (let due = 0; queue.length > 0; front.work++) {
      if (front.work >= due) {
        checkpoint(monitor, "windows", front.work);
        due = front.work + WORK_PER_CHECK;
      }
      const h = queue.pop()!;
      if (h < 0) {
        front.settle(-1 - h);
        continue;
      }
      if (placeOf[h] === 0) {
        crossed[(placeOf[h] = ++count)] = h;
        laps[count] = 0;
        best[2 * count] = Infinity;
      } else if (++laps[placeOf[h]] > MOST_LAPS) return NONE;
      this.cross(h);
    }
    return count;
  }

  private cross(h: number): void {
    const { front, frames } = this;
    const { twin, vertices, joins } = frames;
    // The parts of a window that a flat vertex split meet on the next edge. If one came late, they
    // meet a few edges on, where some vertex is likely to be flat too. Copies from a seam may
    // meet anywhere.
    const mayMerge =
      joins.seams.size > 0 ||
      frames.kindOf(vertices.at[prev(twin[h])]) === FLAT ||
      frames.kindOf(vertices.at[prev(h)]) === FLAT;
    const { batch, made } = this;
    front.windows.take(h, mayMerge ? made : batch);
    front.work += (mayMerge ? made : batch).end / STRIDE;
    if (mayMerge) mergeWindows(made, batch, front.trail);
    if (front.bound < Infinity) this.dropBeyondBound(h);
    if (batch.end === 0) return;
    front.kept?.keep(h, batch);
    this.reachApex(h);
    if (front.hasGoal[triangleOf(h)]) this.reachGoals(h);
    this.passOn(h, true);
    this.passOn(h, false);
  }

  private dropBeyondBound(h: number): void {
    const { batch, remaining } = this;
    const { fields } = batch;
    const { shape, vertices } = this.frames;
    // What remains to the goal is at least a linear function on AB.
    const atTail = remaining.values[vertices.at[h]];
    const slope = (remaining.values[vertices.at[next(h)]] - atTail) / shape[3 * h];
    const limit = remaining.limitFor(this.front.bound) - atTail;
    const lean = slope / Math.sqrt(Math.max(1 - slope * slope, Number.EPSILON));
    let end = 0;
    for (let at = 0; at < batch.end; at += STRIDE) {
      const along = fields[at + ALONG];
      const below = fields[at + BELOW];
      const best = below < 0 ? (along + slope > 0 ? 0 : Infinity) : along - lean * below;
      const x = Math.max(fields[at + LOW], Math.min(fields[at + HIGH], best));
      const room = limit - fields[at + BASE] - slope * x;
      if (below < 0) {
        if (room < x * along) continue;
      } else if (room < 0 || room * room < (x - along) * (x - along) + below * below) continue;
      if (end < at) copyWindow(fields, at, fields, end);
      end += STRIDE;
    }
    batch.end = end;
  }

  private reachApex(h: number): void {
    const { front, best } = this;
    const { fields, end } = this.batch;
    this.lines.reserve(end);
    const { fields: lines } = this.lines;
    const { shape, vertices } = this.frames;
    const cx = shape[3 * h + 1];
    const cy = shape[3 * h + 2];
    const place = 2 * this.placeOf[h];
    let least = best[place];
    let winner = NONE;
    for (let at = 0; at < end; at += STRIDE) {
      const along = fields[at + ALONG];
      const below = fields[at + BELOW];
      const dx = cx - along;
      const dy = cy + below;
      const split =
        below < 0 ? cx + (cy * along) / below : dy > 0 ? along + (dx * below) / dy : along;
      const straight =
        below < 0
          ? Math.abs(fields[at + BASE] + cx * along - cy * below)
          : fields[at + BASE] + Math.sqrt(dx * dx + dy * dy);
      lines[at] = split;
      lines[at + 1] = straight;
      if (!(straight < least)) continue;
      const isSeen = fields[at + LOW] <= split && split <= fields[at + HIGH];
      const distance = isSeen ? straight : lengthThrough(fields, at, cx, cy);
      if (!(distance < least)) continue;
      least = distance;
      winner = at;
    }
    if (winner === NONE) return;
    const entry = entryTowards(fields, winner, cx, cy);
    best[place] = least;
    best[place + 1] = entry;
    if (least < front.distances[vertices.at[prev(h)]]) {
      front.reach(prev(h), least, h, entry, fields[winner + STEP] | 0);
    }
  }

  private reachGoals(h: number): void {
    const { front } = this;
    const { fields, end } = this.batch;
    for (const goal of front.goalsOf(triangleOf(h))) {
      front.work += end / STRIDE;
      const { x, y } = front.goals[goal].inFrame[h % 3];
      for (let at = 0; at < end; at += STRIDE) {
        front.offer(goal, lengthThrough(fields, at, x, y), fields[at + STEP]);
      }
    }
  }

  /**
   * Makes the batch's windows on one far side. The right side is the left in a mirror, so here
   * A is the end of AB on that side, x runs from A, and t runs along AC.
   */
  private passOn(h: number, isLeft: boolean): void {
    const { front, made, best } = this;
    const { fields: lines } = this.lines;
    const { fields: batch, end } = this.batch;
    const { distances } = front;
    const { twin, shape, vertices, joins } = front.frames;
    const side = isLeft ? prev(h) : next(h);
    if (twin[side] === NONE && !joins.seams.has(side)) return;
    made.reserve(end);
    const { fields } = made;
    const length = shape[3 * h];
    const reach = shape[3 * side];
    const origin = isLeft ? 0 : length;
    const sign = isLeft ? 1 : -1;
    const start = isLeft ? 0 : reach;
    const ux = (origin + sign * shape[3 * h + 1]) / reach;
    const uy = shape[3 * h + 2] / reach;
    const toA = distances[vertices.at[isLeft ? h : next(h)]];
    const toB = distances[vertices.at[isLeft ? next(h) : h]];
    const toC = distances[vertices.at[prev(h)]];
    const place = 2 * this.placeOf[h];
    const beaten = best[place] * MARGIN;
    const entry = origin + sign * best[place + 1];
    let farSide: FarSide | undefined;
    let w = 0;

    for (let at = 0; at < end; at += STRIDE) {
      const split = origin + sign * lines[at];
      const low = origin + sign * batch[at + (isLeft ? LOW : HIGH)];
      if (low >= split) continue;
      let high = origin + sign * batch[at + (isLeft ? HIGH : LOW)];
      if (high > entry && lines[at + 1] > beaten) {
        high = entry;
        if (low >= high) continue;
      }
      const below = batch[at + BELOW];
      if (below < 0) {
        farSide ??= { isLeft, length, reach, ux, uy, toA, toB, toC };
        if (passParallel(farSide, batch, at, low, high, fields, w)) w += STRIDE;
        continue;
      }
      const along = origin + sign * batch[at + ALONG];
      const base = batch[at + BASE];
      const x = along * ux - below * uy;
      const y = along * uy + below * ux;
      const near = low > 0 ? (low * below) / (y - low * uy) : 0;
      let far = high < split ? (high * below) / (y - high * uy) : reach;
      if (!(far < reach && far >= 0)) far = reach;
      const yy = y * y;
      if (!(near >= 0 && (far - near) * y > NARROWEST * ((near - x) * (far - x) + yy))) continue;
      if (!(near < far)) continue;

      const byA = (toA + far) * MARGIN - base;
      if (byA < 0 || byA * byA < (far - x) * (far - x) + yy) continue;
      const nearSquare = (near - x) * (near - x) + yy;
      const byC = (toC + reach - near) * MARGIN - base;
      if (byC < 0 || byC * byC < nearSquare) continue;
      const fromB = near * ux - length;
      const byB = (toB + Math.sqrt(fromB * fromB + near * uy * near * uy)) * MARGIN - base;
      if (byB < 0 || byB * byB < nearSquare) continue;

      fields[w + (isLeft ? LOW : HIGH)] = start + sign * near;
      fields[w + (isLeft ? HIGH : LOW)] = start + sign * far;
      fields[w + ALONG] = start + sign * x;
      fields[w + BELOW] = y > 0 ? y : 0;
      fields[w + BASE] = base;
      fields[w + STEP] = batch[at + STEP];
      w += STRIDE;
    }
    made.end = w;
    if (w > 0) front.leave(side, made);
  }
}
