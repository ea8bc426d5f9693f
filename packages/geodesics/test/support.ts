// Checks and closed forms that share no code with the package.

import { fraction, quotient } from "../../../test/support/exact.js";

/** Numbers from 0 to 1, by Lehmer's generator. */
export function randomOf(seed) {
  let state = 48271 * (seed + 12345);
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** A corner of a written result that is the given vertex of its input. */
export function cornerAt({ polygons, labels }, vertex) {
  const polygon = labels.findIndex((row) => row.includes(vertex));
  const [x, y] = polygons[polygon][labels[polygon].indexOf(vertex)];
  return { polygon, x, y };
}

export const gap = (p, q) => Math.hypot(...p.map((x, k) => x - q[k]));
export const lengthOf = ({ segments }) => segments.reduce((sum, s) => sum + gap(s.from, s.to), 0);

/** The relative difference, which is 0 between two zeros or two infinities. */
export const error = (a, b) => (a === b ? 0 : Math.abs(a - b) / Math.min(a, b));

const plus = ([a, b], [c, d]) => [a * d + c * b, b * d];
const times = ([a, b], [c, d]) => [a * c, b * d];
const minus = (p, [c, d]) => plus(p, [-c, d]);

/** The exact point of a triangle of a portalgon with these whole weights. */
export function pointIn({ polygons }, polygon, weights) {
  const total = BigInt(weights.reduce((a, b) => a + b));
  const [x, y] = [0, 1].map((k) =>
    weights
      .map((w, i) => times(fraction(polygons[polygon][i][k]), [BigInt(w), total]))
      .reduce(plus)
      .join("/"),
  );
  return { polygon, x, y };
}

/** A point of a triangular portalgon; often on a side or at a corner. */
export function somePoint(portalgon, random) {
  const weights = [0, 1, 2].map(() => (random() < 0.25 ? 0 : 1 + Math.floor(random() * 99)));
  const polygon = Math.floor(random() * portalgon.polygons.length);
  return pointIn(portalgon, polygon, weights.some(Boolean) ? weights : [1, 1, 1]);
}

/** The distance in the plane modulo the lattice of (1, 0) and (shift, height), for height ≥ 1. */
export function onTorus(shift, height, p, q) {
  const [dx, dy] = ["x", "y"].map((k) => minus(fraction(p[k]), fraction(q[k])));
  const lengths = [-2n, -1n, 0n, 1n, 2n].map((k) => {
    const [top, bottom] = plus(dx, times([k, 1n], fraction(shift)));
    const rest = ((top % bottom) + bottom) % bottom;
    const across = quotient(2n * rest < bottom ? rest : bottom - rest, bottom);
    return Math.hypot(across, quotient(...plus(dy, times([k, 1n], fraction(height)))));
  });
  return Math.min(...lengths);
}

export const asDouble = (value) => quotient(...fraction(value));

/** The longest jump between two segments of a curve on a mesh. */
export function widestBreak({ segments }) {
  return segments.slice(1).reduce((most, s, i) => Math.max(most, gap(segments[i].to, s.from)), 0);
}
