import { checkpoint, type Monitor } from "../monitor.js";
import type { Predicates } from "./predicates.js";
import { scatter } from "./scatter.js";

// Flips can be quadratic in number even inside a convex polygon. Instead every diagonal starts as a
// wall, and the walls fall in random order. Each fall merges two constrained Delaunay
// triangulations, with work in proportion to what changes (the merge of Lee and Lin).

/** Triangles as counter-clockwise triples of corners. Half-edge h leaves corner[h]. */
export interface PolygonTriangles {
  readonly corner: number[];
  /** The opposite half-edge of a diagonal; negative on the polygon's sides. */
  readonly twin: number[];
}

/** One side of the cavity: a stack of edges, the nearest to the finished triangles on top. */
interface Rim {
  /** The end of each edge that is further from the finished triangles. */
  readonly ends: number[];
  /** The half-edge beyond each edge, or its wall. */
  readonly beyond: number[];
}

const following = (h: number): number => (h % 3 === 2 ? h - 2 : h + 1);
const preceding = (h: number): number => (h % 3 === 0 ? h + 2 : h - 1);

class Merger implements PolygonTriangles {
  /** A wall is ~w, where w is the half-edge that had it at the start. */
  readonly twin: number[];
  private readonly holder: number[];
  private readonly free: number[] = [];
  private readonly left: Rim = { ends: [], beyond: [] };
  private readonly right: Rim = { ends: [], beyond: [] };

  constructor(
    private readonly signs: Predicates,
    readonly corner: number[],
  ) {
    this.twin = corner.map((_, h) => ~h);
    this.holder = corner.map((_, h) => h);
  }

  removeWall(wall: number, opposite: number): void {
    const { corner, left, right, signs } = this;
    const [h, g] = [this.holder[wall], this.holder[opposite]];
    const [a, b] = [corner[h], corner[g]];
    if (signs.inCircle(a, b, corner[preceding(h)], corner[preceding(g)]) <= 0) {
      return this.attach(h, g);
    }
    this.push(left, b, h);
    this.push(right, b, g);
    this.dig(left);
    this.dig(right);
    while (this.widen(left, a, right.ends.at(-1)!) || this.widen(right, left.ends.at(-1)!, a));

    // From the triangle at a to the one at b, every new edge crosses the wall.
    let [l, r] = [left.ends.pop()!, right.ends.pop()!];
    let base = this.emit(l, a, r, left.beyond.pop()!);
    this.attach(base + 1, right.beyond.pop()!);
    base += 2;
    for (;;) {
      while (this.widen(left, l, r));
      while (this.widen(right, l, r));
      const [u, w] = [left.ends.at(-1)!, right.ends.at(-1)!];
      const onLeft = w === b || (u !== b && this.isBetter(l, r, u, w));
      const first = this.emit(l, r, onLeft ? u : w, base);
      if (onLeft) [l, base] = [this.close(left, first + 2), first + 1];
      else [r, base] = [this.close(right, first + 1), first + 2];
      if (l === b) return void this.close(right, base);
    }
  }

  /** Whether u rather than w is the apex on the base from l to r. */
  private isBetter(l: number, r: number, u: number, w: number): boolean {
    if (this.signs.orient(l, r, u) <= 0) return false;
    return this.signs.orient(l, r, w) <= 0 || this.signs.inCircle(l, r, u, w) <= 0;
  }

  /** Digs out the triangle beyond a rim's first edge if it conflicts with the base from l to r. */
  private widen(rim: Rim, l: number, r: number): boolean {
    const [end, h] = [rim.ends.at(-1)!, rim.beyond.at(-1)!];
    if (h < 0 || this.signs.orient(l, r, end) <= 0) return false;
    if (this.signs.inCircle(l, r, end, this.corner[preceding(h)]) <= 0) return false;
    this.dig(rim);
    return true;
  }

  private dig(rim: Rim): void {
    const h = rim.beyond.pop()!;
    const [far, near] =
      rim === this.left ? [following(h), preceding(h)] : [preceding(h), following(h)];
    rim.beyond.push(this.twin[far]);
    this.push(rim, this.corner[preceding(h)], this.twin[near]);
    this.free.push(h - (h % 3));
  }

  private push(rim: Rim, end: number, beyond: number): void {
    rim.ends.push(end);
    rim.beyond.push(beyond);
  }

  /** Lays the half-edge h along a rim's first edge, and returns that edge's end. */
  private close(rim: Rim, h: number): number {
    this.attach(h, rim.beyond.pop()!);
    return rim.ends.pop()!;
  }

  private emit(a: number, b: number, c: number, beyondFirst: number): number {
    const h = this.free.pop()!;
    [this.corner[h], this.corner[h + 1], this.corner[h + 2]] = [a, b, c];
    this.attach(h, beyondFirst);
    return h;
  }

  private attach(h: number, beyond: number): void {
    this.twin[h] = beyond;
    if (beyond >= 0) this.twin[beyond] = h;
    else this.holder[~beyond] = h;
  }
}

/** The constrained Delaunay triangulation of a polygon, from any other, which it overwrites. */
export function constrainedDelaunay(
  signs: Predicates,
  corner: number[],
  monitor: Monitor,
): PolygonTriangles {
  const { count } = signs;
  const unmatched = new Map<number, number>();
  const walls: [number, number][] = [];
  corner.forEach((from, h) => {
    const to = corner[following(h)];
    if ((from + 1) % count === to || (to + 1) % count === from) return;
    const g = unmatched.get(to * count + from);
    if (g === undefined) return void unmatched.set(from * count + to, h);
    const slot = scatter(h) % (walls.length + 1);
    walls.push(walls[slot]);
    walls[slot] = [h, g];
  });
  const merger = new Merger(signs, corner);
  walls.forEach(([h, g], i) => {
    if (i % 1024 === 1023) checkpoint(monitor, "triangulating a polygon", i, walls.length);
    merger.removeWall(h, g);
  });
  return { corner, twin: merger.twin };
}
