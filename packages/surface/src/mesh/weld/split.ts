import type { Monitor } from "@portalgon/geometry";
import { DisjointSets } from "@portalgon/geometry/internal";
import { next } from "../../triangulation/connectivity.js";
import type { CheckedMesh } from "../check.js";
import { relabelled } from "../space.js";
import type { Junctions, OpenTriangles } from "./junctions.js";
import { closeSeams } from "./seams.js";
import { glueSheets, type Sheets } from "./sheets.js";

/** What closes the T-junctions, in the given numbers of vertices. */
export interface Splits {
  /** Each edge that is split: one end, the vertices inside it, and the other end. */
  readonly edges: number[][];
  /** The corners of each face of no width that lay in a seam. */
  readonly slivers: number[][];
}

/** A weld under way. */
interface Welding {
  readonly sheets: Sheets;
  /** For each vertex, the first at its position. */
  readonly first: Int32Array;
  readonly joined: DisjointSets;
}

/**
 * Splits triangles, given as triples, at the vertices that `inside` lists along a side. Each side's
 * vertices are joined to the corner opposite, so no new triangle has three on one side. The sides
 * take their turns by `rank`.
 */
function splitSides(
  triples: ArrayLike<number>,
  inside: (side: number) => readonly number[] | undefined,
  rank: (side: number) => number = (side) => side,
): number[] {
  const result: number[] = [];
  for (let first = 0; first < triples.length; first += 3) {
    const start = result.length;
    result.push(triples[first], triples[first + 1], triples[first + 2]);
    for (const side of [first, first + 1, first + 2].sort((h, g) => rank(h) - rank(g))) {
      const vertices = inside(side);
      if (!vertices) continue;
      const head = triples[next(side)];
      let h = start;
      while (result[h] !== triples[side] || result[next(h)] !== head) h++;
      const apex = result[next(next(h))];
      result[next(h)] = vertices[0];
      vertices.forEach((v, i) => result.push(v, vertices[i + 1] ?? head, apex));
    }
  }
  return result;
}

/** The sheets with one label for all the positions that are joined so far. */
export function withSeamsClosed(
  sheets: Sheets,
  first: Int32Array,
  joined: DisjointSets,
): OpenTriangles {
  const same = new DisjointSets(first.length);
  let hasSeams = false;
  for (let v = 0; v < first.length; v++) {
    const other = first[joined.root(v)];
    if (other !== first[v] && same.unite(first[v], other)) hasSeams = true;
  }
  return hasSeams ? { ...sheets, label: relabelled(sheets.label, same.roots()) } : sheets;
}

/**
 * Splits the sheets at their junctions and glues them anew, since only then does it show which parts
 * are closed. Each split gets a vertex of its own, so that it ties no parts together that only touch.
 * `splitsBy` keeps those that the weld's final roots join to a given vertex.
 */
export function splitSheets(
  mesh: CheckedMesh,
  before: Welding,
  junctions: Junctions,
  monitor: Monitor,
): Welding & { splitsBy(root: Int32Array): Splits } {
  const { vertex, label } = before.sheets;
  const count = before.first.length;
  const added: number[] = [];
  const inside = new Map<number, number[]>();
  for (const [h, corners] of junctions.inside) {
    inside.set(
      h,
      corners.map((corner) => count + added.push(label[corner]) - 1),
    );
  }
  const first = new Int32Array(count + added.length);
  first.set(before.first);
  first.set(added, count);
  const joined = new DisjointSets(first.length);
  for (let v = 0; v < count; v++) joined.unite(v, before.joined.root(v));
  for (const [h, g] of junctions.ends) joined.unite(vertex[h], vertex[g]);

  // A triangle that repeats a vertex is passed over.
  const kept = vertex.slice();
  for (const t of junctions.slivers) kept.fill(kept[3 * t], 3 * t, 3 * t + 3);
  const indices = new Int32Array(splitSides(kept, (h) => inside.get(h)));
  const sheets = glueSheets({ ...mesh, indices, faceSizes: undefined }, first, joined, monitor);
  closeSeams(mesh, sheets, [], joined, monitor);

  const splitsBy = (root: Int32Array): Splits => ({
    edges: [...inside].map(([h, own]) => {
      const given = own.map((v) => root[v]).filter((v) => v < count);
      return [vertex[h], ...given, vertex[next(h)]];
    }),
    slivers: junctions.slivers.map((t) => [...vertex.subarray(3 * t, 3 * t + 3)]),
  });
  return { sheets, first, joined, splitsBy };
}

/** Makes the splits in the faces of a welded mesh. Copies of a face, either way up, are cut alike. */
export class Splitter {
  /** By the key of an edge, the labels inside it from its lower end. */
  private readonly inside = new Map<number, number[]>();
  private readonly slivers: Set<string>;

  /** `labelOf` gives each vertex a label below `count`. */
  constructor(
    { edges, slivers }: Splits,
    labelOf: (v: number) => number,
    private readonly count: number,
  ) {
    for (const edge of edges) {
      const [a, b] = [edge[0], edge[edge.length - 1]].map(labelOf);
      const labels = [...new Set(edge.map(labelOf))].filter((v) => v !== a && v !== b);
      if (labels.length > 0) this.inside.set(this.key(a, b), a < b ? labels : labels.reverse());
    }
    this.slivers = new Set(slivers.map((corners) => `${corners.map(labelOf).sort()}`));
  }

  /** Splits a face's triangles, which are triples of places in `outline`. That gains the new corners. */
  split(outline: number[], triples: number[]): number[] {
    const size = outline.length;
    if (this.slivers.size > 0 && this.slivers.has(`${[...outline].sort()}`)) return [];
    const keyOf = (h: number): number => this.key(outline[triples[h]], outline[triples[next(h)]]);
    const inside = (h: number): number[] | undefined => {
      const [from, to] = [triples[h], triples[next(h)]];
      const labels = to === (from + 1) % size ? this.inside.get(keyOf(h)) : undefined;
      const places = labels?.map((v) => outline.push(v) - 1);
      return outline[from] < outline[to] ? places : places?.reverse();
    };
    return splitSides(triples, inside, keyOf);
  }

  private key(a: number, b: number): number {
    return Math.min(a, b) * this.count + Math.max(a, b);
  }
}
