import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Layers } from "../trace/layers.js";
import type { Nodes } from "./nodes.js";
import type { Pieces } from "./pieces.js";

/** Of two input half-edges that rounding has laid on each other, whether the first has the face. */
export type IsThicker = (h: number, other: number) => boolean;

/**
 * The stretches into which the nodes cut the intrinsic half-edges, and the input half-edge that runs
 * along each, if any. The pieces that run along no side are the chords of their triangles.
 */
export class Stretches {
  /** By half-edge: its first stretch. The one from rank r is r further on. */
  readonly first: Int32Array;
  /** By stretch: the input half-edge, or NONE, and the parts of it before the stretch's two ends. */
  readonly inputEdge: Int32Array;
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** By piece: its triangle if it is a chord, or else NONE. */
  readonly chordOf: Int32Array;
  private readonly twin: Int32Array;

  constructor(
    { lower, common }: Layers,
    private readonly pieces: Pieces,
    private readonly nodes: Nodes,
    private readonly isThicker: IsThicker,
  ) {
    const twin = (this.twin = lower.twin);
    this.first = new Int32Array(twin.length + 1);
    for (let h = 0; h < twin.length; h++) this.first[h + 1] = this.first[h] + nodes.size[h] + 1;
    const count = this.first[twin.length];
    this.inputEdge = new Int32Array(count).fill(NONE);
    [this.from, this.to] = [new Float64Array(count), new Float64Array(count)];
    for (let own = 0; own < common.length; own++) {
      const h = common[own];
      if (h !== NONE) this.lay(own, 0, 1, h, 0, nodes.size[h] + 1);
    }
    this.chordOf = pieces.triangle.slice(0, pieces.count);
    for (let piece = 0; piece < pieces.count; piece++) {
      if (this.layAlongSide(2 * piece)) this.chordOf[piece] = NONE;
    }
  }

  private layAlongSide(end: number): boolean {
    const { twin, nodes } = this;
    const { side } = this.pieces;
    if (side[end] === NONE || side[end + 1] === NONE) return false;
    const first = 3 * triangleOf(side[end]);
    for (let h = first; h < first + 3; h++) {
      const a = nodes.rankOn(h, side[end], nodes.rank[end]);
      const b = a === NONE ? NONE : nodes.rankOn(h, side[end + 1], nodes.rank[end + 1]);
      if (b === NONE) continue;
      const forward = a < b ? end : end + 1;
      const low = Math.min(a, b);
      const high = Math.max(a, b);
      const last = nodes.size[h] + 1;
      this.layPiece(forward, h, low, high);
      if (twin[h] !== NONE) this.layPiece(forward ^ 1, twin[h], last - high, last - low);
      return true;
    }
    return false;
  }

  private layPiece(end: number, h: number, low: number, high: number): void {
    const { inputEdge, inputPart } = this.pieces;
    if (inputEdge[end] === NONE) return;
    this.lay(inputEdge[end], inputPart[end], 1 - inputPart[end ^ 1], h, low, high);
  }

  /** Lays a part of the input half-edge `own` along h, between two ranks. */
  private lay(own: number, from: number, to: number, h: number, low: number, high: number): void {
    const { inputEdge, nodes } = this;
    const begin = nodes.partOf(h, low);
    const rate = (to - from) / (nodes.partOf(h, high) - begin);
    for (let rank = low, i = this.first[h] + low; rank < high; rank++, i++) {
      if (inputEdge[i] !== NONE && !this.isThicker(own, inputEdge[i])) continue;
      inputEdge[i] = own;
      this.from[i] = from + rate * (nodes.partOf(h, rank) - begin);
      this.to[i] = rank + 1 === high ? to : from + rate * (nodes.partOf(h, rank + 1) - begin);
    }
  }
}
