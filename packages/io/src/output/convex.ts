/** How much of its area a bent face may gain or lose by the way it is cut. */
const AREA_TOLERANCE = 1e-3;

type Vector = readonly number[];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** The normal of a triangle, twice as long as its area. */
function normalOf(a: Vector, b: Vector, c: Vector): Vector {
  const minor = (i: number, j: number): number =>
    (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
  return [minor(1, 2), minor(2, 0), minor(0, 1)];
}

/**
 * Whether a face is convex and nearly flat. Other programs cut a face as a fan from its first or
 * second corner, which is right only then.
 */
export function isConvexAndFlat(positions: Float64Array, outline: Int32Array): boolean {
  const n = outline.length;
  const offset = (v: number, k: number): number =>
    positions[3 * v + k] / 2 - positions[3 * outline[0] + k] / 2;
  // At unit size, so that no product overflows.
  let size = Number.MIN_VALUE;
  for (const v of outline)
    for (let k = 0; k < 3; k++) size = Math.max(size, Math.abs(offset(v, k)));
  const points = Array.from(outline, (v) => [0, 1, 2].map((k) => offset(v, k) / size));
  const at = (i: number): Vector => points[i % n];
  const fans = [0, 1].map((apex) =>
    points.slice(2).map((_, i) => normalOf(at(apex), at(apex + i + 1), at(apex + i + 2))),
  );
  const turns = points.map((point, i) => normalOf(point, at(i + 1), at(i + 2)));
  const up = [0, 1, 2].map((k) => fans[0].reduce((sum, normal) => sum + normal[k], 0));
  const facesUp = (normal: Vector): boolean => dot(normal, up) > 0 || normal.every((x) => x === 0);
  if (![...fans, turns].every((normals) => normals.every(facesUp))) return false;
  const [a, b] = fans.map((fan) => fan.reduce((sum, normal) => sum + Math.hypot(...normal), 0));
  return Math.abs(a - b) <= AREA_TOLERANCE * a;
}
