import { NONE } from "@portalgon/surface/internal/triangulation";
import { withRoom } from "../growing.js";
import { sortByKey } from "./sort.js";
import type { IsThicker } from "./stretches.js";

/** Chords whose bearings are nearer than this leave a point in one direction. */
const PARALLEL = 2 ** -32;

/**
 * One intrinsic triangle with the input's edges over it, as a plane graph. Its first `rim` points go
 * round the triangle, and the others are input vertices inside it. A dart is a directed edge: first
 * one from each point of the rim to the next, then the two of each chord side by side.
 */
export class Graph {
  rim = 0;
  pointCount = 0;
  dartCount = 0;
  /** By point: the subdivision's vertex, and its weights at the triangle's corners 1 and 2. */
  vertex = new Int32Array(16);
  x = new Float64Array(16);
  y = new Float64Array(16);
  /** By dart: its two points, its input half-edge or NONE, and the parts of that before its ends. */
  tail = new Int32Array(16);
  head = new Int32Array(16);
  inputEdge = new Int32Array(16);
  from = new Float64Array(16);
  to = new Float64Array(16);
  /** By dart: the next one round the face on its left; NONE for one that is left out. */
  following = new Int32Array(16);
  /** By point: the dart that leaves it furthest counter-clockwise. */
  last = new Int32Array(16);
  /** How many different chords there are. */
  chordCount = 0;
  private key = new Float64Array(16);
  private order = new Int32Array(16);
  /** By dart: the one before it round its tail. */
  private clockwise = new Int32Array(16);

  constructor(private readonly isThicker: IsThicker) {}

  /** Empties the graph, and makes room for a rim and so many chords. */
  reset(rim: number, chords: number): void {
    this.rim = rim;
    this.pointCount = this.dartCount = 0;
    const room = rim + 2 * chords;
    if (room <= this.tail.length) return;
    for (const name of ["vertex", "tail", "head", "inputEdge", "following", "last"] as const) {
      this[name] = withRoom(this[name], room);
    }
    for (const name of ["x", "y", "from", "to"] as const) this[name] = withRoom(this[name], room);
    this.key = withRoom(this.key, room);
    this.order = withRoom(this.order, room);
    this.clockwise = withRoom(this.clockwise, room);
  }

  addPoint(vertex: number, x: number, y: number): number {
    const point = this.pointCount++;
    this.vertex[point] = vertex;
    this.x[point] = x;
    this.y[point] = y;
    return point;
  }

  addDart(tail: number, head: number, inputEdge: number, from: number, to: number): void {
    const dart = this.dartCount++;
    this.tail[dart] = tail;
    this.head[dart] = head;
    this.inputEdge[dart] = inputEdge;
    this.from[dart] = from;
    this.to[dart] = to;
  }

  private opposite(chord: number): number {
    return this.rim + ((chord - this.rim) ^ 1);
  }

  /** Rises from 0 to below 1 as a chord turns counter-clockwise about its tail. */
  private bearing(dart: number): number {
    const { rim, tail, head, x, y } = this;
    const p = tail[dart];
    const q = head[dart];
    // Between points of the rim, the order round the rim decides, and rounding has no say.
    if (this.pointCount === rim) return (q > p ? q - p : q - p + rim) / rim;
    const [vx, vy] = [x[q] - x[p], y[q] - y[p]];
    // From a direction that is no simple one, so that parallel chords stay side by side.
    if (p >= rim) return 0.5 + Math.atan2(vy - Math.SQRT2 * vx, vx + Math.SQRT2 * vy) / 8;
    const [ux, uy] = [x[head[p]] - x[p], y[head[p]] - y[p]];
    return Math.atan2(Math.abs(ux * vy - uy * vx), ux * vx + uy * vy) / 8;
  }

  /** How far apart two points are, roughly, as a part of the triangle's size. */
  span(p: number, q: number): number {
    return Math.abs(this.x[p] - this.x[q]) + Math.abs(this.y[p] - this.y[q]);
  }

