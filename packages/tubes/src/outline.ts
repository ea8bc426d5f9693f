import { abs, add, log2, type Point, signOf, sub } from "@portalgon/geometry/internal";
import { cornersOf } from "./tessellation.js";
import { roughCross, roughDot, type SignedVector } from "./vector.js";

/** The most sides that a polygon ever has: Lemma A.4 deletes vertices of up to ten edges. */
export const MOST_SIDES = 10;
/** Above the error of a product in doubles, relative to the squared perimeter of the polygon. */
export const DOUBLE_ERROR = 2 ** -46;
/** Above all that a product of such doubles can lose by being too small for them. */
const UNDERFLOW = 2 ** -960;

/** Whether two vectors are equal but for the last bit, as the two halves of an edge are. */
function areHalves(a: SignedVector, b: SignedVector): boolean {
  const [u, v] = [a.edge, b.edge];
  const sign = a.sign * b.sign;
  const [x, y] = sign > 0 ? [u.x - v.x, u.y - v.y] : [u.x + v.x, u.y + v.y];
  return x >= -1n && x <= 1n && y >= -1n && y <= 1n;
}

/**
 * Exact comparisons among the corners of a small polygon. Products at full precision would be most
 * of the cost of untangling, so doubles are asked first, and then the leading bits, which are
 * enough for the thin polygons of a wound surface. One outline serves for polygon after polygon.
 */
export class Outline {
  /** The sides and the corners in doubles, with the perimeter as unit. */
  private readonly sideX = new Float64Array(MOST_SIDES);
  private readonly sideY = new Float64Array(MOST_SIDES);
  private readonly x = new Float64Array(MOST_SIDES);
  private readonly y = new Float64Array(MOST_SIDES);
  /** Scratch space for `sideByArcs`: for each of three arcs, its x, its y and its length. */
  private readonly arcs = new Float64Array(9);
  private sides: readonly SignedVector[] = [];
  private perimeter = 0;
  private scale = 0;
  private exact: Point[] | undefined;

  load(sides: readonly SignedVector[]): void {
    const { sideX, sideY, x, y } = this;
    const n = sides.length;
    let scale = 0;
    for (let i = 0; i < n; i++) scale = Math.max(scale, sides[i].edge.scale);
    let perimeter = 0;
    for (let i = 0; i < n; i++) {
      const { edge, sign } = sides[i];
      const factor = edge.scale === scale ? sign : sign * 2 ** (edge.scale - scale);
      sideX[i] = factor * edge.nearX;
      sideY[i] = factor * edge.nearY;
      perimeter += Math.abs(sideX[i]) + Math.abs(sideY[i]);
    }
    for (let i = 0, unit = 1 / perimeter; i < n; i++) {
      sideX[i] *= unit;
      sideY[i] *= unit;
      x[i] = i > 0 ? x[i - 1] + sideX[i - 1] : 0;
      y[i] = i > 0 ? y[i - 1] + sideY[i - 1] : 0;
    }
    this.sides = sides;
    this.perimeter = perimeter;
    this.scale = scale;
    this.exact = undefined;
  }

  private get logPerimeter(): number {
    return this.scale + Math.log2(this.perimeter);
  }

  private get corners(): Point[] {
    return (this.exact ??= cornersOf(this.sides));
  }

  private chord(from: number, to: number): Point {
    const { corners } = this;
    return from === 0 ? corners[to] : sub(corners[to], corners[from]);
  }

  /** The squared length of the chord ab, to within `DOUBLE_ERROR`. */
  nearSquare(a: number, b: number): number {
    const x = this.x[b] - this.x[a];
    const y = this.y[b] - this.y[a];
    return x * x + y * y;
  }

  /** Whether the chord ab is shorter than cd. */
  isShorter(a: number, b: number, c: number, d: number): boolean {
    const [u, v] = [this.chord(a, b), this.chord(c, d)];
    return roughDot(sub(u, v), add(u, v)) < 0n;
  }

