import { checkpoint, type Monitor } from "../monitor.js";
import type { Flaw, Predicates } from "./predicates.js";
import { type ListNode, SkipList } from "./skip-list.js";

// One sweep from left to right both tests simplicity (Shamos and Hoey) and triangulates (Hertel and
// Mehlhorn). Between two sides with the interior between them, a reflex chain of corners bounds
// what is triangulated so far.

interface Link {
  readonly corner: number;
  up?: Link;
  down?: Link;
}

interface Chain {
  bottom: Link;
  top: Link;
  rightmost: Link;
}

/** A side that the sweep line crosses. */
interface Crossed {
  readonly left: number;
  readonly right: number;
  /** Present when the interior is just above. */
  chain?: Chain;
}

const SENTINEL = -1;

class Sweep {
  readonly triangles: number[] = [];
  flaw: Flaw | undefined;
  private readonly line = new SkipList<Crossed>({ left: SENTINEL, right: SENTINEL });
  /** By side, its node on the line. */
  private readonly nodes: (ListNode<Crossed> | undefined)[];

  constructor(private readonly signs: Predicates) {
    this.nodes = new Array<ListNode<Crossed> | undefined>(signs.count);
  }

  pass(v: number): void {
    const { count } = this.signs;
    const [before, after] = [(v + count - 1) % count, (v + 1) % count];
    const [arriving, leaving] = [this.nodes[before], this.nodes[v]];
    if (arriving && leaving) this.close(v, arriving.above[0] === leaving ? arriving : leaving);
    else if (arriving) this.advance(v, arriving, after);
    else if (leaving) this.advance(v, leaving, before);
    else if (this.signs.orient(v, before, after) > 0) this.open(v, before, after);
    else this.open(v, after, before);
  }

  private open(v: number, low: number, high: number): void {
    const under = this.line.highest(({ left, right }) => this.signs.orient(left, right, v) > 0);
    const lower = this.line.insertAbove(under, { left: v, right: low });
    const upper = this.line.insertAbove(lower, { left: v, right: high });
    for (const node of [lower, upper]) this.nodes[this.sideOf(node.value)] = node;
    this.checkAbove(under);
    this.checkAbove(upper);
    const split = under.value.chain;
    if (!split) {
      const link = { corner: v };
      lower.value.chain = { bottom: link, top: link, rightmost: link };
      return;
    }
    const { rightmost, top } = split;
    const copy: Link = { corner: rightmost.corner, up: rightmost.up };
    if (copy.up) copy.up.down = copy;
    upper.value.chain = { bottom: copy, top: copy.up ? top : copy, rightmost: copy };
    rightmost.up = undefined;
    split.top = rightmost;
    this.addOnTop(split, v);
    this.addAtBottom(upper.value.chain, v);
  }

  private advance(v: number, node: ListNode<Crossed>, right: number): void {
    const { chain } = node.value;
    node.value = { left: v, right, chain };
    this.nodes[this.sideOf(node.value)] = node;
    this.checkAbove(node.below[0]);
    this.checkAbove(node);
    if (chain) this.addAtBottom(chain, v);
    else this.addOnTop(node.below[0].value.chain!, v);
  }

  private close(v: number, lower: ListNode<Crossed>): void {
    const [under, upper] = [lower.below[0], lower.above[0]!];
    this.line.remove(lower);
    this.line.remove(upper);
    this.checkAbove(under);
    if (lower.value.chain) return this.addAtBottom(lower.value.chain, v);
    const [below, above] = [under.value.chain!, upper.value.chain!];
    this.addOnTop(below, v);
    this.addAtBottom(above, v);
    below.top.up = above.bottom.up!;
    below.top.up.down = below.top;
    below.top = above.top;
  }

  private addAtBottom(chain: Chain, v: number): void {
    let near = chain.bottom;
    for (; near.up && this.signs.orient(near.corner, v, near.up.corner) > 0; near = near.up) {
      this.triangles.push(near.corner, v, near.up.corner);
    }
    chain.bottom = chain.rightmost = near.down = { corner: v, up: near };
  }

  private addOnTop(chain: Chain, v: number): void {
    let near = chain.top;
    for (; near.down && this.signs.orient(near.down.corner, v, near.corner) > 0; near = near.down) {
      this.triangles.push(near.down.corner, v, near.corner);
    }
    chain.top = chain.rightmost = near.up = { corner: v, down: near };
  }

  private sideOf({ left, right }: Crossed): number {
    return (left + 1) % this.signs.count === right ? left : right;
  }

  /** Notes a flaw if this side meets the next above it anywhere but at a shared corner. */
  private checkAbove({ value: p, above }: ListNode<Crossed>): void {
    const q = above[0]?.value;
    if (!q || p.left === SENTINEL) return;
    if (p.left === q.left || p.right === q.right) return;
    const straddles = (line: Crossed, { left, right }: Crossed): boolean =>
      Math.sign(this.signs.orient(line.left, line.right, left)) *
        Math.sign(this.signs.orient(line.left, line.right, right)) <=
      0;
    // Collinear sides that the line crosses at once overlap.
    if (straddles(p, q) && straddles(q, p)) {
      this.flaw ??= { flaw: "sides-meet", a: this.sideOf(p), b: this.sideOf(q) };
    }
  }
}

/** A flaw that shows in the sorted corners, or at one corner and its neighbours. */
function localFlaw(signs: Predicates, sorted: readonly number[]): Flaw | undefined {
  const { count } = signs;
  if (sorted.every((v) => signs.orient(sorted[0], sorted[count - 1], v) === 0)) {
    return { flaw: "no-area" };
  }
  const rank = new Array<number>(count);
  sorted.forEach((v, i) => (rank[v] = i));
  for (let i = 1; i < count; i++) {
    const [a, b] = [sorted[i - 1], sorted[i]];
    if (signs.compare(a, b) === 0) return { flaw: "equal-corners", a, b };
  }
  for (let v = 0; v < count; v++) {
    const [before, after] = [(v + count - 1) % count, (v + 1) % count];
    const turnsBack = rank[before] < rank[v] === rank[after] < rank[v];
    if (turnsBack && signs.orient(before, v, after) === 0) {
      return { flaw: "sides-meet", a: before, b: v };
    }
  }
  return undefined;
}

/** Some triangulation, as counter-clockwise triples of corners, or why there is none. */
export function sweepPolygon(signs: Predicates, monitor: Monitor): number[] | Flaw {
  const sorted = Array.from({ length: signs.count }, (_, i) => i).sort(signs.compare);
  const sweep = new Sweep(signs);
  sweep.flaw = localFlaw(signs, sorted);
  for (let i = 0; i < sorted.length && !sweep.flaw; i++) {
    if (i % 4096 === 4095) checkpoint(monitor, "checking a polygon", i, sorted.length);
    sweep.pass(sorted[i]);
  }
  return sweep.flaw ?? sweep.triangles;
}
