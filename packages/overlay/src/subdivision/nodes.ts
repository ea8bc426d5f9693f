import { Groups } from "@portalgon/geometry/internal";
import { next, NONE } from "@portalgon/surface/internal/triangulation";
import type { Pieces } from "./pieces.js";
import { sortByKey } from "./sort.js";

/**
 * Points of an intrinsic edge that are nearer than this part of its length are one. Rounding could
 * put them in either order, and then input edges would seem to cross each other.
 */
const MERGE = 2 ** -34;

/** The points within intrinsic edges where pieces end, in order along each edge. */
export class Nodes {
  readonly count: number;
  /** By node: how far along its edge it lies, as `Pieces.part` measures. */
  readonly part: Float64Array;
  /** By node: the end of a piece there; if any is at an input vertex, that one. */
  readonly end: Int32Array;
  /** By half-edge: its edge's first node, and how many nodes that has. */
  readonly first: Int32Array;
  readonly size: Int32Array;
  /** By end on a side: its place there, from 0 at the tail over the nodes to size + 1 at the head. */
  readonly rank: Int32Array;

  constructor(
    private readonly twin: Int32Array,
    pieces: Pieces,
  ) {
    const { side, part } = pieces;
    const edgeOf = new Int32Array(2 * pieces.count).fill(NONE);
    for (let end = 0; end < edgeOf.length; end++) {
      if (side[end] === NONE || part[end] <= MERGE || part[end] >= 1 - MERGE) continue;
      edgeOf[end] = Math.max(side[end], twin[side[end]]);
    }
    const { start, members: items } = new Groups(edgeOf, twin.length);
    const rank = (this.rank = new Int32Array(edgeOf.length));
    const first = (this.first = new Int32Array(twin.length));
    const size = (this.size = new Int32Array(twin.length));
    this.part = new Float64Array(items.length);
    this.end = new Int32Array(items.length);
    let count = 0;
    for (let h = 0; h < twin.length; h++) {
      if (start[h] === start[h + 1]) continue;
      sortByKey(items, start[h], start[h + 1], part);
      first[h] = count;
      for (let i = start[h]; i < start[h + 1]; i++) {
        const end = items[i];
        const isNew = count === first[h] || part[end] - this.part[count - 1] > MERGE;
        if (isNew) this.part[count++] = part[end];
        if (isNew || pieces.cornerAt(end) !== NONE) this.end[count - 1] = end;
        rank[end] = count - first[h];
      }
      size[h] = count - first[h];
      if (twin[h] === NONE) continue;
      first[twin[h]] = first[h];
      size[twin[h]] = size[h];
    }
    for (let end = 0; end < edgeOf.length; end++) {
      const h = side[end];
      if (h === NONE) continue;
      if (edgeOf[end] === NONE && part[end] > 0.5) rank[end] = size[h] + 1;
      if (twin[h] > h) rank[end] = size[h] + 1 - rank[end];
    }
    this.count = count;
  }

  /** The node of a rank from 1 to `size[h]` on a half-edge. */
  at(h: number, rank: number): number {
    return this.first[h] + (this.twin[h] < h ? rank - 1 : this.size[h] - rank);
  }

  /** How far along a half-edge a rank lies. */
  partOf(h: number, rank: number): number {
    if (rank === 0 || rank > this.size[h]) return rank === 0 ? 0 : 1;
    const part = this.part[this.at(h, rank)];
    return this.twin[h] < h ? part : 1 - part;
  }

  /** The rank on the half-edge `to` of what has a rank on `from`, in the same triangle; or NONE. */
  rankOn(to: number, from: number, rank: number): number {
    if (to === from) return rank;
    if (to === next(from)) return rank > this.size[from] ? 0 : NONE;
    return rank === 0 ? this.size[to] + 1 : NONE;
  }
}
