import type { TangentVector } from "@portalgon/intrinsic/internal";

/** Barycentric coordinates in a triangle. */
export type Weights = Float64Array;

/**
 * A straight segment on a triangulation, and the triangle that it has reached.
 * That triangle is unfolded into the plane in which the segment runs from (0, 0) to (1, 0):
 *
 *                  y > 0, on the left
 *                       2
 *                      / \
 *     (0, 0) ---------+---+--------> (1, 0)
 *                    0-----1
 *
 * `PlaneLine` does this in any arithmetic, and `InPlaceLine` quickly in doubles.
 * Corners and sides count from 0 to 2 within the triangle.
 */
export interface Line {
  readonly triangle: number;
  /** log₂ of the part of the segment's length that counts as rounding. */
  readonly logTolerance: number;

  /** Set by `meetSide` and `meetCorner`: the part of the segment before the meeting point. */
  readonly gone: number;
  /** And the part after it, with digits of its own: exactly 0 if it is rounding, negative past the end. */
  readonly left: number;
  /** Set by `meetSide`: the weights of that side's two ends. */
  readonly tailWeight: number;
  readonly headWeight: number;

  x(corner: number): number;
  /** Exactly 0 if the corner is on the line but for rounding. */
  y(corner: number): number;
  /** Whether the first corner has the greater x. */
  isAhead(corner: number, other: number): boolean;
  /** The side must run from the right of the line to its left. */
  meetSide(side: number): void;
  meetCorner(corner: number): void;
  /** log₂ of the distance from (1, 0) to a point of the triangle. */
  logGap(point: Weights): number;

  /** Moves to the triangle beyond a side, and returns which side of that triangle it is. */
  cross(side: number): number;
  /** Turns and scales the segment about its start, as the vector a is turned and scaled to b. */
  turn(ax: number, ay: number, bx: number, by: number): void;
  /**
   * The same, from one side of a corner of the other triangulation to that corner's other side.
   * `corner` is a half-edge there.
   */
  turnThroughCorner(corner: number, counterClockwise: boolean): void;
  /** Turns the segment so that it ends at a point of the triangle that a copy of it has reached. */
  aimAt(copy: this, point: Weights): void;
  /** Makes it run back from a corner, or from its end if that is NONE. */
  reverse(corner: number): void;
  /** Moves it, without turning, to start at a point of the triangle. */
  startAt(point: Weights): void;
  /** Puts it anywhere. The point is in the triangle's own frame, from its corner 0. */
  place(tangent: TangentVector): void;
  /** Makes it a half-edge of its own triangulation. */
  placeAlong(h: number): void;

  copy(other: this): void;
  /** Keeps all of the above under a number, for any line that shares its storage. */
  save(slot: number): void;
  load(slot: number): void;
}
