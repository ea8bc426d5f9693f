import { DisjointSets } from "@portalgon/geometry/internal";
import { findComponents, next, triangleOf } from "@portalgon/surface/internal/triangulation";
import { distance, openSides } from "./faces.js";
import type { Opened } from "./open.js";

// Both are parts of a piece's breadth.
/** A whole cut that opens by less has only the rounding of the input to show. */
const NARROW = 5e-4;
/** A single edge that opens by less has not opened at all. */
const SHUT = 1e-8;

/** Each piece's area over its perimeter: for a long strip, half its width. */
function breadths(
  uv: Float64Array,
  label: Int32Array,
  sides: readonly number[],
  pieceOf: (h: number) => number,
): number[] {
  const perimeters: number[] = [];
  const ratios: number[] = [];
  const origins: number[] = [];
  for (const h of sides) {
    perimeters[pieceOf(h)] = (perimeters[pieceOf(h)] ?? 0) + distance(uv, label[h], label[next(h)]);
  }
  for (const h of sides) {
    const piece = pieceOf(h);
    const origin = (origins[piece] ??= label[h]);
    const [p, q] = [label[h], label[next(h)]].map((v) =>
      [0, 1].map((k) => uv[2 * v + k] - uv[2 * origin + k]),
    );
    const doubled = (p[0] / perimeters[piece]) * q[1] - (p[1] / perimeters[piece]) * q[0];
    ratios[piece] = (ratios[piece] ?? 0) + doubled / 2;
  }
  return ratios;
}

/**
 * For each vertex, the one that it becomes if cuts whose two sides have not moved apart are closed
 * again. A flat panel with holes then has none.
 */
export function closedCuts({ whole, discs }: Opened, uv: Float64Array): Int32Array {
  const { label, twin } = discs;
  const copies = new DisjointSets(uv.length / 2);
  const sides = twin === whole.twin ? [] : openSides(twin);
  const edges = sides.filter((h) => whole.twin[h] > h);
  if (edges.length === 0) return copies.roots();
  const { of } = findComponents(twin);
  const breadth = breadths(uv, label, sides, (h) => of[triangleOf(h)]);
  /** The two copies of an edge's tail, and those of its head. */
  const endsOf = (h: number): [number, number][] => [
    [label[h], label[next(whole.twin[h])]],
    [label[next(h)], label[whole.twin[h]]],
  ];
  const isWithin = (h: number, part: number): boolean =>
    endsOf(h).every(([a, b]) => distance(uv, a, b) <= part * breadth[of[triangleOf(h)]]);

  const cuts = new DisjointSets(discs.vertexCount);
  for (const h of edges) for (const v of endsOf(h).flat()) cuts.unite(label[h], v);
  const wide = new Set(edges.filter((h) => !isWithin(h, NARROW)).map((h) => cuts.root(label[h])));
  for (const h of edges) {
    if (wide.has(cuts.root(label[h])) && !isWithin(h, SHUT)) continue;
    for (const [a, b] of endsOf(h)) copies.unite(a, b);
  }
  return copies.roots();
}
