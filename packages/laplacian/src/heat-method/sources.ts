import type { Monitor } from "@portalgon/geometry";
import { DisjointSets } from "@portalgon/geometry/internal";
import { next } from "@portalgon/surface/internal/triangulation";
import type { Solvable } from "../discretize.js";
import { HeatMethod, type Seed } from "./method.js";

// Heat from a curve outweighs that from a point, so in one flow the curve claims vertices that are
// nearer to the point. Lone points therefore get a flow each, and the least distance counts.

/** Sources that touch each other along edges are a curve or a patch if they have more rows. */
const LARGEST_POINT = 4;
/** More flows than this cost more than factoring for all the sources together. */
const MOST_ALONE = 32;

type Source = readonly Seed[];

/** The sources that are no part of a curve or a patch. */
function lonePoints({ solution, size }: Solvable, sources: readonly Source[]): Source[] {
  const { label } = solution.surface;
  const rows = new Set(sources.flat().map(({ row }) => row));
  const groups = new DisjointSets(size);
  for (let h = 0; h < label.length; h++) {
    if (rows.has(label[h]) && rows.has(label[next(h)])) groups.unite(label[h], label[next(h)]);
  }
  const groupOf = groups.roots();
  const sizes = new Int32Array(size);
  for (const row of rows) sizes[groupOf[row]]++;
  return sources.filter(([{ row }]) => sizes[groupOf[row]] <= LARGEST_POINT);
}

/** The distance from each row to the nearest source. `method` holds no row. */
export function nearestDistances(
  discrete: Solvable,
  method: HeatMethod,
  sources: readonly Source[],
  monitor: Monitor,
): Float64Array {
  if (sources.length === 1) return method.fromPoint(sources[0], monitor);
  const lone = lonePoints(discrete, sources);
  const alone = new Set(lone.length <= MOST_ALONE ? lone : []);
  const known = new Map<number, number>();
  for (const { row, distance } of sources.filter((source) => !alone.has(source)).flat()) {
    known.set(row, Math.min(distance, known.get(row) ?? Infinity));
  }
  const least =
    known.size > 0
      ? new HeatMethod(discrete, monitor, [...known.keys()]).fromHeld([...known.values()], monitor)
      : new Float64Array(discrete.size).fill(Infinity);
  for (const source of alone) {
    method.fromPoint(source, monitor).forEach((d, row) => (least[row] = Math.min(least[row], d)));
  }
  return least;
}
