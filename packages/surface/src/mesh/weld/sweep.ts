import { next } from "../../triangulation/connectivity.js";
import { magnitude, type TrianglesInSpace } from "../space.js";
import { DIRECTION } from "./nearby.js";
import { meets } from "./point-tree.js";

/** The sweep gives up after this many steps. Sorting counts as 16 steps for each vertex. */
const MOST_STEPS = 2 ** 16;

/**
 * True only if no edge has one of the `vertices` within its radius, other than its own ends, which
 * are among them. Each edge looks at the vertices level with it along one direction. On the rim of
 * most meshes those are few, and that costs much less than a `PointTree`.
 */
export function isSurelyClear(
  { positions, label }: TrianglesInSpace,
  edges: readonly number[],
  vertices: readonly number[],
  radiusOf: (a: number, b: number) => number,
): boolean {
  if (16 * vertices.length > MOST_STEPS) return false;
  const [x, y, z] = DIRECTION;
  const level = (v: number): number =>
    x * positions[3 * v] + y * positions[3 * v + 1] + z * positions[3 * v + 2];
  const sorted = vertices.toSorted((v, w) => level(v) - level(w));
  const place = new Map(sorted.map((v, i) => [v, i]));
  let steps = 0;
  return edges.every((h) => {
    const a = label[h];
    const b = label[next(h)];
    const radius = radiusOf(a, b);
    // A radius this small could be lost in the rounding of the levels.
    if (!(radius > 2 ** -50 * magnitude(positions, a))) return false;
    for (let way = -1; way <= 1; way += 2) {
      const limit = Math.max(way * level(a), way * level(b)) + radius;
      for (let i = place.get(a)! + way; i >= 0 && i < sorted.length; i += way) {
        const v = sorted[i];
        if (way * level(v) > limit) break;
        if (++steps > MOST_STEPS) return false;
        if (v !== b && meets(positions, a, b, radius, positions, 3 * v, 0)) return false;
      }
    }
    return true;
  });
}
