import {
  type BigTriangulation,
  findComponents,
  findVertices,
  NONE,
  triangleOf,
} from "@portalgon/surface/internal";

/**
 * Gives a site to each component that has none, which is a flat torus: its vertex of least label.
 * If no labelled vertex is left, any vertex takes one of the input's labels, as a torus looks the
 * same from every point.
 */
export function anchorTori(
  { twin, label }: BigTriangulation,
  sites: Uint8Array,
  inputLabelAt: (corner: number) => number,
): void {
  const components = findComponents(twin);
  const { at } = findVertices(twin);
  const anchors = new Int32Array(components.count).fill(NONE);
  // As unsigned, NONE comes after every label.
  const rank = (h: number): number => (sites[h] ? -1 : label[h] >>> 0);
  for (let h = 0; h < twin.length; h++) {
    const c = components.of[triangleOf(h)];
    if (anchors[c] === NONE || rank(h) < rank(anchors[c])) anchors[c] = h;
  }
  for (let h = 0; h < twin.length; h++) {
    const anchor = anchors[components.of[triangleOf(h)]];
    if (sites[h] || at[h] !== at[anchor]) continue;
    sites[h] = 1;
    if (label[h] === NONE) label[h] = inputLabelAt(h);
  }
}
