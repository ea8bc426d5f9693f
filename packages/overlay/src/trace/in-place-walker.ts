import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { next, NONE, prev } from "@portalgon/surface/internal/triangulation";
import type { Line, Weights } from "./line.js";
import type { Trail } from "./trail.js";

/** Leaving the surface by a smaller angle, or part of the length, is put down to rounding. */
const GRAZING = 2 ** -20;

/** How often one line may go from a vertex to another in the same place. */
const MOST_HOPS = 64;

/** A line is lost if it leaves the surface, which only errors in its direction can make it do. */
export type Outcome = "arrived" | "too far" | "lost";

/** Whether a vertex that a line meets, after a part `gone` of its length, counts as on its left. */
export type SideOfVertex = (corner: number, gone: number) => boolean;

export function cornerOf(point: Weights): number {
  if (point[1] === 0 && point[2] === 0) return 0;
  return point[0] !== 0 ? NONE : point[2] === 0 ? 1 : point[1] === 0 ? 2 : NONE;
}

/**
 * The walker for tracing all the edges of a triangulation. Unlike `walk` of `intrinsic`, it allocates
 * nothing, and it starts at, passes through and ends at vertices. It holds a line, and a point of it
 * in the triangle that it has reached: its start, until it has walked.
 */
export class InPlaceWalker {
  readonly point: Weights = new Float64Array(3);
  /** Which corner that point is, or NONE. */
  corner = NONE;
  /** How many sides and vertices the last walk passed. */
  crossings = 0;
  private hops = 0;
  private readonly exit: Weights = new Float64Array(3);

  constructor(
    readonly line: Line,
    private readonly twin: Int32Array,
    private readonly monitor: Monitor,
  ) {}

  copy(other: InPlaceWalker): void {
    this.line.copy(other.line);
    for (let k = 0; k < 3; k++) this.point[k] = other.point[k];
    this.corner = other.corner;
  }

  /** Stands at the tail of a half-edge, and faces along it. */
  placeAlong(h: number): void {
    this.line.placeAlong(h);
    this.setCorner(h % 3);
  }

  private setCorner(corner: number): void {
    const { point } = this;
    point[0] = point[1] = point[2] = 0;
    point[(this.corner = corner)] = 1;
  }

  /** Goes over a side that the point lies on. */
  private cross(side: number, tailWeight: number, headWeight: number): void {
    const entry = this.line.cross(side);
    this.point[entry] = headWeight;
    this.point[next(entry)] = tailWeight;
    this.point[prev(entry)] = 0;
  }

  private isAlong(corner: number): boolean {
    const { line } = this;
    return Math.abs(line.y(corner)) < GRAZING * (line.x(corner) - line.x(this.corner));
  }

  /** Goes round the point's vertex to the triangle that the line enters. False if there is none. */
  private swing(counterClockwise: boolean): boolean {
    const { line, twin } = this;
    for (;;) {
      const { corner } = this;
      const right = next(corner);
      const left = prev(corner);
      // Negated, so that a NaN ends the search.
      const isBetween = !(line.y(left) < 0 || line.y(right) > 0);
      if (isBetween && !(line.isAhead(corner, right) && line.isAhead(corner, left))) return true;
      const side = counterClockwise ? left : corner;
      if (twin[3 * line.triangle + side] === NONE) {
        return this.isAlong(counterClockwise ? left : right);
      }
      const entry = line.cross(side);
      this.setCorner(counterClockwise ? entry : next(entry));
    }
  }

  /** After the line has turned one way, by less than π, finds the triangle that it starts into. */
  face(counterClockwise: boolean): void {
    const { line, point, corner } = this;
    if (corner !== NONE) {
      // A turn by next to nothing may leave the line just on the other side.
      const right = next(corner);
      const left = prev(corner);
      if (line.y(left) < 0 && this.isAlong(left)) this.swing(true);
      else this.swing(counterClockwise && !(line.y(right) > 0 && this.isAlong(right)));
      return;
    }
    const side = point[2] === 0 ? 0 : point[0] === 0 ? 1 : point[1] === 0 ? 2 : NONE;
    if (side === NONE || this.twin[3 * line.triangle + side] === NONE) return;
    if (line.y(side) < 0 || line.y(next(side)) > 0)
      this.cross(side, point[side], point[next(side)]);
  }

