import type { Point } from "@portalgon/geometry/internal";
import { Outline } from "./outline.js";
import { PrecisionLost } from "./precision.js";
import { cornersOf, type Face, type Region, subdivide } from "./tessellation.js";

/** Arcs normally clear every corner by this many bits more than the guard asks. */
const SPARE_CLEARANCE = 32;

/**
 * Whether the chord between two corners of a piece of a polygon runs strictly inside it, passing no
 * corner by less than 2^−clearance of its length. Only that last test has a margin.
 */
function isArc(
  outline: Outline,
  piece: readonly number[],
  i: number,
  j: number,
  clearance: number,
): boolean {
  const n = piece.length;
  const [from, to] = [piece[i], piece[j]];
  const sides: number[] = [];
  for (const corner of piece) {
    const isEnd = corner === from || corner === to;
    const side = isEnd ? 0 : outline.sideOfChord(from, to, corner, clearance);
    if (side === undefined) return false;
    sides.push(side);
  }
  const before = (i + n - 1) % n;
  const [left, right] = [sides[before] > 0, sides[i + 1] < 0];
  if (!left && !right) return false;
  if (left !== right && outline.side(piece[before], from, piece[i + 1]) >= 0) return false;
  for (let k = 0; k < n; k++) {
    if (sides[k] * sides[(k + 1) % n] >= 0) continue;
    const [a, b] = [piece[k], piece[(k + 1) % n]];
    if (outline.side(a, b, from) > 0 !== outline.side(a, b, to) > 0) return false;
  }
  return true;
}

/** The pairs of corners that are not neighbours, from the shortest chord to the longest. */
function sortedChords(outline: Outline): [number, number][] {
  const n = outline.corners.length;
  const chords: [number, number][] = [];
  for (let from = 0; from < n; from++) {
    for (let to = from + 2; to < (from === 0 ? n - 1 : n); to++) {
      let k = chords.length;
      for (; k > 0 && outline.compare(from, to, chords[k - 1][0], chords[k - 1][1]) < 0; k--) {
        chords[k] = chords[k - 1];
      }
      chords[k] = [from, to];
    }
  }
  return chords;
}

/**
 * The triangles left by cutting a small counter-clockwise polygon along a shortcut, and then each
 * piece likewise. The arcs of a piece are arcs of the whole, so one sorted list serves every piece.
 */
export function cutAlongShortcuts(corners: readonly Point[], guard: number): number[][] {
  const outline = new Outline(corners, guard);
  const chords = sortedChords(outline);
  const pieces = [corners.map((_, i) => i)];
  // A sliver that only just clears the margin has thinner children, which get the second pass.
  for (const clearance of [guard - SPARE_CLEARANCE, guard - 2]) {
    for (const [from, to] of chords) {
      for (const piece of pieces) {
        const [i, j] = [piece.indexOf(from), piece.indexOf(to)];
        if (i < 0 || j < 0) continue;
        const isSide = j - i === 1 || j - i === piece.length - 1;
        if (!isSide && isArc(outline, piece, i, j, clearance)) {
          pieces.push(piece.splice(i, j - i + 1, from, to));
        }
        break;
      }
      if (pieces.length === corners.length - 2) return pieces;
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
