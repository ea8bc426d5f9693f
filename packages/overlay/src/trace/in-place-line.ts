import type { TangentVector } from "@portalgon/intrinsic/internal";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Line, Weights } from "./line.js";

/** About 1e-11: above what flips in doubles lose. */
const LOG_TOLERANCE = -36;
const TOLERANCE = 2 ** LOG_TOLERANCE;

/** A saved line: x and y of each corner, `re` and `im`, and the triangle. */
export const SLOT_SIZE = 9;

function blend(values: Float64Array, point: Weights): number {
  return point[0] * values[0] + point[1] * values[1] + point[2] * values[2];
}

/**
 * `PlaneLine` in doubles, kept for speed: it changes in place and allocates nothing, since tracing
 * all the edges of a mesh spends its time here.
 */
export class InPlaceLine implements Line {
  readonly logTolerance: number = LOG_TOLERANCE;
  triangle: number = 0;
  gone: number = NaN;
  left: number = NaN;
  tailWeight: number = NaN;
  headWeight: number = NaN;
  private readonly xs = new Float64Array(3);
  private readonly ys = new Float64Array(3);
  /** The complex number that takes the triangle's own vectors into the line's plane. */
  private re = NaN;
  private im = NaN;

  constructor(
    private readonly twin: Int32Array,
    private readonly side: Float64Array,
    private readonly otherSide: Float64Array,
    private readonly saved: Float64Array,
  ) {}

  x(corner: number): number {
    return this.xs[corner];
  }

  y(corner: number): number {
    const y = this.ys[corner];
    return Math.abs(y) <= TOLERANCE * Math.abs(this.xs[corner]) ? 0 : y;
  }

  isAhead(corner: number, other: number): boolean {
    return this.xs[corner] > this.xs[other];
  }

  meetSide(side: number): void {
    const { xs, ys } = this;
    const head = next(side);
    const inverse = 1 / (ys[head] - ys[side]);
    this.tailWeight = ys[head] * inverse;
    this.headWeight = -ys[side] * inverse;
    this.meet(this.tailWeight * xs[side] + this.headWeight * xs[head]);
  }

  meetCorner(corner: number): void {
    this.meet(this.xs[corner]);
  }

  private meet(x: number): void {
    this.gone = x;
    this.left = Math.abs(1 - x) <= TOLERANCE ? 0 : 1 - x;
  }

  logGap(point: Weights): number {
    return Math.log2(Math.abs(blend(this.xs, point) - 1) + Math.abs(blend(this.ys, point)));
  }

  cross(index: number): number {
    const { xs, ys, side } = this;
    const h = 3 * this.triangle + index;
    const g = this.twin[h];
    const inverse = -1 / (side[2 * g] * side[2 * g] + side[2 * g + 1] * side[2 * g + 1]);
    const cos = (side[2 * g] * side[2 * h] + side[2 * g + 1] * side[2 * h + 1]) * inverse;
    const sin = (side[2 * g] * side[2 * h + 1] - side[2 * g + 1] * side[2 * h]) * inverse;
    const re = this.re * cos - this.im * sin;
    const im = this.re * sin + this.im * cos;
    const ax = xs[index];
    const ay = ys[index];
    const bx = xs[next(index)];
    const by = ys[next(index)];
    this.triangle = (g / 3) | 0;
    const entry = g - 3 * this.triangle;
    // From the end that is nearer to the start, so that points near the start keep their digits.
    const fromA = ax * ax + ay * ay < bx * bx + by * by;
    const e = 2 * (fromA ? next(g) : prev(g));
    const dx = side[e] * re - side[e + 1] * im;
    const dy = side[e] * im + side[e + 1] * re;
    xs[entry] = bx;
    ys[entry] = by;
    xs[next(entry)] = ax;
    ys[next(entry)] = ay;
    xs[prev(entry)] = fromA ? ax + dx : bx - dx;
    ys[prev(entry)] = fromA ? ay + dy : by - dy;
    this.re = re;
    this.im = im;
    return entry;
  }

