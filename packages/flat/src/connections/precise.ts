import {
  add,
  cross,
  dot,
  fromDouble,
  length,
  log2,
  type Motion,
  motionBetween,
  move,
  neg,
  type Point,
  power,
  squaredLength,
  sub,
  toDouble,
  turn,
} from "@portalgon/geometry/internal";
import { next, prev } from "@portalgon/surface/internal/triangulation";
import { type Bound, type Collector, type Searchable, type Shell, TICK } from "./search.js";
import { bend, type ThinRing, towards, towardsEntry, turnsWithin } from "./thin-rings.js";

// The search on the BigInt grid; search.ts has the figure. It works at any aspect ratio.

/** A wedge tries to skip turns of a ring after this many that showed no connection. */
const IDLE_TURNS = 3;
/** Far above the rounding of a sum of a few logarithms. */
const LOG_MARGIN = 1e-8;

interface Vertex extends Point {
  readonly corner: number;
  /** Empty without a lattice. */
  readonly coefficients: readonly bigint[];
}

/** The side by which a wedge enters a triangle. */
interface Window {
  readonly h: number;
  readonly l: Vertex;
  readonly r: Vertex;
}

interface Wedge extends Window {
  readonly left: Vertex;
  readonly right: Vertex;
  /** How many triangles it has crossed since its last connection. */
  readonly idle: number;
}

const lesser = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b);

function combined(a: Vertex, times: bigint, b: readonly bigint[]): bigint[] {
  return a.coefficients.map((n, i) => n + times * b[i]);
}

/** Whether the part of a window that lies between two rays may come within `reach` of the origin. */
function isInReach({ l, r }: Window, left: Point, right: Point, reach: bigint): boolean {
  const normal = towards(l, r);
  const nearest = dot(normal, normal === r ? r : l);
  if (nearest * nearest > reach * reach * squaredLength(normal)) return false;
  // If the window's nearest point is outside the wedge, the nearest inside is where a ray crosses it.
  const ray = cross(left, normal) > 0n ? left : cross(right, normal) < 0n ? right : undefined;
  if (!ray) return true;
  const logCrossing =
    log2(cross(l, r)) - log2(cross(ray, sub(r, l))) + log2(squaredLength(ray)) / 2;
  return !Number.isFinite(logCrossing) || logCrossing < log2(reach) + LOG_MARGIN;
}

export class PreciseSearch {
  private steps = 0;

  constructor(
    private readonly searchable: Searchable,
    private readonly rings: ReadonlyMap<number, ThinRing>,
  ) {}

  private slack(corner: number): bigint {
    const log = this.searchable.logSlack[corner];
    return fromDouble(2 ** (log - Math.floor(log)), -Math.floor(log));
  }

  private apex({ h, l, r }: Window): Vertex {
    const { surface, lattice } = this.searchable;
    const [window, own] = [sub(r, l), surface.side[h]];
    const { x, y } = add(r, turn(own, window)(surface.side[next(h)]));
    const sign = own.x === window.x && own.y === window.y ? 1n : -1n;
    const coefficients = lattice ? combined(r, sign, lattice.sides[next(h)]) : [];
    return { x, y, corner: prev(h), coefficients };
  }

  /** The next window, with the apex c on the left or on the right. */
  private beyond({ h, l, r }: Window, c: Vertex, isLeft: boolean): Window {
    const { twin } = this.searchable.surface;
    return isLeft ? { h: twin[next(h)], l: c, r } : { h: twin[prev(h)], l, r: c };
  }

  /** Whether c is strictly inside a ray: on its right for `sign` −1, on its left for 1. */
  private isInside(ray: Vertex, c: Vertex, sign: number): boolean {
    const { proved, lattice, logSlack } = this.searchable;
    const turning = cross(ray, c);
    if (log2(turning) > logSlack[ray.corner] + log2(squaredLength(c)) / 2) {
      return turning > 0n === sign > 0;
    }
    return proved && sign * lattice!.crossSign(ray.coefficients, c.coefficients) > 0;
  }

  private isWithin(c: Vertex, logSlack: number, bound: Bound): boolean {
    const { proved, lattice } = this.searchable;
    const excess = squaredLength(c) - bound.length * bound.length;
    if (log2(excess) > logSlack + 1 + log2(bound.length)) return excess < 0n;
    return !proved || lattice!.squaredLength(c.coefficients).compare(bound.squared) <= 0;
  }

  /** For how many turns a point of a rim surely stays outside a ray, or on it. */
  private turnsOutside(
    ray: Vertex,
    sign: number,
    p: Vertex,
    [holonomy, step]: [Motion, Vertex],
    most: bigint,
  ): bigint {
    const { proved, lattice } = this.searchable;
    const isOutside = (v: Vertex): boolean =>
      sign * lattice!.crossSign(ray.coefficients, v.coefficients) <= 0;
    if (proved && isOutside(p) && isOutside(step)) return most;
    // The ray that passes the vertex at the slack: inside it, unless that only bounds the rounding.
    const [size, shift] = [length(ray), this.slack(ray.corner) * BigInt(proved ? -sign : sign)];
    const limit = add(ray, { x: (-ray.y * shift) / size, y: (ray.x * shift) / size });
    const normal = sign < 0 ? { x: -limit.y, y: limit.x } : { x: limit.y, y: -limit.x };
    return turnsWithin({ normal, offset: 0n }, p, holonomy, most);
  }