  /** 1 if c is left of the line ab, −1 if it is right, and 0 if it is on it. */
  side(a: number, b: number, c: number): number {
    const clear = this.sideInDoubles(a, b, c) || this.sideByArcs(a, b, c, 0);
    return clear || signOf(this.roughArea(a, b, c));
  }

  /** Like `side`, but undefined if c is on the chord ab, to within 2^−clearance of its length. */
  sideOfChord(a: number, b: number, c: number, clearance: number): number | undefined {
    const clear = clearance > 48 ? this.sideInDoubles(a, b, c) : 0;
    return clear || this.sideNearChord(a, b, c, clearance);
  }

  private sideNearChord(a: number, b: number, c: number, clearance: number): number | undefined {
    const { sides, sideX, sideY } = this;
    const before = (c + sides.length - 1) % sides.length;
    const after = (c + 1) % sides.length;
    const isEar = (a === before && b === after) || (a === after && b === before);
    const gap = Math.abs(sideX[before] - sideX[c]) + Math.abs(sideY[before] - sideY[c]);
    if (isEar && gap <= DOUBLE_ERROR && areHalves(sides[before], sides[c])) return undefined;
    const clear = this.sideByArcs(a, b, c, 2 ** -clearance);
    if (clear !== 0) return clear;
    const area = this.roughArea(a, b, c);
    const logArea = log2(area);
    if (logArea > 2 * this.logPerimeter - clearance) return signOf(area);
    const [p, q, r] = [this.corners[a], this.corners[b], this.corners[c]];
    const [width, height] = [abs(q.x - p.x), abs(q.y - p.y)];
    if (logArea > 2 * log2(width + height) - clearance) return signOf(area);
    const axis = width > height ? "x" : "y";
    const isBetween = signOf(p[axis] - r[axis]) * signOf(q[axis] - r[axis]) <= 0;
    return isBetween ? undefined : signOf(area);
  }

  /** The side, if the corners in doubles show it; otherwise 0. */
  private sideInDoubles(a: number, b: number, c: number): number {
    const { x, y } = this;
    const near = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    return near > DOUBLE_ERROR ? 1 : near < -DOUBLE_ERROR ? -1 : 0;
  }

  /**
   * The side of c as `sideInDoubles` gives it, but for corners that are close together, as those of
   * a cap are. The three corners cut the perimeter into arcs. Only the two shorter arcs are summed,
   * so the error is relative to their lengths and not to the whole perimeter.
   */
  private sideByArcs(a: number, b: number, c: number, least: number): number {
    const { sideX, sideY, arcs } = this;
    const n = this.sides.length;
    arcs.fill(0);
    for (let i = a, at = 0, left = n; left > 0; left--) {
      arcs[at] += sideX[i];
      arcs[at + 1] += sideY[i];
      arcs[at + 2] += Math.abs(sideX[i]) + Math.abs(sideY[i]);
      i = i + 1 < n ? i + 1 : 0;
      if (i === b || i === c) at += 3;
    }
    const longest = arcs[2] > arcs[5] && arcs[2] > arcs[8] ? 0 : arcs[5] > arcs[8] ? 3 : 6;
    const u = (longest + 3) % 9;
    const v = (longest + 6) % 9;
    const near = arcs[u] * arcs[v + 1] - arcs[u + 1] * arcs[v];
    if (Math.abs(near) <= DOUBLE_ERROR * arcs[u + 2] * arcs[v + 2] + least + UNDERFLOW) return 0;
    const inOrder = (b - a + n) % n < (c - a + n) % n;
    return near > 0 === inOrder ? 1 : -1;
  }

  /** Twice the area of abc, to within a thousandth. The two shorter sides need the fewest bits. */
  private roughArea(a: number, b: number, c: number): bigint {
    const ab = this.nearSquare(a, b);
    const bc = this.nearSquare(b, c);
    const ca = this.nearSquare(c, a);
    if (bc >= ab && bc >= ca) return roughCross(this.chord(a, b), this.chord(a, c));
    if (ca >= ab) return roughCross(this.chord(b, c), this.chord(b, a));
    return roughCross(this.chord(c, a), this.chord(c, b));
  }
}
