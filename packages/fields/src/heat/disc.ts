import { next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Connection } from "../tangent/connection.js";

/** Edges are crossed in this many rounds, nearer ones first. */
const ROUNDS = 32;

/**
 * The triangles that come within a radius of a point when they are unfolded one after another into
 * the plane. Unlike a geodesic disc, this goes on behind a hole. The point is given by its weights.
 */
export function unfoldedDisc(
  { twin, side }: Connection,
  first: number,
  weights: readonly number[],
  radius: number,
): Int32Array {
  const found = new Set<number>();
  /** Each waiting half-edge, then its tail and its vector as they would lie. */
  const rounds = Array.from({ length: ROUNDS }, (): number[] => []);
  const lay = (
    entry: number,
    x: number,
    y: number,
    dx: number,
    dy: number,
    round: number,
  ): void => {
    found.add(triangleOf(entry));
    const square = side[2 * entry] ** 2 + side[2 * entry + 1] ** 2;
    const cos = (side[2 * entry] * dx + side[2 * entry + 1] * dy) / square;
    const sin = (side[2 * entry] * dy - side[2 * entry + 1] * dx) / square;
    for (let i = 0, h = entry; i < 3; i++, h = next(h)) {
      const u = cos * side[2 * h] - sin * side[2 * h + 1];
      const v = sin * side[2 * h] + cos * side[2 * h + 1];
      if (twin[h] !== NONE && !found.has(triangleOf(twin[h]))) {
        const part = Math.max(0, Math.min(1, -(x * u + y * v) / (u * u + v * v)));
        const distance = Math.sqrt((x + part * u) ** 2 + (y + part * v) ** 2);
        const due = Math.max(round, Math.floor((ROUNDS * distance) / radius));
        if (due < ROUNDS) rounds[due].push(twin[h], x + u, y + v, -u, -v);
      }
      x += u;
      y += v;
    }
  };
  const [x, y] = [0, 1].map(
    (k) => weights[2] * side[6 * first + 4 + k] - weights[1] * side[6 * first + k],
  );
  lay(3 * first, x, y, side[6 * first], side[6 * first + 1], 0);
  rounds.forEach((waiting, round) => {
    for (let k = 0; k < waiting.length; k += 5) {
      if (found.has(triangleOf(waiting[k]))) continue;
      lay(waiting[k], waiting[k + 1], waiting[k + 2], waiting[k + 3], waiting[k + 4], round);
    }
  });
  return Int32Array.from(found);
}
