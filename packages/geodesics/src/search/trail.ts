import { resized } from "@portalgon/surface/internal/edits";
import { NONE } from "@portalgon/surface/internal/triangulation";

// What a path did at one step, and what the step's `value` is.
/** It entered a triangle by this half-edge. */
export const ENTER = 0;
/** It began at the source with this number. */
export const START = 1;
/** It reached a vertex at this corner. */
export const ARRIVE = 2;
/** It left that vertex from this corner. */
export const DEPART = 3;
/** It left a triangle by this half-edge of a seam. */
export const LEAVE = 4;
/** Two windows became one, as this entry of `merges` tells. */
export const MERGE = 5;
const KIND_BITS = 3;
const KIND_MASK = (1 << KIND_BITS) - 1;

/** Where two windows met on their edge, and their source or direction, as windows.ts has it. */
export interface MergePlace {
  readonly x: number;
  readonly along: number;
  readonly below: number;
}

/** Steps are stored in blocks, so that growing copies nothing. */
const BLOCK_BITS = 10;
const IN_BLOCK = (1 << BLOCK_BITS) - 1;

/** A forest of the steps that a search took, from which paths are read backwards. */
export class Trail {
  private last = new Int32Array(2 << BLOCK_BITS);
  /** Two integers for each step: its value above its kind, and its parent, an earlier step. */
  private readonly blocks: Int32Array[] = [this.last];
  /** Four numbers for each merge: the parent of the rays past the meeting, and its `MergePlace`. */
  private merges: Float64Array = new Float64Array(4);
  private mergeCount = 0;
  size = 0;

  add(parent: number, kind: number, value: number): number {
    const at = 2 * (this.size & IN_BLOCK);
    this.last[at] = (value << KIND_BITS) | kind;
    this.last[at + 1] = parent;
    if (at === 2 * IN_BLOCK) this.blocks.push((this.last = new Int32Array(2 << BLOCK_BITS)));
    return this.size++;
  }

  start(source: number): number {
    return this.add(NONE, START, source);
  }

  /** The rays before `place.x` come from the step `low`, and the others from `high`. */
  merge(low: number, high: number, { x, along, below }: MergePlace): number {
    const at = 4 * this.mergeCount;
    if (at === this.merges.length) this.merges = resized(this.merges, 2 * at);
    this.merges[at] = high;
    this.merges[at + 1] = x;
    this.merges[at + 2] = along;
    this.merges[at + 3] = below;
    return this.add(low, MERGE, this.mergeCount++);
  }

  kind(step: number): number {
    return this.blocks[step >> BLOCK_BITS][2 * (step & IN_BLOCK)] & KIND_MASK;
  }

  value(step: number): number {
    return this.blocks[step >> BLOCK_BITS][2 * (step & IN_BLOCK)] >>> KIND_BITS;
  }

  parent(step: number): number {
    return this.blocks[step >> BLOCK_BITS][2 * (step & IN_BLOCK) + 1];
  }

  /** The parent of a merge for the ray that goes on to (x, y), in the frame of their edge. */
  parentTowards(step: number, x: number, y: number): number {
    const at = 4 * this.value(step);
    const [high, meeting, along, below] = this.merges.subarray(at, at + 4);
    const isPast =
      below < 0
        ? x + (y * along) / below > meeting
        : (x - along) * below > (meeting - along) * (y + below);
    return isPast ? high : this.parent(step);
  }

  /** The half-edge that a step entered by, or the corner that it left from. */
  halfEdge(step: number): number {
    let own = step;
    while (this.kind(own) === MERGE) own = this.parent(own);
    return this.value(own);
  }

  /** The source that each step goes back to. */
  sources(): Int32Array {
    const sources = new Int32Array(this.size);
    for (let step = 0; step < this.size; step++) {
      sources[step] = this.kind(step) === START ? this.value(step) : sources[this.parent(step)];
    }
    return sources;
  }
}
