import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { findComponents, NONE } from "@portalgon/surface/internal/triangulation";
import { stretchedBy } from "../cylinders/stretch.js";
import type { ExactTriangulation } from "../exact/triangulation.js";
import { isFork, positiveForm, type Recurrence, safOf, selfSimilarity } from "./minimal.js";

/** Self-similarity is looked for during this many rounds, and one more for each bit of stretch. */
const ROUNDS = 256;

/** Triangles that hang together by edges that are not horizontal. The flow never leaves them. */
export interface Piece {
  readonly triangles: readonly number[];
  readonly isCylinder: boolean;
  /** Either proves it minimal. */
  readonly form?: readonly bigint[];
  readonly recurrence?: Recurrence;
}

function piecesOf(s: ExactTriangulation, bits: number, isLast: boolean, monitor: Monitor): Piece[] {
  const { count, of } = findComponents(s.twin.map((g, h) => (s.side[h].y.isZero() ? NONE : g)));
  const groups = Array.from({ length: count }, (): number[] => []);
  of.forEach((piece, t) => groups[piece].push(t));
  return groups.map((triangles, i) => {
    checkpoint(monitor, "components", i, count);
    if (!triangles.some((t) => isFork(s, t))) return { triangles, isCylinder: true };
    const saf = safOf(s, triangles);
    const form = positiveForm(s, triangles, saf);
    // With rational widths every leaf closes, and further stretching shows that.
    const isRational = triangles.every((t) =>
      [0, 1].every((k) => s.side[3 * t + k].y.isRational()),
    );
    const needsOther = !form && !isRational && (isLast || saf.flat().every((n) => n === 0n));
    const recurrence = needsOther
      ? selfSimilarity(s, triangles, ROUNDS + bits, monitor)
      : undefined;
    return { triangles, isCylinder: false, form, recurrence };
  });
}

/**
 * Stretches a Delaunay triangulation vertically by up to 2^mostBits, until each piece is a cylinder or
 * is proved minimal. Every horizontal saddle connection comes to be an edge on the way.
 */
export function findPieces(
  level: ExactTriangulation,
  mostBits: number,
  monitor: Monitor,
): { stretched: ExactTriangulation; bits: number; pieces: Piece[] } {
  for (let [s, bits] = [level, 0]; ;) {
    checkpoint(monitor, "flow", bits, mostBits);
    const pieces = piecesOf(s, bits, bits === mostBits, monitor);
    const isDecided = pieces.every((piece) => piece.isCylinder || piece.form || piece.recurrence);
    if (isDecided || bits === mostBits) return { stretched: s, bits, pieces };
    const more = Math.min(mostBits - bits, 8 + (bits >> 1));
    [s, bits] = [stretchedBy(s, more, monitor), bits + more];
  }
}
