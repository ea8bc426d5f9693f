import {
  abs,
  cross,
  dot,
  orient,
  type Point,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import { PrecisionLost } from "./precision.js";
import { cornersOf, type Face, type Region, subdivide } from "./tessellation.js";

/** Arcs normally clear every corner by this many bits more than the guard asks. */
export const SPARE_CLEARANCE = 32;

interface Chord {
  readonly from: number;
  readonly to: number;
  readonly vector: Point;
  readonly square: bigint;
}

/**
 * Whether a chord runs strictly inside a piece of a polygon, passing no corner by less than
 * 2^−clearance of its length. Only that last test has a margin; the others are exact.
 */
function isArc(
  corners: readonly Point[],
  piece: readonly number[],
  { from, to, vector, square }: Chord,
  clearance: number,
): boolean {
  const n = piece.length;
  const margin = square >> BigInt(clearance);
  const offsets: bigint[] = [];
  for (const k of piece) {
    if (k === from || k === to) {
      offsets.push(0n);
      continue;
    }
    const v = sub(corners[k], corners[from]);
    const offset = cross(vector, v);
    if (abs(offset) <= margin) {
      const along = dot(vector, v);
      if (along >= 0n && along <= square) return false;
    }
    offsets.push(offset);
  }
  const at = piece.indexOf(from);
  const [before, after] = [(at + n - 1) % n, (at + 1) % n];
  const [left, right] = [offsets[before] > 0n, offsets[after] < 0n];
  if (!left && !right) return false;
  if (
    left !== right &&
    orient(corners[piece[before]], corners[from], corners[piece[after]]) >= 0n
  ) {
    return false;
  }
  return piece.every((k, i) => {
    const [p, q] = [offsets[i], offsets[(i + 1) % n]];
    if (!(p < 0n ? q > 0n : p > 0n && q < 0n)) return true;
    const [a, b] = [corners[k], corners[piece[(i + 1) % n]]];
    return orient(a, b, corners[from]) > 0n === orient(a, b, corners[to]) > 0n;
  });
}

/**
 * The triangles left by cutting a counter-clockwise polygon along a shortcut, and then each piece
 * likewise. The arcs of a piece are arcs of the whole, so one sorted list serves every piece.
 */
export function cutAlongShortcuts(corners: readonly Point[], guard: number): number[][] {
  const n = corners.length;
  const chords: Chord[] = [];
  for (let from = 0; from < n; from++) {
    for (let to = from + 2; to < (from === 0 ? n - 1 : n); to++) {
      const vector = sub(corners[to], corners[from]);
      chords.push({ from, to, vector, square: squaredLength(vector) });
    }
  }
  chords.sort((a, b) => (a.square < b.square ? -1 : +(a.square > b.square)));
  const pieces = [corners.map((_, i) => i)];
  // A sliver that only just clears the margin has thinner children, which get the second pass.
  for (const clearance of [guard - SPARE_CLEARANCE, guard - 2]) {
    for (const chord of chords) {
      const piece = pieces.find((p) => p.includes(chord.from) && p.includes(chord.to));
      if (!piece) continue;
      const [i, j] = [piece.indexOf(chord.from), piece.indexOf(chord.to)];
      const isSide = j - i === 1 || j - i === piece.length - 1;
      if (isSide || !isArc(corners, piece, chord, clearance)) continue;
      pieces.push(piece.splice(i, j - i + 1, chord.from, chord.to));
      if (pieces.length === n - 2) return pieces;
    }
  }
  throw new PrecisionLost("a polygon is too thin to have a shortcut");
}

/** Replaces a face by triangles, cutting along shortcuts. */
export function triangulate(face: Face, guard: number): Face[] {
  if (face.sides.length === 3) return [face];
  const corners = cornersOf(face);
  return subdivide(face, corners, cutAlongShortcuts(corners, guard));
}

/** Cuts every face of a region into triangles along shortcuts, and says how many edges it took. */
export function insertShortcuts(region: Region, guard: number, tick: () => void): number {
  let inserted = 0;
  for (const face of region) {
    if (face.sides.length === 3) continue;
    inserted += triangulate(face, guard).length - 1;
    tick();
  }
  return inserted;
}
