import type { Piece } from "@portalgon/intrinsic/internal";
import type { Vec } from "@portalgon/surface/internal/triangulation";
import { between, type CellCorner, type Contour, crossingOf } from "./contour.js";
import type { Spans } from "./spans.js";

/**
 * The way of a contour through a cell. It enters by the side from `a` to `b` and leaves by that from
 * `c` to `d`, with the lower values, `a` and `d`, on its left.
 */
export interface Passage {
  readonly a: CellCorner;
  readonly b: CellCorner;
  readonly enters: number;
  readonly c: CellCorner;
  readonly d: CellCorner;
  readonly leaves: number;
}

/** A chord is planned for this part of the spacing, since its ends are only estimated. */
const PLANNED = 0.98;
/** And it may be shorter than the way that it replaces by this part, so that it cuts off no corner. */
const SHORTCUT = 2e-3;
/** A loop keeps at least so many chords, if it passes so many cells. */
const FEWEST = 8;

/** Something that leads from one side of a cell to another. */
interface Link {
  readonly enters: number;
  readonly leaves: number;
}

/** Links in order, and whether the last leads to the first. */
export interface Chain<T> {
  readonly links: T[];
  readonly closed: boolean;
}

/** Joins links: first into chains that have ends, then into closed ones. */
export function chain<T extends Link>(
  all: readonly T[],
  spans: Spans,
  joins: (side: number) => boolean,
): Chain<T>[] {
  all.forEach(({ enters }, i) => spans.setPassage(enters, i));
  const following = all.map(({ leaves }) => (joins(leaves) ? spans.passageAt(leaves) : -1));
  for (const { enters } of all) spans.setPassage(enters, -1);
  const [isReached, isUsed] = [all.map(() => false), all.map(() => false)];
  for (const i of following) if (i >= 0) isReached[i] = true;
  const chains: Chain<T>[] = [];
  for (const closed of [false, true]) {
    for (let first = 0; first < all.length; first++) {
      if (isUsed[first] || (!closed && isReached[first])) continue;
      const links: T[] = [];
      for (let i = first; i >= 0 && !isUsed[i]; i = following[i]) {
        isUsed[i] = true;
        links.push(all[i]);
      }
      chains.push({ links, closed });
    }
  }
  return chains;
}

/** Where linear interpolation puts the contour between two corners. */
function estimate({ plane, level }: Contour, a: CellCorner, b: CellCorner): Vec {
  return between(plane, a.point, b.point, (level - a.value) / (b.value - a.value) || 0);
}

/**
 * Chords between exact points of a contour. Cells are cut at any angle, so most passages are far
 * shorter than the spacing, and one chord takes several.
 */
export function chordsOf(
  contour: Contour,
  triangle: number,
  { links: passages, closed }: Chain<Passage>,
): Piece[] {
  const { gap, spacing } = contour;
  const chords: Piece[] = [];
  const most = closed ? passages.length / FEWEST : Infinity;
  const exitOf = ({ c, d, leaves }: Passage): Vec => crossingOf(contour, c, d, leaves);
  for (let first = 0; first < passages.length;) {
    const { a, b, enters } = passages[first];
    const start = estimate(contour, a, b);
    let last = first;
    let before = estimate(contour, passages[first].c, passages[first].d);
    for (
      let way = gap(start, before);
      last + 1 < passages.length && last + 2 - first <= most;
      last++
    ) {
      const passage = passages[last + 1];
      const point = estimate(contour, passage.c, passage.d);
      way += gap(before, point);
      if (way > PLANNED * spacing || way - gap(start, point) > SHORTCUT * spacing) break;
      before = point;
    }
    const from = chords.at(-1)?.to ?? crossingOf(contour, a, b, enters);
    let to = exitOf(passages[last]);
    while (last > first && gap(from, to) > spacing) to = exitOf(passages[--last]);
    chords.push({ triangle, from, to });
    first = last + 1;
  }
  return chords;
}
