import { PortalgonError } from "@portalgon/geometry";
import {
  abs,
  add,
  compose,
  invert,
  log2,
  type Motion,
  motionBetween,
  move,
  ORIGIN,
  orient,
  type Point,
  sub,
} from "@portalgon/geometry/internal";
import { type FramedVector, highestPower, tailOf } from "@portalgon/surface/internal/edits";
import {
  type BigTriangulation,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";

/** A walk that crosses each side this often, and finds no ring to leap along, is lost. */
const MOST_VISITS = 2 ** 16;

/** A triangle, and the motion that lays its frame in the plane of a walk. */
export interface Laid {
  readonly triangle: number;
  readonly motion: Motion;
}

/** A side that a walk has crossed, as it lay in the plane, and the triangle that it led into. */
interface Transversal {
  readonly left: Point;
  readonly right: Point;
  readonly beyond: Laid;
}

const sizeOf = ({ x, y }: Point): bigint => abs(x) + abs(y);

/**
 * Whether the segment crosses each copy of the transversals, from these to their images by
 * `motion`.
 */
function crossesAll(
  from: Point,
  to: Point,
  transversals: readonly Transversal[],
  motion: Motion,
): boolean {
  const { rotation, bits } = motion;
  const length = sizeOf(sub(to, from));
  const staysOn = (side: bigint, corner: Point, image: Point): boolean => {
    // The copies in between lie on an arc, which strays from its chord by less than this.
    const margin = ((sizeOf(sub(image, corner)) * abs(rotation.y)) >> bits) * length;
    return side * orient(from, to, corner) > margin && side * orient(from, to, image) > margin;
  };
  return (
    rotation.x > 0n &&
    transversals.every(({ left, right }) => {
      const [a, b] = [move(motion, left), move(motion, right)];
      return orient(a, b, to) > 0n && staysOn(1n, left, a) && staysOn(-1n, right, b);
    })
  );
}

/**
 * Walks straight lines that wind round a tube too often for `walk`, which crosses one edge at a time.
 * It keeps the motion that lays out each triangle, so k turns cost log k products of motions.
 */
export class LeapingWalker {
  private constructor(
    readonly surface: BigTriangulation,
    private readonly bits: bigint,
    private readonly nudge: bigint,
  ) {}

  /** Their motions can be composed, and are as fine as those of a twist. */
  static forAll(surfaces: readonly BigTriangulation[]): LeapingWalker[] {
    const [{ side, guard }] = surfaces;
    const longest = side.reduce((most, v) => Math.max(most, log2(sizeOf(v))), 0);
    const bits = BigInt(2 * Math.ceil(longest) + 64);
    return surfaces.map((surface) => new LeapingWalker(surface, bits, BigInt(guard)));
  }

  inOwnFrame(triangle: number): Laid {
    const { bits } = this;
    return { triangle, motion: { rotation: { x: 1n << bits, y: 0n }, translation: ORIGIN, bits } };
  }

  /** The motion that takes one vector to another. */
  matching(from: Omit<FramedVector, "triangle">, to: Omit<FramedVector, "triangle">): Motion {
    const [a, b] = [from.point, to.point];
    return motionBetween(a, add(a, from.vector), b, add(b, to.vector), this.bits);
  }

  /** The triangle across one of a laid triangle's half-edges. */
  across({ motion }: Laid, h: number): Laid {
    const { surface } = this;
    const g = surface.twin[h];
    const [a, b, c, d] = [g, next(g), next(h), h].map((e) => tailOf(surface, e));
    return {
      triangle: triangleOf(g),
      motion: compose(motion, motionBetween(a, b, c, d, this.bits)),
    };
  }

  /**
   * The triangle that holds `to`, found along the segment from a point of `start`. Where the
   * segment winds round a tube it takes all the turns at once. It stops at the boundary.
   */
  walk(start: Laid, origin: Point, to: Point): Laid {
    const { surface } = this;
    let laid = start;
    const corner = (h: number): Point => move(laid.motion, tailOf(surface, h));
    const first = 3 * start.triangle;
    // Rounding may have left the point on or just beyond a side. A step inwards mends that.
    const centre = [0, 1, 2].map((i) => corner(first + i)).reduce(add);
    const from = add(origin, {
      x: (centre.x / 3n - origin.x) >> this.nudge,
      y: (centre.y / 3n - origin.y) >> this.nudge,
    });
    const isLeft = (h: number): boolean => orient(from, to, corner(h)) > 0n;
    let exit = [first, first + 1, first + 2].find((h) => !isLeft(h) && isLeft(next(h)));
    if (exit === undefined) return laid;

    let transversals: Transversal[] = [];
    const seen = new Map<number, number>();
    for (let steps = MOST_VISITS * surface.twin.length; steps > 0; steps--) {
      const [right, left] = [corner(exit), corner(next(exit))];
      const entry: number = surface.twin[exit];
      if (entry === NONE || orient(left, right, to) <= 0n) return laid;
      laid = this.across(laid, exit);
      const earlier = seen.get(entry);
      if (earlier === undefined)
        seen.set(entry, transversals.push({ left, right, beyond: laid }) - 1);
      else {
        const ring = transversals.slice(earlier);
        const { motion } = ring[0].beyond;
        const holonomy = compose(laid.motion, invert(motion));
        const leap = highestPower(holonomy, (power) => crossesAll(from, to, ring, power.motion));
        if (leap) laid = { ...laid, motion: compose(leap.motion, motion) };
        transversals = [];
        seen.clear();
      }
      exit = isLeft(prev(entry)) ? next(entry) : prev(entry);
    }
    throw new PortalgonError("precision", "a point could not be followed through the untangling");
  }
}
