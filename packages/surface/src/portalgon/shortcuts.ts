import { scale } from "@portalgon/geometry/internal";
import { next, triangleOf } from "../triangulation/connectivity.js";
import type { Assembly } from "./assemble.js";
import type { Shortcuts } from "./metric.js";

// A double differs from the decimal that it stands for by less than 2^−53 of itself. So where a side
// is not tiny beside the coordinates of its ends, doubles measure it as well as exact numbers do.

/** Sizes that are good to 40 bits come from triangles no thinner than this share of their coordinates. */
const THINNEST = 2 ** -12;
/** A vector loses at most 3 bits if it is no shorter than this share of its ends' coordinates. */
const SHORTEST = 2 ** -3;
/** The squared lengths of vectors below this are exact, if their coordinates are whole. */
const EXACT_SQUARE = 2 ** 52;
/** Beyond these, squares would leave the range of doubles. */
const [SMALLEST, LARGEST] = [2 ** -400, 2 ** 400];

/** One half-edge in doubles. */
export class PlainSide {
  x = 0;
  y = 0;
  /** The largest coordinate of its ends; NaN if doubles do not hold them. */
  reach = 0;
  /** Whether x and y are exact, as differences of whole numbers are. */
  isWhole = false;

  /** `start` has the place in `xy` of each polygon's first corner, or −1 to leave a polygon out. */
  constructor(
    private readonly assembly: Pick<Assembly, "polygonOf" | "corner">,
    private readonly xy: Float64Array,
    private readonly start: Int32Array,
  ) {}

  /** Moves to the half-edge h. */
  at(h: number): this {
    const { xy, assembly } = this;
    const start = this.start[assembly.polygonOf[triangleOf(h)]];
    const tail = 2 * (start + assembly.corner[h]);
    const head = 2 * (start + assembly.corner[next(h)]);
    const x0 = start < 0 ? NaN : xy[tail];
    const y0 = start < 0 ? NaN : xy[tail + 1];
    const x1 = start < 0 ? NaN : xy[head];
    const y1 = start < 0 ? NaN : xy[head + 1];
    this.x = x1 - x0;
    this.y = y1 - y0;
    const reach = Math.max(Math.abs(x0), Math.abs(y0), Math.abs(x1), Math.abs(y1));
    this.reach = reach > SMALLEST && reach < LARGEST ? reach : NaN;
    this.isWhole =
      reach < EXACT_SQUARE &&
      Number.isInteger(x0) &&
      Number.isInteger(y0) &&
      Number.isInteger(x1) &&
      Number.isInteger(y1);
    return this;
  }

  square(): number {
    return this.x * this.x + this.y * this.y;
  }
}

/** Whether doubles are sure of the triangle with this doubled area, longest side and largest coordinate. */
export function isStout(doubledArea: number, longest: number, reach: number): boolean {
  return (
    reach > SMALLEST &&
    reach < LARGEST &&
    Math.abs(doubledArea) > THINNEST * reach * longest &&
    longest > THINNEST * reach
  );
}

export function shortcutsOf(side: PlainSide, twin: Int32Array): Shortcuts {
  let [unit, factor] = [0, 1];
  return {
    measure(t, { logLength, logHeight }) {
      let [reach, longest, area, x, y] = [0, 0, 0, 0, 0];
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        const square = side.at(h).square();
        logLength[h] = Math.log2(square) / 2;
        longest = Math.max(longest, Math.sqrt(square));
        reach = Math.max(reach, side.isWhole ? Math.sqrt(square) : side.reach);
        area = x * side.y - y * side.x;
        x = side.x;
        y = side.y;
      }
      logHeight[t] = Math.log2(area / longest);
      return isStout(area, longest, reach);
    },
    vector(h, exponent, vectors) {
      if (exponent !== unit) [unit, factor] = [exponent, scale(1, -exponent)];
      vectors[2 * h] = side.at(h).x * factor;
      vectors[2 * h + 1] = side.y * factor;
      const isSure = side.isWhole || side.square() >= (SHORTEST * side.reach) ** 2;
      return isSure && factor > SMALLEST && factor < LARGEST;
    },
    squaresGap(h, logHarmless) {
      const one = side.at(h).square();
      const { isWhole, reach } = side;
      const other = side.at(twin[h]).square();
      const gap = Math.abs(one - other);
      if (isWhole && side.isWhole && one + other < EXACT_SQUARE) return Math.log2(gap);
      const size = reach + side.reach;
      const error = 16 * Number.EPSILON * size * (Math.sqrt(one + other) + Number.EPSILON * size);
      const bound = Math.log2(gap + error);
      return bound < logHarmless ? bound : undefined;
    },
  };
}
