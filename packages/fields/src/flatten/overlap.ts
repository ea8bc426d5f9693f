import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";

/**
 * Whether two sides of an outline cross, each reaching more than `slack` past the other. A piece
 * with no face turned over lies over itself only if its outline does.
 */
export function crossesItself(
  uv: Float64Array,
  outline: readonly number[],
  slack: number,
  monitor: Monitor,
): boolean {
  // The sweep runs askew, so that the sides of an upright rectangle do not all meet it at once.
  const sweep = (v: number): number => 0.8 * uv[2 * v] + 0.6 * uv[2 * v + 1];
  const sides = Array.from({ length: outline.length / 2 }, (_, k) => {
    const [a, b] = [outline[2 * k], outline[2 * k + 1]];
    const [x, y] = [uv[2 * b] - uv[2 * a], uv[2 * b + 1] - uv[2 * a + 1]];
    const length = Math.hypot(x, y);
    const [start, end] = [Math.min(sweep(a), sweep(b)), Math.max(sweep(a), sweep(b))];
    return { a, b, cos: x / length, sin: y / length, start, end };
  }).sort((p, q) => p.start - q.start);
  type Side = (typeof sides)[number];
  const leftOf = ({ a, cos, sin }: Side, v: number): number =>
    cos * (uv[2 * v + 1] - uv[2 * a + 1]) - sin * (uv[2 * v] - uv[2 * a]);
  const parts = (line: Side, { a, b }: Side): boolean => {
    const [p, q] = [leftOf(line, a), leftOf(line, b)];
    return Math.min(p, q) < -slack && Math.max(p, q) > slack;
  };
  for (let i = 0, work = 0; i < sides.length; i++) {
    for (let j = i + 1; j < sides.length && sides[j].start <= sides[i].end; j++) {
      if (parts(sides[i], sides[j]) && parts(sides[j], sides[i])) return true;
      if (++work % 2 ** 18 === 0) checkpoint(monitor, "overlaps", i, sides.length);
    }
  }
  return false;
}
