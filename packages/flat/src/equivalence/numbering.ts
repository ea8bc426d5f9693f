import type { Monitor } from "@portalgon/geometry";
import { checkpoint, DisjointSets, scatter } from "@portalgon/geometry/internal";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { following, type Outlines } from "../exact/cells.js";

// Delaunay cells are canonical, so a map between surfaces takes cells to cells, and is fixed on a
// component by where it takes one side. A breadth-first walk from a side numbers all the others. The
// canonical numbering is the one whose description comes first, among a few sides to start from.

/** One component, canonically numbered. */
export interface Numbering {
  /** For each side in turn: its colour, and the numbers of the side after it and of its twin. */
  readonly code: readonly number[];
  /** The sides in that order. */
  readonly sides: readonly number[];
  /** Every side that gives the same code, the first side first: one for each automorphism. */
  readonly starts: readonly number[];
}

export function compareCodes(a: readonly number[], b: readonly number[]): number {
  const i = a.length === b.length ? a.findIndex((value, k) => value !== b[k]) : -1;
  return i < 0 ? a.length - b.length : a[i] - b[i];
}

export class Walker {
  private readonly number: Int32Array;
  private steps = 0;

  constructor(
    private readonly outlines: Outlines,
    private readonly colours: readonly number[],
    private readonly monitor: Monitor,
  ) {
    this.number = new Int32Array(colours.length).fill(NONE);
  }

  /** Numbers the sides from `start`. Gives up, with undefined, once its code passes `bound`. */
  walk(start: number): Omit<Numbering, "starts">;
  walk(start: number, bound?: readonly number[]): Omit<Numbering, "starts"> | undefined;
  walk(start: number, bound?: readonly number[]): Omit<Numbering, "starts"> | undefined {
    const { number, outlines, colours } = this;
    const [sides, code]: number[][] = [[], []];
    const numberOf = (side: number): number =>
      number[side] === NONE ? (number[side] = sides.push(side) - 1) : number[side];
    let order = bound ? 0 : -1;
    const write = (value: number): void => {
      if (order === 0) order = value - bound![code.length];
      code.push(value);
    };
    numberOf(start);
    for (let i = 0; i < sides.length && order <= 0; i++) {
      if (++this.steps % 65536 === 0) checkpoint(this.monitor, "matching cells", this.steps);
      write(colours[sides[i]]);
      write(numberOf(following(outlines, sides[i])));
      write(numberOf(outlines.twin[sides[i]]));
    }
    for (const side of sides) number[side] = NONE;
    return order > 0 ? undefined : { code, sides };
  }

  /** The components, in the order of their codes. */
  components(): Numbering[] {
    const isSeen = new Uint8Array(this.colours.length);
    const orbits = new DisjointSets(isSeen.length);
    const degrees = this.degrees();
    const found: Numbering[] = [];
    for (let first = 0; first >= 0; first = isSeen.indexOf(0, first)) {
      const { sides } = this.walk(first);
      for (const side of sides) isSeen[side] = 1;
      found.push(this.canonical(this.rarest(sides, degrees), orbits));
    }
    return found.sort((a, b) => compareCodes(a.code, b.code));
  }

  /** How many cells meet at the tail of each side. */
  private degrees(): Int32Array {
    const { outlines } = this;
    const degrees = new Int32Array(outlines.twin.length);
    for (let first = 0; first < degrees.length; first++) {
      const round: number[] = [];
      for (let side = first; degrees[side] === 0; side = following(outlines, outlines.twin[side])) {
        degrees[side] = round.push(side);
      }
      for (const side of round) degrees[side] = round.length;
    }
    return degrees;
  }

  /** The smallest class of sides with one colour and one degree, which no renumbering changes. */
  private rarest(sides: readonly number[], degrees: Int32Array): number[] {
    const order = (a: number, b: number): number =>
      this.colours[a] - this.colours[b] || degrees[a] - degrees[b];
    const classes: number[][] = [];
    // Within a class the order is scattered, so that few starts improve on all before them.
    for (const side of sides.toSorted((a, b) => order(a, b) || scatter(a) - scatter(b))) {
      if (classes.length === 0 || order(classes.at(-1)![0], side) !== 0) classes.push([]);
      classes.at(-1)!.push(side);
    }
    return classes.reduce((best, other) => (other.length < best.length ? other : best));
  }

  /** Two starts with one code give an automorphism, and its orbits spare most other starts. */
  private canonical(candidates: readonly number[], orbits: DisjointSets): Numbering {
    let best = this.walk(candidates[0]);
    let tried = new Set([orbits.root(candidates[0])]);
    for (const start of candidates) {
      if (tried.has(orbits.root(start))) continue;
      tried.add(orbits.root(start));
      const other = this.walk(start, best.code);
      if (!other) continue;
      if (compareCodes(other.code, best.code) < 0) best = other;
      else {
        other.sides.forEach((side, i) => orbits.unite(side, best.sides[i]));
        tried = new Set(Array.from(tried, (side) => orbits.root(side)));
      }
    }
    const [first] = best.sides;
    const others = candidates.filter(
      (side) => side !== first && orbits.root(side) === orbits.root(first),
    );
    return { ...best, starts: [first, ...others.sort((a, b) => a - b)] };
  }
}
