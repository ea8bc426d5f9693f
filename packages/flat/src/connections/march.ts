import { toDouble } from "@portalgon/geometry/internal";
import {
  type BigTriangulation,
  DOUBLES,
  next,
  prev,
} from "@portalgon/surface/internal/triangulation";

// The inner loop of the search in doubles. Nearly all the time goes here, since a wedge at distance L
// is about 1/L wide and goes about L further before it meets a vertex. So it has a loop of its own,
// with the transport across each edge in a table.
//
//        left ray \   (x, y)  / right ray
//                  \  /   \  /
//                   l --h-- r
//                    \     /
//                    origin

/** The most triangles that a wedge may cross without finding a connection. */
export const MOST_IDLE = 2 ** 15;

export interface Ray {
  readonly x: number;
  readonly y: number;
}

/** The squared distance from the origin to the segment ab. */
export function squaredDistance(ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  if (ax * dx + ay * dy >= 0) return ax * ax + ay * ay;
  if (bx * dx + by * dy <= 0) return bx * bx + by * by;
  return (ax * dy - ay * dx) ** 2 / (dx * dx + dy * dy);
}

/** Where a wedge is: it enters a triangle by h, from l to r, and sees the apex at x, y. */
export class Position {
  h: number = 0;
  lx: number = 0;
  ly: number = 0;
  rx: number = 0;
  ry: number = 0;
  x: number = 0;
  y: number = 0;
  /** The turn from the frame of the triangle to that of the first, as a complex number. */
  re: number = 1;
  im: number = 0;
  /** How many triangles it has crossed in all, and since its last connection. */
  steps: number = 0;
  idle: number = 0;
  /** The sum of the squared distances of the vertices met, which bounds the rounding. */
  weight: number = 0;
}

/** Moves a whole wedge of rays, with a bound on the rounding, which `walk` is too slow for. */
export class Marcher {
  /** By half-edge: x, y of its vector. */
  readonly side: Float64Array;
  /** By half-edge: the vector of the next one, which leads from r to the apex. */
  private readonly toApex: Float64Array;
  /** At 2h with the apex on the left, and 2h + 1 on the right: the next entry, and re, im of its turn. */
  private readonly entry: Int32Array;
  private readonly turn: Float64Array;
  private readonly hasTurns: boolean;
  /** For each triangle of the last march whose apex became r: 2h, or 2h + 1 if it lay upside down. */
  readonly passed: Int32Array = new Int32Array(MOST_IDLE + 1);
  passedCount: number = 0;

  /** Lengths are in units of 2^logUnit on the grid. */
  constructor({ side: big, twin, label, exponent }: BigTriangulation, logUnit: number) {
    const side = (this.side = new Float64Array(2 * twin.length));
    big.forEach(({ x, y }, h) => side.set([toDouble(x, -logUnit), toDouble(y, -logUnit)], 2 * h));
    this.toApex = side.map((_, i) => side[2 * next(i >> 1) + (i & 1)]);
    this.entry = new Int32Array(2 * twin.length);
    this.turn = new Float64Array(4 * twin.length);
    const surface = { kind: "double", twin, label, side, exponent: exponent + logUnit } as const;
    this.entry.forEach((_, i) => {
      const h = (i & 1 ? prev : next)(i >> 1);
      const { x, y } = DOUBLES.transport(surface, h)({ x: 1, y: 0 });
      this.entry[i] = twin[h];
      this.turn[2 * i] = x;
      this.turn[2 * i + 1] = y;
    });
    this.hasTurns = this.turn.some((value, i) => value !== 1 - (i & 1));
  }

  /** The position in the next triangle, with the apex on the left or on the right. */
  beyond(from: Position, isLeft: boolean): Position {
    const i = 2 * from.h + (isLeft ? 0 : 1);
    const to = new Position();
    to.h = this.entry[i];
    to.lx = isLeft ? from.x : from.lx;
    to.ly = isLeft ? from.y : from.ly;
    to.rx = isLeft ? from.rx : from.x;
    to.ry = isLeft ? from.ry : from.y;
    to.re = from.re * this.turn[2 * i] - from.im * this.turn[2 * i + 1];
    to.im = from.re * this.turn[2 * i + 1] + from.im * this.turn[2 * i];
    to.steps = from.steps;
    to.idle = from.idle;
    to.weight = from.weight;
    return to;
  }

  /**
   * Moves on while each apex is outside the wedge by a cross product of more than `clear`, or until
   * it has idled too long. False if it has left the disc whose squared radius is `reach`.
   */
  march(at: Position, left: Ray, right: Ray, clear: number, reach: number): boolean {
    const { toApex, entry, turn, hasTurns, passed } = this;
    const { x: leftX, y: leftY } = left;
    const { x: rightX, y: rightY } = right;
    let { h, lx, ly, rx, ry, re, im, idle, weight } = at;
    let count = 0;
    for (;;) {
      let i = 2 * h;
      const x = rx + (hasTurns ? toApex[i] * re - toApex[i + 1] * im : toApex[i]);
      const y = ry + (hasTurns ? toApex[i] * im + toApex[i + 1] * re : toApex[i + 1]);
      const squared = x * x + y * y;
      weight += squared;
      if (++idle <= MOST_IDLE && leftX * y - leftY * x > clear) {
        lx = x;
        ly = y;
      } else if (idle <= MOST_IDLE && rightY * x - rightX * y > clear) {
        rx = x;
        ry = y;
        passed[count++] = re > 0 ? i : i + 1;
        i++;
      } else {
        at.x = x;
        at.y = y;
        break;
      }
      if (squared > reach && squaredDistance(lx, ly, rx, ry) > reach) return false;
      h = entry[i];
      if (!hasTurns) continue;
      const turned = re * turn[2 * i + 1] + im * turn[2 * i];
      re = re * turn[2 * i] - im * turn[2 * i + 1];
      im = turned;
    }
    this.passedCount = count;
    at.h = h;
    at.lx = lx;
    at.ly = ly;
    at.rx = rx;
    at.ry = ry;
    at.re = re;
    at.im = im;
    at.steps += idle - at.idle;
    at.idle = idle;
    at.weight = weight;
    return true;
  }
}
