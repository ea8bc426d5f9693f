import { DisjointSets } from "@portalgon/geometry/internal";
import { NONE } from "@portalgon/surface/internal/triangulation";
import type { EdgeFrames } from "./edge-frames.js";

/**
 * For each triangle, the number of the part of the surface that paths from it reach. Paths pass
 * between the fans of a vertex, so this joins vertices, which also reads the triangles in order.
 */
export function componentsOf({ vertices: { at, count }, joins }: EdgeFrames): Int32Array {
  const sets = new DisjointSets(count);
  for (let h = 0; h < at.length; h += 3) {
    sets.unite(at[h], at[h + 1]);
    sets.unite(at[h], at[h + 2]);
  }
  for (let v = 0; v < count; v++) if (joins.nextFan[v] !== v) sets.unite(v, joins.nextFan[v]);
  const numberOf = new Int32Array(count).fill(NONE);
  const parts = new Int32Array(at.length / 3);
  for (let t = 0, found = 0; t < parts.length; t++) {
    const root = sets.root(at[3 * t]);
    if (numberOf[root] === NONE) numberOf[root] = found++;
    parts[t] = numberOf[root];
  }
  return parts;
}
