import RBush from "rbush";
import type { Box } from "../scene/scene.js";

/** Triangles that overlap by less than this part of their height only touch. */
const TOUCH = 1e-6;
/** Nor does an overlap count that rounding could cause, in a piece about one unit across. */
const ROUNDING = 1e-12;
/** Comparisons that each laid triangle pays for. This is what keeps the layout near-linear. */
const CREDIT = 256;

/** The box round the points from `first` up to `end`. */
export function boxOf(xy: ArrayLike<number>, first: number, end: number): Box {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 2 * first; i < 2 * end; i += 2) {
    minX = Math.min(minX, xy[i]);
    maxX = Math.max(maxX, xy[i]);
    minY = Math.min(minY, xy[i + 1]);
    maxY = Math.max(maxY, xy[i + 1]);
  }
  return { minX, minY, maxX, maxY };
}

export function union(a: Box, b: Box): Box {
  return {
    minX: Math.min(a.minX, b.minX),
    minY: Math.min(a.minY, b.minY),
    maxX: Math.max(a.maxX, b.maxX),
    maxY: Math.max(a.maxY, b.maxY),
  };
}

/** Whether some side of triangle t has all of triangle u on its outside. */
function shuns(xy: Float64Array, t: number, u: number): boolean {
  for (let i = 0; i < 3; i++) {
    const [a, b, c] = [6 * t + 2 * i, 6 * t + 2 * ((i + 1) % 3), 6 * t + 2 * ((i + 2) % 3)];
    const [dx, dy] = [xy[b] - xy[a], xy[b + 1] - xy[a + 1]];
    const depth = (p: number): number => dx * (xy[p + 1] - xy[a + 1]) - dy * (xy[p] - xy[a]);
    const slack = TOUCH * depth(c) + ROUNDING * (Math.abs(dx) + Math.abs(dy));
    if (Math.max(depth(6 * u), depth(6 * u + 2), depth(6 * u + 4), 0) <= Math.max(slack, 0)) {
      return true;
    }
    // A triangle thinner than rounding covers nothing.
    if (depth(c) <= slack) return true;
  }
  return false;
}

/** The triangles of one piece of a net. `xy` holds the corners of all triangles, laid or not. */
export class Occupied {
  private readonly tree = new RBush<Box & { readonly triangle: number }>();
  private credit = CREDIT * CREDIT;

  constructor(private readonly xy: Float64Array) {}

  /** Also false once the piece is too crowded to search, as in a fan of very many triangles. */
  hasRoomFor(t: number): boolean {
    if (this.credit < 0) return false;
    const { xy } = this;
    const near = this.tree.search(boxOf(xy, 3 * t, 3 * t + 3));
    this.credit -= near.length;
    return near.every(({ triangle: u }) => shuns(xy, t, u) || shuns(xy, u, t));
  }

  add(triangle: number): void {
    const { minX, minY, maxX, maxY } = boxOf(this.xy, 3 * triangle, 3 * triangle + 3);
    this.tree.insert({ minX, minY, maxX, maxY, triangle });
    if (this.credit >= 0) this.credit += CREDIT;
  }
}
