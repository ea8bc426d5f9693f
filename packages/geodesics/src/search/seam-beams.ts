import { abs, add, cross, dot, length, type Point, sub } from "@portalgon/geometry/internal";
import type { BigTriangulation } from "@portalgon/surface/internal/triangulation";
import type { Beam } from "./big-windows.js";
import type { Joins } from "./joins.js";

// The rule of seam-windows.ts, on the BigInt grid.

/** A window in the frame of a seam, with the fields of windows.ts. */
interface Window {
  low: bigint;
  high: bigint;
  readonly along: bigint;
  readonly below: bigint;
  readonly base: bigint;
}

function lengthTo({ along, below, base }: Window, x: bigint): bigint {
  return base + length({ x: x - along, y: below });
}

function beats(old: Window, own: Window, low: bigint, high: bigint, slack: bigint): boolean {
  const [dx, dy] = [own.along - old.along, own.below - old.below];
  if (abs(dx) + abs(dy) <= slack) return old.base <= own.base + slack;
  // Far sources are not known well enough to compare, but parallel rays that tie twice are the same.
  const isTieAt = (x: bigint): boolean => abs(lengthTo(old, x) - lengthTo(own, x)) <= slack;
  if (old.base < 0n && own.base < 0n && isTieAt(low) && isTieAt(high)) return true;
  const isShorterAt = (x: bigint): boolean => lengthTo(old, x) + slack < lengthTo(own, x);
  if (!(isShorterAt(low) && isShorterAt(high))) return false;
  const inLine = dy === 0n ? low : own.along - (own.below * dx) / dy;
  return inLine <= low || inLine >= high || isShorterAt(inLine);
}

/** Trims a window at both ends. False if nothing is left of it. */
function trimBy(passed: readonly Window[], own: Window, slack: bigint): boolean {
  for (let isTrimmed = true; isTrimmed;) {
    isTrimmed = false;
    for (const old of passed) {
      const low = old.low > own.low ? old.low : own.low;
      const high = old.high < own.high ? old.high : own.high;
      const [hasLow, hasHigh] = [low <= own.low + slack, high >= own.high - slack];
      if (!(low < high && (hasLow || hasHigh) && beats(old, own, low, high, slack))) continue;
      if (hasLow && hasHigh) return false;
      if (hasLow) own.low = high;
      else own.high = low;
      isTrimmed = true;
    }
  }
  return true;
}

/** The beams that have crossed the seams in one search. */
export class SeamBeams {
  /** How many pairs have been compared. */
  work = 0;
  /** By the first half-edge of each seam, and in its frame. */
  private readonly passed = new Map<number, Window[]>();

  constructor(
    private readonly surface: BigTriangulation,
    private readonly joins: Joins,
    private readonly margin: bigint,
  ) {}

  /** What is left of the rays that leave by h, which starts at `tail`, between two points of it. */
  trim(h: number, tail: Point, { source, base }: Beam, ends: Point[]): Point[] | undefined {
    const seam = this.joins.seams.get(h);
    if (!seam) return ends;
    const side = this.surface.side[h];
    const size = length(side);
    const isOpposite = !this.joins.isMirrored(h, seam[0]);
    const turned = (x: bigint): bigint => (isOpposite ? size - x : x);
    const inOrder = <T>(pair: T[]): T[] => (isOpposite ? pair.toReversed() : pair);
    const xOf = (p: Point): bigint => turned(dot(sub(p, tail), side) / size);
    const given = ends.map(xOf);
    const [low, high] = inOrder(given);
    const below = abs(cross(side, sub(source, tail))) / size;
    const own = { low, high, along: xOf(source), below, base };
    if (base < 0n) own.base += base + length(sub(ends[0], source)) - lengthTo(own, given[0]);
    const passed = this.passed.get(seam[0]) ?? [];
    this.passed.set(seam[0], passed);
    this.work += passed.length;
    const slack = this.margin + (lengthTo(own, low) >> BigInt(this.surface.guard));
    if (!trimBy(passed, own, slack)) return undefined;
    passed.push(own);
    return inOrder([own.low, own.high]).map((x, i) =>
      x === given[i]
        ? ends[i]
        : add(tail, { x: (side.x * turned(x)) / size, y: (side.y * turned(x)) / size }),
    );
  }
}