  /** Makes the line run back from where it has arrived. */
  reverse(): void {
    this.line.reverse(this.corner);
  }

  /** The nearest corner on the line beyond the point, or failing that one that is nearly on it. */
  private cornerAhead(gone: number): number {
    const { line, corner } = this;
    let best = NONE;
    let least = GRAZING;
    for (let i = 0; i < 3; i++) {
      if (corner === NONE ? line.x(i) < gone * (1 - GRAZING) : !line.isAhead(i, corner)) continue;
      const slope = Math.abs(line.y(i) / line.x(i));
      if (slope < least || (slope === least && best !== NONE && line.isAhead(best, i))) {
        best = i;
        least = slope;
      }
    }
    if (best !== NONE || corner === NONE || this.hops++ >= MOST_HOPS) return best;
    // Two vertices may be so close together that neither is ahead of the other.
    const isLevel = (i: number): boolean => line.y(i) === 0 && !line.isAhead(corner, i);
    return [next(corner), prev(corner)].find(isLevel) ?? NONE;
  }

  /** The side that runs from the right of the line to its left, or NONE. */
  private sideAhead(): number {
    const { line } = this;
    const a = line.y(0);
    const b = line.y(1);
    const c = line.y(2);
    const side = a < 0 && b > 0 ? 0 : b < 0 && c > 0 ? 1 : c < 0 && a > 0 ? 2 : NONE;
    // A line leaves a corner by the side opposite, and by no other.
    return this.corner === NONE || side === next(this.corner) ? side : NONE;
  }

  /** Ends the walk between the point and the exit, which lie so far before and after the end. */
  private stopBetween(before: number, after: number, trail: Trail): void {
    const { point, exit } = this;
    if (before === 0) return;
    const inverse = 1 / (before + after);
    for (let k = 0; k < 3; k++) exit[k] = (point[k] * after + exit[k] * before) * inverse;
    trail.add(this.line.triangle, point, exit, 1);
    point.set(exit);
    this.corner = cornerOf(point);
  }

  /** Walks the line to its end, past at most `limit` sides and vertices, and leaves its trail. */
  walk(trail: Trail, limit: number, isOnLeft: SideOfVertex): Outcome {
    const { line, twin, point, exit } = this;
    trail.count = this.crossings = this.hops = 0;
    for (let gone = 0, left = 1; ; this.crossings++) {
      if ((this.crossings & 255) === 255) checkpoint(this.monitor, "crossings", this.crossings);
      const side = this.sideAhead();
      if (side !== NONE) line.meetSide(side);
      const isWall = side !== NONE && twin[3 * line.triangle + side] === NONE;
      const corner =
        side === NONE || (isWall && line.left >= GRAZING) ? this.cornerAhead(gone) : NONE;
      exit[0] = exit[1] = exit[2] = 0;
      if (corner !== NONE) {
        line.meetCorner(corner);
        exit[corner] = 1;
      } else if (side !== NONE) {
        exit[side] = line.tailWeight;
        exit[next(side)] = line.headWeight;
      } else return left < GRAZING ? "arrived" : "lost";

      if (line.left < 0) {
        this.stopBetween(left, -line.left, trail);
        return "arrived";
      }
      gone = Math.max(gone, line.gone);
      left = line.left;
      const stops = corner === NONE ? isWall : left === 0;
      trail.add(line.triangle, point, exit, left === 0 || (stops && left < GRAZING) ? 1 : gone);
      if (stops) {
        for (let k = 0; k < 3; k++) point[k] = exit[k];
        this.corner = corner;
        return left < GRAZING ? "arrived" : "lost";
      }
      // An end on a side is taken over it, since the vertex that is meant may be just beyond.
      if (this.crossings >= limit && left > 0) return "too far";
      if (this.crossings > 2 * limit + 64) return "lost";
      if (corner === NONE) {
        this.corner = NONE;
        this.cross(side, line.tailWeight, line.headWeight);
      } else {
        this.setCorner(corner);
        // Round a vertex on the left the way is counter-clockwise, unless the boundary bars it.
        const way = isOnLeft(3 * line.triangle + corner, gone);
        if (!this.swing(way)) this.swing(!way);
      }
    }
  }
}
