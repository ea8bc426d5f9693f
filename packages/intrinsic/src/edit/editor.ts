import type { Solution } from "@portalgon/delaunay/internal";
import { restoreDelaunay } from "@portalgon/flips/internal";
import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  type EditLog,
  moveTriangle,
  resized,
  splitTriangle,
  type Spokes,
} from "@portalgon/surface/internal/edits";
import {
  copyTriangulation,
  cornersRound,
  findVertices,
  firstCorner,
  next,
  NONE,
  type Plane,
  planeOf,
  prev,
  type Triangulation,
  violatesDelaunay,
} from "@portalgon/surface/internal/triangulation";
import { eachTouched } from "../map/edits.js";
import { cutOpen } from "./fixed.js";

/** Of the solve that came before the edits. */
type Reports = Pick<Solution, "report" | "abandoned">;

/** A triangulation between edits, as plain data. Its labels are the user's vertex numbers. */
export interface Edited extends Reports {
  /** It has a log, and `fixed` only if some edge is. */
  readonly surface: Triangulation;
  /** How many numbers have been given out. */
  readonly vertexCount: number;
  /** Whether every edge is known to be Delaunay, unless it is fixed. */
  readonly isDelaunay: boolean;
}

/** After this many flips, and a few for each triangle, the engine takes over with its twists. */
const FREE_FLIPS = { big: 2 ** 10, double: 2 ** 22 };

/**
 * A triangulation with room to grow, so that each edit takes amortised constant time. It checks no
 * argument. Its labels identify vertices, which the user's numbers do not: a mesh's non-manifold
 * vertex is several.
 */
export class Editor {
  /** Only the first `halfEdges` places of its arrays are in use, and the arrays may be replaced. */
  readonly s: Triangulation;
  readonly plane: Plane;
  readonly log: EditLog;
  halfEdges: number;
  /** How many labels have been given out. */
  labels: number;
  /** By label: a corner of the vertex, or NONE once it is removed. */
  corner: Int32Array;
  /** By label: the user's number. */
  number: Int32Array;
  vertexCount: number;
  private readonly reports: Reports;
  /** The edits before this one are known to have left their triangles Delaunay. */
  private settled: number;
  /** Other half-edges that may not be Delaunay. */
  private readonly suspects: number[] = [];

  constructor({ surface, vertexCount, isDelaunay, report, abandoned }: Edited) {
    const { at, corner, count } = findVertices(surface.twin);
    this.halfEdges = at.length;
    this.s = copyTriangulation(surface, at.length);
    this.s.label = at;
    this.plane = planeOf(surface);
    this.log = this.s.log!;
    this.labels = count;
    this.corner = corner;
    this.number = corner.map((h) => surface.label[h]);
    this.vertexCount = vertexCount;
    this.reports = { report, abandoned };
    this.settled = this.log.count;
    if (!isDelaunay) for (let h = 0; h < at.length; h++) this.suspects.push(h);
  }

  /** A copy that later edits leave alone. */
  freeze(): Edited {
    const { number, vertexCount, reports } = this;
    const surface = copyTriangulation(this.s, this.halfEdges);
    const { label } = surface;
    for (let h = 0; h < label.length; h++) label[h] = number[label[h]];
    if (!surface.fixed?.includes(1)) surface.fixed = undefined;
    const isDelaunay = this.settled === this.log.count && this.suspects.length === 0;
    return { surface, vertexCount, isDelaunay, ...reports };
  }

  /** Whether h may not be flipped: it is fixed, or on the boundary. */
  isConstrained(h: number): boolean {
    const { twin, fixed } = this.s;
    return twin[h] === NONE || (fixed !== undefined && fixed[h] === 1);
  }

  /** The corners of a vertex, counter-clockwise; on the boundary, from one end to the other. */
  cornersOf(label: number): number[] {
    const { twin } = this.s;
    return cornersRound(twin, firstCorner(twin, this.corner[label]));
  }

  /** Boundary edges always stay, and carry no mark. */
  setFixed(h: number, isFixed: boolean): void {
    const { s } = this;
    if (s.twin[h] === NONE) return;
    s.fixed ??= new Uint8Array(s.twin.length);
    s.fixed[h] = s.fixed[s.twin[h]] = +isFixed;
    if (!isFixed) this.suspects.push(h);
  }

