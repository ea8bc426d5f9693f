import {
  type Connectivity,
  findComponents,
  NONE,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import type { FaceSide, Vertex } from "@portalgon/tubes/internal";

/**
 * A flat torus has no singularity, so the paper lets any one vertex be its site (Section 1.2). This
 * chooses the first input vertex. If that one was deleted, another takes its label, as a torus
 * looks the same from every point; the other labels there would then be out of place, and go.
 */
export function giveSitesToTori(
  input: Connectivity,
  sides: readonly FaceSide[],
  label: Int32Array,
  sites: Uint8Array,
): void {
  const components = findComponents(input.twin);
  // As unsigned, NONE comes after every label.
  const first = new Uint32Array(components.count).fill(NONE);
  input.label.forEach((name, h) => {
    const c = components.of[triangleOf(h)];
    first[c] = Math.min(first[c], name >>> 0);
  });
  const isFirst = (vertex: Vertex): boolean => vertex.label === first[vertex.component];
  const settled = new Set(sides.filter((_, h) => sites[h]).map(({ tail }) => tail.component));
  const chosen = new Map<number, Vertex>();
  for (const { tail } of sides) {
    if (settled.has(tail.component)) continue;
    if (isFirst(tail) || !chosen.has(tail.component)) chosen.set(tail.component, tail);
  }
  sides.forEach(({ tail }, h) => {
    const site = chosen.get(tail.component);
    if (tail === site) [sites[h], label[h]] = [1, first[tail.component]];
    else if (site && !isFirst(site)) label[h] = NONE;
  });
}
