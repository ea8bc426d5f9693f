import { findVertices, NONE } from "../triangulation/connectivity.js";
import type { Portalgon } from "../input.js";
import type { PortalgonSource, Source } from "./source.js";

/** The same triangles under other labels, and perhaps glued otherwise. */
export function relabelled<S extends Source>(
  source: S,
  label: Int32Array,
  vertexCount: number,
  twin: Int32Array = source.twin,
): S {
  return {
    ...source,
    twin,
    label,
    vertexCount,
    cotangents: () => ({ ...source.cotangents(), twin: twin.slice(), label: label.slice() }),
  };
}

/** The same surface with labels, after the input's own, for the midpoints of folded sides. */
export function fullyLabelled(source: Source): Source {
  if (source.kind === "mesh" || !source.label.includes(NONE)) return source;
  const { at, corner } = findVertices(source.twin);
  let { vertexCount } = source;
  const labels = corner.map((h) => (source.label[h] === NONE ? vertexCount++ : source.label[h]));
  const label = at.map((v) => labels[v]);
  return relabelled(source, label, vertexCount);
}

/** The source of a result's polygons, with the vertex numbers that their `labels` give. */
export function labelledAs(source: PortalgonSource, labels: Portalgon["labels"]): PortalgonSource {
  if (!labels) return source;
  const names = new Int32Array(source.vertexCount).fill(NONE);
  source.label.forEach((v, h) => {
    const side = source.sideOf(h);
    if (v === NONE || side === NONE) return;
    names[v] = labels[source.polygonOf(Math.floor(h / 3))]?.[side] ?? NONE;
  });
  const label = source.label.map((v) => (v === NONE ? NONE : names[v]));
  return relabelled(source, label, 1 + names.reduce((a, b) => Math.max(a, b), NONE));
}