  /** The wedge after as many turns of a ring as surely show it no vertex within reach. */
  private skipTurns(wedge: Wedge, { entries }: ThinRing, reach: bigint): Wedge {
    const { twin } = this.searchable.surface;
    const rims: [p: Vertex, q: Vertex, isLeft: boolean][] = [];
    let last: Window = wedge;
    entries.forEach((h, k) => {
      const [c, isLeft] = [this.apex(last), twin[next(h)] === entries[(k + 1) % entries.length]];
      rims.push([isLeft ? last.l : last.r, c, isLeft]);
      last = this.beyond(last, c, isLeft);
    });
    const { l, r, left, right } = wedge;
    const bits = BigInt(Math.ceil(log2(squaredLength(l) + squaredLength(r) + reach * reach)) + 16);
    const holonomy = motionBetween(l, r, last.l, last.r, bits);
    // On a lattice the holonomy is a translation, by this.
    const step = { ...l, coefficients: combined(last.l, -1n, l.coefficients) };

    const pace = greater(length(sub(last.l, l)), length(sub(last.r, r)));
    let turns = lesser((2n * reach) / pace, (1n << bits) / (bend(holonomy) + 1n));
    // The wedge stays in the ring while each side of the rims is outside it or out of reach.
    for (const [p, q, isLeft] of rims) {
      const [ray, sign] = isLeft ? [left, -1] : [right, 1];
      const outside = [p, q].map((v) => this.turnsOutside(ray, sign, v, [holonomy, step], turns));
      const entries = [p, q].map((v) => towardsEntry(v, sub(move(holonomy, v), v), reach));
      const far = [towards(p, q), ...entries].map((normal) =>
        [p, q]
          .map((v) => turnsWithin({ normal, offset: reach }, v, holonomy, turns))
          .reduce(lesser),
      );
      turns = far.reduce(greater, outside.reduce(lesser));
      if (turns < 2n) return { ...wedge, idle: 0 };
    }
    const motion = power(holonomy, turns);
    const moved = (v: Vertex): Vertex => ({
      ...v,
      ...move(motion, v),
      coefficients: combined(v, turns, step.coefficients),
    });
    return { ...wedge, l: moved(l), r: moved(r) };
  }

  /** Collects the connections that leave a corner. */
  search(start: number, { shorter, longest }: Shell, into: Collector): void {
    const { surface, lattice, logSlack, isPaired } = this.searchable;
    const { twin, side, exponent } = surface;
    const reach = longest.length + 2n * this.slack(start);
    const below = -this.slack(start);

    /** Lists the connection to c if it is in the shell, and says whether it is short enough. */
    const offer = (c: Vertex, end: number): boolean => {
      const logSpare = Math.min(logSlack[start], logSlack[end]);
      if (!this.isWithin(c, logSpare, longest)) return false;
      if (shorter && this.isWithin(c, logSpare, shorter)) return true;
      const [x, y] = [toDouble(c.x, exponent), toDouble(c.y, exponent)];
      const { coefficients } = c;
      const squared = squaredLength(c);
      const size = toDouble(length(c), exponent);
      into.listing.add({ start, end, x, y, length: size, coefficients, squared });
      return true;
    };

    const stack: Wedge[] = [];
    const send = (window: Window, left: Vertex, right: Vertex, idle: number): void => {
      if (isPaired && left.y < below && right.y < below) return;
      const { h, l, r } = window;
      if (isInReach(window, left, right, reach)) stack.push({ h, l, r, left, right, idle });
    };

    const before = prev(start);
    const first = {
      ...side[start],
      corner: next(start),
      coefficients: lattice?.sides[start] ?? [],
    };
    const opposite = lattice?.sides[before].map((n) => -n) ?? [];
    const last = { ...neg(side[before]), corner: before, coefficients: opposite };
    offer(first, twin[start]);
    send({ h: twin[next(start)], l: last, r: first }, last, first, 0);

    for (let wedge = stack.pop(); wedge; wedge = stack.pop()) {
      if (++this.steps % TICK === 0) into.tick();
      const ring = this.rings.get(wedge.h);
      if (ring && wedge.idle > IDLE_TURNS * ring.entries.length) {
        wedge = this.skipTurns(wedge, ring, reach);
      }
      const { left, right, idle } = wedge;
      const c = this.apex(wedge);
      const isLeft = !this.isInside(left, c, -1);
      if (isLeft || !this.isInside(right, c, 1)) {
        send(this.beyond(wedge, c, isLeft), left, right, idle + 1);
        continue;
      }
      const idleNow = offer(c, c.corner) ? 0 : idle + 1;
      send(this.beyond(wedge, c, true), c, right, idleNow);
      send(this.beyond(wedge, c, false), left, c, idleNow);
    }
  }
}
