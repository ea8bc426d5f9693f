import {
  abs,
  add,
  cross,
  dot,
  ORIGIN,
  type Point,
  squaredLength,
  sub,
  toDouble,
  turn,
} from "@portalgon/geometry/internal";
import { endOf, type FaceSide, innerEdges, type Region } from "@portalgon/tubes/internal";
import type { Regions } from "./regions.js";

// The enclosure of an edge (Section 5.2) says how tightly it is wound. A non-contractible loop that
// crosses the edge at a point has a factor: that point's distance to the nearer end, over the
// loop's length. The enclosure is the supremum of the factors.
//
// A loop that encloses an edge by a factor above t leaves it on one side and returns to it without
// leaving the rhombus that has the edge as long diagonal and sides of slope 1/t′, for t′ just under
// t. So the edge is not so enclosed if, unfolded from one side, the rhombus never meets it again.

/** The t′ above. */
const SLOPE = 8;
/** How many triangles the rhombi may meet, on average, before the search gives up. */
const TRIANGLES_PER_EDGE = 64;
/** How many triangles one side of an edge is given before the other side is tried. */
const FIRST_ALLOWANCE = 8;

/** Far above the error of the doubles below, relative to the sizes that go into them. */
const DOUBLE_ERROR = 2 ** -44;

/** An unfolded vertex. */
interface Placed {
  /** In the frame of the edge, whose tail is the origin. */
  readonly at: Point;
  /** In doubles, after the affine map that makes the rhombus the unit square. */
  readonly x: number;
  readonly y: number;
  /** A bit for each side of the rhombus that it is on or beyond. */
  readonly beyond: number;
}

const sidesBeyond = (low: boolean, high: boolean): number => +low | (+high << 1);

/** Doubles decide where they can, and BigInts near the sides of the rhombus. */
class Rhombus {
  readonly tail: Placed;
  readonly head: Placed;
  private readonly edge: Point;
  private readonly exponent: number;
  /** The edge over its squared length, in units of 2^−exponent. */
  private readonly inverse: readonly [number, number];

  constructor(
    side: FaceSide,
    private readonly guard: bigint,
  ) {
    this.edge = side.vector;
    this.exponent = -Math.floor(side.edge.logLength);
    const [x, y] = [toDouble(this.edge.x, this.exponent), toDouble(this.edge.y, this.exponent)];
    this.inverse = [x / (x * x + y * y), y / (x * x + y * y)];
    this.tail = { at: ORIGIN, x: 0, y: 0, beyond: 0b0101 };
    this.head = { at: this.edge, x: 1, y: 1, beyond: 0b1010 };
  }

  /** The same map exactly, to the square whose side is the squared length of the edge. */
  private squared(at: Point): Point {
    const [along, across] = [dot(this.edge, at), BigInt(SLOPE) * cross(this.edge, at)];
    return { x: along - across, y: along + across };
  }

  place(at: Point): Placed {
    const { inverse, exponent } = this;
    const atX = toDouble(at.x, exponent);
    const atY = toDouble(at.y, exponent);
    const along = inverse[0] * atX + inverse[1] * atY;
    const across = SLOPE * (inverse[0] * atY - inverse[1] * atX);
    const x = along - across;
    const y = along + across;
    const clearance = Math.min(Math.abs(x), Math.abs(y), Math.abs(x - 1), Math.abs(y - 1));
    if (clearance > DOUBLE_ERROR * (1 + Math.abs(x) + Math.abs(y))) {
      return { at, x, y, beyond: sidesBeyond(x < 0, x > 1) | (sidesBeyond(y < 0, y > 1) << 2) };
    }
    const [exact, size] = [this.squared(at), squaredLength(this.edge)];
    const rounding = size >> this.guard;
    const beyond = (t: bigint): number => sidesBeyond(t <= rounding, t >= size - rounding);
    return { at, x, y, beyond: beyond(exact.x) | (beyond(exact.y) << 2) };
  }

  /** Whether two unfolded vertices are one point, but for rounding. */
  coincide(p: Placed | undefined, q: Placed): boolean {
    if (!p) return false;
    const gap = abs(p.at.x - q.at.x) + abs(p.at.y - q.at.y);
    return gap << this.guard <= abs(this.edge.x) + abs(this.edge.y);
  }

