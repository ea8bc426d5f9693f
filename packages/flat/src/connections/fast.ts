import { scale, toDouble } from "@portalgon/geometry/internal";
import { next, prev } from "@portalgon/surface/internal/triangulation";
import { Marcher, MOST_IDLE, Position, type Ray, squaredDistance } from "./march.js";
import { type Bound, type Collector, type Searchable, type Shell, TICK } from "./search.js";

// The search in doubles; search.ts has the figure. It gives up on a corner, and leaves it to
// precise.ts, when rounding could decide a close call or a wedge is going round a thin cylinder.

const ROUNDING = 2 ** -53;
/** The most triangles that one ray may cross. A sum of so many limbs is still whole in doubles. */
const MOST_STEPS = 2 ** 20;
/** Times the squared reach, this exceeds the rounding of any cross product within that limit. */
const CLEAR = 32 * ROUNDING * MOST_STEPS;
/** A split at a vertex out of reach wastes as much time as crossing this many triangles. */
const COST_OF_SPLIT = 64;
/** The most that rounding may change a listed connection, relative to its length. */
const ACCURACY = 1e-10;
/** The most limbs in a coefficient of a rounded surface: some 600 digits. */
const MOST_LIMBS = 64;
/** Within this log₂ of the longest side, no product of lengths leaves the range of doubles. */
const LOG_RANGE = 200;

interface Vertex extends Ray {
  readonly corner: number;
  /** Empty without a lattice. */
  readonly coefficients: number[];
}

interface Wedge {
  readonly left: Vertex;
  readonly right: Vertex;
  readonly at: Position;
  /** The coefficients of r. */
  readonly r: number[];
}

class Doubt extends Error {}

export class FastSearch {
  /** How many numbers it keeps of each exact vector. */
  readonly size: number;
  /** Lengths are in units of 2^logUnit on the grid: about the longest side. */
  private readonly logUnit: number;
  private readonly marcher: Marcher;
  private readonly slack: Float64Array;
  private readonly coefficients: number[][];
  /** The coefficients of the way from r to the apex: row 2h, or 2h + 1 for a triangle upside down. */
  private readonly toApex: Float64Array;
  private readonly suitsDoubles: boolean;
  private wedges = 0;

  constructor(private readonly searchable: Searchable) {
    const { surface, lattice, logSlack, logLength, proved } = searchable;
    const logUnit = (this.logUnit = Math.ceil(logLength.reduce((a, b) => Math.max(a, b))));
    this.marcher = new Marcher(surface, logUnit);
    this.slack = logSlack.map((log) => 2 ** (log - logUnit));
    // Long exact numbers may hide differences of length that doubles cannot sort.
    this.suitsDoubles =
      (lattice?.limbs ?? 0) <= (proved ? 1 : MOST_LIMBS) &&
      logLength.every((log) => log > logUnit - LOG_RANGE);
    this.coefficients = surface.side.map((_, h) =>
      lattice && this.suitsDoubles ? lattice.inDoubles(h) : [],
    );
    this.size = this.coefficients[0].length;
    this.toApex = Float64Array.from(
      this.coefficients.flatMap((_, h, all) => [
        ...all[next(h)],
        ...all[next(h)].map((n) => 0 - n),
      ]),
    );
  }

  /** Collects the connections that leave a corner. If it returns false, it has collected none. */
  search(corner: number, shell: Shell, into: Collector): boolean {
    const before = into.listing.rows;
    try {
      if (this.suitsDoubles) this.sweep(corner, shell, into);
      return this.suitsDoubles;
    } catch (error) {
      if (!(error instanceof Doubt)) throw error;
      into.listing.rows = before;
      return false;
    }
  }

  /** How far rounding may have moved a vertex: a bound for proofs, else a generous estimate. */
  private error(steps: number, weight: number): number {
    const worst = ROUNDING * Math.sqrt((steps + 2) * weight);
    return this.searchable.proved ? 8 * worst : worst * (0.5 + 8 / Math.sqrt(steps + 1));
  }

  /** Whether c is strictly inside a ray: on its right for `sign` −1, on its left for 1. */
  private isInside(ray: Vertex, c: Vertex, sign: number, error: number): boolean {
    const distance = Math.sqrt(c.x * c.x + c.y * c.y);
    const inside = sign * (ray.x * c.y - ray.y * c.x) - this.slack[ray.corner] * distance;
    const reach = distance + Math.sqrt(ray.x * ray.x + ray.y * ray.y);
    const { proved, lattice } = this.searchable;
    if (Math.abs(inside) > error * reach + (proved ? this.slack[ray.corner] * distance : 0)) {
      return inside > 0;
    }
    if (!proved) throw new Doubt();
    return sign * lattice!.crossSign(ray.coefficients, c.coefficients) > 0;
  }

  private isWithin(c: Vertex, excess: number, slack: number, error: number, bound: Bound): boolean {
    const { proved, lattice } = this.searchable;
    if (Math.abs(excess - slack) > error + (proved ? slack : 0)) return excess < slack;
    if (!proved) throw new Doubt();
    return lattice!.squaredLength(c.coefficients).compare(bound.squared) <= 0;
  }

