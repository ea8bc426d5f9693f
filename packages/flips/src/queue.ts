import { NONE } from "@portalgon/surface/internal/triangulation";

/**
 * Edges waiting for the Delaunay test, first in, first out, so that a wound region unwinds evenly.
 * An edge is in it at most once, so it cannot overflow.
 */
export class EdgeQueue {
  private readonly items: Int32Array;
  private readonly waiting: Uint8Array;
  private head = 0;
  size = 0;

  constructor(private readonly twin: Int32Array) {
    this.items = new Int32Array(twin.length);
    this.waiting = new Uint8Array(twin.length);
  }

  push(h: number): void {
    const g = this.twin[h];
    if (g === NONE || this.waiting[h] || this.waiting[g]) return;
    this.waiting[h] = 1;
    const end = this.head + this.size++;
    this.items[end < this.items.length ? end : end - this.items.length] = h;
  }

  /** The half-edge may have become a boundary side since it was pushed. */
  pop(): number {
    const h = this.items[this.head];
    this.head = this.head + 1 < this.items.length ? this.head + 1 : 0;
    this.size--;
    this.waiting[h] = 0;
    return h;
  }
}
