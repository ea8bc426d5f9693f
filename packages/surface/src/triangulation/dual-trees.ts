import { next, NONE, prev, triangleOf } from "./connectivity.js";

/**
 * Joins the triangles into trees, across glued sides. For each triangle, children before parents, it
 * gives the half-edge that leads towards the root. A tree's root is the first of `roots` in it.
 */
export function* leavesFirst(
  twin: Int32Array,
  roots: Iterable<number>,
): Generator<[halfEdge: number, isRoot: boolean]> {
  const seen = new Uint8Array(twin.length / 3);
  for (const root of roots) {
    if (seen[triangleOf(root)]) continue;
    seen[triangleOf(root)] = 1;
    const tree = [root];
    for (const entry of tree) {
      for (const g of [twin[entry], twin[next(entry)], twin[prev(entry)]]) {
        if (g === NONE || seen[triangleOf(g)]) continue;
        seen[triangleOf(g)] = 1;
        tree.push(g);
      }
    }
    for (const h of tree.reverse()) yield [h, h === root];
  }
}
