import type { Source } from "@portalgon/surface/internal/source";
import {
  type DoublePoint,
  type DoubleTriangulation,
  findVertices,
  next,
  NONE,
  prev,
  squaredSide,
  type Vertices,
  widestCross,
} from "@portalgon/surface/internal/triangulation";
import { Joins } from "./joins.js";

/** An excess of angle below this is rounding, and leaves no shadow that a window must fill. */
export const FLAT_ANGLE = 1e-11;

// What a shortest path can do at a vertex. It bends only at the last two kinds.
/** Less than a full turn, or than a half turn on the boundary: no path passes. */
const CONVEX = 0;
export const FLAT = 1;
/** A saddle, or a reflex corner of the boundary. */
export const SADDLE = 2;
/** An end of a seam, or one of several fans: see `Joins`. */
export const JOINED = 3;

/**
 * A triangulation as the search sees it. Each half-edge AB has a frame with A at the origin, B on
 * the x axis and the apex C of its triangle above.
 */
export interface EdgeFrames {
  readonly twin: Int32Array;
  readonly vertices: Vertices;
  readonly joins: Joins;
  /** |AB|, then x and y of C, for each half-edge. */
  readonly shape: Float64Array;
  /** The angle round each vertex from its first corner to each corner's own half-edge. */
  readonly bearing: Float64Array;
  /** The whole angle round each vertex. */
  readonly angle: Float64Array;
  /** CONVEX, FLAT, SADDLE or JOINED, for each vertex. */
  readonly kind: Uint8Array;
  /** The longest side over the smallest height; Infinity if doubles cannot hold it. */
  readonly aspect: number;
}

/** Fills `shape`, and `angles` with the angle of each corner. Returns the aspect ratio. */
function measureTriangles(side: Float64Array, shape: Float64Array, angles: Float64Array): number {
  let longest = 0;
  let lowest = Infinity;
  for (let first = 0; first < angles.length; first += 3) {
    const area = Math.max(0, widestCross(side, first / 3));
    for (let h = first; h < first + 3; h++) {
      const p = prev(h);
      const length = Math.sqrt(squaredSide(side, h));
      const dot = -(side[2 * h] * side[2 * p] + side[2 * h + 1] * side[2 * p + 1]);
      shape[3 * h] = length;
      shape[3 * h + 1] = dot / length;
      shape[3 * h + 2] = area / length;
      angles[h] = h < first + 2 ? Math.atan2(area, dot) : Math.PI - angles[h - 1] - angles[h - 2];
      if (length > longest) longest = length;
      if (!(area >= lowest * length)) lowest = area / length;
    }
  }
  return longest / lowest || Infinity;
}

/** Turns the angles of corners into bearings, and classifies the vertices. */
function measureVertices({ twin, vertices, joins, bearing, angle, kind }: EdgeFrames): void {
  for (let v = 0; v < vertices.count; v++) {
    const start = vertices.corner[v];
    let sum = 0;
    let h = start;
    do {
      const own = bearing[h];
      bearing[h] = sum;
      sum += own;
      h = twin[prev(h)];
    } while (h !== NONE && h !== start);
    angle[v] = sum;
    const excess = sum - (h === NONE ? Math.PI : 2 * Math.PI);
    kind[v] = excess > FLAT_ANGLE ? SADDLE : excess < -FLAT_ANGLE ? CONVEX : FLAT;
    if (joins.nextFan[v] !== v) kind[v] = JOINED;
  }
  for (const h of joins.seams.keys()) kind[vertices.at[h]] = kind[vertices.at[next(h)]] = JOINED;
}

export function edgeFramesOf(source: Source, surface: DoubleTriangulation): EdgeFrames {
  const { twin, side } = surface;
  const vertices = findVertices(twin);
  const shape = new Float64Array(3 * twin.length);
  const bearing = new Float64Array(twin.length);
  const frames = {
    twin,
    vertices,
    joins: new Joins(source, surface, vertices),
    shape,
    bearing,
    angle: new Float64Array(vertices.count),
    kind: new Uint8Array(vertices.count),
    aspect: measureTriangles(side, shape, bearing),
  };
  measureVertices(frames);
  return frames;
}

export function isOnBoundary({ twin, vertices }: EdgeFrames, v: number): boolean {
  return twin[vertices.corner[v]] === NONE;
}

/** The angle of the corner at the tail of h. */
export function angleAt({ shape }: EdgeFrames, h: number): number {
  return Math.atan2(shape[3 * h + 2], shape[3 * h + 1]);
}

/** The corner `corner` in the frame of h, a half-edge of the same triangle. */
export function cornerInFrame({ shape }: EdgeFrames, h: number, corner: number): DoublePoint {
  if (corner === prev(h)) return { x: shape[3 * h + 1], y: shape[3 * h + 2] };
  return { x: corner === h ? 0 : shape[3 * h], y: 0 };
}

/** Takes a point from the frame of `from` to that of `to`, a half-edge of the same triangle. */
export function changeFrame(
  frames: EdgeFrames,
  from: number,
  to: number,
  { x, y }: DoublePoint,
): DoublePoint {
  const tail = cornerInFrame(frames, to, from);
  const head = cornerInFrame(frames, to, next(from));
  const length = frames.shape[3 * from];
  const [cos, sin] = [(head.x - tail.x) / length, (head.y - tail.y) / length];
  return { x: tail.x + x * cos - y * sin, y: tail.y + x * sin + y * cos };
}

/** The x at which the ray from the apex, at an angle from its side CA, meets AB or its nearer end. */
export function rayFromApex({ shape }: EdgeFrames, h: number, angle: number): number {
  const length = shape[3 * h];
  if (angle <= 0) return 0;
  if (angle >= Math.PI) return length;
  const x = shape[3 * h + 1];
  const y = shape[3 * h + 2];
  const sin = Math.sin(angle);
  const drop = y * Math.cos(angle) + x * sin;
  return drop > 0 ? Math.min(length, ((x * x + y * y) * sin) / drop) : length;
}
