import { uniteTriangles } from "@portalgon/surface/internal/edits";
import {
  firstCorner,
  logCurvature,
  next,
  NONE,
  type Plane,
  prev,
  squaredLengthOf,
  squaredSide,
  triangleOf,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import FlatQueue from "flatqueue";

// To remove a flat vertex, raise it on the paraboloid of the Delaunay lifting. Its edges then flip
// one by one, in the order of the heights at which they stop being convex, until three
// triangles are left, or two on the boundary. Nothing in this minds loops, and the hole comes out
// Delaunay. Letters are those of the figure at `flipConnectivity`.

/** A flip that leaves less than this share of its quadrilateral at the vertex is degenerate. */
const FLAT_SHARE = 1e-9;
/** Added to the priority of a degenerate flip, so that it comes last among those of its height. */
const TIE_BREAK = 1e-6;
/** A curvature within 2^LOG_ROUNDING_ALLOWANCE times the rounding error counts as exactly zero. */
const LOG_ROUNDING_ALLOWANCE = 6;
/** Below log₂ of any true margin. */
const NO_MARGIN = -1e7;
/** A diagonal whose square is below this fraction of its neighbours' has lost too many digits. */
const CANCELLED = 2 ** -32;

/** Doubles have lost digits that the answer needs; the work must be redone in BigInt. */
export class DigitsLost extends Error {}

/** Removes vertices one at a time. While it works, labels must identify vertices. */
export class VertexRemover {
  private readonly queue = new FlatQueue<number>();
  /** How far past degenerate a flip may go: round a nearly flat vertex, both ways can exceed π. */
  private readonly mostSlack: number;
  /** The same for the vertex at hand. */
  private slack = 0;

  /** `corner` holds a corner of each vertex, and is kept so. */
  constructor(
    private readonly plane: Plane,
    private readonly s: Triangulation,
    private readonly corner: Int32Array,
    tolerance: number,
  ) {
    this.mostSlack = Math.max(1e-6, 16 * tolerance);
  }

  /**
   * Returns the triangles that are now unused, or undefined if the vertex's edges could not be
   * flipped away. Those edges must be Delaunay.
   */
  remove(v: number): number[] | undefined {
    const { queue, corner } = this;
    const { twin, label } = this.s;
    queue.clear();
    const first = firstCorner(twin, corner[v]);
    const goal = twin[first] === NONE ? 2 : 3;
    // In a very thin cell, a flip that is wrong by far less than `mostSlack` turns a triangle over.
    const { plane } = this;
    const logRounding = plane.logNoise + LOG_ROUNDING_ALLOWANCE;
    const isExact = plane.kind === "big" && logCurvature(plane, this.s, first) <= logRounding;
    this.slack = isExact ? Math.max(2 ** logRounding, Number.MIN_VALUE) : this.mostSlack;
    let degree = 0;
    let spoke = first;
    do {
      this.offer(spoke, v);
      degree++;
      spoke = twin[prev(spoke)];
    } while (spoke !== first && spoke !== NONE);

    for (let flipsLeft = 16 * degree + 64; degree > goal; flipsLeft--) {
      let h = NONE;
      while (h === NONE && queue.length > 0) {
        const height = queue.peekValue();
        const waiting = queue.pop()!;
        if (this.priority(waiting, v) === height) h = waiting;
      }
      if (h === NONE || flipsLeft === 0) return undefined;
      const g = twin[h];
      degree += +(label[prev(h)] === v) + +(label[prev(g)] === v);
      degree -= +(label[h] === v) + +(label[g] === v);
      this.flip(h);
      if (degree === goal) break;
      this.offer(h, v);
      this.offer(g, v);
      this.offer(next(h), v);
      this.offer(next(g), v);
    }
    return degree === goal ? this.dissolve(firstCorner(twin, corner[v])) : undefined;
  }

  private flip(h: number): void {
    const { plane, s, corner } = this;
    const { twin, label } = s;
    const g = twin[h];
    plane.flip(s, h);
    corner[label[h]] = h;
    corner[label[g]] = g;
    corner[label[next(h)]] = next(h);
    corner[label[next(g)]] = next(g);
    if (s.kind === "big") return;
    const { side } = s;
    const round = Math.min(
      squaredSide(side, g) + squaredSide(side, next(g)),
      squaredSide(side, h) + squaredSide(side, next(h)),
    );
    if (!(squaredSide(side, prev(h)) > CANCELLED * round)) throw new DigitsLost();
  }

  private offer(h: number, v: number): void {
    const height = this.priority(h, v);
    if (height < Infinity) this.queue.push(h, height);
  }

  /** log₂ of the height of v at which h flips; Infinity if it never does. */
  private priority(h: number, v: number): number {
    const { plane, s } = this;
    const { twin, label } = s;
    const g = twin[h];
    if (g === NONE || (label[h] !== v && label[g] !== v)) return Infinity;
    const ab = plane.side(s, h);
    const bc = plane.side(s, next(h));
    const ca = plane.side(s, prev(h));
    const ba = plane.side(s, g);
    const ad = plane.side(s, next(g));
    const db = plane.side(s, prev(g));
    // The shares of the quadrilateral's area that the triangles at its four corners have.
    const abc = plane.cross(bc, ca);
    const bad = plane.cross(ad, db);
    const whole = plane.sum(abc, bad);
    const unit = plane.product(whole, plane.dot(ab, ab));
    const atA = -plane.ratio(plane.mix(plane.dot(ca, ab), bad, plane.dot(ba, ad), abc), unit);
    const atB = -plane.ratio(plane.mix(plane.dot(ab, bc), bad, plane.dot(db, ba), abc), unit);
    const atC = plane.ratio(abc, whole);
    const atD = plane.ratio(bad, whole);

    const ends = (label[h] === v ? atB : 0) + (label[g] === v ? atA : 0);
    const apexes = (label[prev(h)] === v ? atD : 0) + (label[prev(g)] === v ? atC : 0);
    const slope = ends - apexes;
    const share = Math.min(label[h] === v ? atA : 1, label[g] === v ? atB : 1);
    if (!(slope > 1e-12 * Math.abs(apexes) && slope < Infinity && share > -this.slack)) {
      return Infinity;
    }
    // How far the lifted edge is above the lifted apexes, times the area.
    const excess = plane.mix(plane.dot(bc, ca), bad, plane.dot(ad, db), abc);
    const logMargin = excess < 0 ? plane.logRatio(excess, whole) : NO_MARGIN;
    const height = logMargin - Math.log2(slope);
    return share > FLAT_SHARE ? height : height + TIE_BREAK;
  }

  /** Replaces the triangles round a vertex by their union. */
  private dissolve(start: number): number[] {
    const { plane, s, corner } = this;
    const { twin, label } = s;
    let h = start;
    if (twin[start] !== NONE) {
      // Any curvature opens least along the shortest spoke.
      let shortest = start;
      for (let e = twin[prev(start)]; e !== start; e = twin[prev(e)]) {
        if (squaredLengthOf(plane, s, e) < squaredLengthOf(plane, s, shortest)) shortest = e;
      }
      h = twin[prev(shortest)];
    }
    const unused = uniteTriangles(plane, s, h);
    if (!unused) throw new DigitsLost();
    corner[label[h]] = h;
    corner[label[next(h)]] = next(h);
    corner[label[prev(h)]] = prev(h);
    return unused.map(triangleOf);
  }
}
