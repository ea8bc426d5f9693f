import {
  cornerDot,
  type DoublePoint,
  type DoubleTriangulation,
  findVertices,
  next,
  NONE,
  prev,
  squaredSide,
  triangleOf,
  type Vertices,
  widestCross,
} from "@portalgon/surface/internal/triangulation";
import { Joins, type Labelled } from "./joins.js";

/** An excess of angle below this is rounding, and leaves no shadow that a window must fill. */
export const FLAT_ANGLE = 1e-11;

const UNMEASURED = 0;
// What a shortest path can do at a vertex. It bends only at the last two kinds.
/** Less than a full turn, or than a half turn on the boundary: no path passes. */
const CONVEX = 1;
export const FLAT = 2;
/** A saddle, or a reflex corner of the boundary. */
export const SADDLE = 3;
/** An end of a seam, or one of several fans: see `Joins`. */
export const JOINED = 4;

/** Fills `shape`, and returns the aspect ratio. */
function measureTriangles(side: Float64Array, shape: Float64Array): number {
  let longest = 0;
  let lowest = Infinity;
  for (let first = 0; 2 * first < side.length; first += 3) {
    const area = Math.max(0, widestCross(side, first / 3));
    for (let h = first; h < first + 3; h++) {
      const length = Math.sqrt(squaredSide(side, h));
      shape[3 * h] = length;
      shape[3 * h + 1] = cornerDot(side, h) / length;
      shape[3 * h + 2] = area / length;
      if (length > longest) longest = length;
      if (!(area >= lowest * length)) lowest = area / length;
    }
  }
  return longest / lowest || Infinity;
}

/**
 * A triangulation as the search sees it. Each half-edge AB has a frame with A at the origin, B on
 * the x axis and the apex C of its triangle above. The angles round a vertex are measured when they
 * are first asked for, since the search for one path meets few vertices.
 */
export class EdgeFrames {
  readonly twin: Int32Array;
  readonly vertices: Vertices;
  readonly joins: Joins;
  /** |AB|, then x and y of C, for each half-edge. */
  readonly shape: Float64Array;
  /** The longest side over the smallest height; Infinity if doubles cannot hold it. */
  readonly aspect: number;
  private readonly side: Float64Array;
  /** For each corner, its own angle once its triangle has a 1, and its bearing once its vertex has a kind. */
  readonly bearings: Float64Array;
  private readonly hasAngles: Uint8Array;
  /** For each vertex that has been measured: see `angleRound` and `kindOf`. */
  readonly angles: Float64Array;
  readonly kinds: Uint8Array;
  private isAllMeasured = false;

  constructor(source: Labelled, surface: DoubleTriangulation) {
    const { twin, side } = surface;
    this.twin = twin;
    this.side = side;
    this.vertices = findVertices(twin);
    this.joins = new Joins(source, surface, this.vertices);
    this.shape = new Float64Array(3 * twin.length);
    this.aspect = measureTriangles(side, this.shape);
    this.bearings = new Float64Array(twin.length);
    this.hasAngles = new Uint8Array(twin.length / 3);
    this.angles = new Float64Array(this.vertices.count);
    this.kinds = new Uint8Array(this.vertices.count);
  }

  /** The kinds of all vertices. */
  get kind(): Uint8Array {
    this.measureAll();
    return this.kinds;
  }

  /** Measures in the order of the arrays, which is quicker than in that of a search. */
  measureAll(): void {
    if (this.isAllMeasured) return;
    for (let t = 0; t < this.hasAngles.length; t++) if (!this.hasAngles[t]) this.measureCorners(t);
    for (let v = 0; v < this.kinds.length; v++) if (this.kinds[v] === UNMEASURED) this.measure(v);
    this.isAllMeasured = true;
  }

  /** CONVEX, FLAT, SADDLE or JOINED. */
  kindOf(v: number): number {
    return this.kinds[v] === UNMEASURED ? this.measure(v) : this.kinds[v];
  }

  /** The whole angle round a vertex. */
  angleRound(v: number): number {
    this.kindOf(v);
    return this.angles[v];
  }

  /** The angle round its vertex from the first corner to this corner's own half-edge. */
  bearingOf(corner: number): number {
    this.kindOf(this.vertices.at[corner]);
    return this.bearings[corner];
  }

  private measureCorners(triangle: number): void {
    const { side, bearings } = this;
    const area = Math.max(0, widestCross(side, triangle));
    const h = 3 * triangle;
    bearings[h] = Math.atan2(area, cornerDot(side, h));
    bearings[h + 1] = Math.atan2(area, cornerDot(side, h + 1));
    bearings[h + 2] = Math.PI - bearings[h + 1] - bearings[h];
    this.hasAngles[triangle] = 1;
  }

  /** Turns the angles of a vertex's corners into bearings, and returns its kind. */
  private measure(v: number): number {
    const { twin, joins, bearings } = this;
    const start = this.vertices.corner[v];
    let sum = 0;
    let h = start;
    let last: number;
    do {
      if (!this.hasAngles[triangleOf(h)]) this.measureCorners(triangleOf(h));
      const own = bearings[h];
      bearings[h] = sum;
      sum += own;
      h = twin[(last = prev(h))];
    } while (h !== NONE && h !== start);
    this.angles[v] = sum;
    const isOnSeam = h === NONE && (joins.seams.has(start) || joins.seams.has(last));
    const excess = sum - (h === NONE ? Math.PI : 2 * Math.PI);
    const kind = excess > FLAT_ANGLE ? SADDLE : excess < -FLAT_ANGLE ? CONVEX : FLAT;
    return (this.kinds[v] = isOnSeam || joins.nextFan[v] !== v ? JOINED : kind);
  }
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
