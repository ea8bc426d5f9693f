/** A point of a triangle by its three weights. Tolerances in these suit any aspect ratio. */
export type Weights = readonly number[];

export const CORNERS: readonly Weights[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function between(a: Weights, b: Weights, fraction: number): Weights {
  return a.map((w, i) => w + fraction * (b[i] - w));
}

export function gap(a: Weights, b: Weights): number {
  return Math.sqrt(product(a, b, b));
}

/** The dot product of the ways from `origin` to a and to b. */
export function product(origin: Weights, a: Weights, b: Weights): number {
  return origin.reduce((sum, w, i) => sum + (a[i] - w) * (b[i] - w), 0);
}

/** Whether two points lie on one side of the triangle. */
export function shareSide(a: Weights, b: Weights): boolean {
  return a.some((w, i) => w === 0 && b[i] === 0);
}

/** The part of the triangle's area that abp has; negative if p is right of ab, and 0 along a side. */
export function area(a: Weights, b: Weights, p: Weights): number {
  if (a.some((w, i) => w === 0 && b[i] === 0 && p[i] === 0)) return 0;
  return (b[1] - a[1]) * (p[2] - a[2]) - (b[2] - a[2]) * (p[1] - a[1]);
}

/** How far p is to the left of the line from a to b. */
export function leftOf(a: Weights, b: Weights, p: Weights): number {
  return area(a, b, p) / gap(a, b);
}

/** The point put on each side that it is within a tolerance of. */
export function snapped(point: Weights, tolerance: number): Weights {
  const kept = point.map((w) => (w > tolerance ? w : 0));
  const sum = kept[0] + kept[1] + kept[2];
  return kept.map((w) => w / sum);
}