  /** Of chords that leave a point in one direction, keeps the shortest: slivers lie between them. */
  private dropParallel(count: number): number {
    const { order, key, tail, head } = this;
    const dropped = new Set<number>();
    for (let i = 1, kept = order[0]; i < count; i++) {
      const dart = order[i];
      if (key[dart] - key[order[i - 1]] > PARALLEL) kept = dart;
      else if (head[dart] !== head[kept]) {
        const isShorter = this.span(tail[dart], head[dart]) < this.span(tail[kept], head[kept]);
        const longer = isShorter ? kept : dart;
        dropped.add(tail[longer] * this.pointCount + head[longer]);
        dropped.add(head[longer] * this.pointCount + tail[longer]);
        if (isShorter) kept = dart;
      }
    }
    const rest = order
      .subarray(0, count)
      .filter((d) => !dropped.has(tail[d] * this.pointCount + head[d]));
    order.set(rest);
    return rest.length;
  }

  /** Sorts the darts round each point, and so finds the one that follows each round its face. */
  link(): void {
    const { rim, dartCount, order, key, tail, head, inputEdge, following, clockwise, last } = this;
    let count = dartCount - rim;
    for (let point = 0; point < this.pointCount; point++) last[point] = point < rim ? point : NONE;
    for (let i = 0, dart = rim; i < count; i++, dart++) {
      key[(order[i] = dart)] = tail[dart] + this.bearing(dart);
      following[dart] = NONE;
    }
    sortByKey(order, 0, count, key);
    if (this.pointCount > rim) count = this.dropParallel(count);
    this.chordCount = 0;
    for (let first = 0, end = 1; first < count; first = end++) {
      let kept = order[first];
      const p = tail[kept];
      for (; end < count && tail[order[end]] === p && head[order[end]] === head[kept]; end++) {
        if (this.isThicker(inputEdge[order[end]], inputEdge[kept])) kept = order[end];
      }
      for (let i = first; i < end; i++) clockwise[order[i]] = last[p];
      following[kept] = last[p] = kept;
      this.chordCount += 0.5;
    }
    for (let dart = 0; dart < dartCount; dart++) {
      if (dart >= rim && following[dart] === NONE) continue;
      const before = dart < rim ? NONE : clockwise[this.opposite(dart)];
      following[dart] = before === NONE ? last[head[dart]] : before;
    }
  }

  /**
   * Input edges never cross, but rounding can make two chords do so very near their ends. Then they
   * trade those ends. Each trade leaves fewer crossings, so this ends.
   */
  uncross(): void {
    const { rim, dartCount, tail, head } = this;
    const isBetween = (p: number, dart: number): boolean => p > tail[dart] !== p > head[dart];
    const crosses = (a: number, b: number): boolean =>
      Math.max(tail[a], head[a], tail[b], head[b]) < rim &&
      new Set([tail[a], head[a], tail[b], head[b]]).size === 4 &&
      isBetween(tail[a], b) !== isBetween(head[a], b);
    for (let hasTraded = true; hasTraded;) {
      hasTraded = false;
      for (let a = rim; a < dartCount; a += 2) {
        for (let b = a + 2; b < dartCount; b += 2) {
          if (isBetween(tail[a], b) === isBetween(head[a], b) || !crosses(a, b)) continue;
          const pairs = [
            [a, b],
            [a + 1, b],
            [a, b + 1],
            [a + 1, b + 1],
          ];
          const gap = ([c, d]: number[]): number => this.span(tail[c], tail[d]);
          const [c, d] = pairs.reduce((best, pair) => (gap(pair) < gap(best) ? pair : best));
          [tail[c], tail[d]] = [tail[d], tail[c]];
          [head[this.opposite(c)], head[this.opposite(d)]] = [tail[c], tail[d]];
          hasTraded = true;
        }
      }
    }
  }
}
