import { NONE } from "@portalgon/surface/internal";
import type { Side, Vertex } from "@portalgon/tubes/internal";

/**
 * Gives a site to each component that has none, which is a flat torus: its first input vertex. If
 * that one was deleted, any vertex takes its label, as a torus looks the same from every point; the
 * other labels there would then be out of place, and go.
 */
export function anchorTori(sides: readonly Side[], label: Int32Array, sites: Uint8Array): void {
  const settled = new Set(sides.filter((_, h) => sites[h]).map(({ tail }) => tail.origin));
  const anchors = new Map<number, Vertex>();
  for (const { tail } of sides) {
    if (settled.has(tail.origin)) continue;
    if (tail.label === tail.origin || !anchors.has(tail.origin)) anchors.set(tail.origin, tail);
  }
  sides.forEach(({ tail }, h) => {
    const anchor = anchors.get(tail.origin);
    if (tail === anchor) [sites[h], label[h]] = [1, tail.origin];
    else if (anchor && anchor.label !== tail.origin) label[h] = NONE;
  });
}
