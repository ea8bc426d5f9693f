import {
  add,
  angleBetween,
  cross,
  dot,
  length,
  type Point,
  sub,
} from "@portalgon/geometry/internal";
import type { Chart } from "@portalgon/intrinsic/internal";
import {
  type BigTriangulation,
  logHeight,
  logSide,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import type { LaidWindows } from "./meeting.js";
import type { Approach, Coverage, SourceShape } from "./outcome.js";

/** Bits between rounding and the finest difference that the aspect ratio can make. */
const SPARE_BITS = 48;

/** A point in the plane of `place(s, 3 · triangle)`. */
export interface BigSite extends SourceShape<Point> {
  readonly triangle: number;
  readonly point: Point;
}

/**
 * Straight lines from one source into the triangle of h. Points are in that triangle's plane. Parallel
 * rays have a negative base, and a source so far away that the grid cannot tell them from parallel.
 */
export interface Beam {
  readonly h: number;
  readonly source: Point;
  /** The distance of that source from the true one. */
  readonly base: bigint;
  readonly step: number;
  /** The ends of its window, nearer the tail and the head of h; none if the source is inside. */
  readonly low?: Point;
  readonly high?: Point;
  /** If the source is a segment inside the triangle, its other end. */
  readonly end?: Point;
}

export interface Resolution {
  /** Lengths below this are rounding. */
  readonly margin: bigint;
  /** And angles below 2 to the minus this. */
  readonly narrowest: bigint;
  /** A wave from this far away is straight, to within the margin, across the whole surface. */
  readonly far: bigint;
}

export function resolutionOf(s: BigTriangulation): Resolution {
  let [longest, lowest] = [0, Infinity];
  for (let h = 0; h < s.twin.length; h++) {
    longest = Math.max(longest, logSide(s, h));
    if (h % 3 === 0) lowest = Math.min(lowest, logHeight(s, h / 3));
  }
  const spare = Math.ceil(longest - lowest) + SPARE_BITS;
  return {
    margin: 1n << BigInt(Math.max(8, Math.floor(lowest) - spare)),
    narrowest: BigInt(spare),
    far: 1n << BigInt(Math.ceil(longest + 2 * (spare + Math.log2(s.twin.length)))),
  };
}

export function between(a: Point, b: Point): bigint {
  return length(sub(a, b));
}

export function scaled({ x, y }: Point, top: bigint, bottom: bigint): Point {
  return { x: (x * top) / bottom, y: (y * top) / bottom };
}

/** Where the ray from `source` through p meets the segment ab, which it sees from right to left. */
export function project(source: Point, p: Point, a: Point, b: Point): Point {
  const way = sub(p, source);
  const toA = cross(sub(a, source), way);
  const toB = cross(way, sub(b, source));
  // A ray that passes neither end may still point away, so it goes to the end that it is nearer.
  if (toA <= 0n && toB <= 0n) return dot(way, sub(b, a)) > 0n ? b : a;
  if (toA <= 0n) return a;
  if (toB <= 0n) return b;
  return add(a, scaled(sub(b, a), toA, toA + toB));
}

/** Where the best path through a beam enters the triangle on its way to p, and its length. */
export function pathThrough(beam: Beam, p: Point): { entry: Point; distance: bigint } {
  const { source, base, low, high, end } = beam;
  if (end) {
    const way = sub(end, source);
    const [top, bottom] = [dot(way, sub(p, source)), dot(way, way)];
    const entry = top <= 0n ? source : top >= bottom ? end : add(source, scaled(way, top, bottom));
    return { entry, distance: between(entry, p) };
  }
  const entry = low && high ? project(source, p, high, low) : source;
  return { entry, distance: base + between(source, entry) + between(entry, p) };
}

/** The beams of a search in BigInts. */
export class KeptBeams implements Coverage<BigSite, bigint> {
  private readonly beamsIn = new Map<number, Beam[]>();

  constructor(
    private readonly surface: BigTriangulation,
    private readonly margin: bigint,
  ) {}

  keep(beam: Beam): void {
    const triangle = triangleOf(beam.h);
    if (!this.beamsIn.get(triangle)?.push(beam)) this.beamsIn.set(triangle, [beam]);
  }

  triangles(): Iterable<number> {
    return this.beamsIn.keys();
  }

  laid({ plane, exponent, corners }: Chart): LaidWindows {
    const within: LaidWindows["within"] = (triangles) =>
      new Map([...this.beamsIn].filter(([triangle]) => triangles.has(triangle)));
    return { plane, exponent, corners, within };
  }

  bestPath({ triangle, point }: BigSite, only?: number): Approach<bigint> | undefined {
    let best: { beam: Beam; entry: Point; distance: bigint } | undefined;
    for (const beam of this.beamsIn.get(triangle) ?? []) {
      if (only !== undefined && beam.step !== only) continue;
      const path = pathThrough(beam, point);
      const bias = best && beam.base < best.beam.base ? this.margin : -this.margin;
      if (!best || path.distance < best.distance + bias) best = { beam, ...path };
    }
    if (!best) return undefined;
    const { beam, entry, distance } = best;
    const misses = entry === beam.low || entry === beam.high;
    const way = sub(misses ? entry : point, beam.source);
    return { distance, step: beam.step, angle: angleBetween(this.surface.side[beam.h], way) };
  }
}
