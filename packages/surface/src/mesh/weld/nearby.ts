import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";

/** A direction that no grid lines up with, a quarter long so that no sum can overflow. */
export const DIRECTION = [0.12841, 0.15703, 0.14609];

/**
 * Calls `visit(i, j)` for each point j within `radii[i]` of point i, until it returns true. Point i
 * is the midpoint of the vertices `tails[i]` and `heads[i]`. A visit may make a later point's radius
 * negative, to pass it over.
 *
 * The points are sorted along one direction, and each looks at its neighbours in that order.
 */
export function visitNearby(
  positions: Float64Array,
  tails: ArrayLike<number>,
  heads: ArrayLike<number>,
  radii: Float64Array,
  visit: (i: number, j: number) => boolean,
  monitor: Monitor,
): void {
  const count = radii.length;
  const points = new Float64Array(3 * count);
  const keys = new Float64Array(count);
  let widest = Number.MIN_VALUE;
  for (let i = 0, at = 0; i < count; i++, at += 3) {
    for (let k = 0; k < 3; k++) {
      points[at + k] = positions[3 * tails[i] + k] / 2 + positions[3 * heads[i] + k] / 2;
      keys[i] += DIRECTION[k] * (points[at + k] / 2 - points[k] / 2);
    }
    widest = Math.max(widest, Math.abs(keys[i]));
  }
  // Typed arrays sort fastest with no comparator. So each key becomes a whole number: its place
  // along the direction, in steps, times `count`, plus the number of its point.
  const steps = Math.floor(2 ** 50 / count);
  for (let i = 0; i < count; i++) keys[i] = Math.round((keys[i] / widest + 1) * steps) * count + i;
  keys.sort();
  for (let n = 0, work = 0; n < count; n++) {
    const i = keys[n] % count;
    const reach = ((radii[i] / 8 / widest) * steps + 3) * count;
    let done = radii[i] < 0;
    for (let way = -1; way <= 1; way += 2) {
      for (let m = n + way; !done && m >= 0 && m < count; m += way) {
        if (Math.abs(keys[m] - keys[n]) > reach) break;
        const j = keys[m] % count;
        const apart = (k: number): boolean =>
          Math.abs(points[3 * i + k] - points[3 * j + k]) > radii[i];
        done = !(apart(0) || apart(1) || apart(2)) && visit(i, j);
        if ((++work & 0x3ffff) === 0) checkpoint(monitor, "welding", n, count);
      }
    }
  }
}
