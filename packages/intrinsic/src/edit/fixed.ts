import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import type { Source } from "@portalgon/surface/internal/source";
import {
  type Connectivity,
  findVertices,
  next,
  NONE,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import { labelOf } from "../notation/translator.js";

/** A surface cut open along its fixed edges, so that an engine takes them for boundary. */
export interface Cut extends Connectivity {
  readonly vertexCount: number;
  /** Gives a retriangulation of the cut surface its gluing, its marks and its old labels back. */
  mend(result: Connectivity): void;
}

/** Each boundary half-edge is known again by its tail, since labels identify the cut's vertices. */
export function cutOpen({ twin, label, fixed }: Connectivity): Cut {
  const cut = twin.map((g, h) => (fixed?.[h] ? NONE : g));
  const { at, corner, count } = findVertices(cut);
  const names = corner.map((h) => label[h]);
  const partner = corner.map((h) => (fixed?.[h] ? at[twin[h]] : NONE));
  const mend = (result: Connectivity): void => {
    const leaving = new Int32Array(count);
    result.twin.forEach((g, h) => g === NONE && (leaving[result.label[h]] = h));
    result.fixed = new Uint8Array(result.twin.length);
    for (let v = 0; v < count; v++) {
      if (partner[v] === NONE) continue;
      result.twin[leaving[v]] = leaving[partner[v]];
      result.fixed[leaving[v]] = 1;
    }
    result.label = result.label.map((v) => names[v]);
  };
  return { twin: cut, label: at, vertexCount: count, mend };
}

/** Marks the source's half-edges that a user lists: pairs of vertices, or sides of polygons. */
export function markFixed(source: Source, edges: unknown): Uint8Array {
  if (!Array.isArray(edges)) {
    throw new PortalgonError("argument", "expected a list of pairs of numbers", "fixedEdges");
  }
  const { twin, label } = source;
  const size = Math.max(source.vertexCount, twin.length);
  const keyOf = (a: number, b: number): number =>
    source.kind === "mesh" ? Math.min(a, b) * size + Math.max(a, b) : a * size + b;
  const keys = edges.map((edge: unknown, i) => {
    const name = `fixedEdges[${i}]`;
    const isIndex = (n: number): boolean => Number.isInteger(n) && n >= 0 && n < size;
    if (!Array.isArray(edge) || edge.length !== 2 || !edge.every(isIndex)) {
      throw new PortalgonError("argument", `there is no edge ${quote(String(edge))}`, name);
    }
    const [a, b] = source.kind === "mesh" ? edge.map((v) => labelOf(source, v, name)) : edge;
    return keyOf(a, b);
  });

  const fixed = new Uint8Array(twin.length);
  const isFound = new Map(keys.map((key) => [key, false]));
  for (let h = 0; h < twin.length; h++) {
    if (source.kind === "portalgon" && source.sideOf(h) === NONE) continue;
    const key =
      source.kind === "mesh"
        ? keyOf(label[h], label[next(h)])
        : keyOf(source.polygonOf(triangleOf(h)), source.sideOf(h));
    if (!isFound.has(key)) continue;
    isFound.set(key, true);
    if (twin[h] !== NONE) fixed[h] = fixed[twin[h]] = 1;
  }
  const missing = keys.findIndex((key) => !isFound.get(key));
  if (missing < 0) return fixed;
  const [a, b] = edges[missing];
  const cause =
    source.kind === "mesh"
      ? `no edge joins vertices ${a} and ${b}`
      : `there is no side ${b} of polygon ${a}`;
  throw new PortalgonError("argument", cause, `fixedEdges[${missing}]`);
}
