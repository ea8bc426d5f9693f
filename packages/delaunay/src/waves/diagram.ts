import {
  abs,
  checkpoint,
  cross,
  dot,
  orient,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import { findComponents, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { need } from "./lost.js";
import type { Front, WaveOptions, Waves, WaveSource } from "./waves.js";

/**
 * The Voronoi diagram as a graph of darts, which are directed edges. One leaves a vertex between
 * each of its nearest sources and the next. Darts are numbered vertex by vertex.
 */
export interface WaveDiagram {
  /** The sources nearest to each vertex, counter-clockwise, all of one triangle. */
  readonly vertices: readonly (readonly WaveSource[])[];
  /** The dart at the other end of each dart's edge. */
  readonly opposite: readonly number[];
}

/** The Voronoi edge between two sources of one triangle, followed with the first on its left. */
type Bisector = readonly [WaveSource, WaveSource];

/** Follows bisectors from triangle to triangle, by the order of the cells on the sides alone. */
class Bisectors {
  constructor(
    private readonly waves: Waves,
    private readonly tie: bigint,
  ) {}

  private holds(front: Front | undefined, stop: number): front is Front {
    const span = front?.span;
    return span !== undefined && span.first <= stop && stop <= span.last;
  }

  /** A bisector that meets a side with more than one cell. */
  on(h: number): Bisector {
    const [first, ...rest] = this.waves.cells[h].map(({ line }) => line);
    const gap = ({ source }: Front): bigint => squaredLength(sub(source.point, first.source.point));
    // The sources tied at a point lie on a circle, where the nearest to one is next to it.
    const tied = rest.filter((front) => this.holds(front, first.span!.last));
    return [first.source, tied.reduce((a, b) => (gap(b) < gap(a) ? b : a)).source];
  }

  /** The same bisector in the triangle across side i, if it reaches that side. */
  across([x, y]: Bisector, i: number): Bisector | undefined {
    const [a, b] = [x.fronts[i], y.fronts[i]];
    if (!a?.beyond || !b?.beyond) return undefined;
    const [p, q] = [a.span!, b.span!];
    return p.first <= q.last && q.first <= p.last ? [a.beyond, b.beyond] : undefined;
  }

  /** Whether a bisector goes on beyond side i. */
  private leaves([x, y]: Bisector, i: number): boolean {
    const [a, b] = [x.fronts[i], y.fronts[i]];
    if (!a || !b || a.slope - b.slope <= this.tie) return false;
    const [left, right] = [a.span!, b.span!];
    if (right.last !== left.first) return false;
    const cells = this.waves.cells[a.halfEdge];
    const third = [right.index - 1, right.index + 1, left.index + 1]
      .map((i) => cells[i]?.line)
      .find((front) => front !== a && this.holds(front, left.first));
    // A third cell at the same point makes it a vertex: the bisector's start, or its end.
    return !third || orient(x.point, y.point, third.source.point) < 0n;
  }

  endsWithin(bisector: Bisector): boolean {
    return !this.leaves(bisector, 0) && !this.leaves(bisector, 1) && !this.leaves(bisector, 2);
  }

  /** The sources nearest to the end of a bisector that ends within its triangle, in order. */
  vertexAt([x, y]: Bisector): WaveSource[] {
    const { tie } = this;
    // The circle through x, y and a source ahead is met the sooner, the less its cotangent.
    const ahead = this.waves.sources[x.triangle]
      .map((source) => {
        const [a, b] = [sub(x.point, source.point), sub(y.point, source.point)];
        return { source, cos: dot(a, b), sin: cross(a, b) };
      })
      .filter(({ sin }) => sin > tie);
    need(ahead.length > 0, "a Voronoi edge has no end");
    const best = ahead.reduce((p, q) => (q.cos * p.sin < p.cos * q.sin ? q : p));
    const rest = ahead
      .filter(({ cos, sin }) => abs(cos * best.sin - best.cos * sin) <= tie * (sin + best.sin))
      .map(({ source }) => source);
    return [x, y, ...rest.sort((p, q) => (orient(y.point, p.point, q.point) > 0n ? -1 : 1))];
  }
}

/**
 * The last step of Proposition J.1: joins the pieces of Voronoi diagram in the triangles into one
 * graph. The paper cuts the triangles along the diagram. Only the dual is needed, so this follows
 * each edge to its end and cuts nothing.
 */
export function traceDiagram(twin: Int32Array, waves: Waves, options: WaveOptions): WaveDiagram {
  const bisectors = new Bisectors(waves, options.tie);
  const count = waves.sources.reduce((sum, { length }) => sum + length, 0);
  const key = ([x, y]: Bisector): number => x.id * count + y.id;
  const reverse = ([x, y]: Bisector): Bisector => [y, x];
  const vertices: WaveSource[][] = [];
  const opposite: number[] = [];
  /** The dart that leaves along a bisector, in each triangle that the bisector meets. */
  const dartAlong = new Map<number, number>();
  const open: [dart: number, end: Bisector][] = [];

  /**
   * Marks a bisector in all the triangles that it meets, and returns it in the one where it ends.
   */
  const follow = (start: Bisector, dart: number): Bisector => {
    const pieces = [start];
    dartAlong.set(key(start), dart);
    for (const piece of pieces) {
      for (let i = 0; i < 3; i++) {
        const beyond = bisectors.across(piece, i);
        if (!beyond || dartAlong.get(key(beyond)) === dart) continue;
        dartAlong.set(key(beyond), dart);
        pieces.push(beyond);
      }
    }
    const end = pieces.find((piece) => bisectors.endsWithin(piece));
    need(end !== undefined, "a Voronoi edge has no end");
    return end;
  };

  const addVertex = (end: Bisector): void => {
    const nearest = bisectors.vertexAt(end);
    vertices.push(nearest);
    need(vertices.length <= twin.length / 3, "the Voronoi diagram has too many vertices");
    if (vertices.length % 64 === 0) checkpoint(options, "Voronoi diagram", vertices.length);
    nearest.forEach((source, i) => {
      const inward: Bisector = [source, nearest[(i + 1) % nearest.length]];
      const other = dartAlong.get(key(inward)) ?? NONE;
      const dart = opposite.push(other) - 1;
      if (other === NONE) {
        open.push([dart, follow(reverse(inward), dart)]);
      } else {
        need(opposite[other] === NONE, "a Voronoi edge has three ends");
        opposite[other] = dart;
      }
    });
  };

  const components = findComponents(twin);
  const traced = new Uint8Array(components.count);
  waves.cells.forEach(({ length }, h) => {
    if (length < 2 || traced[components.of[triangleOf(h)]]) return;
    traced[components.of[triangleOf(h)]] = 1;
    addVertex(follow(bisectors.on(h), NONE));
    for (const [dart, end] of open) if (opposite[dart] === NONE) addVertex(end);
    open.length = 0;
  });
  need(!opposite.includes(NONE), "a Voronoi edge has one end");
  return { vertices, opposite };
}
