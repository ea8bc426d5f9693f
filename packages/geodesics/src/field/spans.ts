import { resized } from "@portalgon/surface/internal/edits";

// The sides of the cells of contour.ts. Two cells share the record of a common side, its span, so they
// cut it alike, and their pieces of the contour meet in one point. A side is known by the offset of its
// span, plus 1 if it runs against it. There are millions, so they are kept in one array.

const LENGTH = 0;
/** The value at its middle, and the offset of its first half, which the second follows; or 0. */
const MIDDLE = 1;
const HALVES = 2;
/** How far along it the contour crosses, or NaN. */
const CROSSING = 3;
/** The number of the passage that enters a cell by it, plus 1; or 0. */
const PASSAGE = 4;
const STRIDE = 8;
/** Spans come in pairs. Those on edges of the triangulation have this bit set in their offset. */
const ON_EDGE = 2 * STRIDE;

export function isOnEdge(side: number): boolean {
  return (side & ON_EDGE) !== 0;
}

export class Spans {
  private fields: Float64Array = new Float64Array(32 * ON_EDGE);
  private nextInside = 2 * ON_EDGE;
  private nextOnEdge = ON_EDGE;

  /** Reuses the room of the spans inside a triangle that is done. */
  forgetInside(): void {
    this.nextInside = 2 * ON_EDGE;
  }

  add(length: number, onEdge: boolean = false): number {
    const at = onEdge ? this.nextOnEdge : this.nextInside;
    if (onEdge) this.nextOnEdge += 2 * ON_EDGE;
    else this.nextInside += 2 * ON_EDGE;
    if (at + ON_EDGE > this.fields.length) this.fields = resized(this.fields, 2 * at);
    this.open(at, length);
    return at;
  }

  private open(at: number, length: number): void {
    const { fields } = this;
    fields[at + LENGTH] = length;
    fields[at + HALVES] = fields[at + PASSAGE] = 0;
    fields[at + CROSSING] = NaN;
  }

  lengthOf(side: number): number {
    return this.fields[(side & ~1) + LENGTH];
  }

  isCut(side: number): boolean {
    return this.fields[(side & ~1) + HALVES] !== 0;
  }

  cut(side: number, middle: number): void {
    const length = this.lengthOf(side) / 2;
    const first = this.add(length, isOnEdge(side));
    this.open(first + STRIDE, length);
    this.fields[(side & ~1) + MIDDLE] = middle;
    this.fields[(side & ~1) + HALVES] = first;
  }

  middleOf(side: number): number {
    return this.fields[(side & ~1) + MIDDLE];
  }

  /** Half 0 or 1 of a side that is cut, in the side's own direction. */
  half(side: number, which: number): number {
    return (this.fields[(side & ~1) + HALVES] | 0) + STRIDE * (which ^ (side & 1)) + (side & 1);
  }

  crossingOf(side: number): number {
    return this.fields[(side & ~1) + CROSSING];
  }

  setCrossing(side: number, t: number): void {
    this.fields[(side & ~1) + CROSSING] = t;
  }

  /** The passage that enters by a side, or −1. */
  passageAt(side: number): number {
    return (this.fields[(side & ~1) + PASSAGE] | 0) - 1;
  }

  setPassage(side: number, passage: number): void {
    this.fields[(side & ~1) + PASSAGE] = passage + 1;
  }
}
