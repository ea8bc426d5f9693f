import { DisjointSets } from "@portalgon/geometry/internal";
import type { Side } from "@portalgon/surface";
import {
  findCells,
  findVertices,
  next,
  NONE,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import type { Solution } from "../solve.js";
import type { Match } from "./matcher.js";

/**
 * Cells of the first surface, and those of the second that they go to. Each list has one cell,
 * except where nearly cocircular corners were merged or cut differently on the two.
 */
export interface CellMatch {
  readonly first: readonly number[];
  readonly second: readonly number[];
  /** A side on the outline of the first cells, and the side that it goes to. */
  readonly sides: readonly [Side, Side];
  /** Whether they go to their mirror image, in which that side runs the other way. */
  readonly reversed: boolean;
}

export type VertexMatch = readonly [first: number | null, second: number | null];

export function cellMap(a: Solution, b: Solution, matches: readonly Match[]): CellMatch[] {
  const solutions = [a, b];
  const cells = solutions.map(({ surface, inner }) => findCells(surface, inner));
  const triangles = a.inner.length / 3;
  // The triangles of both surfaces, joined across every edge that is not a side of cells in both.
  const sets = new DisjointSets(2 * triangles);
  const isOutline = solutions.map(({ inner }) => new Uint8Array(inner.length));
  for (const { from, to } of matches) {
    from.forEach((h, i) => {
      sets.unite(triangleOf(h), triangles + triangleOf(to[i]));
      isOutline[0][h] = isOutline[1][to[i]] = +(!a.inner[h] && !b.inner[to[i]]);
    });
  }
  solutions.forEach(({ surface }, k) =>
    surface.twin.forEach((g, h) => {
      if (!isOutline[k][h])
        sets.unite(k * triangles + triangleOf(h), k * triangles + triangleOf(g));
    }),
  );
  const groups = new Map<number, CellMatch & { first: number[]; second: number[] }>();
  const sideOf = (k: number, h: number): Side => [cells[k].of[h], cells[k].index[h]];
  for (const { from, to, reversed } of matches) {
    from.forEach((h, i) => {
      const root = sets.root(triangleOf(h));
      if (!isOutline[0][h] || groups.has(root)) return;
      groups.set(root, {
        first: [],
        second: [],
        sides: [sideOf(0, h), sideOf(1, to[i])],
        reversed,
      });
    });
  }
  cells.forEach(({ count, start, sides }, k) => {
    for (let c = 0; c < count; c++) {
      const group = groups.get(sets.root(k * triangles + triangleOf(sides[start[c]])))!;
      (k === 0 ? group.first : group.second).push(c);
    }
  });
  return [...groups.values()].sort((p, q) => p.first[0] - q.first[0]);
}

export function vertexMap(a: Solution, b: Solution, matches: readonly Match[]): VertexMatch[] {
  const { at, count } = findVertices(a.surface.twin);
  const name = (label: number): number | null => (label === NONE ? null : label);
  const pairs = new Array<VertexMatch>(count);
  for (const { from, to, reversed } of matches) {
    from.forEach((h, i) => {
      const g = reversed ? next(to[i]) : to[i];
      pairs[at[h]] ??= [name(a.surface.label[h]), name(b.surface.label[g])];
    });
  }
  return pairs.sort(([p], [q]) => (p ?? Number.MAX_VALUE) - (q ?? Number.MAX_VALUE));
}