  /** Whether the segment pq may enter the rhombus. */
  meets(p: Placed, q: Placed): boolean {
    if (p.beyond & q.beyond) return false;
    if (!p.beyond || !q.beyond) return true;
    // Twice the offset from the line of the square's centre, against that of a furthest corner.
    const offset = Math.abs(2 * (p.x * q.y - p.y * q.x) + (q.x - p.x) - (q.y - p.y));
    const lead = Math.abs(q.x - p.x) + Math.abs(q.y - p.y) - offset;
    const reach = (1 + Math.abs(p.x) + Math.abs(p.y)) * (1 + Math.abs(q.x) + Math.abs(q.y));
    if (Math.abs(lead) > DOUBLE_ERROR * reach) return lead > 0;
    const [from, to, size] = [this.squared(p.at), this.squared(q.at), squaredLength(this.edge)];
    const [x, y] = [(to.x - from.x) * size, (to.y - from.y) * size];
    const spread = abs(x) + abs(y);
    return abs(2n * cross(from, to) + x - y) < spread - (spread >> this.guard);
  }
}

/** A triangle to unfold, by the side through which it is entered and the ends of that. */
interface Entry {
  readonly side: FaceSide;
  readonly tail: Placed;
  readonly head: Placed;
  /** 1 if its frame is the edge's, −1 if it is that turned by half, and otherwise 0. */
  readonly frame: number;
}

/**
 * How many triangles the rhombus meets left of an edge; Infinity if too many, or the edge again.
 *
 * A flat vertex inside the rhombus is passed on both sides, so the triangles behind it are reached
 * twice. Each is unfolded to one place only once, or the search would circle that vertex for ever.
 */
function searchLeft(
  edge: FaceSide,
  caps: ReadonlySet<Region>,
  guard: number,
  mostTriangles: number,
): number {
  const rhombus = new Rhombus(edge, BigInt(guard));
  const queue: Entry[] = [{ side: edge, tail: rhombus.tail, head: rhombus.head, frame: 1 }];
  /** Where the tail of each side was last put. */
  const tails = new Map<FaceSide, Placed>();
  let meetsBoundary = false;
  let comesBack = false;
  /** False if the search must give up. */
  const leave = (exit: FaceSide, tail: Placed, head: Placed, frame: number): boolean => {
    if (!rhombus.meets(tail, head)) return true;
    const side = exit.twin;
    if (!side || caps.has(side.face.region!)) return (meetsBoundary = true);
    if (side === edge || exit === edge) return false;
    const beyond = side.edge === exit.edge ? -frame * side.sign * exit.sign : 0;
    return queue.push({ side, tail: head, head: tail, frame: beyond }) <= mostTriangles;
  };
  for (const { side, tail, head, frame } of queue) {
    const { next } = side;
    if (rhombus.coincide(tails.get(side), tail) && rhombus.coincide(tails.get(next), head)) {
      comesBack ||= side.face === edge.face;
      continue;
    }
    const apex = rhombus.place(
      frame === 0
        ? add(head.at, turn(side.vector, sub(head.at, tail.at))(next.vector))
        : endOf(head.at, { edge: next.edge, sign: frame * next.sign }),
    );
    tails.set(side, tail).set(next, head).set(next.next, apex);
    if (!leave(next, head, apex, frame) || !leave(next.next, apex, tail, frame)) return Infinity;
  }
  // A geodesic bends only at the boundary. There it may turn round, and cross the edge from the left.
  return meetsBoundary && comesBack ? Infinity : queue.length;
}

/**
 * A sufficient test, in linear time, that no active edge has an enclosure above 9. The paper has no
 * such test, and runs all its rounds to bound the enclosure. Its Proposition 5.2 turns either bound
 * into one on how often a shortest path crosses an edge.
 */
export function isUntangled({ active, caps, precision, tick }: Regions): boolean {
  const outside = new Set(caps.values());
  const mostTriangles = TRIANGLES_PER_EDGE + active.size / 8;
  let budget = TRIANGLES_PER_EDGE * 1.5 * active.size;
  const isClear = (side: FaceSide, allowance: number): boolean => {
    const met = searchLeft(side, outside, precision.guard, allowance);
    budget -= Math.min(met, allowance);
    tick();
    return met <= allowance;
  };
  // Either side will do, and a search that gets round a cap may never end. So they take turns.
  const passes = (side: FaceSide): boolean => {
    for (let allowance = FIRST_ALLOWANCE; allowance < 2 * mostTriangles; allowance *= 2) {
      if (isClear(side, allowance) || isClear(side.twin!, allowance)) return budget >= 0;
    }
    return false;
  };
  const edges = innerEdges(active, tick);
  // Most rounds end with the answer no, which the longest edges are the likeliest to give.
  const long = edges.reduce((most, { edge }) => Math.max(most, edge.logLength), -Infinity) - 1;
  return (
    edges.every((side) => side.edge.logLength <= long || passes(side)) &&
    edges.every((side) => side.edge.logLength > long || passes(side))
  );
}
