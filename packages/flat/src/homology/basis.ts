import { DisjointSets } from "@portalgon/geometry/internal";
import {
  findVertices,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import { type ExactTriangulation, pointsUp } from "../exact/triangulation.js";

// The edges of a closed surface split into a spanning tree of the vertices, one of the triangles,
// and 2g others. Each of those closes a loop through the first tree, and the loops are a basis.

/** A basis of the first homology. */
export interface Basis {
  /** For each loop, its one half-edge outside the tree of vertices. */
  readonly generators: readonly number[];
  /** 1 on the half-edges of the tree of vertices, and of the tree of triangles. */
  readonly inTree: Uint8Array;
  readonly inCotree: Uint8Array;
}

/** No loop uses an `inner` half-edge. */
export function basisOf({ twin }: ExactTriangulation, inner?: (h: number) => boolean): Basis {
  const { at, count } = findVertices(twin);
  const [vertices, triangles] = [new DisjointSets(count), new DisjointSets(twin.length / 3)];
  const [inTree, inCotree] = [new Uint8Array(twin.length), new Uint8Array(twin.length)];
  const joins = (sets: DisjointSets, a: number, b: number): boolean => {
    const isNew = sets.root(a) !== sets.root(b);
    if (isNew) sets.unite(a, b);
    return isNew;
  };
  const edges = Array.from(twin.keys()).filter((h) => h < twin[h]);
  const outer = edges.filter((h) => !inner?.(h));
  for (const h of outer) if (joins(vertices, at[h], at[twin[h]])) inTree[h] = inTree[twin[h]] = 1;
  for (const h of [...edges.filter((e) => inner?.(e)), ...outer]) {
    if (inTree[h] || !joins(triangles, triangleOf(h), triangleOf(twin[h]))) continue;
    inCotree[h] = inCotree[twin[h]] = 1;
  }
  return { generators: outer.filter((h) => !inTree[h] && !inCotree[h]), inTree, inCotree };
}

/** Each loop as a path of half-edges that passes no vertex twice. */
export function loopsOf({ twin }: ExactTriangulation, { generators, inTree }: Basis): number[][] {
  const { at, count } = findVertices(twin);
  const leaving = Array.from({ length: count }, (): number[] => []);
  inTree.forEach((is, h) => is && leaving[at[h]].push(h));
  const [towardsRoot, depth] = [new Int32Array(count), new Int32Array(count).fill(NONE)];
  for (let root = 0; root < count; root++) {
    if (depth[root] !== NONE) continue;
    depth[root] = 0;
    const queue = [root];
    for (const v of queue) {
      for (const h of leaving[v]) {
        const w = at[twin[h]];
        if (depth[w] !== NONE) continue;
        [depth[w], towardsRoot[w]] = [depth[v] + 1, twin[h]];
        queue.push(w);
      }
    }
  }
  return generators.map((h) => {
    const [out, back]: number[][] = [[h], []];
    for (let [head, tail] = [at[twin[h]], at[h]]; head !== tail;) {
      const fromHead = depth[head] >= depth[tail];
      const step = towardsRoot[fromHead ? head : tail];
      if (fromHead) out.push(step);
      else back.push(twin[step]);
      if (fromHead) head = at[twin[step]];
      else tail = at[twin[step]];
    }
    return out.concat(back.reverse());
  });
}

/** For each half-edge, the class of the loop that it closes through the tree of vertices. */
export function classesOf({ twin }: ExactTriangulation, basis: Basis): bigint[][] {
  const { generators, inCotree } = basis;
  const zero = generators.map(() => 0n);
  const classes = Array.from(twin, () => zero);
  const set = (h: number, value: bigint[]): void => {
    [classes[h], classes[twin[h]]] = [value, value.map((n) => -n)];
  };
  generators.forEach((h, i) => set(h, zero.with(i, 1n)));
  const isSeen = new Uint8Array(twin.length / 3);
  for (let root = 0; root < isSeen.length; root++) {
    if (isSeen[root]) continue;
    const entries = [3 * root];
    isSeen[root] = 1;
    for (const entry of entries) {
      for (const h of [entry, next(entry), prev(entry)]) {
        if (!inCotree[h] || isSeen[triangleOf(twin[h])]) continue;
        isSeen[triangleOf(twin[h])] = 1;
        entries.push(twin[h]);
      }
    }
    // From the leaves inwards, each triangle's boundary is zero.
    for (const h of entries.slice(1).reverse()) {
      set(
        h,
        classes[next(h)].map((n, i) => -n - classes[prev(h)][i]),
      );
    }
  }
  return classes;
}

/** What a walk counter-clockwise round the tree of vertices finds, by half-edge that leaves it. */
export interface Tour {
  /** When it is met. The half-edges of one component are numbered in one run. */
  readonly position: Int32Array;
  /** How many half-turns the walk has made by then. */
  readonly halfTurns: Int32Array;
}

export function tourOf({ twin, side }: ExactTriangulation, { inTree }: Basis): Tour {
  const position = new Int32Array(twin.length).fill(NONE);
  const halfTurns = new Int32Array(twin.length);
  const isUp = side.map(pointsUp);
  let [met, turns] = [0, 0];
  for (let first = 0; first < twin.length; first++) {
    for (let h = first; position[h] === NONE;) {
      [position[h], halfTurns[h]] = [met++, turns];
      // At the far end of an edge of the tree, the same edge points the other way.
      if (inTree[h]) [h, turns] = [twin[h], turns - 1];
      if (isUp[h] === isUp[prev(h)]) turns++;
      h = twin[prev(h)];
    }
  }
  return { position, halfTurns };
}

/** The intersection number of the loops of two generators: 1 if b crosses a from right to left. */
export function intersectionOf(twin: Int32Array, { position }: Tour, a: number, b: number): number {
  if (a === b) return 0;
  const [leaves, returns] = [position[a], position[twin[a]]];
  const isLeft = (h: number): boolean =>
    (position[h] > leaves !== position[h] > returns) === leaves < returns;
  return +isLeft(b) - +isLeft(twin[b]);
}
