import { resized } from "@portalgon/surface/internal/edits";

/**
 * A binary heap of the numbers below a count, in which a key can fall. A vertex is improved several
 * times before its turn, and a plain heap would hold, and sift, each of those offers.
 */
export class Queue {
  length = 0;
  /** The heap, from place 1 on. */
  private items: Int32Array = new Int32Array(8);
  private keys: Float64Array = new Float64Array(8);
  /** The place of each item, or 0. */
  private readonly placeOf: Int32Array;

  constructor(count: number) {
    this.placeOf = new Int32Array(count);
  }

  get leastKey(): number {
    return this.keys[1];
  }

  /** Adds an item, or gives it a key that is no higher than it had. */
  push(item: number, key: number): void {
    const place = this.placeOf[item] || ++this.length;
    if (place === this.items.length) {
      this.items = resized(this.items, 2 * place);
      this.keys = resized(this.keys, 2 * place);
    }
    this.rise(place, item, key);
  }

  pop(): number {
    const { items, keys, placeOf } = this;
    const first = items[1];
    const last = this.length--;
    // The last item belongs near the bottom, so the hole sinks all the way, with no branch to guess.
    let hole = 1;
    for (let child = 2; child < last; child = hole << 1) {
      child += +(keys[child + 1] < keys[child]);
      keys[hole] = keys[child];
      placeOf[(items[hole] = items[child])] = hole;
      hole = child;
    }
    if (hole < last) this.rise(hole, items[last], keys[last]);
    placeOf[first] = 0;
    return first;
  }

  clear(): void {
    while (this.length > 0) this.placeOf[this.items[this.length--]] = 0;
  }

  private rise(from: number, item: number, key: number): void {
    const { items, keys, placeOf } = this;
    let hole = from;
    for (; hole > 1 && key < keys[hole >> 1]; hole >>= 1) {
      keys[hole] = keys[hole >> 1];
      placeOf[(items[hole] = items[hole >> 1])] = hole;
    }
    keys[hole] = key;
    placeOf[(items[hole] = item)] = hole;
  }
}
