import { abs } from "@portalgon/geometry/internal";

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

const START: Fraction = [0n, 1n];
const END: Fraction = [1n, 1n];

/**
 * The closed Voronoi cells along one side, in order, kept as sources arrive. A cell that touches
 * the side in one point stays, and two sources that mirror each other in the side share a cell.
 */
export class Envelope<L extends Line> {
  /** By increasing slope, which is the order of the cells. */
  readonly lines: L[] = [];

  /** Squared distances that differ by at most `tie` are equal. */
  constructor(private readonly tie: bigint) {}

  /** How many lines have a slope below this one, and not tied with it. */
  private rank(slope: bigint): number {
    const least = slope - this.tie;
    let [low, high] = [0, this.lines.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lines[middle].slope < least) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private isParallel(a: Line, b: Line | undefined): boolean {
    return b !== undefined && abs(a.slope - b.slope) <= this.tie;
  }

  /** The few lines next to where this one belongs: any copy of it is among them. */
  around(line: Line): L[] {
    const i = this.rank(line.slope);
    return this.lines.slice(Math.max(0, i - 2), i + 2);
  }

  /** The nearest line before or after the i-th that is not its mirror image. */
  private neighbour(i: number, step: 1 | -1): L | undefined {
    const { lines } = this;
    return this.isParallel(lines[i], lines[i + step]) ? lines[i + 2 * step] : lines[i + step];
  }

  /** The ends of the i-th cell. Rounding may leave those of a single point out of order. */
  cell(i: number): [Fraction, Fraction] {
    const border = (a: Line, b: Line): Fraction => {
      const [top, bottom] = [b.constant - a.constant, b.slope - a.slope];
      return top <= 0n ? START : top >= bottom ? END : [top, bottom];
    };
    const [before, line, after] = [this.neighbour(i, -1), this.lines[i], this.neighbour(i, 1)];
    return [before ? border(before, line) : START, after ? border(line, after) : END];
  }

  /** 1 if the i-th cell has length, 0 if it is a single point, and −1 if it is empty. */
  extent(i: number): number {
    const [before, line, after] = [this.neighbour(i, -1), this.lines[i], this.neighbour(i, 1)];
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

  /**
   * Adds a line unless its cell is empty, and drops those whose cells it empties. `changed` is told
   * of each line that is new or whose cell may have shrunk, and, with no index, of each dropped.
   */
  insert(line: L, changed: (line: L, index?: number) => void): void {
    const { lines, tie } = this;
    let i = this.rank(line.slope);
    while (this.isParallel(line, lines[i])) {
      const lead = lines[i].constant - line.constant;
      if (lead < -tie) return;
      if (lead <= tie) break;
      changed(lines.splice(i, 1)[0]);
    }
    lines.splice(i, 0, line);
    if (this.extent(i) < 0) {
      lines.splice(i, 1);
      return;
    }
    const last = (): number => (this.isParallel(line, lines[i + 1]) ? i + 1 : i);
    while (last() + 1 < lines.length && this.extent(last() + 1) < 0) {
      changed(lines.splice(last() + 1, 1)[0]);
    }
    while (i > 0 && this.extent(i - 1) < 0) changed(lines.splice(--i, 1)[0]);
    let [first, end] = [Math.max(0, i - 1), Math.min(lines.length - 1, last() + 1)];
    if (this.isParallel(lines[first], lines[first - 1])) first--;
    if (this.isParallel(lines[end], lines[end + 1])) end++;
    for (let k = first; k <= end; k++) changed(lines[k], k);
  }

  /** Numbers the points where cells end from 0, and gives the first and last that each contains. */
  stops(): [first: number, last: number][] {
    const stops: [number, number][] = [];
    this.lines.forEach((line, i) => {
      const first = i === 0 ? 0 : stops[i - 1][1];
      const isMirror = this.isParallel(line, this.lines[i - 1]);
      stops.push(isMirror ? stops[i - 1] : [first, first + Math.max(0, this.extent(i))]);
    });
    return stops;
  }
}
