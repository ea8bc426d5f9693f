import { addTriangle, cutEar } from "./cuts.js";
import { DOUBLE_ERROR, MOST_SIDES, Outline } from "./outline.js";
import { PrecisionLost } from "./precision.js";
import { type Face, type Region, sidesOf } from "./tessellation.js";
import type { SignedVector } from "./vector.js";

/** Arcs normally clear every corner by this many bits more than the guard asks. */
const SPARE_CLEARANCE = 32;

// A set of corners is a number, with bit i for corner i. A chord is the set of its two ends.
// An arc is a chord that runs inside the polygon, and a shortcut is a shortest arc (Section 4.1).

const lowest = (corners: number): number => 31 - Math.clz32(corners & -corners);
const highest = (corners: number): number => 31 - Math.clz32(corners);
/** For each chord, the corners strictly between its ends, going up from the lower. */
const BETWEEN = new Int16Array(1 << MOST_SIDES).map(
  (_, chord) => (1 << highest(chord)) - (2 << lowest(chord)),
);

function areCrossing(chord: number, other: number): boolean {
  const inside = other & BETWEEN[chord];
  return (chord & other) === 0 && inside !== 0 && inside !== other;
}

// Millions of polygons pass through here, so they share these.
const outline = new Outline();
const chords = new Int32Array(MOST_SIDES ** 2);
const squares = new Float64Array(MOST_SIDES ** 2);
const sideOf = new Int8Array(MOST_SIDES);

/**
 * Whether a chord of a piece of the polygon runs strictly inside it, passing no corner by less than
 * 2^−clearance of its length. Only that last test has a margin.
 */
function isArc(piece: number, chord: number, clearance: number): boolean {
  const from = lowest(chord);
  const to = highest(chord);
  sideOf[from] = sideOf[to] = 0;
  for (let rest = piece & ~chord; rest !== 0; rest &= rest - 1) {
    const side = outline.sideOfChord(from, to, lowest(rest), clearance);
    if (side === undefined) return false;
    sideOf[lowest(rest)] = side;
  }
  const before = highest(piece & ((1 << from) - 1) || piece);
  const after = lowest(piece & BETWEEN[chord]);
  const left = sideOf[before] > 0;
  const right = sideOf[after] < 0;
  if (!left && !right) return false;
  if (left !== right && outline.side(before, from, after) >= 0) return false;
  for (let rest = piece, a = highest(piece); rest !== 0; a = lowest(rest), rest &= rest - 1) {
    const b = lowest(rest);
    if (sideOf[a] * sideOf[b] >= 0) continue;
    if (outline.side(a, b, from) > 0 !== outline.side(a, b, to) > 0) return false;
  }
  return true;
}

function isBlocked(chord: number, cut: readonly number[]): boolean {
  return cut.some((other) => other === chord || areCrossing(chord, other));
}

/** Lists the chords that cross none of those already cut, and says how many there are. */
function listChords(n: number, cut: readonly number[]): number {
  let count = 0;
  for (let from = 0; from < n; from++) {
    for (let to = from + 2; to < (from === 0 ? n - 1 : n); to++) {
      const chord = (1 << from) | (1 << to);
      if (cut.length > 0 && isBlocked(chord, cut)) continue;
      chords[count] = chord;
      squares[count++] = outline.nearSquare(from, to);
    }
  }
  return count;
}

/**
 * The index in `chords` of one that no shorter chord crosses. Cutting along it first gives the same
 * triangles as taking the very shortest, and spares most exact comparisons.
 */
function nextChord(count: number): number {
  let best = 0;
  for (let k = 1; k < count; k++) if (squares[k] < squares[best]) best = k;
  for (let k = 0; k < count; k++) {
    if (squares[k] - squares[best] > DOUBLE_ERROR || !areCrossing(chords[k], chords[best]))
      continue;
    const p = chords[k];
    const q = chords[best];
    if (!outline.isShorter(lowest(p), highest(p), lowest(q), highest(q))) continue;
    best = k;
    k = -1;
  }
  return best;
}

/**
 * The chords that cut a small counter-clockwise polygon along a shortcut, and then each piece
 * likewise. The arcs of a piece are arcs of the whole, so one list of chords serves every piece.
 *
 * Proposition 5.9 is the reason for shortcuts: a tightly enclosed one has a side of its polygon
 * that is nearly as enclosed and nearly as long, so a cut brings in little new winding.
 */
export function shortcutsOf(sides: readonly SignedVector[], guard: number): number[] {
  const n = sides.length;
  const cut: number[] = [];
  outline.load(sides);
  // Cutting a sliver that only just clears the margin leaves thinner pieces. The second pass cuts
  // those, with a smaller margin.
  for (let pass = 0; pass < 2; pass++) {
    const clearance = guard - (pass === 0 ? SPARE_CLEARANCE : 2);
    for (let count = listChords(n, cut); count > 0;) {
      const best = nextChord(count);
      const chord = chords[best];
      chords[best] = chords[--count];
      squares[best] = squares[count];
      let piece = (1 << n) - 1;
      for (const other of cut) {
        const inside = BETWEEN[other];
        piece &= chord & inside ? inside | other : ~inside;
      }
      if (!isArc(piece, chord, clearance)) continue;
      if (cut.push(chord) === n - 3) return cut;
      for (let k = count - 1; k >= 0; k--) {
        if (!areCrossing(chord, chords[k])) continue;
        chords[k] = chords[--count];
        squares[k] = squares[count];
      }
    }
  }
  throw new PrecisionLost("a polygon is too thin to have a shortcut");
}

/** Replaces a face by triangles, cutting along shortcuts. */
function triangulate(face: Face, guard: number): void {
  const sides = sidesOf(face);
  const cut = shortcutsOf(sides, guard);
  // Going round, an ear is cut off whenever the last two sides kept are spanned by a chord.
  const region = face.region!;
  region.discardFace(face);
  let kept = 0;
  let corners = 0;
  for (let i = 0; i < sides.length; i++) {
    sides[kept++] = sides[i];
    corners |= 1 << i;
    for (; kept > 1; kept--) {
      const earlier = corners & ~(1 << highest(corners));
      if (!cut.includes((1 << highest(earlier)) | (1 << (i + 1)))) break;
      sides[kept - 2] = cutEar(sides[kept - 2], sides[kept - 1], sides[i + 1].tail, region);
      corners = earlier;
    }
  }
  addTriangle(region, sides[0], sides[1], sides[2]);
}

/**
 * InsertEdges (Section 4.1), on any region: cuts every face into triangles along shortcuts, and
 * says how many edges it took.
 */
export function insertShortcuts(region: Region, guard: number, tick: () => void): number {
  let inserted = 0;
  try {
    region.replacePolygons((face) => {
      inserted += face.size - 3;
      triangulate(face, guard);
      tick();
    });
  } finally {
    // The last polygon is linked to all others, so the shared outline would keep them all alive.
    outline.load([]);
  }
  return inserted;
}
