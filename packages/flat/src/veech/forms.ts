import type { Algebraic, Vector } from "@portalgon/geometry/internal";
import type { Linear } from "../exact/matrix.js";

// The hyperbolic plane, in the projective model. The point of a matrix M is the quadratic form
// |Mv|², up to a positive factor. Geodesics are then linear conditions, and no root is ever taken.

/** The form px² + 2qxy + ry². It is a point if pr > q², and an ideal point if pr = q². */
export type Form = readonly [p: Algebraic, q: Algebraic, r: Algebraic];

/** The forms whose sum of products with these three numbers is not negative. */
export type HalfPlane = readonly [Algebraic, Algebraic, Algebraic];

/** What a form makes of a vector, as a linear function of the form. */
export function squareOf({ x, y }: Vector): HalfPlane {
  const xy = x.mul(y);
  return [x.mul(x), xy.add(xy), y.mul(y)];
}

export function valueOn([a, b, c]: HalfPlane, [p, q, r]: Form): Algebraic {
  return a.mul(p).add(b.mul(q)).add(c.mul(r));
}

/** The corner between two sides that follow each other counter-clockwise round a convex polygon. */
export function cornerBetween(first: HalfPlane, second: HalfPlane): Form {
  const minor = (i: number, j: number): Algebraic =>
    second[i].mul(first[j]).sub(second[j].mul(first[i]));
  return [minor(1, 2), minor(2, 0), minor(0, 1)];
}

export function discriminant([p, q, r]: Form): Algebraic {
  return p.mul(r).sub(q.mul(q));
}

/** The form v ↦ Q(Mv). */
export function pulledBack(form: Form, [a, b, c, d]: Linear): Form {
  const mixed: HalfPlane = [a.mul(b), a.mul(d).add(b.mul(c)), c.mul(d)];
  const [first, second] = [squareOf({ x: a, y: c }), squareOf({ x: b, y: d })];
  return [valueOn(first, form), valueOn(mixed, form), valueOn(second, form)];
}

/** The point that an elliptic matrix turns about. */
export function fixedPoint([a, b, c, d]: Linear): Form {
  return c.sign() > 0 ? [c.add(c), d.sub(a), b.add(b).neg()] : [c.add(c).neg(), a.sub(d), b.add(b)];
}

/** The inverse times the determinant. */
export function adjugate([a, b, c, d]: Linear): Linear {
  return [d, b.neg(), c.neg(), a];
}

/** For a determinant of 1, whether it is ±I. */
export function isScalar([a, b, c, d]: Linear): boolean {
  return b.isZero() && c.isZero() && a.equals(d);
}
