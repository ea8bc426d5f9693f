import { abs, add, cross, log2, type Point, shift, sub } from "@portalgon/geometry/internal";

/** To fit a vector into doubles, its low bits are dropped, in multiples of this many. */
const SCALE_STEP = 384;
/** What is left lies between these sizes: it fills a double, and a product of two is finite. */
const [SMALLEST, LARGEST] = [2 ** 64, 2 ** 480];

/** Within a factor √2 of the length, and without a product. */
export function roughLength({ x, y }: Point): bigint {
  return abs(x) + abs(y);
}

/** Products of fewer bits than this are hardly cheaper for dropping some. */
const SHORT = 640;

/** cross(u, v) to within a thousandth, from no more of their leading bits than that takes. */
export function roughCross(u: Point, v: Point): bigint {
  if (Number.isFinite(Number(u.x) + Number(u.y))) return cross(u, v);
  const [logU, logV] = [log2(roughLength(u)), log2(roughLength(v))];
  for (let kept = 128; kept + SHORT < Math.min(logU, logV); kept *= 3) {
    const [fromU, fromV] = [Math.floor(logU) - kept, Math.floor(logV) - kept];
    const near = cross(
      { x: shift(u.x, -fromU), y: shift(u.y, -fromU) },
      { x: shift(v.x, -fromV), y: shift(v.y, -fromV) },
    );
    if (log2(near) > kept + 13) return shift(near, fromU + fromV);
  }
  return cross(u, v);
}

/** The same for dot(u, v). */
export function roughDot(u: Point, v: Point): bigint {
  return roughCross(u, { x: -v.y, y: v.x });
}

/** An exact vector with a copy in doubles, which settles most comparisons without a BigInt. */
export class EdgeVector {
  x = 0n;
  y = 0n;
  /** x and y over 2^scale. */
  nearX = NaN;
  nearY = NaN;
  scale = 0;

  /** `scale` is a guess: that of any vector of about this length. */
  set(x: bigint, y: bigint, scale: number): this {
    this.x = x;
    this.y = y;
    this.round(scale);
    const size = Math.abs(this.nearX) + Math.abs(this.nearY);
    if (size > LARGEST || (size < SMALLEST && scale > 0)) {
      const spare = log2(roughLength(this)) - Math.log2(SMALLEST) - 1;
      this.round(SCALE_STEP * Math.max(0, Math.floor(spare / SCALE_STEP)));
    }
    return this;
  }

  private round(scale: number): void {
    this.nearX = Number(scale === 0 ? this.x : this.x >> BigInt(scale));
    this.nearY = Number(scale === 0 ? this.y : this.y >> BigInt(scale));
    this.scale = scale | 0;
  }

  /** Becomes the sum of two vectors, times the sign of the first. */
  setSum({ edge: u, sign }: SignedVector, { edge: v, sign: other }: SignedVector): this {
    const scale = Math.max(u.scale, v.scale);
    return sign === other
      ? this.set(u.x + v.x, u.y + v.y, scale)
      : this.set(u.x - v.x, u.y - v.y, scale);
  }

  /** log₂ of the length. */
  get logLength(): number {
    return this.scale + Math.log2(this.nearX * this.nearX + this.nearY * this.nearY) / 2;
  }
}

/**
 * A vector as `sign` times an edge's. Two glued sides whose frames differ by a translation or a
 * half turn share one `edge`, so that crossing from one to the other takes no arithmetic at all.
 */
export interface SignedVector {
  readonly edge: EdgeVector;
  readonly sign: number;
}

export function signed({ x, y }: Point, scale = 0): SignedVector {
  return { edge: new EdgeVector().set(x, y, scale), sign: 1 };
}

/** Where a vector leads from a point. */
export function endOf(start: Point, { edge, sign }: SignedVector): Point {
  return sign > 0 ? add(start, edge) : sub(start, edge);
}

export function vectorOf({ edge: { x, y }, sign }: SignedVector): Point {
  return sign > 0 ? { x, y } : { x: -x, y: -y };
}
