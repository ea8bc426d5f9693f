import type { Monitor } from "@portalgon/geometry";
import { Algebraic, checkpoint, rational } from "@portalgon/geometry/internal";
import {
  flipConnectivity,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import type { ExactTriangulation } from "../exact/triangulation.js";

// A piece of surface that horizontal edges cut out, and that is no cylinder, is minimal if no
// horizontal saddle connection runs through it (Maier). Each of the two tests here proves that.
// The width of an edge is its extent across the flow: the size of its y.

/** The bits of a linear form. */
const FORM_BITS = 16;

/** Whether a triangle has no horizontal side, so that a separatrix from one corner parts its leaves. */
export function isFork({ side }: ExactTriangulation, t: number): boolean {
  return [0, 1, 2].every((i) => !side[3 * t + i].y.isZero());
}

/**
 * The Sah–Arnoux–Fathi invariant: the sum of u ∧ v over triangles whose first two sides rise by u and
 * v. It is an antisymmetric matrix in the basis of the field, times the square of their denominator.
 */
export function safOf({ side }: ExactTriangulation, triangles: readonly number[]): bigint[][] {
  const saf = side[0].y.coefficients.map((_, __, all) => all.map(() => 0n));
  for (const t of triangles) {
    const [u, v] = [side[3 * t].y.coefficients, side[3 * t + 1].y.coefficients];
    saf.forEach((row, i) => row.forEach((_, j) => (row[j] += u[i] * v[j] - u[j] * v[i])));
  }
  return saf;
}

/**
 * Boshernitzan's test. This is a linear form φ on the field, over the rationals, such that every fork
 * stays positive when each side (x, y) is replaced by (φ(y), y). A saddle connection through a fork
 * would then have the positive length φ(0). The area is φ contracted with the SAF invariant, so φ is
 * chosen to make that large; stretching then spreads it over all triangles.
 */
export function positiveForm(
  s: ExactTriangulation,
  triangles: readonly number[],
  saf: readonly bigint[][],
): bigint[] | undefined {
  const drift = saf.map((row) => new Algebraic(s.side[0].y.field, row, 1n));
  const logLargest = Math.max(...drift.map((n) => n.log2()));
  if (logLargest === -Infinity) return undefined;
  const form = drift.map((n) => n.onGrid(Math.floor(logLargest) - FORM_BITS));
  const valueOf = ({ coefficients }: Algebraic): Algebraic =>
    rational(coefficients.reduce((sum, c, i) => sum + c * form[i], 0n));
  const isPositive = (t: number): boolean => {
    const [u, v] = [s.side[3 * t].y, s.side[3 * t + 1].y];
    return valueOf(u).mul(v).compare(valueOf(v).mul(u)) > 0;
  };
  return triangles.every((t) => !isFork(s, t) || isPositive(t)) ? form : undefined;
}

/** Forks glued along the leaves between them: a measured train track. */
interface Track {
  readonly twin: Int32Array;
  readonly width: Algebraic[];
}

const sizeOf = (n: Algebraic): Algebraic => (n.sign() < 0 ? n.neg() : n);

function trackOf(s: ExactTriangulation, triangles: readonly number[]): Track {
  const forks = triangles.filter((t) => isFork(s, t));
  const rank = new Map(forks.map((t, i) => [t, i]));
  const sides = forks.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]);
  const twin = Int32Array.from(sides, (h) => {
    let g = s.twin[h];
    while (!rank.has(triangleOf(g))) g = s.twin[s.side[next(g)].y.isZero() ? prev(g) : next(g)];
    return 3 * rank.get(triangleOf(g))! + (g % 3);
  });
  return { twin, width: sides.map((h) => sizeOf(s.side[h].y)) };
}

/** Whether taking h to g extends to a map between the tracks that multiplies all widths alike. */
function areSimilar(a: Track, h: number, b: Track, g: number): boolean {
  const image = new Int32Array(a.twin.length).fill(NONE);
  const pairs = [[h, g]];
  for (const [e, f] of pairs) {
    if (image[e] === f) continue;
    if (image[e] !== NONE) return false;
    if (!a.width[e].mul(b.width[g]).equals(b.width[f].mul(a.width[h]))) return false;
    image[e] = f;
    pairs.push([next(e), next(f)], [a.twin[e], b.twin[f]]);
  }
  return new Set(image).size === image.length;
}

/** After `preperiod` rounds, `period` more give the same track with its widths times `ratio`. */
export interface Recurrence {
  readonly preperiod: number;
  readonly period: number;
  readonly ratio: Algebraic;
}

/**
 * Flips all the widest edges, round after round, until the track is a smaller copy of an earlier one,
 * as that of a pseudo-Anosov map comes to be (Agol). Then this goes on for ever and flips every edge.
 * But a saddle connection loses a crossing whenever the first edge that it crosses is flipped.
 */
export function selfSimilarity(
  s: ExactTriangulation,
  triangles: readonly number[],
  mostRounds: number,
  monitor: Monitor,
): Recurrence | undefined {
  const track = trackOf(s, triangles);
  const { twin, width } = track;
  const label = new Int32Array(twin.length);
  let kept: (Track & { readonly h: number; readonly round: number }) | undefined;
  for (let round = 0; round < mostRounds; round++) {
    checkpoint(monitor, "splitting", round, mostRounds);
    const most = width.reduce((a, b, h) => (h < twin[h] && b.compare(a) > 0 ? b : a));
    const widest = Array.from(twin.keys()).filter((h) => width[h].equals(most));
    if (kept && widest.some((g) => areSimilar(kept!, kept!.h, track, g))) {
      const ratio = most.div(kept.width[kept.h]);
      return { preperiod: kept.round, period: round - kept.round, ratio };
    }
    if (!kept || round > 2 * kept.round) {
      kept = { twin: twin.slice(), width: width.slice(), h: widest[0], round };
    }
    for (const h of widest.filter((e) => e < twin[e])) {
      // Letters are those of `flipConnectivity`.
      const g = twin[h];
      const [ca, db] = [width[prev(h)], width[prev(g)]];
      const cd = sizeOf(ca.sub(width[next(g)]));
      if (cd.isZero()) return undefined;
      [width[h], width[g], width[prev(h)], width[prev(g)]] = [db, ca, cd, cd];
      flipConnectivity({ twin, label }, h);
    }
  }
  return undefined;
}