  /** The wedge of a corner, as if it had entered the corner's triangle by the side before it. */
  private wedgeAt(start: number): Wedge {
    const { side } = this.marcher;
    const vertex = (h: number, corner: number, sign: number): Vertex => ({
      x: sign * side[2 * h],
      y: sign * side[2 * h + 1],
      corner,
      coefficients: this.coefficients[h].map((n) => (sign < 0 ? 0 - n : n)),
    });
    const [left, right] = [vertex(prev(start), prev(start), -1), vertex(start, next(start), 1)];
    const weight = left.x ** 2 + left.y ** 2 + right.x ** 2 + right.y ** 2;
    const { x, y } = right;
    // Its r is still the origin, and its apex is the right ray's vertex.
    const from = Object.assign(new Position(), {
      h: prev(start),
      lx: left.x,
      ly: left.y,
      x,
      y,
      weight,
    });
    return { left, right, at: this.marcher.beyond(from, false), r: right.coefficients };
  }

  private sweep(start: number, { shorter, longest }: Shell, into: Collector): void {
    const { marcher, slack, logUnit } = this;
    const { surface, isPaired } = this.searchable;
    const most = toDouble(longest.length, -logUnit);
    const least = shorter ? toDouble(shorter.length, -logUnit) : 0;
    const clear = CLEAR * (most + 2) ** 2;
    const reach = (most * (1 + CLEAR) + slack[start]) ** 2 + CLEAR * most * (most + 2);
    const below = isPaired ? -CLEAR * (most + 2) : -Infinity;
    const [unit, restOfUnit] = halves(surface.exponent + logUnit);

    /** Lists the connection to c if it is in the shell, and says whether it is short enough. */
    const offer = (c: Vertex, end: number, error: number): boolean => {
      const size = Math.sqrt(c.x * c.x + c.y * c.y);
      const spare = Math.min(slack[start], slack[end]);
      if (!this.isWithin(c, size - most, spare, error, longest)) return false;
      if (shorter && this.isWithin(c, size - least, spare, error, shorter)) return true;
      if (error > ACCURACY * size) throw new Doubt();
      const x = c.x * unit * restOfUnit;
      const y = c.y * unit * restOfUnit;
      const length = size * unit * restOfUnit;
      into.listing.add({ start, end, x, y, length, coefficients: c.coefficients });
      return true;
    };

    const stack: Wedge[] = [];
    const send = (left: Vertex, right: Vertex, at: Position, r: number[]): void => {
      if (left.y < below && right.y < below) return;
      if (squaredDistance(at.lx, at.ly, at.rx, at.ry) <= reach) stack.push({ left, right, at, r });
    };

    const first = this.wedgeAt(start);
    offer(first.right, surface.twin[start], this.error(0, first.right.x ** 2 + first.right.y ** 2));
    send(first.left, first.right, first.at, first.r);
    for (let wedge = stack.pop(); wedge; wedge = stack.pop()) {
      if (++this.wedges % TICK === 0) into.tick();
      const { left, right, at } = wedge;
      if (!marcher.march(at, left, right, clear, reach)) continue;
      if (at.idle > MOST_IDLE || at.steps > MOST_STEPS) throw new Doubt();
      const r = this.after(wedge.r, marcher.passed, marcher.passedCount);
      marcher.passed[0] = at.re > 0 ? 2 * at.h : 2 * at.h + 1;
      const coefficients = this.after(r, marcher.passed, 1);
      const c = { x: at.x, y: at.y, corner: prev(at.h), coefficients };
      const error = this.error(at.steps, at.weight);
      const isLeft = !this.isInside(left, c, -1, error);
      if (isLeft || !this.isInside(right, c, 1, error)) {
        send(left, right, marcher.beyond(at, isLeft), isLeft ? r : coefficients);
        continue;
      }
      at.idle = offer(c, c.corner, error) ? 0 : at.idle + COST_OF_SPLIT;
      send(c, right, marcher.beyond(at, true), r);
      send(left, c, marcher.beyond(at, false), coefficients);
    }
  }

  /** The coefficients of r, once it has moved to the apex of the first `count` triangles passed. */
  private after(r: number[], passed: Int32Array, count: number): number[] {
    if (count === 0 || r.length === 0) return r;
    const { toApex, size } = this;
    const sum = r.slice();
    // The size is even, and two sums at once keep the processor busier than one.
    for (let i = 0; i < size; i += 2) {
      let first = sum[i];
      let second = sum[i + 1];
      for (let k = 0; k < count; k++) {
        const at = passed[k] * size + i;
        first += toApex[at];
        second += toApex[at + 1];
      }
      sum[i] = first;
      sum[i + 1] = second;
    }
    return sum;
  }
}

/** Two factors of 2^exponent, which may itself be beyond the range of doubles. */
function halves(exponent: number): [number, number] {
  return [scale(1, exponent >> 1), scale(1, exponent - (exponent >> 1))];
}
