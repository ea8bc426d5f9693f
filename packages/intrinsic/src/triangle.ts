import {
  next,
  type Plane,
  prev,
  type Real,
  type Vec,
} from "@portalgon/surface/internal/triangulation";

// One triangle in a plane. Side i runs from corner i to the next.

export type Corners = readonly [Vec, Vec, Vec];

export function sideVector(plane: Plane, corners: Corners, i: number): Vec {
  return plane.sub(corners[next(i)], corners[i]);
}

/** Twice the area between side i and p: positive on the triangle's side of it. */
export function areaOver(plane: Plane, corners: Corners, i: number, p: Vec): Real {
  return plane.cross(sideVector(plane, corners, i), plane.sub(p, corners[i]));
}

export function longestSide(plane: Plane, corners: Corners): number {
  let longest = 0;
  let most: Real = 0;
  for (let i = 0; i < 3; i++) {
    const side = sideVector(plane, corners, i);
    const square = plane.dot(side, side);
    if (square <= most) continue;
    longest = i;
    most = square;
  }
  return longest;
}

/** Whether p is inside, or outside by no more than rounding. */
export function contains(plane: Plane, corners: Corners, p: Vec): boolean {
  const whole = areaOver(plane, corners, 0, corners[2]);
  if (whole <= 0) return false;
  for (let i = 0; i < 3; i++) {
    const part = areaOver(plane, corners, i, p);
    if (part < 0 && !plane.isNoise(part, whole)) return false;
  }
  return true;
}

/** The point of the segment from a along `side` at top / bottom of the way, or its nearer end. */
export function along(plane: Plane, a: Vec, side: Vec, top: Real, bottom: Real): Vec {
  if (top <= 0 || bottom <= 0) return a;
  return plane.add(a, top >= bottom ? side : plane.scaled(side, top, bottom));
}

export interface Nearest {
  /** Which of the triangles. */
  readonly index: number;
  readonly point: Vec;
}

/** The triangle that holds p, or failing that the nearest point of any. */
export function nearest(
  plane: Plane,
  triangles: readonly { readonly corners: Corners }[],
  p: Vec,
): Nearest {
  const inside = triangles.findIndex(({ corners }) => contains(plane, corners, p));
  if (inside >= 0) return { index: inside, point: p };
  let best = { index: 0, point: triangles[0].corners[0] };
  let least: Real = Infinity;
  triangles.forEach(({ corners }, index) => {
    for (let i = 0; i < 3; i++) {
      const side = sideVector(plane, corners, i);
      const reach = plane.dot(side, plane.sub(p, corners[i]));
      const point = along(plane, corners[i], side, reach, plane.dot(side, side));
      const gap = plane.sub(p, point);
      const square = plane.dot(gap, gap);
      if (square < least) [best, least] = [{ index, point }, square];
    }
  });
  return best;
}

/** Barycentric coordinates, none negative, and exactly 0 where they are only rounding. */
export function weightsOf(plane: Plane, corners: Corners, p: Vec): number[] {
  // Along the longest side and across it, so that even a triangle of no area gives a near point.
  const i = longestSide(plane, corners);
  const base = sideVector(plane, corners, i);
  const square = plane.dot(base, base);
  const shadow = (q: Vec): number => plane.ratio(plane.dot(base, plane.sub(q, corners[i])), square);
  const part = areaOver(plane, corners, i, p);
  const whole = areaOver(plane, corners, i, corners[prev(i)]);
  const [foot, top] = [shadow(p), shadow(corners[prev(i)])];
  let apex = whole > 0 ? Math.min(1, Math.max(0, plane.ratio(part, whole))) : 0;
  // A point that rounding has put above a shallow side goes down onto it, and not far along it.
  const height = plane.ratio(whole, square);
  if (top > height) apex = Math.min(apex, Math.max(0, foot / top));
  if (1 - top > height) apex = Math.min(apex, Math.max(0, (1 - foot) / (1 - top)));
  const head = Math.min(1 - apex, Math.max(0, foot - apex * top));
  const weights = [0, 0, 0];
  weights[prev(i)] = apex;
  weights[next(i)] = head;
  weights[i] = 1 - apex - head;
  for (let k = 0; k < 3; k++) if (weights[k] < 1e-13) weights[k] = 0;
  const sum = weights[0] + weights[1] + weights[2];
  return [weights[0] / sum, weights[1] / sum, weights[2] / sum];
}

/** The point with these barycentric coordinates; exactly a corner or on a side when they say so. */
export function pointAt(plane: Plane, corners: Corners, weights: readonly number[]): Vec {
  const i = weights.indexOf(Math.max(weights[0], weights[1], weights[2]));
  const towards = (k: number): Vec => plane.times(plane.sub(corners[k], corners[i]), weights[k]);
  return plane.add(corners[i], plane.add(towards(next(i)), towards(prev(i))));
}

/** A triangle laid in a plane of either arithmetic. */
export interface LaidTriangle {
  readonly plane: Plane;
  readonly corners: Corners;
}

/** A point, and a vector at it. */
export interface BoundVector {
  readonly point: Vec;
  readonly vector: Vec;
}

/**
 * Takes a tangent vector from one laying of a triangle to another, by the similarity that matches the
 * longest side. Unlike barycentric coordinates, that is well conditioned on a sliver.
 */
export function reframe(
  from: LaidTriangle,
  to: LaidTriangle,
  { point, vector }: BoundVector,
): BoundVector {
  const { plane } = from;
  const i = longestSide(plane, from.corners);
  const base = sideVector(plane, from.corners, i);
  const image = sideVector(to.plane, to.corners, i);
  const turned =
    plane.kind === to.plane.kind
      ? plane.turn(base, image)
      : (v: Vec): Vec => {
          const square = plane.dot(base, base);
          const re = plane.ratio(plane.dot(base, v), square);
          return to.plane.times(image, re, plane.ratio(plane.cross(base, v), square));
        };
  return {
    point: to.plane.add(to.corners[i], turned(plane.sub(point, from.corners[i]))),
    vector: turned(vector),
  };
}
