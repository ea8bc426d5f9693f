import {
  type Algebraic,
  equalVectors,
  minus,
  type NamedNumber,
  logNorm,
  opposite,
  overOneDenominator,
  plus,
  type Vector,
} from "@portalgon/geometry/internal";
import {
  type Connectivity,
  cornersRound,
  flipConnectivity,
  next,
  prev,
} from "@portalgon/surface/internal/triangulation";

/**
 * A closed translation or half-translation surface. Glued half-edges are opposite vectors, or equal
 * ones where the neighbour is written upside down.
 */
export interface ExactTriangulation extends Connectivity {
  /** By half-edge, in one field and over one denominator. A triangle's three sum to zero. */
  side: Vector[];
  /** The number that its file names. */
  readonly named?: NamedNumber;
  /** By half-edge, whole numbers that flips and twists add up as they do the sides: its homology class. */
  classes?: (readonly bigint[])[];
}

/** a + k·b */
export function addClass(a: readonly bigint[], k: bigint, b: readonly bigint[]): bigint[] {
  return a.map((n, i) => (b[i] ? n + k * b[i] : n));
}

/** The same vectors in one field and over one denominator. */
export function uniform(vectors: readonly Vector[]): Vector[] {
  const given: Algebraic[] = [];
  for (const { x, y } of vectors) given.push(x, y);
  const xy = overOneDenominator(given);
  return vectors.map((v, i) =>
    v.x === xy[2 * i] && v.y === xy[2 * i + 1] ? v : { x: xy[2 * i], y: xy[2 * i + 1] },
  );
}

/** How many products of its numbers take a few milliseconds, and so come between checkpoints. */
export function strideOf({ side }: ExactTriangulation): number {
  const { x, y } = side[0];
  const length = Math.max(x.digits(), y.digits()) / 300;
  return Math.ceil(256 / Math.max(1, (x.field.degree / 4) ** 2, length ** 2));
}

export function copyOf(s: ExactTriangulation): ExactTriangulation {
  return { twin: s.twin.slice(), label: s.label.slice(), side: s.side.slice(), named: s.named };
}

/** Whether the triangle across h is written upside down. */
export function isTurned({ side, twin }: ExactTriangulation, h: number): boolean {
  return equalVectors(side[h], side[twin[h]]);
}

/** A half-edge of the triangle across h, in the frame of h's own triangle. */
export function across(s: ExactTriangulation, h: number, e: number): Vector {
  return isTurned(s, h) ? opposite(s.side[e]) : s.side[e];
}

/** Whether a nonzero vector points into the upper half-plane, or along the positive x axis. */
export function pointsUp({ x, y }: Vector): boolean {
  return (y.sign() || x.sign()) > 0;
}

/** The cone angle at a corner's vertex over π: how often its edges cross the horizontal. */
export function halfTurns(s: ExactTriangulation, corner: number): number {
  const crosses = (h: number): boolean => pointsUp(s.side[h]) === pointsUp(s.side[prev(h)]);
  return cornersRound(s.twin, corner).filter(crosses).length;
}

/** The vectors of a flip of h, in the frame of h's triangle. Letters are those of `flipConnectivity`. */
export function flipVectors(s: ExactTriangulation, h: number): void {
  const { side } = s;
  const g = s.twin[h];
  const ca = side[prev(h)];
  const ad = across(s, h, next(g));
  const cd = plus(ca, ad);
  side[h] = minus(side[h], ad);
  side[prev(h)] = cd;
  side[g] = ca;
  side[next(g)] = ad;
  side[prev(g)] = opposite(cd);
  const { classes } = s;
  if (!classes) return;
  const diagonal = addClass(classes[prev(h)], 1n, classes[next(g)]);
  [classes[h], classes[g]] = [classes[prev(g)], classes[prev(h)]];
  [classes[prev(h)], classes[prev(g)]] = [diagonal, diagonal.map((n) => -n)];
}

export function flipExactly(s: ExactTriangulation, h: number): void {
  flipVectors(s, h);
  flipConnectivity(s, h);
}

/** log₂ of the lengths of the shortest and the longest edge. */
export function logLengthsOf({ side }: ExactTriangulation): { shortest: number; longest: number } {
  const lengths = side.map(logNorm);
  return {
    shortest: lengths.reduce((a, b) => Math.min(a, b)),
    longest: lengths.reduce((a, b) => Math.max(a, b)),
  };
}
