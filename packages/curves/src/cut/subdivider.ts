import { PortalgonError } from "@portalgon/geometry";
import { chartOf, type Editor, pointAt, spokesAlong } from "@portalgon/intrinsic/internal";
import { spokesTo } from "@portalgon/surface/internal/edits";
import {
  next,
  NONE,
  prev,
  triangleOf,
  violatesDelaunay,
} from "@portalgon/surface/internal/triangulation";
import {
  area,
  between,
  CORNERS,
  gap,
  leftOf,
  product,
  shareSide,
  snapped,
  type Weights,
} from "./barycentric.js";

/** A vertex of the editor, as it lies in one of the first triangles. Loops put it there twice. */
export interface Node {
  readonly label: number;
  readonly at: Weights;
}

/** Rounding can make flips go round in a circle, and they only improve shapes. */
const MOST_FLIPS = 4096;

/**
 * Draws points and segments into an editor's triangles, as vertices and fixed edges. The edges that
 * the editor had stay, so each triangle lies in one of the first ones: its `home`.
 */
export class Subdivider {
  /** These hold only what edits have changed. By triangle; by corner; and by home. */
  private readonly homes = new Map<number, number>();
  private readonly places = new Map<number, Weights>();
  private readonly parts = new Map<number, number[]>();
  private readonly suspects: number[] = [];

  constructor(readonly editor: Editor) {}

  home(triangle: number): number {
    return this.homes.get(triangle) ?? triangle;
  }

  /** Where a corner lies in its triangle's home. */
  at(corner: number): Weights {
    return this.places.get(corner) ?? CORNERS[corner % 3];
  }

  /** The vertex at a point, which is new unless there is one within the tolerance. */
  addPoint(home: number, given: Weights, tolerance: number): Node {
    const point = snapped(given, tolerance);
    const parts = this.parts.get(home) ?? [home];
    let [side, depth] = [NONE, -Infinity];
    // A curve goes on from its last point, which is in the latest parts.
    for (let k = parts.length - 1; k >= 0 && depth < 0; k--) {
      const first = 3 * parts[k];
      const depths = [first, first + 1, first + 2].map((h) =>
        leftOf(this.at(h), this.at(next(h)), point),
      );
      const least = Math.min(...depths);
      if (least > depth) [side, depth] = [first + depths.indexOf(least), least];
    }
    const near = [side, next(side), prev(side)].find(
      (h) => gap(this.at(h), point) <= 4 * tolerance,
    );
    if (near !== undefined) return this.nodeAt(near);
    const [a, b] = [this.at(side), this.at(next(side))];
    const fraction = product(a, b, point) / product(a, b, b);
    const isOnSide = depth <= tolerance / 2;
    if (isOnSide && !(fraction > 0 && fraction < 1)) {
      return this.nodeAt(fraction >= 1 ? next(side) : side);
    }
    const node = isOnSide ? this.splitEdge(side, fraction) : this.splitTriangle(side, point);
    this.improve();
    return node;
  }

  /** Fixes the straight line between two vertices of a home. It splits the fixed edges that it crosses. */
  addSegment(home: number, from: Node, to: Node, tolerance: number): void {
    const { editor } = this;
    let steps = 16 + 8 * (this.parts.get(home)?.length ?? 1);
    for (let node = from; node.at !== to.at;) {
      if (steps-- === 0) throw new PortalgonError("precision", "the curve cannot be made edges");
      const [p, q] = [node.at, to.at];
      const corners = editor
        .cornersOf(node.label)
        .filter((c) => this.at(c) === p && this.home(triangleOf(c)) === home);
      const cosineTo = (c: number): number => product(p, q, this.at(c)) / gap(p, this.at(c));
      const ways = corners.flatMap((c) => [
        { edge: c, end: next(c) },
        { edge: prev(c), end: prev(c) },
      ]);
      const isOnLine = ({ at }: Pick<Node, "at">): boolean =>
        Math.abs(leftOf(p, q, at)) <= tolerance && product(p, q, at) > 0 && product(q, p, at) > 0;
      const along =
        ways.find(({ end }) => this.at(end) === q) ??
        ways.find(({ end }) => isOnLine(this.nodeAt(end)));
      const across = corners
        .map(next)
        .find((h) => area(p, q, this.at(h)) < 0 && area(p, q, this.at(next(h))) > 0);
      if (along || across === undefined || this.isOld(across)) {
        const way = along ?? ways.reduce((a, b) => (cosineTo(b.end) > cosineTo(a.end) ? b : a));
        editor.setFixed(way.edge, true);
        node = this.nodeAt(way.end);
      } else if (this.mayFlip(across)) this.flip(across);
      else {
        const [right, left] = [across, next(across)].map((c) => area(p, q, this.at(c)));
        this.splitEdge(across, right / (right - left));
      }
    }
    this.improve();
  }

