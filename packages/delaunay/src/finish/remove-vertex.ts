import { glue, next, NONE, prev, type Triangulation } from "@portalgon/surface/internal";
import FlatQueue from "flatqueue";
import type { Metric, Quad } from "./metric.js";

// To remove a flat vertex, raise it on the paraboloid of the Delaunay lifting. Its edges then flip
// one by one, in the order of the heights at which they stop being convex, until three are left.
// Nothing in this minds loops, and the hole comes out Delaunay.

/** A flip that leaves less than this share of its quadrilateral at the vertex is degenerate. */
const FLAT_SHARE = 1e-9;
/** Added to the priority of a degenerate flip, so that it comes last among those of its height. */
const TIE_BREAK = 1e-6;
/** Below log₂ of any true margin. */
const NO_MARGIN = -1e7;

/** Removes vertices one at a time. While it works, labels must identify vertices. */
export class VertexRemover {
  /** Non-zero on triangles that have gone. */
  readonly dead: Uint8Array;
  private readonly queue = new FlatQueue<number>();
  private readonly quad: Quad = { atA: 0, atB: 0, atC: 0, atD: 0, logMargin: 0 };

  /**
   * `corner` holds a corner of each vertex and is kept so. `slack` is how far past degenerate a
   * flip may go: round a vertex that is only nearly flat, both ways can be more than a half turn.
   */
  constructor(
    private readonly s: Triangulation,
    private readonly metric: Metric,
    private readonly corner: Int32Array,
    private readonly slack: number,
  ) {
    this.dead = new Uint8Array(s.twin.length / 3);
  }

  /** False if its edges could not be flipped away. */
  remove(v: number): boolean {
    const { queue, corner } = this;
    const { twin, label } = this.s;
    queue.clear();
    let degree = 0;
    let spoke = corner[v];
    do {
      this.offer(spoke, v);
      degree++;
      spoke = twin[prev(spoke)];
    } while (spoke !== corner[v]);

    for (let flipsLeft = 16 * degree + 64; degree > 3;) {
      if (queue.length === 0 || flipsLeft === 0) return false;
      const height = queue.peekValue();
      const h = queue.pop()!;
      if (this.priority(h, v) !== height) continue;
      const g = twin[h];
      degree += +(label[prev(h)] === v) + +(label[prev(g)] === v);
      degree -= +(label[h] === v) + +(label[g] === v);
      this.metric.flip(h);
      flipsLeft--;
      corner[label[h]] = h;
      corner[label[g]] = g;
      corner[label[next(h)]] = next(h);
      corner[label[next(g)]] = next(g);
      if (degree === 3) break;
      this.offer(h, v);
      this.offer(g, v);
      this.offer(next(h), v);
      this.offer(next(g), v);
    }
    this.dissolve(corner[v]);
    return true;
  }

  private offer(h: number, v: number): void {
    const height = this.priority(h, v);
    if (height < Infinity) this.queue.push(h, height);
  }

  /** log₂ of the height of v at which h flips; Infinity if it never does. */
  private priority(h: number, v: number): number {
    const { quad } = this;
    const { twin, label } = this.s;
    const g = twin[h];
    if (g === NONE || (label[h] !== v && label[g] !== v)) return Infinity;
    this.metric.measureQuad(h, quad);
    const ends = (label[h] === v ? quad.atB : 0) + (label[g] === v ? quad.atA : 0);
    const apexes = (label[prev(h)] === v ? quad.atD : 0) + (label[prev(g)] === v ? quad.atC : 0);
    const slope = ends - apexes;
    const share = Math.min(label[h] === v ? quad.atA : 1, label[g] === v ? quad.atB : 1);
    if (!(slope > 1e-12 * Math.abs(apexes) && slope < Infinity && share > -this.slack)) {
      return Infinity;
    }
    const height = Math.max(quad.logMargin, NO_MARGIN) - Math.log2(slope);
    return share > FLAT_SHARE ? height : height + TIE_BREAK;
  }

  /** Replaces the three triangles round a vertex by their union. */
  private dissolve(start: number): void {
    const { metric, corner } = this;
    const { twin, label } = this.s;
    // Any curvature opens least along the shortest spoke.
    let third = start;
    for (let h = twin[prev(start)]; h !== start; h = twin[prev(h)]) {
      if (metric.logLength(h) < metric.logLength(third)) third = h;
    }
    const first = twin[prev(third)];
    const second = twin[prev(first)];
    metric.unite(first, second, third);
    const beyondSecond = twin[next(second)];
    const beyondThird = twin[next(third)];
    glue(twin, prev(first), beyondSecond === next(third) ? first : beyondSecond);
    glue(twin, first, beyondThird === next(second) ? prev(first) : beyondThird);
    label[first] = label[next(third)];
    corner[label[first]] = first;
    corner[label[next(first)]] = next(first);
    corner[label[prev(first)]] = prev(first);
    this.dead[(second / 3) | 0] = this.dead[(third / 3) | 0] = 1;
  }
}