  flip(h: number): void {
    const g = this.s.twin[h];
    this.plane.flip(this.s, h);
    this.noteCorners(h);
    this.noteCorners(g);
  }

  /**
   * Adds a vertex in the triangle of h, or if `isOnEdge` on h itself, and returns its label. Both
   * halves of a fixed edge are fixed.
   */
  insert(h: number, spokes: Spokes, isOnEdge: boolean): number {
    const { s } = this;
    const isOnBoundary = isOnEdge && s.twin[h] === NONE;
    const g = this.halfEdges;
    const k = isOnBoundary ? NONE : g + 3;
    this.halfEdges += isOnBoundary ? 3 : 6;
    const label = this.labels++;
    this.makeRoom();
    this.number[label] = this.vertexCount++;
    splitTriangle(this.plane, s, [h, g, k], spokes, label);
    this.noteCorners(h);
    this.noteCorners(g);
    if (!isOnEdge || isOnBoundary) return label;
    // The triangle of k has no area, and flipping k splits its neighbour.
    if (s.fixed?.[k]) for (const half of [next(k), prev(k)]) this.setFixed(half, true);
    this.flip(k);
    return label;
  }

  /** Forgets a vertex that has been removed, and fills its unused triangles with the last ones. */
  discard(label: number, triangles: readonly number[]): void {
    this.corner[label] = NONE;
    for (const t of triangles.toSorted((a, b) => b - a)) {
      this.halfEdges -= 3;
      if (3 * t === this.halfEdges) continue;
      moveTriangle(this.plane, this.s, this.halfEdges / 3, t);
      this.noteCorners(3 * t);
    }
  }

  /** Flips what the edits since the last call have disturbed. Returns the number of flips. */
  restoreDelaunay(monitor: Monitor): number {
    const { log, plane, s, suspects } = this;
    const start = log.count;
    const budget = start + FREE_FLIPS[plane.kind] + 4 * this.halfEdges;
    for (let tests = 1; suspects.length > 0 || this.settled < start; tests++) {
      if ((tests & 4095) === 0) checkpoint(monitor, "flips", log.count - start);
      if (suspects.length === 0) eachTouched(log, this.settled++, this.suspect);
      const h = suspects.pop()!;
      if (h >= this.halfEdges || this.isConstrained(h) || !violatesDelaunay(plane, s, h)) continue;
      const g = s.twin[h];
      this.flip(h);
      suspects.push(h, next(h), g, next(g));
      if (log.count > budget) this.restoreByEngine(monitor);
    }
    this.settled = log.count;
    return log.count - start;
  }

  private readonly suspect = (t: number): void => {
    this.suspects.push(3 * t, 3 * t + 1, 3 * t + 2);
  };

  /** It works on a copy, so that a cancelled call changes nothing. */
  private restoreByEngine(monitor: Monitor): void {
    const { s, log } = this;
    const copy = copyTriangulation(s, this.halfEdges);
    const { twin, label, mend } = cutOpen(copy);
    Object.assign(copy, { twin, label, fixed: undefined });
    restoreDelaunay(copy, monitor);
    mend(copy);
    Object.assign(log, copy.log);
    Object.assign(s, copy, { log });
    for (let h = 0; h < this.halfEdges; h += 3) this.noteCorners(h);
    this.suspects.length = 0;
    this.settled = log.count;
  }

  private noteCorners(h: number): void {
    const { corner } = this;
    const { label } = this.s;
    corner[label[h]] = h;
    corner[label[next(h)]] = next(h);
    corner[label[prev(h)]] = prev(h);
  }

  private makeRoom(): void {
    const { s } = this;
    if (this.labels > this.corner.length) {
      this.corner = resized(this.corner, 2 * this.labels);
      this.number = resized(this.number, 2 * this.labels);
    }
    if (this.halfEdges <= s.twin.length) return;
    const room = 3 * (64 + (this.halfEdges >> 1));
    s.twin = resized(s.twin, room);
    s.label = resized(s.label, room);
    if (s.fixed) s.fixed = resized(s.fixed, room);
    if (s.kind === "double") s.side = resized(s.side, 2 * room);
  }
}