  /** Adds a vertex on an edge, and gives it as it lies in the home of h. */
  splitEdge(h: number, fraction: number): Node {
    const { editor } = this;
    const at = between(this.at(h), this.at(next(h)), fraction);
    const isOld = this.isOld(h);
    const g = editor.halfEdges;
    const beyond = editor.s.twin[h] === prev(h) ? g : editor.s.twin[h];
    const label = editor.insert(h, spokesAlong(editor, h, fraction), true);
    this.noteSplit(h, g, at);
    if (beyond === NONE) return { label, at };
    // The editor has flipped its third new triangle, which had no area, into the one beyond.
    const [tail, head] = [this.at(beyond), this.at(next(beyond))];
    const there = isOld ? between(head, tail, fraction) : at;
    this.lay(g + 3, this.home(triangleOf(beyond)), [this.at(prev(beyond)), tail, there]);
    this.places.set(beyond, there);
    this.suspects.push(next(beyond), prev(beyond));
    return { label, at };
  }

  private splitTriangle(h: number, at: Weights): Node {
    const { editor } = this;
    const { plane, s, halfEdges: g } = editor;
    const first = h - (h % 3);
    const areas = [1, 2, 0].map((i) => area(this.at(first + i), this.at(next(first + i)), at));
    const weights = areas.map((part) => part / (areas[0] + areas[1] + areas[2]));
    const offset = pointAt(plane, chartOf(s).corners(triangleOf(h)), weights);
    const label = editor.insert(h, spokesTo(plane, s, h, first, offset), false);
    const corners = [this.at(h), this.at(next(h)), at];
    this.noteSplit(h, g, at);
    this.lay(g + 3, this.home(triangleOf(h)), corners);
    return { label, at };
  }

  /** Letters are those of the figure at the editor's `splitTriangle`. */
  private noteSplit(h: number, g: number, at: Weights): void {
    this.lay(g, this.home(triangleOf(h)), [this.at(prev(h)), this.at(h), at]);
    this.places.set(h, at);
    this.suspects.push(next(h));
  }

  /** Records a new triangle. */
  private lay(first: number, home: number, corners: readonly Weights[]): void {
    const triangle = triangleOf(first);
    corners.forEach((at, i) => this.places.set(first + i, at));
    this.homes.set(triangle, home);
    if (!this.parts.get(home)?.push(triangle)) this.parts.set(home, [home, triangle]);
    this.suspects.push(first);
  }

  private nodeAt(corner: number): Node {
    return { label: this.editor.s.label[corner], at: this.at(corner) };
  }

  /** Whether h is part of an edge that the editor began with. */
  private isOld(h: number): boolean {
    return shareSide(this.at(h), this.at(next(h)));
  }

  private mayFlip(h: number): boolean {
    if (this.isOld(h) || this.editor.isConstrained(h)) return false;
    const [a, b, c, d] = [h, next(h), prev(h), prev(this.editor.s.twin[h])].map((e) => this.at(e));
    // A quadrilateral that is convex only by rounding would leave a triangle of no area.
    const least = 1e-6 * Math.min(area(a, b, c), area(b, a, d));
    return area(d, b, c) > least && area(c, a, d) > least;
  }

  private flip(h: number): void {
    const g = this.editor.s.twin[h];
    const [c, d] = [this.at(prev(h)), this.at(prev(g))];
    this.editor.flip(h);
    this.places.set(h, d).set(g, c);
    this.suspects.push(h, next(h), g, next(g));
  }

  /** Flips towards the constrained Delaunay triangulation of each home. */
  private improve(): void {
    const { editor, suspects } = this;
    for (let flips = 0; suspects.length > 0;) {
      const h = suspects.pop()!;
      if (!this.mayFlip(h) || !violatesDelaunay(editor.plane, editor.s, h)) continue;
      if (flips++ < MOST_FLIPS) this.flip(h);
    }
  }
}
