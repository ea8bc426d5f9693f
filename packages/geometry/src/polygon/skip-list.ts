import { scatter } from "./scatter.js";

export interface ListNode<T> {
  value: T;
  /** The neighbours at each level; level 0 links every node. */
  readonly above: (ListNode<T> | undefined)[];
  readonly below: ListNode<T>[];
}

/** An ordered list, bottom to top, with logarithmic search and no keys. */
export class SkipList<T> {
  private readonly head: ListNode<T>;
  private inserted = 0;

  /** `bottom` is the value of a sentinel below everything. */
  constructor(bottom: T) {
    this.head = { value: bottom, above: [], below: [] };
  }

  /** The highest node whose value passes a test that holds up to some height, or the sentinel. */
  highest(passes: (value: T) => boolean): ListNode<T> {
    let node = this.head;
    for (let level = node.above.length - 1; level >= 0; level--) {
      for (let up = node.above[level]; up && passes(up.value); up = up.above[level]) node = up;
    }
    return node;
  }

  insertAbove(below: ListNode<T>, value: T): ListNode<T> {
    const top = Math.clz32(scatter(++this.inserted)) >> 1;
    const node: ListNode<T> = { value, above: new Array(top + 1), below: new Array(top + 1) };
    for (let level = 0; level <= top; level++) {
      while (below !== this.head && below.below.length <= level) below = below.below[level - 1];
      const above = below.above[level];
      node.below[level] = below;
      node.above[level] = above;
      below.above[level] = node;
      if (above) above.below[level] = node;
    }
    return node;
  }

  remove(node: ListNode<T>): void {
    node.below.forEach((below, level) => {
      const above = node.above[level];
      below.above[level] = above;
      if (above) above.below[level] = below;
    });
  }
}