  turn(ax: number, ay: number, bx: number, by: number): void {
    const { xs, ys } = this;
    // The plane turns the other way: by a / b.
    const inverse = 1 / (bx * bx + by * by);
    const re = (ax * bx + ay * by) * inverse;
    const im = (ay * bx - ax * by) * inverse;
    for (let i = 0; i < 3; i++) {
      const x = xs[i];
      xs[i] = x * re - ys[i] * im;
      ys[i] = x * im + ys[i] * re;
    }
    const x = this.re;
    this.re = x * re - this.im * im;
    this.im = x * im + this.im * re;
  }

  turnThroughCorner(corner: number, counterClockwise: boolean): void {
    const side = this.otherSide;
    const a = 2 * (counterClockwise ? corner : prev(corner));
    const b = 2 * (counterClockwise ? prev(corner) : corner);
    this.turn(side[a], side[a + 1], -side[b], -side[b + 1]);
  }

  aimAt(copy: this, point: Weights): void {
    this.turn(1, 0, blend(copy.xs, point), blend(copy.ys, point));
  }

  reverse(corner: number): void {
    if (corner === NONE) this.shift(1, 0);
    this.turn(1, 0, -1, 0);
    // Afresh, since corners far from the old start have lost the digits of their differences.
    if (corner !== NONE) this.lay(corner);
  }

  startAt(point: Weights): void {
    this.shift(blend(this.xs, point), blend(this.ys, point));
  }

  private shift(x: number, y: number): void {
    for (let i = 0; i < 3; i++) {
      this.xs[i] -= x;
      this.ys[i] -= y;
    }
  }

  /** Puts a corner at the origin, and the other two where its sides lead. */
  private lay(corner: number): void {
    const { xs, ys, side } = this;
    const out = 2 * (3 * this.triangle + corner);
    const back = 2 * (3 * this.triangle + prev(corner));
    xs[corner] = ys[corner] = 0;
    xs[next(corner)] = side[out] * this.re - side[out + 1] * this.im;
    ys[next(corner)] = side[out] * this.im + side[out + 1] * this.re;
    xs[prev(corner)] = side[back + 1] * this.im - side[back] * this.re;
    ys[prev(corner)] = -side[back] * this.im - side[back + 1] * this.re;
  }

  place({ triangle, point, vector }: TangentVector): void {
    this.triangle = triangle;
    this.re = 1;
    this.im = 0;
    this.lay(0);
    this.shift(Number(point.x), Number(point.y));
    this.turn(1, 0, Number(vector.x), Number(vector.y));
  }

  placeAlong(h: number): void {
    const x = this.side[2 * h];
    const y = this.side[2 * h + 1];
    this.triangle = triangleOf(h);
    this.re = x / (x * x + y * y);
    this.im = -y / (x * x + y * y);
    this.lay(h - 3 * this.triangle);
  }

  copy({ triangle, xs, ys, re, im }: this): void {
    this.triangle = triangle;
    this.re = re;
    this.im = im;
    for (let i = 0; i < 3; i++) {
      this.xs[i] = xs[i];
      this.ys[i] = ys[i];
    }
  }

  save(slot: number): void {
    const { saved } = this;
    const first = SLOT_SIZE * slot;
    for (let i = 0; i < 3; i++) {
      saved[first + i] = this.xs[i];
      saved[first + 3 + i] = this.ys[i];
    }
    saved[first + 6] = this.re;
    saved[first + 7] = this.im;
    saved[first + 8] = this.triangle;
  }

  load(slot: number): void {
    const { saved } = this;
    const first = SLOT_SIZE * slot;
    for (let i = 0; i < 3; i++) {
      this.xs[i] = saved[first + i];
      this.ys[i] = saved[first + 3 + i];
    }
    this.re = saved[first + 6];
    this.im = saved[first + 7];
    this.triangle = saved[first + 8] | 0;
  }
}
