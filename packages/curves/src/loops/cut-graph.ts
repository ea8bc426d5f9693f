import type { Crossing, EdgeFrames } from "@portalgon/geodesics/internal";
import { DisjointSets } from "@portalgon/geometry/internal";
import {
  cornersRound,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import FlatQueue from "flatqueue";
import { EMPTY, Group, inverse, product, type Word } from "./group.js";

// A tree-cotree decomposition (Eppstein 2003). One tree joins the triangles of a component, and
// another, of edges that the first does not cross, joins its vertices, with all of the boundary as
// one. Each edge that is in neither gives a generator of the fundamental group.

export interface CutGraph {
  /** For each generator, a closed strip that crosses its edge. Together they are a basis of homology. */
  readonly rings: readonly (readonly Crossing[])[];
  /** What a loop's word gains when it enters a triangle by each half-edge. Mostly nothing. */
  readonly words: readonly Word[];
  /** And when it turns from the first corner of a vertex to each other. */
  readonly turns: readonly Word[];
  readonly group: Group;
}

/** Roughly shortest ways from one triangle of each component: the half-edge that leads back, and how far. */
function treeOfTriangles({ twin, shape }: EdgeFrames): { back: Int32Array; depth: Float64Array } {
  const count = twin.length / 3;
  const back = new Int32Array(count).fill(NONE);
  const depth = new Float64Array(count).fill(Infinity);
  const isDone = new Uint8Array(count);
  const queue = new FlatQueue<number>();
  for (let root = 0; root < count; root++) {
    if (isDone[root]) continue;
    for (queue.push(root, (depth[root] = 0)); queue.length > 0;) {
      const t = queue.pop()!;
      if (isDone[t]) continue;
      isDone[t] = 1;
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        if (twin[h] === NONE || h === back[t]) continue;
        // Between the midpoints of two sides lies half of the third.
        const third = back[t] === next(h) ? prev(h) : next(h);
        const [u, distance] = [triangleOf(twin[h]), depth[t] + shape[3 * third] / 2];
        if (isDone[u] || distance >= depth[u]) continue;
        back[u] = twin[h];
        queue.push(u, (depth[u] = distance));
      }
    }
  }
  return { back, depth };
}

/** The closed strip that crosses h, and otherwise keeps to the tree. */
function ringAcross(twin: Int32Array, back: Int32Array, h: number): Crossing[] {
  const [up, down] = [twin[h], h].map((side) => {
    const way: number[] = [];
    for (let g = back[triangleOf(side)]; g !== NONE; g = back[triangleOf(twin[g])]) way.push(g);
    return way;
  });
  while (up.length > 0 && up.at(-1) === down.at(-1))
    [up.length, down.length] = [up.length - 1, down.length - 1];
  return [h, ...up, ...down.reverse().map((g) => twin[g])].map((exit) => [exit, twin[exit]]);
}

export function cutGraphOf(frames: EdgeFrames): CutGraph {
  const { twin, vertices } = frames;
  const { at, corner, count } = vertices;
  const { back, depth } = treeOfTriangles(frames);
  const loopLength = (h: number): number => depth[triangleOf(h)] + depth[triangleOf(twin[h])];
  const uncrossed: number[] = [];
  twin.forEach(
    (g, h) => g > h && back[triangleOf(h)] !== h && back[triangleOf(g)] !== g && uncrossed.push(h),
  );
  // Long loops go to the second tree, which leaves the short ones (Erickson and Whittlesey 2005).
  uncrossed.sort((a, b) => loopLength(b) - loopLength(a));

  const isInner = (v: number): boolean => twin[corner[v]] !== NONE;
  const sets = new DisjointSets(count + 1);
  const rootOf = (h: number): number => sets.root(isInner(at[h]) ? at[h] : count);
  const words = new Array<Word>(twin.length).fill(EMPTY);
  const rings: Crossing[][] = [];
  const isUnknown = new Uint8Array(twin.length);
  const unknowns = new Int32Array(count);
  for (const h of uncrossed) {
    if (rootOf(h) === rootOf(twin[h])) {
      const letter = rings.push(ringAcross(twin, back, h));
      [words[twin[h]], words[h]] = [[letter], [-letter]];
      continue;
    }
    sets.unite(rootOf(h), rootOf(twin[h]));
    isUnknown[h] = isUnknown[twin[h]] = 1;
    unknowns[at[h]]++;
    unknowns[at[twin[h]]]++;
  }

  // A loop round an inner vertex contracts, which gives the word of its last unknown edge.
  const roundFrom = (h: number): Word =>
    cornersRound(twin, h).reduce((word, c) => product(word, words[twin[prev(c)]]), EMPTY);
  const leaves = [...unknowns.keys()].filter((v) => isInner(v) && unknowns[v] <= 1);
  const relators: Word[] = [];
  for (const v of leaves) {
    const h = cornersRound(twin, corner[v]).find((c) => isUnknown[c]);
    if (h === undefined) {
      relators.push(roundFrom(corner[v]));
      continue;
    }
    words[twin[h]] = roundFrom(h);
    words[h] = inverse(words[twin[h]]);
    isUnknown[h] = isUnknown[twin[h]] = 0;
    const w = at[twin[h]];
    if (--unknowns[w] === 1 && isInner(w)) leaves.push(w);
  }

  const turns = new Array<Word>(twin.length).fill(EMPTY);
  for (const first of corner) {
    for (let c = first, g; (g = twin[prev(c)]) !== NONE && g !== first; c = g) {
      turns[g] = product(turns[c], words[g]);
    }
  }
  return { rings, words, turns, group: new Group(relators) };
}
