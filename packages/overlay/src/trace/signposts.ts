import type { Monitor } from "@portalgon/geometry";
import {
  cornersRound,
  logLength,
  next,
  NONE,
  planeOf,
  prev,
  triangleOf,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import { Budget, type Limits } from "./budget.js";
import type { Layers } from "./layers.js";
import { type VertexLocations, Tracer } from "./tracer.js";
import { cornerOf, type Outcome, type InPlaceWalker } from "./in-place-walker.js";

/** A located vertex whose weight at a corner is less than this goes onto the side opposite. */
const SNAP = 2 ** -30;

function longestFrom(s: Triangulation, corner: number): number {
  const size = (h: number): number => logLength(planeOf(s), s, h);
  return cornersRound(s.twin, corner).reduce((best, h) => (size(h) > size(best) ? h : best));
}

/**
 * Told of a half-edge, with a walker at its tail that faces along it and must be left so. If it traces
 * that very half-edge, it returns the outcome, which saves the flood from doing so again.
 */
export type Visit = (h: number, walker: InPlaceWalker) => Outcome | void;

/** The half-edges to visit: all, or only those that the lower triangulation is not known to have. */
type Which = "all" | "uncommon";

/**
 * For each vertex of the upper triangulation: where it is on the lower one, and which way one of
 * its edges leaves. The angles of its corners then give the others.
 *
 * These are the signposts of Sharp, Soliman and Crane. An edge that both triangulations have is one
 * already, and the rest are found by a flood fill: each traced edge locates the vertex at its far end.
 * Only a vertex that the flood does not reach is located through the atlas.
 */
export class Signposts implements VertexLocations {
  readonly tracer: Tracer;
  /** By upper vertex. NONE where every way to it crosses too many sides. */
  readonly triangles: Int32Array;
  readonly weights: Float64Array;
  private readonly edges: Int32Array;
  private readonly cursor: InPlaceWalker;
  /** By upper vertex: 1 if an edge leaves it that is not common to both triangulations. */
  private readonly hasUncommon: Uint8Array;
  private isFlooded = false;

  constructor(
    layers: Layers,
    private readonly limits: Limits,
    monitor: Monitor,
  ) {
    this.tracer = new Tracer(layers, monitor);
    const { count } = this.tracer.vertices;
    this.triangles = new Int32Array(count).fill(NONE);
    this.weights = new Float64Array(3 * count);
    this.edges = new Int32Array(count);
    this.cursor = this.tracer.newWalker();
    this.hasUncommon = new Uint8Array(count);
    this.takeCommonEdges();
  }

  private takeCommonEdges(): void {
    const { triangles, weights, edges, hasUncommon } = this;
    const { common } = this.tracer.layers;
    const { at } = this.tracer.vertices;
    for (let h = 0; h < common.length; h++) {
      const v = at[h];
      if (common[h] === NONE) hasUncommon[v] = 1;
      else if (triangles[v] === NONE) {
        edges[v] = h;
        triangles[v] = triangleOf(common[h]);
        weights[3 * v + (common[h] % 3)] = 1;
      }
    }
  }

  /** A budget for one pass over the edges. */
  budget(): Budget {
    return new Budget(this.limits, this.tracer.monitor);
  }

  /** Visits the half-edges of every vertex that has a signpost. The first call finds the signposts. */
  visitAll(visit: Visit = () => undefined, which: Which = "uncommon"): this {
    if (!this.isFlooded) this.flood(visit, which);
    else for (let v = 0; v < this.edges.length; v++) this.sweep(v, visit, which);
    this.isFlooded = true;
    return this;
  }

  private flood(visit: Visit, which: Which): void {
    const { tracer, triangles } = this;
    const { walker, layers } = tracer;
    const { count, corner, at } = tracer.vertices;
    const budget = this.budget();
    const queue = new Int32Array(count);
    let [taken, queued] = [0, 0];
    let passed = 0;
    const spread: Visit = (h, from) => {
      let outcome = visit(h, from);
      const head = at[next(h)];
      if (triangles[head] !== NONE) return;
      if (outcome === undefined) {
        outcome = tracer.traceEdge(h, from, budget.limit);
        budget.spend(walker.crossings);
      }
      // An edge may find its end and yet arrive from the wrong direction, if it is tiny or grazes a cone.
      if (outcome !== "arrived" || !tracer.wasAccurate) return;
      walker.reverse();
      walker.line.turnThroughCorner(next(h), false);
      walker.face(false);
      this.save(head, next(h), walker);
      if (head < passed) queue[queued++] = head;
    };
    const drain = (): void => {
      while (taken < queued) this.sweep(queue[taken++], spread, which);
    };
    const seed = (v: number): void => {
      const h = longestFrom(layers.upper, corner[v]);
      const outcome = tracer.seed(h, this.cursor, budget.limit);
      budget.spend(walker.crossings);
      if (outcome === "arrived") this.save(v, h, this.cursor);
    };
    // In the order of the vertices as far as the flood allows, since that is their order in memory.
    if (triangles[0] === NONE) seed(0);
    for (let v = 0; v < count; v++) {
      passed = v + 1;
      this.sweep(v, spread, which);
      drain();
    }
    for (let v = 1; v < count; v++) {
      if (triangles[v] !== NONE) continue;
      seed(v);
      this.sweep(v, spread, which);
      drain();
    }
  }

  private save(v: number, h: number, { line, point }: InPlaceWalker): void {
    line.save(v);
    this.edges[v] = h;
    this.triangles[v] = line.triangle;
    for (let k = 0; k < 3; k++) this.weights[3 * v + k] = point[k];
  }

  private load(v: number): InPlaceWalker {
    const { cursor } = this;
    const h = this.tracer.layers.common[this.edges[v]];
    if (h !== NONE) cursor.placeAlong(h);
    else {
      cursor.line.load(v);
      for (let k = 0; k < 3; k++) cursor.point[k] = this.weights[3 * v + k];
      cursor.corner = cornerOf(cursor.point);
    }
    return cursor;
  }

  /** Goes counter-clockwise round a vertex from its signpost, and clockwise too if the boundary ends that. */
  private sweep(v: number, visit: Visit, which: Which): void {
    if (this.triangles[v] === NONE || (which === "uncommon" && !this.hasUncommon[v])) return;
    const { upper, common } = this.tracer.layers;
    const { twin } = upper;
    const first = this.edges[v];
    for (let counterClockwise = true; ; counterClockwise = false) {
      const cursor = this.load(v);
      if (counterClockwise && (which === "all" || common[first] === NONE)) visit(first, cursor);
      for (let h = first, following; ; h = following) {
        const across = twin[counterClockwise ? prev(h) : h];
        if (across === NONE) break;
        following = counterClockwise ? across : next(across);
        if (following === first) return;
        if (which === "uncommon" && common[following] !== NONE) continue;
        if (common[h] !== NONE) cursor.placeAlong(common[h]);
        cursor.line.turnThroughCorner(counterClockwise ? h : following, counterClockwise);
        cursor.face(counterClockwise);
        visit(following, cursor);
      }
      if (!counterClockwise) return;
    }
  }

  /**
   * Puts each vertex that the lower triangulation lacks exactly on a side or well clear of it. From
   * then on all edges at that vertex agree on where it is.
   */
  snapVertices(): void {
    const { tracer, edges } = this;
    if (tracer.vertices.corner.every((h) => tracer.isShared(h))) return;
    this.visitAll();
    for (let v = 0; v < edges.length; v++) {
      if (this.triangles[v] === NONE || tracer.isShared(edges[v])) continue;
      const cursor = this.load(v);
      const { point } = cursor;
      for (let k = 0; k < 3; k++) if (point[k] < SNAP) point[k] = 0;
      const sum = point[0] + point[1] + point[2];
      for (let k = 0; k < 3; k++) point[k] /= sum;
      cursor.line.startAt(point);
      cursor.corner = cornerOf(point);
      cursor.face(cursor.line.y(prev(Math.max(0, cursor.corner))) < 0);
      this.save(v, edges[v], cursor);
    }
    tracer.locations = this;
  }
}
