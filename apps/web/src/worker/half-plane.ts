import type { HalfPlanePoint, PlaneMatrix, VeechDomain } from "@portalgon/flat";
import { exactNumber, type ExactNumber } from "@portalgon/geometry";
import { determinant, type InField } from "./flat-motion.js";

export type Point = NonNullable<HalfPlanePoint>;

/** A walk round a cusp takes a step for each twist, so it is given up in the end. */
const MOST_STEPS = 2000;
/** Doubles lose a point that is nearer to the axis than this part of its size. */
const LEAST_HEIGHT = 1e-9;
/** A point on a side must not be passed to and fro. */
const SLACK = 1e-12;

function product(m: readonly ExactNumber[], n: readonly ExactNumber[]): ExactNumber[] {
  return [0, 2].flatMap((row) =>
    [0, 1].map((column) => m[row].mul(n[column]).add(m[row + 1].mul(n[column + 2]))),
  );
}

/** Whether a point is right of a geodesic. Those are straight in the coordinates x and x² + y². */
function isRightOf(from: HalfPlanePoint, to: HalfPlanePoint, [x, y]: Point): boolean {
  const lifted = (p: HalfPlanePoint): number[] =>
    p ? [p[0] - x, (p[0] - x) ** 2 + p[1] ** 2 - y ** 2] : [0, 1];
  const [[a, b], [c, d]] = [from, to].map(lifted);
  return a * d - b * c < -SLACK * y * (Math.abs(b) + Math.abs(d));
}

/** The plane of a domain's picture. Its point x + iy stands for [1, −x, 0, y] after the frame. */
export class HalfPlane {
  private readonly frame: readonly ExactNumber[];
  private readonly inDoubles = new Map<PlaneMatrix, number[]>();

  constructor(
    private readonly domain: VeechDomain,
    readonly field: InField["field"],
  ) {
    this.frame = this.read(domain.frame);
  }

  /** A similarity after the matrix changes nothing, except that a reflection makes y negative. */
  pointOf(matrix: readonly ExactNumber[]): Point {
    const [p, q, r, s] = this.frame;
    const [a, b, c, d] = product(matrix, [s, q.mul(-1), r.mul(-1), p]);
    const over = (n: ExactNumber): number => n.div(a.mul(a).add(c.mul(c))).toNumber();
    return [-over(a.mul(b).add(c.mul(d))), over(determinant([a, b, c, d]))];
  }

  /** A matrix of short numbers whose point is within `step` of this one. It keeps areas, or nearly if the frame does not. */
  matrixAt([x, y]: Point, step: number): string[] {
    const inverseRoot = (n: number, digits: number): number =>
      Number((1 / Math.sqrt(n)).toPrecision(digits));
    // Near the axis, a pixel is a long way in the hyperbolic metric.
    const error = Math.min(step, y / 100);
    const scale = inverseRoot(y, 1 + Math.ceil(Math.log10(y / error)));
    const places = Math.max(0, Math.ceil(-Math.log10(scale * error)));
    const short = [scale, Number((-scale * x).toFixed(places)), 0, `1/${scale}`].map(String);
    if (this.domain.frame.join() === "1,0,0,1") return short;
    const shrink = String(inverseRoot(determinant(this.frame).toNumber(), 3) || 1);
    const move = short.map((entry) => exactNumber(entry).mul(shrink));
    return product(move, this.frame).map(String);
  }

  /** The equivalent point in the tiles, if a walk across their sides finds it. */
  reduced(point: Point): Point | undefined {
    let [x, y] = point;
    for (let step = 0, t = 0; step < MOST_STEPS && y > LEAST_HEIGHT * (1 + Math.abs(x)); step++) {
      const { corners, pairings } = this.domain.tiles[t];
      const side = corners.findIndex((from, i) =>
        isRightOf(from, corners[(i + 1) % corners.length], [x, y]),
      );
      if (side < 0) return [x, y];
      const pairing = pairings[side];
      if (!pairing) break;
      t = pairing.tile;
      if (!pairing.matrix) continue;
      // The inverse, z ↦ (dz − b)/(a − cz), brings what lies beyond the side into the tile.
      const [a, b, c, d] = this.doublesOf(pairing.matrix);
      const norm = (a - c * x) ** 2 + (c * y) ** 2;
      [x, y] = [((d * x - b) * (a - c * x) - c * d * y * y) / norm, y / norm];
    }
    return undefined;
  }

  private read(matrix: PlaneMatrix): ExactNumber[] {
    return matrix.map((entry) => exactNumber(entry, { field: this.field }));
  }

  private doublesOf(matrix: PlaneMatrix): number[] {
    const entries = this.inDoubles.get(matrix) ?? this.read(matrix).map((n) => n.toNumber());
    this.inDoubles.set(matrix, entries);
    return entries;
  }
}
