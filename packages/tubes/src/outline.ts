import { abs, add, dot, log2, orient, type Point, sub } from "@portalgon/geometry/internal";

/** Bits of a polygon's size that are kept for its copy in doubles. */
const DOUBLE_BITS = 60;
/** Above the error of a product in doubles, relative to the squared size of the polygon. */
const DOUBLE_ERROR = 2 ** -44;
/** Below this many bits, a product of leading bits is hardly cheaper than the whole. */
const SHORT = 320;

/** Within a factor √2 of the length, and without a product. */
export function roughLength({ x, y }: Point): bigint {
  return abs(x) + abs(y);
}

function sign(n: bigint): number {
  return n < 0n ? -1 : +(n > 0n);
}

/**
 * Exact comparisons among the corners of a small polygon near the origin. Products at full
 * precision are most of the cost of untangling, so doubles are asked first, and then the leading
 * bits, which are enough for the thin polygons of a wound surface.
 */
export class Outline {
  private readonly x: number[] = [];
  private readonly y: number[] = [];
  /** Every coordinate is below 2^logSize. */
  private readonly logSize: number;
  private leading?: { readonly corners: Point[]; readonly error: bigint };

  constructor(
    readonly corners: readonly Point[],
    private readonly guard: number,
  ) {
    let largest = 0n;
    for (const corner of corners) {
      const size = roughLength(corner);
      if (size > largest) largest = size;
    }
    this.logSize = Math.floor(log2(largest)) + 1;
    const dropped = BigInt(this.logSize - DOUBLE_BITS);
    for (const { x, y } of corners) {
      this.x.push(Number(x >> dropped) * 2 ** -DOUBLE_BITS);
      this.y.push(Number(y >> dropped) * 2 ** -DOUBLE_BITS);
    }
  }

  /** Negative, zero or positive as the chord ab is shorter than cd, as long, or longer. */
  compare(a: number, b: number, c: number, d: number): number {
    const near = this.nearSquare(a, b) - this.nearSquare(c, d);
    if (Math.abs(near) > DOUBLE_ERROR) return near;
    const [u, v] = [sub(this.corners[b], this.corners[a]), sub(this.corners[d], this.corners[c])];
    // Chords of nearly one length are often nearly parallel, and then one factor is short.
    return sign(dot(sub(u, v), add(u, v)));
  }

  /** 1 if c is left of the line ab, −1 if it is right, and 0 if it is on it. */
  side(a: number, b: number, c: number): number {
    const clear = this.clearSide(a, b, c);
    if (clear !== 0) return clear;
    return sign(orient(this.corners[a], this.corners[b], this.corners[c]));
  }

  /** Like `side`, but undefined if c is on the chord ab, to within 2^−clearance of its length. */
  sideOfChord(a: number, b: number, c: number, clearance: number): number | undefined {
    const clear = clearance > 48 ? this.clearSide(a, b, c) : 0;
    if (clear !== 0) return clear;
    const [p, q, r] = [this.corners[a], this.corners[b], this.corners[c]];
    if (abs(p.x + q.x - 2n * r.x) <= 1n && abs(p.y + q.y - 2n * r.y) <= 1n) return undefined;
    const area = orient(p, q, r);
    const [width, height] = [abs(q.x - p.x), abs(q.y - p.y)];
    const axis = width > height ? "x" : "y";
    if (p[axis] < r[axis] !== q[axis] < r[axis] || p[axis] === r[axis] || q[axis] === r[axis]) {
      const size = width + height;
      if (abs(area) <= (size >> BigInt(clearance)) * size) return undefined;
    }
    return sign(area);
  }

  /** The side, if few bits show it; otherwise 0. */
  private clearSide(a: number, b: number, c: number): number {
    const { x, y } = this;
    const near = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    if (Math.abs(near) > DOUBLE_ERROR) return Math.sign(near);
    if (this.logSize < SHORT) return 0;
    const { corners, error } = (this.leading ??= this.leadingBits());
    const area = orient(corners[a], corners[b], corners[c]);
    return area > error ? 1 : -(area < -error);
  }

  private leadingBits(): { corners: Point[]; error: bigint } {
    const kept = Math.floor(this.guard / 2.5);
    const dropped = BigInt(this.logSize - kept);
    const corners = this.corners.map(({ x, y }) => ({ x: x >> dropped, y: y >> dropped }));
    return { corners, error: 16n << BigInt(kept) };
  }

  private nearSquare(a: number, b: number): number {
    const [x, y] = [this.x[b] - this.x[a], this.y[b] - this.y[a]];
    return x * x + y * y;
  }
}
