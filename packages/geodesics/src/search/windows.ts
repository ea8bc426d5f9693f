import FlatQueue from "flatqueue";
import { NONE } from "@portalgon/surface/internal";

// A window is the part of an edge that one source, unfolded below it, sees along straight lines.
// Its fields, in the frame of the half-edge by which it is about to enter a triangle:

/** Where it begins and ends on the edge. */
export const LOW = 0;
export const HIGH = 1;
/** Its source: along the edge, and how far below it. */
export const ALONG = 2;
export const BELOW = 3;
/** The distance of that source, when it is a vertex at which paths bend. */
export const BASE = 4;
/** Doubles per window. The last holds two integers: the next window and the trail. */
export const STRIDE = 6;
export const NEXT = 10;
export const TRAIL = 11;

/** The windows waiting at each half-edge. Slots are reused, so only the wavefront takes memory. */
export class Windows {
  fields = new Float64Array(STRIDE * 1024);
  links = new Int32Array(this.fields.buffer);
  /** The first window of each half-edge's list. */
  readonly head: Int32Array;
  /** Half-edges that have windows, and vertices v as −1 − v. */
  readonly queue = new FlatQueue<number>();
  private spare = new Int32Array(1024).map((_, i) => i);
  private spareCount = 1024;

  constructor(halfEdges: number) {
    this.head = new Int32Array(halfEdges).fill(NONE);
  }

  /** Makes room for this many more windows. It may replace `fields` and `links`. */
  reserve(count: number): void {
    if (count <= this.spareCount) return;
    const old = this.spare.length;
    const size = 2 * (old + count);
    const spare = new Int32Array(size);
    spare.set(this.spare.subarray(0, this.spareCount));
    for (let w = size - 1; w >= old; w--) spare[this.spareCount++] = w;
    const links = new Int32Array(2 * STRIDE * size);
    links.set(this.links);
    [this.spare, this.links, this.fields] = [spare, links, new Float64Array(links.buffer)];
  }

  /** A new window at the front of h's list, for the caller to fill. */
  open(h: number): number {
    const w = this.spare[--this.spareCount];
    this.links[2 * STRIDE * w + NEXT] = this.head[h];
    this.head[h] = w;
    return w;
  }

  release(w: number): void {
    this.spare[this.spareCount++] = w;
  }
}
