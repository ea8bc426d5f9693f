import {
  add,
  cross,
  dot,
  length,
  neg,
  ORIGIN,
  type Point,
  sub,
  toDouble,
  turn,
} from "@portalgon/geometry/internal";
import {
  gridFor,
  next,
  NONE,
  prev,
  promoteTriangle,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import { exactOffset } from "./centres.js";
import { type CellPlanes, ON_SIDE } from "./planes.js";

/** The line of a boundary side, as a triangle sees it from the tail of one of its half-edges. */
interface Wall {
  readonly from: number;
  readonly point: Point;
  readonly direction: Point;
}

/**
 * The cells whose centres lie outside the surface, each with the boundary side that hides its centre:
 * its wall. All is in BigInts, since a Voronoi cell at a wall can be far smaller than the wall's rounding.
 */
export class Walls {
  private readonly ofTriangle = new Map<number, Wall>();
  private readonly promoted = new Map<number, Point[]>();
  private readonly exponent: number;
  /** By Voronoi cell: twice the area between its site and its stretches of wall. */
  private readonly gains = new Map<number, bigint>();

  constructor(private readonly planes: CellPlanes) {
    const { surface: s, cells, centres, hiding } = planes;
    const { twin } = s;
    const hidden = hiding.filter((h) => h !== NONE && twin[h] === NONE);
    this.exponent = s.kind === "double" && hidden.length > 0 ? gridFor(s).exponent : s.exponent;
    for (const h of hidden) {
      this.ofTriangle.set(triangleOf(h), { from: h, point: ORIGIN, direction: this.side(h) });
    }
    // A centre can leave the surface only if the centre of the cell that hides it does too.
    for (const t of this.ofTriangle.keys()) {
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        const g = twin[h];
        if (g === NONE || this.hides(g)) continue;
        const cell = cells.of[g];
        if (cell !== NONE && hiding[cell] !== g) continue;
        const { point, direction } = this.seenFrom(h);
        const turned = turn(this.side(h), neg(this.side(g)));
        const wall = { from: next(g), point: turned(point), direction: turned(direction) };
        this.ofTriangle.set(triangleOf(g), wall);
        // Inner edges have no cell, and the triangles of one cell have one centre.
        if (cell === NONE) continue;
        const shortest = centres.lengths[cells.sides[cells.start[cell]]];
        if (!(this.centreHeight(g) < -ON_SIDE * shortest)) this.ofTriangle.delete(triangleOf(g));
      }
    }
  }

  /** Whether the centre of a half-edge's cell is outside the surface. */
  hides(h: number): boolean {
    return this.ofTriangle.has(triangleOf(h));
  }

  private side(h: number): Point {
    const { surface: s } = this.planes;
    if (s.kind === "big") return s.side[h];
    const t = triangleOf(h);
    if (!this.promoted.has(t)) this.promoted.set(t, promoteTriangle(s, t, this.exponent));
    return this.promoted.get(t)![h % 3];
  }

  /** The wall of a half-edge's triangle, from that half-edge's tail. */
  private seenFrom(h: number): Pick<Wall, "point" | "direction"> {
    const { from, point, direction } = this.ofTriangle.get(triangleOf(h))!;
    if (from === h) return { point, direction };
    const step = from === next(h) ? this.side(h) : neg(this.side(from));
    return { point: add(point, step), direction };
  }

  private offset(h: number): bigint {
    return exactOffset(this.side(h), this.side(next(h)), this.side(prev(h)));
  }

  /** The point of the bisector of h that lies so far into its triangle, from the tail of h. */
  private onBisector(h: number, distance: bigint): Point {
    const side = this.side(h);
    const size = length(side);
    return {
      x: side.x / 2n - (side.y * distance) / size,
      y: side.y / 2n + (side.x * distance) / size,
    };
  }

  private centreHeight(h: number): number {
    const { point, direction } = this.seenFrom(h);
    const centre = this.onBisector(h, this.offset(h));
    return toDouble(cross(direction, sub(centre, point)) / length(direction), this.exponent);
  }

  /**
   * How far the bisector of h runs into its triangle: to the centre, or to the wall if that comes first.
   * At a wall, the two cells that it parts gain their shares of the area between their sites and the
   * wall, each measured from its own site's foot.
   */
  private reach(h: number, siteAt: Int32Array): bigint {
    if (h === NONE) return 0n;
    if (!this.hides(h)) return this.offset(h);
    const { point, direction } = this.seenFrom(h);
    const side = this.side(h);
    const middle = { x: side.x / 2n, y: side.y / 2n };
    const distance = (cross(direction, sub(point, middle)) * length(side)) / dot(direction, side);
    const meeting = this.onBisector(h, distance);
    const gain = (site: Point, corner: number, sign: bigint): void => {
      const area = dot(direction, sub(meeting, site)) * cross(direction, sub(site, point));
      const before = this.gains.get(siteAt[corner]) ?? 0n;
      this.gains.set(siteAt[corner], before + (sign * area) / dot(direction, direction));
    };
    gain(ORIGIN, h, -1n);
    gain(side, next(h), 1n);
    return distance;
  }

  /** Where the Voronoi edge of h begins and ends, and its length. Call it once for each edge at a wall. */
  cut(h: number, siteAt: Int32Array): [from: number, to: number, length: number] {
    const [back, on] = [this.reach(this.planes.surface.twin[h], siteAt), this.reach(h, siteAt)];
    const { exponent } = this;
    return [toDouble(-back, exponent), toDouble(on, exponent), toDouble(on + back, exponent)];
  }

  /** Once all edges are cut, adds to each cell's area what it has gained at walls. */
  addGains(areas: Float64Array): void {
    for (const [site, gain] of this.gains) areas[site] += toDouble(gain, 2 * this.exponent - 1);
  }
}
