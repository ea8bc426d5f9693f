import type { Chart, ChartPoint, Piece } from "@portalgon/intrinsic/internal";

// A curve that winds round the input has no segments. So that other functions still take it, its
// straight pieces on the Delaunay triangulation are kept beside it. A copy of it has none.

export interface KnownLegs {
  /** The pieces of each leg are in a straight line. */
  readonly legs: readonly (readonly Piece[])[];
  readonly start: ChartPoint;
}

const known = new WeakMap<object, readonly [Chart, KnownLegs]>();

export function withLegs<T extends object>(curve: T, chart: Chart, legs: KnownLegs): T {
  known.set(curve, [chart, legs]);
  return curve;
}

/** Solving one input twice gives equal charts. */
function areEqual(a: Chart, b: Chart): boolean {
  const isSameCorner = (h: number): boolean => {
    const [p, q] = [a, b].map((chart) => chart.corners(Math.floor(h / 3))[h % 3]);
    return p.x === q.x && p.y === q.y;
  };
  return (
    a.exponent === b.exponent &&
    a.twin.length === b.twin.length &&
    a.twin.every((g, h) => g === b.twin[h] && a.label[h] === b.label[h] && isSameCorner(h))
  );
}

/** The legs of a curve, if it was found on this chart. */
export function legsOn(chart: Chart, curve: object): KnownLegs | undefined {
  const [own, legs] = known.get(curve) ?? [];
  return own && (own === chart || areEqual(own, chart)) ? legs : undefined;
}
