import { DisjointSets } from "@portalgon/geometry/internal";
import {
  type Connectivity,
  findComponents,
  next,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";

/** A component has few corners if it has at most this many, and they hold this part of its curvature. */
const [FEW, MOST_CURVATURE] = [24, 0.8];
/** A corner has more curvature than this in radians, and than this part of the sharpest one's. */
const [BLUNTEST, BLUNTEST_PART] = [0.01, 0.02];

/** The corners of each component whose curvature sits at a few, like the tip of a cone. */
export function fewCorners({ twin, label }: Connectivity, curvature: Float64Array): number[] {
  const { count, of } = findComponents(twin);
  const partOf = new Int32Array(curvature.length);
  for (let h = 0; h < label.length; h++) partOf[label[h]] = of[triangleOf(h)];
  const sizes = curvature.map(Math.abs);
  const [sharpest, total] = [new Float64Array(count), new Float64Array(count)];
  const corners = Array.from({ length: count }, (): number[] => []);
  partOf.forEach((c, v) => {
    sharpest[c] = Math.max(sharpest[c], sizes[v]);
    total[c] += sizes[v];
  });
  partOf.forEach((c, v) => {
    if (sizes[v] > Math.max(BLUNTEST, BLUNTEST_PART * sharpest[c])) corners[c].push(v);
  });
  const held = (own: number[]): number => own.reduce((sum, v) => sum + sizes[v], 0);
  return corners
    .filter((own, c) => own.length <= FEW && held(own) > MOST_CURVATURE * total[c])
    .flat();
}

/** The largest |u|. */
export function worstStretch(u: Float64Array): number {
  let most = 0;
  for (let v = 0; v < u.length; v++) most = Math.max(most, Math.abs(u[v]));
  return most;
}

/**
 * Where a cut would help most: the vertex of largest |u| in each region where that is over half its
 * greatest value, if it exceeds `least`. The worst come first, and all are below `vertexCount`.
 */
export function peaksOfStretch(
  { label }: Connectivity,
  u: Float64Array,
  vertexCount: number,
  least: number,
): number[] {
  const stretch = u.map(Math.abs);
  const level = worstStretch(u.subarray(0, vertexCount)) / 2;
  const regions = new DisjointSets(u.length);
  for (let h = 0; h < label.length; h++) {
    const head = label[next(h)];
    if (stretch[label[h]] > level && stretch[head] > level) regions.unite(label[h], head);
  }
  const peaks = new Map<number, number>();
  for (let v = 0; v < vertexCount; v++) {
    if (!(stretch[v] > level && stretch[v] > least)) continue;
    const peak = peaks.get(regions.root(v));
    if (peak === undefined || stretch[v] > stretch[peak]) peaks.set(regions.root(v), v);
  }
  return [...peaks.values()].sort((a, b) => stretch[b] - stretch[a]);
}
