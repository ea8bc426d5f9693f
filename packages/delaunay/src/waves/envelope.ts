import { abs, type ListNode, SkipList } from "@portalgon/geometry/internal";

/**
 * A source as one side sees it. At a fraction u of the way along the side, its squared distance is
 * `constant − slope · u`, plus a term that all sources share.
 */
export interface Line {
  readonly constant: bigint;
  readonly slope: bigint;
}

/** A place along the side: the fraction top / bottom, where bottom is positive. */
export type Fraction = readonly [top: bigint, bottom: bigint];

/**
 * A line's cell: its index among those of its side, and its two ends. The points where cells end
 * are called stops, and are numbered from 0 along the side.
 */
export interface Span<L> {
  readonly line: L;
  readonly index: number;
  readonly first: number;
  readonly last: number;
}

const START: Fraction = [0n, 1n];
const END: Fraction = [1n, 1n];

/** A line's place in an envelope. The one below all others holds no line. */
export type Place<L> = ListNode<L | undefined>;

const below = <L>(place: Place<L> | undefined): Place<L> | undefined => place?.below[0];
const above = <L>(place: Place<L> | undefined): Place<L> | undefined => place?.above[0];

/**
 * Lemma J.14: the closed Voronoi cells along one side, in order, kept as sources arrive. They are
 * the lower envelope of the sources' lines. A cell that touches the side in one point stays, and
 * two sources that mirror each other in the side share a cell.
 *
 * k sources change O(k) cells in all (Lemma J.13). A skip list finds them, so the paper's O(k log
 * k) steps hold on average.
 */
export class Envelope<L extends Line> {
  /** By increasing slope, which is the order of the cells. */
  private readonly list = new SkipList<L | undefined>(undefined);

  /** Squared distances that differ by at most `tie` are equal. */
  constructor(private readonly tie: bigint) {}

  /** The place of the last line whose slope is below this one's, and not tied with it. */
  private placeBefore({ slope }: Line): Place<L> {
    const least = slope - this.tie;
    return this.list.highest((line) => line!.slope < least);
  }

  private isParallel(a: Line | undefined, b: Line | undefined): boolean {
    return a !== undefined && b !== undefined && abs(a.slope - b.slope) <= this.tie;
  }

  /**
   * The first line that passes a test, among the few next to where `line` belongs. A rounded copy
   * of `line` would be one of those.
   */
  findNear(line: Line, passes: (other: L) => boolean): L | undefined {
    const before = this.placeBefore(line);
    return [below(before), before, above(before), above(above(before))].find(
      (place) => place?.value !== undefined && passes(place.value),
    )?.value;
  }

  /** The nearest lines, from these two places outwards, that are not the mirror image of a line. */
  private neighbours(line: L, lower?: Place<L>, upper?: Place<L>): [L?, L?] {
    return [
      (this.isParallel(line, lower?.value) ? below(lower) : lower)?.value,
      (this.isParallel(line, upper?.value) ? above(upper) : upper)?.value,
    ];
  }

  /** The ends of a cell. Rounding may leave those of a single point out of order. */
  cell(place: Place<L>): [Fraction, Fraction] {
    const border = (a: Line, b: Line): Fraction => {
      const [top, bottom] = [b.constant - a.constant, b.slope - a.slope];
      return top <= 0n ? START : top >= bottom ? END : [top, bottom];
    };
    const line = place.value!;
    const [before, after] = this.neighbours(line, below(place), above(place));
    return [before ? border(before, line) : START, after ? border(line, after) : END];
  }

  /**
   * 1 if a line's cell between two places has length, 0 if it is a point, and −1 if it is empty.
   */
  private extentBetween(line: L, lower?: Place<L>, upper?: Place<L>): number {
    const [before, after] = this.neighbours(line, lower, upper);
    // Any lead that a line has is greatest where its neighbours cross, or at an end of the side.
    let [top, bottom] = before ? END : START;
    if (before && after) {
      [top, bottom] = [after.constant - before.constant, after.slope - before.slope];
      if (top <= 0n) [top, bottom] = START;
      else if (top >= bottom) [top, bottom] = END;
    }
    const rival = top === 0n ? (after ?? before) : before;
    if (!rival) return 1;
    const lead = (other: Line): bigint =>
      (other.constant - line.constant) * bottom - (other.slope - line.slope) * top;
    let least = lead(rival);
    if (before && after && (top === 0n || top === bottom)) {
      const other = lead(rival === before ? after : before);
      if (other < least) least = other;
    }
    const tie = this.tie * bottom;
    return least > tie ? 1 : least < -tie ? -1 : 0;
  }

  private extent(place: Place<L>): number {
    return this.extentBetween(place.value!, below(place), above(place));
  }

  /**
   * Adds a line unless its cell is empty, and drops those whose cells it empties. `changed` is told
   * of each line that is new or whose cell may have shrunk, and, with no place, of each dropped.
   */
  insert(line: L, changed: (line: L, place?: Place<L>) => void): void {
    const { list, tie } = this;
    const drop = (place: Place<L>): void => {
      list.remove(place);
      changed(place.value!);
    };
    const before = this.placeBefore(line);
    while (this.isParallel(line, above(before)?.value)) {
      const lead = above(before)!.value!.constant - line.constant;
      if (lead < -tie) return;
      if (lead <= tie) break;
      drop(above(before)!);
    }
    if (this.extentBetween(line, before, above(before)) < 0) return;
    const own = list.insertAbove(before, line);
    const last = this.isParallel(line, above(own)?.value) ? above(own)! : own;
    while (above(last) && this.extent(above(last)!) < 0) drop(above(last)!);
    while (below(own)!.value && this.extent(below(own)!) < 0) drop(below(own)!);
    let [first, end] = [below(own)!.value ? below(own)! : own, above(last) ?? last];
    if (this.isParallel(first.value, below(first)!.value)) first = below(first)!;
    if (this.isParallel(end.value, above(end)?.value)) end = above(end)!;
    for (; first !== end; first = above(first)!) changed(first.value!, first);
    changed(end.value!, end);
  }

  /** The cells in order along the side. */
  cells(): Span<L>[] {
    const spans: Span<L>[] = [];
    for (let place = above(this.list.highest(() => false)); place; place = above(place)) {
      const [line, previous] = [place.value!, spans.at(-1)];
      const first = previous?.last ?? 0;
      const stops = this.isParallel(line, previous?.line)
        ? previous!
        : { first, last: first + Math.max(0, this.extent(place)) };
      spans.push({ line, index: spans.length, first: stops.first, last: stops.last });
    }
    // A copy has no spare room, which would be most of a list so short.
    return spans.slice();
  }
}
