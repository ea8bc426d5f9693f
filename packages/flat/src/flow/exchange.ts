import { type Algebraic, rational } from "@portalgon/geometry/internal";
import { next, prev } from "@portalgon/surface/internal/triangulation";
import type { ExactTriangulation } from "../exact/triangulation.js";

/** An interval of a transversal, and how far the first return moves it. */
export interface Interval {
  readonly length: Algebraic;
  readonly translation: Algebraic;
}

/**
 * The first return of the flow to the right on a translation surface, to half-edges that point down
 * and meet every leaf. They are laid end to end, each from its head up to its tail.
 */
export function firstReturn(s: ExactTriangulation, transversals: readonly number[]): Interval[] {
  const { side, twin } = s;
  const offset = new Map<number, Algebraic>();
  let total = rational(0n);
  for (const h of transversals) {
    offset.set(h, total);
    total = total.sub(side[h].y);
  }
  const intervals: Interval[] = [];
  let start = rational(0n);
  for (const first of transversals) {
    // Beams of leaves that enter by h, at heights above its head. The lowest is on top of the stack.
    const beams = [{ h: first, low: rational(0n), high: side[first].y.neg(), isBack: false }];
    for (let beam; (beam = beams.pop());) {
      const { h, low, high, isBack } = beam;
      if (isBack) {
        intervals.push({ length: high.sub(low), translation: offset.get(h)!.add(low).sub(start) });
        start = start.add(high.sub(low));
        continue;
      }
      const apex = side[next(h)].y;
      const leave = (e: number, from: Algebraic, to: Algebraic): number =>
        beams.push({ h: twin[e], low: from, high: to, isBack: offset.has(twin[e]) });
      const [reachesAbove, reachesBelow] = [high.compare(apex) > 0, low.compare(apex) < 0];
      if (reachesAbove) leave(prev(h), (reachesBelow ? apex : low).sub(apex), high.sub(apex));
      if (reachesBelow) leave(next(h), low, reachesAbove ? apex : high);
    }
  }
  return intervals;
}

/** The half-edges by which the flow enters a triangle to be parted by its apex. */
export function forkEntries({ side }: ExactTriangulation, triangles: readonly number[]): number[] {
  const rises = (h: number): boolean => side[h].y.sign() > 0;
  return triangles
    .flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2])
    .filter((h) => rises(next(h)) && rises(prev(h)));
}
