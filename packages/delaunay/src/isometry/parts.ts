import { findComponents, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Shape } from "./shape.js";

/** A connected component of a shape. */
export interface Part {
  readonly shape: Shape;
  readonly halfEdges: Int32Array;
  readonly vertexCount: number;
  readonly logArea: number;
  readonly logShortest: number;
  /** The largest error of a logarithm of length. */
  readonly error: number;
  /**
   * Where the search for an isometry starts: a half-edge that few others resemble, and that is
   * firm, so that any isometric surface has it too.
   */
  readonly seed: number;
}

/** The search for a rare side sorts lengths and angles into bins this many errors wide. */
const COARSE = 64;

export function genusOf({ halfEdges, vertexCount }: Part): number {
  return 1 + halfEdges.length / 12 - vertexCount / 2;
}

/** Whether a part is a torus with one vertex, which by Gauss–Bonnet is flat. */
export function isFlatTorus(part: Part): boolean {
  return part.vertexCount === 1 && genusOf(part) === 1;
}

/** log₂ of a sum, from log₂ of its terms. */
export function logSum(logs: Float64Array): number {
  const largest = logs.reduce((most, x) => Math.max(most, x), -Infinity);
  return largest + Math.log2(logs.reduce((sum, x) => sum + 2 ** (x - largest), 0));
}

/**
 * A firm half-edge whose length and cone angle few others share. Rounding and hashing can only make
 * a side seem rarer or commoner than it is, which costs time at worst.
 */
function rareSide(shape: Shape, halfEdges: Int32Array, error: number): number {
  const { firm, logLength, coneAngle, vertices } = shape;
  const counts = new Int32Array(4 * halfEdges.length + 1);
  const bin = (x: number): number => Math.floor(x / (COARSE * error) + Math.SQRT1_2);
  const bucket = (h: number): number =>
    ((Math.imul(bin(logLength[h]), 0x9e3779b1) ^ bin(coneAngle[vertices.at[h]])) >>> 0) %
    counts.length;
  const choices = halfEdges.filter((h) => firm[h]);
  const buckets = choices.map(bucket);
  for (const b of buckets) counts[b]++;
  return choices[buckets.reduce((best, b, i) => (counts[b] < counts[buckets[best]] ? i : best), 0)];
}

export function partsOf(shape: Shape): Part[] {
  const { twin, vertices, logLength, lengthError } = shape;
  const { count, of } = findComponents(twin);
  const triangles = Array.from({ length: count }, (): number[] => []);
  of.forEach((c, t) => triangles[c].push(t));
  const vertexCounts = new Int32Array(count);
  for (const h of vertices.corner) vertexCounts[of[triangleOf(h)]]++;
  return triangles.map((own, c) => {
    const halfEdges = new Int32Array(3 * own.length).map(
      (_, i) => 3 * own[triangleOf(i)] + (i % 3),
    );
    const error = halfEdges.reduce((most, h) => Math.max(most, lengthError[h]), 0);
    const least = halfEdges.reduce((fewest, h) => Math.min(fewest, lengthError[h]), Infinity);
    return {
      shape,
      halfEdges,
      vertexCount: vertexCounts[c],
      logArea: logSum(Float64Array.from(own, (t) => shape.logArea[t])),
      logShortest: halfEdges.reduce((low, h) => Math.min(low, logLength[h]), Infinity),
      error,
      seed: rareSide(shape, halfEdges, least),
    };
  });
}
