import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal";
import type { Frames } from "./frames.js";
import { Front, type Goal, type Site } from "./front.js";
import type { Reach, Trail } from "./trail.js";
import { ALONG, BASE, BELOW, HIGH, LOW, NEXT, STRIDE, TRAIL } from "./windows.js";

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

/** In the batch, each window also has the x at which the line from its source to C meets AB. */
const SPLIT = 5;
/** And how much its base must fall for it to reach C as soon as the best; positive if it loses. */
const LOSES = 6;
const WIDE = 7;

class Propagation {
  /** The shortest way to the apex across each half-edge: its length, and its x on the edge. */
  private readonly best: Float64Array;
  private batch = new Float64Array(WIDE * 256);
  private steps = new Int32Array(256);

  constructor(private readonly front: Front) {
    this.best = new Float64Array(2 * front.frames.twin.length).fill(Infinity);
  }

  cross(h: number): void {
    const count = this.gather(h);
    if (count === 0) return;
    this.front.windows.reserve(2 * count);
    this.passOn(h, count, true);
    this.passOn(h, count, false);
  }

  private grow(): void {
    const batch = new Float64Array(2 * this.batch.length);
    const steps = new Int32Array(2 * this.steps.length);
    batch.set(this.batch);
    steps.set(this.steps);
    [this.batch, this.steps] = [batch, steps];
  }

  /** Moves h's windows into the batch, and lets them reach the apex and any goal. */
  private gather(h: number): number {
    const { front, best } = this;
    const { windows, bound } = front;
    const { fields, links } = windows;
    const { shape, vertices } = front.frames;
    const cx = shape[3 * h + 1];
    const cy = shape[3 * h + 2];
    let least = best[2 * h];
    let entry = 0;
    let winner = NONE;
    let count = 0;
    for (let w = windows.head[h]; w !== NONE; w = links[2 * STRIDE * w + NEXT]) {
      windows.release(w);
      const low = fields[STRIDE * w + LOW];
      const high = fields[STRIDE * w + HIGH];
      const along = fields[STRIDE * w + ALONG];
      const below = fields[STRIDE * w + BELOW];
      const base = fields[STRIDE * w + BASE];
      if (bound < Infinity) {
        const gap = along < low ? low - along : along > high ? along - high : 0;
        if (base + Math.sqrt(gap * gap + below * below) > bound) continue;
      }
      const dx = cx - along;
      const dy = cy + below;
      const split = dy > 0 ? along + (dx * below) / dy : along;
      const straight = base + Math.sqrt(dx * dx + dy * dy);
      if (straight < least) {
        // A window that misses C still reaches it by its nearer end, so rounding cannot hide C.
        const x = split < low ? low : split > high ? high : split;
        const distance =
          x === split
            ? straight
            : base +
              Math.sqrt((x - along) * (x - along) + below * below) +
              Math.sqrt((x - cx) * (x - cx) + cy * cy);
        if (distance < least) {
          least = distance;
          entry = x;
          winner = count;
        }
      }
      if (count === this.steps.length) this.grow();
      const { batch } = this;
      batch[WIDE * count + LOW] = low;
      batch[WIDE * count + HIGH] = high;
      batch[WIDE * count + ALONG] = along;
      batch[WIDE * count + BELOW] = below;
      batch[WIDE * count + BASE] = base;
      batch[WIDE * count + SPLIT] = split;
      batch[WIDE * count + LOSES] = straight;
      this.steps[count++] = links[2 * STRIDE * w + TRAIL];
    }
    windows.head[h] = NONE;
    if (winner !== NONE) {
      best[2 * h] = least;
      best[2 * h + 1] = entry;
      if (least < front.distances[vertices.at[prev(h)]]) {
        front.reach(prev(h), least, h, entry, this.steps[winner]);
      }
    }
    if (front.goals.length > 0) {
      for (const goal of front.goalsIn.get(triangleOf(h)) ?? []) this.reachGoal(h, count, goal);
    }
    return count;
  }

  private reachGoal(h: number, count: number, goal: Goal): void {
    const { x: gx, y: gy } = goal.inFrame[h % 3];
    for (let i = 0; i < count; i++) {
      const [low, high, along, below, base] = this.batch.subarray(WIDE * i, WIDE * (i + 1));
      const split = gy + below > 0 ? along + ((gx - along) * below) / (gy + below) : along;
      const x = Math.max(low, Math.min(high, split));
      const distance = base + Math.hypot(x - along, below) + Math.hypot(x - gx, gy);
      this.front.offer(goal, distance, this.steps[i]);
    }
  }

  /**
   * Makes the batch's windows on one far side. The right side is the left in a mirror, so here
   * A is the end of AB on that side, x runs from A, and t runs along AC.
   */
  private passOn(h: number, count: number, isLeft: boolean): void {
    const { front, batch, best } = this;
    const { windows, distances, trail } = front;
    const { twin, shape, vertices } = front.frames;
    const side = isLeft ? prev(h) : next(h);
    const g = twin[side];
    if (g === NONE) return;
    const { fields, links } = windows;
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
    const beaten = best[2 * h] * MARGIN;
    const entry = origin + sign * best[2 * h + 1];
    const wasIdle = windows.head[g] === NONE;

    for (let i = 0; i < count; i++) {
      const at = WIDE * i;
      const split = origin + sign * batch[at + SPLIT];
      const low = origin + sign * batch[at + (isLeft ? LOW : HIGH)];
      if (low >= split) continue;
      let high = origin + sign * batch[at + (isLeft ? HIGH : LOW)];
      if (high > entry && batch[at + LOSES] > beaten) {
        high = entry;
        if (low >= high) continue;
      }
      const along = origin + sign * batch[at + ALONG];
      const below = batch[at + BELOW];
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

      const w = STRIDE * windows.open(g);
      fields[w + (isLeft ? LOW : HIGH)] = start + sign * near;
      fields[w + (isLeft ? HIGH : LOW)] = start + sign * far;
      fields[w + ALONG] = start + sign * x;
      fields[w + BELOW] = y > 0 ? y : 0;
      fields[w + BASE] = base;
      if (trail) links[2 * w + TRAIL] = trail.extend(this.steps[i], g);
    }
    if (wasIdle && windows.head[g] !== NONE) front.schedule(g);
  }
}

/**
 * Distances from the sources to the goals, or without goals to every vertex. Undefined if the
 * surface turns out too thin for doubles.
 */
export function searchInDoubles(
  frames: Frames,
  sources: readonly Site[],
  goals: readonly Site[],
  trail: Trail | undefined,
  monitor: Monitor,
): Reach<number> | undefined {
  const front = new Front(frames, goals, trail);
  const propagation = new Propagation(front);
  const { queue } = front.windows;
  const laps = new Uint16Array(frames.twin.length);
  let crossed = 0;
  sources.forEach((site, i) => front.start(site, i));
  for (let turn = 0; queue.length > 0; turn++) {
    if ((turn & 0x3fff) === 0) checkpoint(monitor, "windows", crossed);
    const h = queue.pop()!;
    if (h < 0) front.settle(-1 - h);
    else {
      if (++laps[h] > MOST_LAPS) return undefined;
      crossed++;
      propagation.cross(h);
    }
  }
  return front;
}
