import type { Monitor } from "@portalgon/geometry";
import { checkpoint, DisjointSets } from "@portalgon/geometry/internal";
import {
  cornersRound,
  findComponents,
  findVertices,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import FlatQueue from "flatqueue";

// A forest of shortest paths grows from all that is cut already. The triangles are joined across the
// other edges, dearest first, and each edge that is left over closes a short arc: it joins two holes
// or given vertices, or opens a handle (Erickson and Whittlesey 2005). The shortest arcs are cut
// first, so that later ones may end on those.

const ROUNDS = 4;
/** A mesh names an edge by its ends, so a hole needs this many sides to stay open in a file. */
const LEAST_SIDES = 3;

/**
 * Marks both half-edges of the edges that open each component to a disc, with the vertices at the
 * corners `through` on its boundary. `lengths` is by half-edge, in any unit.
 */
export function cutGraph(
  twin: Int32Array,
  lengths: ArrayLike<number>,
  through: readonly number[],
  monitor: Monitor,
): Uint8Array {
  const { at, corner, count } = findVertices(twin);
  const components = findComponents(twin);
  const componentOf = (v: number): number => components.of[triangleOf(corner[v])];
  const isCut = new Uint8Array(twin.length);
  const degree = new Int32Array(count);
  const stays = Uint8Array.from(corner, (h) => +(twin[h] === NONE));
  for (const h of through) stays[at[h]] = 1;
  const distance = new Float64Array(count);
  /** The half-edge by which each vertex was reached. */
  const parent = new Int32Array(count);

  const mark = (h: number, value: 0 | 1): void => {
    isCut[h] = isCut[twin[h]] = value;
    for (const end of [h, next(h)]) degree[at[end]] += 2 * value - 1;
  };

  const growForest = (round: number): void => {
    const queue = new FlatQueue<number>();
    const isRooted = new Uint8Array(components.count);
    const root = (v: number): void => {
      queue.push(v, (distance[v] = 0));
      isRooted[componentOf(v)] = 1;
    };
    distance.fill(Infinity);
    parent.fill(NONE);
    for (let v = 0; v < count; v++) if (stays[v] || degree[v] > 0) root(v);
    for (let v = 0; v < count; v++) if (!isRooted[componentOf(v)]) root(v);
    for (let turns = 0; queue.length > 0; turns++) {
      if (turns % 8192 === 0) checkpoint(monitor, "cut", round, ROUNDS);
      const reached = queue.peekValue()!;
      const v = queue.pop()!;
      if (reached > distance[v]) continue;
      let h = corner[v];
      do {
        const w = at[next(h)];
        if (reached + lengths[h] < distance[w]) {
          queue.push(w, (distance[w] = reached + lengths[h]));
          parent[w] = h;
        }
        h = twin[prev(h)];
      } while (h !== NONE && h !== corner[v]);
    }
  };

  /** The edges that close arcs, shortest first. */
  const closingEdges = (): number[] => {
    const queue = new FlatQueue<number>();
    for (let h = 0; h < twin.length; h++) {
      const [g, tail, head] = [twin[h], at[h], at[next(h)]];
      if (g < h || isCut[h] || parent[head] === h || parent[tail] === g) continue;
      queue.push(h, -(distance[tail] + lengths[h] + distance[head]));
    }
    const joined = new DisjointSets(twin.length / 3);
    const left: number[] = [];
    for (let h = queue.pop(); h !== undefined; h = queue.pop()) {
      if (!joined.unite(triangleOf(h), triangleOf(twin[h]))) left.push(h);
    }
    return left.reverse();
  };

  const cutArc = (h: number): void => {
    mark(h, 1);
    for (const end of [h, next(h)]) {
      for (let g = parent[at[end]]; g !== NONE && !isCut[g]; g = parent[at[g]]) mark(g, 1);
    }
  };

  /** The way from an arbitrary root to its first loop opens nothing. */
  const prune = (): void => {
    for (let first = 0; first < count; first++) {
      for (let v = first; degree[v] === 1 && !stays[v];) {
        const h = cornersRound(twin, corner[v]).find((g) => isCut[g])!;
        mark(h, 0);
        v = at[next(h)];
      }
    }
  };

  for (let round = 0; round < ROUNDS; round++) {
    growForest(round);
    const edges = closingEdges();
    const share = Math.ceil(edges.length / (ROUNDS - round));
    edges.slice(0, share).forEach(cutArc);
    prune();
    if (share === edges.length) break;
  }

  // A sphere has no arc to cut, and gets a slit.
  const sides = new Int32Array(components.count);
  for (let h = 0; h < twin.length; h++) {
    if (twin[h] === NONE || isCut[h]) sides[components.of[triangleOf(h)]]++;
  }
  const isOpen = (v: number): boolean => stays[v] === 1 || degree[v] > 0;
  const isStarted = new Uint8Array(components.count);
  for (let v = 0; v < count; v++) if (isOpen(v)) isStarted[componentOf(v)] = 1;
  for (let first = 0; first < count; first++) {
    const component = componentOf(first);
    if (isStarted[component] && !isOpen(first)) continue;
    isStarted[component] = 1;
    for (let v = first; sides[component] < LEAST_SIDES; sides[component] += 2) {
      const free = cornersRound(twin, corner[v]).filter(
        (h) => twin[h] !== NONE && at[next(h)] !== v && !isOpen(at[next(h)]),
      );
      if (free.length === 0) break;
      const shortest = free.reduce((a, b) => (lengths[b] < lengths[a] ? b : a));
      mark(shortest, 1);
      v = at[next(shortest)];
    }
  }
  return isCut;
}
