import { type Corners, pointAt, type TangentVector } from "@portalgon/intrinsic/internal";
import {
  next,
  NONE,
  type Plane,
  prev,
  type Real,
  triangleOf,
  type Triangulation,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { Line, Weights } from "./line.js";

/** Coordinates beyond 1e±this keep only their signs, so that arithmetic on them stays finite. */
const EXTREME = 1e150;

/** A segment in the frame of the triangle that it has reached. */
export interface LineState {
  readonly triangle: number;
  readonly vector: Vec;
  /** From the segment's start to each corner. */
  readonly corners: Corners;
}

const magnitude = (n: Real): Real => (n < 0 ? -n : n);

/** A line in the arithmetic of any `Plane`. Lines that share `saved` can load each other's slots. */
export class PlaneLine implements Line {
  readonly logTolerance: number;
  gone: number = NaN;
  left: number = NaN;
  tailWeight: number = NaN;
  headWeight: number = NaN;
  private state!: LineState;
  /** The corners' x and y, each times `square`, the squared length of the segment. */
  private xs: Real[] = [];
  private ys: Real[] = [];
  private square: Real = 0;

  constructor(
    private readonly plane: Plane,
    private readonly surface: Triangulation,
    private readonly other: Triangulation,
    private readonly saved: LineState[],
  ) {
    this.logTolerance = plane.logNoise;
  }

  get triangle(): number {
    return this.state.triangle;
  }

  private become(state: LineState): void {
    const { plane } = this;
    const { vector, corners } = (this.state = state);
    this.square = plane.dot(vector, vector);
    this.xs = corners.map((corner) => plane.dot(vector, corner));
    this.ys = corners.map((c, i) => this.unlessNoise(plane.cross(vector, c), this.xs[i]));
  }

  private unlessNoise(part: Real, whole: Real): Real {
    return this.plane.isNoise(part, magnitude(whole)) ? this.plane.difference(part, part) : part;
  }

  private quotient(top: Real, bottom: Real): number {
    const size = Math.min(EXTREME, Math.max(1 / EXTREME, this.plane.ratio(magnitude(top), bottom)));
    return top < 0 ? -size : top > 0 ? size : 0;
  }

  x(corner: number): number {
    return this.quotient(this.xs[corner], this.square);
  }

  y(corner: number): number {
    return this.quotient(this.ys[corner], this.square);
  }

  isAhead(corner: number, other: number): boolean {
    return this.xs[corner] > this.xs[other];
  }

  meetSide(side: number): void {
    const { plane, xs, ys } = this;
    const head = next(side);
    const rise = plane.difference(ys[head], ys[side]);
    this.tailWeight = plane.ratio(ys[head], rise);
    this.headWeight = plane.ratio(-ys[side], rise);
    this.meet(plane.mix(xs[side], ys[head], xs[head], -ys[side]), plane.product(rise, this.square));
  }

  meetCorner(corner: number): void {
    this.meet(this.xs[corner], this.square);
  }

  private meet(part: Real, whole: Real): void {
    this.gone = this.quotient(part, whole);
    this.left = this.quotient(this.unlessNoise(this.plane.difference(whole, part), whole), whole);
  }

  private wayTo(point: Weights): Vec {
    return pointAt(this.plane, this.state.corners, [...point]);
  }

  logGap(point: Weights): number {
    const gap = this.plane.sub(this.wayTo(point), this.state.vector);
    return this.plane.logRatio(this.plane.dot(gap, gap), this.square) / 2;
  }

  cross(side: number): number {
    const { plane, surface, state } = this;
    const g = surface.twin[3 * state.triangle + side];
    const turned = plane.transport(surface, g);
    // By the end that is nearer to the start, so that a start at a vertex stays exactly there.
    const [tail, head] = [state.corners[side], state.corners[next(side)]];
    const size = ({ x, y }: Vec): Real => plane.sum(magnitude(x), magnitude(y));
    const byTail = size(tail) < size(head);
    this.lay(byTail ? next(g) : g, turned(byTail ? tail : head), turned(state.vector));
    return g % 3;
  }

  /** Moves to the triangle of a corner, given the way from the start to that corner. */
  private lay(corner: number, way: Vec, vector: Vec): void {
    const { plane, surface } = this;
    const corners: [Vec, Vec, Vec] = [way, way, way];
    corners[next(corner) % 3] = plane.add(way, plane.side(surface, corner));
    corners[prev(corner) % 3] = plane.sub(way, plane.side(surface, prev(corner)));
    this.become({ triangle: triangleOf(corner), vector, corners });
  }

  private turnBy(from: Vec, to: Vec): void {
    this.become({ ...this.state, vector: this.plane.turn(from, to)(this.state.vector) });
  }

  turn(ax: number, ay: number, bx: number, by: number): void {
    const { plane } = this;
    const { vector } = this.state;
    // Each part on its own, since one may be too small to survive beside the other.
    const times = (re: number, im: number): Vec =>
      plane.add(plane.times(vector, re), plane.times(vector, 0, im));
    this.turnBy(times(ax, ay), times(bx, by));
  }

  turnThroughCorner(corner: number, counterClockwise: boolean): void {
    const { plane, other } = this;
    const [out, back] = [plane.side(other, corner), plane.neg(plane.side(other, prev(corner)))];
    if (counterClockwise) this.turnBy(out, back);
    else this.turnBy(back, out);
  }

  aimAt(copy: this, point: Weights): void {
    this.turnBy(copy.state.vector, copy.wayTo(point));
  }

  private restart(start: Vec, vector: Vec): void {
    this.lay(3 * this.triangle, this.plane.sub(this.state.corners[0], start), vector);
  }

  reverse(corner: number): void {
    const { vector, corners } = this.state;
    this.restart(corner === NONE ? vector : corners[corner], this.plane.neg(vector));
  }

  startAt(point: Weights): void {
    this.restart(this.wayTo(point), this.state.vector);
  }

  place({ triangle, point, vector }: TangentVector): void {
    this.lay(3 * triangle, this.plane.neg(point), vector);
  }

  placeAlong(h: number): void {
    const vector = this.plane.side(this.surface, h);
    this.lay(h, this.plane.sub(vector, vector), vector);
  }

  copy(other: this): void {
    ({ state: this.state, xs: this.xs, ys: this.ys, square: this.square } = other);
  }

  save(slot: number): void {
    this.saved[slot] = this.state;
  }

  load(slot: number): void {
    this.become(this.saved[slot]);
  }
}
