import { type Int, type Ints, ints, min, minusOnes } from "./memory.js";

/** Vertices by whole-number score, with removal in constant time. Ties go to the latest added. */
export class Buckets {
  /** Doubly linked lists. The head of the list of score s is the extra node `size + s`. */
  private readonly next: Ints;
  private readonly previous: Ints;
  private least: Int = 0;

  constructor(private readonly size: Int) {
    this.next = minusOnes(2 * size + 1);
    this.previous = ints(size);
  }

  /** Scores above the number of vertices count as equal. */
  // @inline
  add(v: Int, score: Int): void {
    const { next, previous, size } = this;
    const bucket = min(score, size);
    const after = next[size + bucket];
    next[v] = after;
    previous[v] = size + bucket;
    next[size + bucket] = v;
    if (after >= 0) previous[after] = v;
    if (bucket < this.least) this.least = bucket;
  }

  // @inline
  remove(v: Int): void {
    const { next, previous } = this;
    next[previous[v]] = next[v];
    if (next[v] >= 0) previous[next[v]] = previous[v];
  }

  /** Removes a vertex of the least score and gives it, or −1 if there is none. */
  pop(): Int {
    for (; this.least <= this.size; this.least++) {
      const v = this.next[this.size + this.least];
      if (v < 0) continue;
      this.remove(v);
      return v;
    }
    return -1;
  }
}
