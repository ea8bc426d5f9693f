import { type ExactOperand, PortalgonError } from "@portalgon/geometry";
import { rational } from "@portalgon/geometry/internal";
import type { Exact, ExactPortalgon, Portalgon } from "@portalgon/surface";
import { exact, exactAbove, fieldFrom } from "../arguments.js";
import { type Corners, cornersAt, gluing, oppositeSides } from "../coordinates.js";

/** Dubois's T_x: the torus of the lattice (1, 0), (x, 2), as two triangles of aspect ratio near x² / 2. */
export function paperTorus(x: ExactOperand): ExactPortalgon;
export function paperTorus(x: Exact): Portalgon;
export function paperTorus(x: ExactOperand): Portalgon {
  const far = exact("x", x);
  const [zero, one, top] = [0n, 1n, 2n].map((n) => rational(n));
  return {
    ...fieldFrom([x]),
    polygons: [
      cornersAt(zero, zero, one, zero, far, top),
      cornersAt(one, zero, far, top, far.add(one), top),
    ],
    gluings: [gluing(0, 0, 1, 1), gluing(0, 1, 1, 0), gluing(0, 2, 1, 2)],
  };
}

/** The parallelogram on two vectors, with opposite sides glued. By default the unit square. */
export function flatTorus(
  u?: readonly [x: ExactOperand, y: ExactOperand],
  v?: readonly [x: ExactOperand, y: ExactOperand],
): ExactPortalgon;
export function flatTorus(
  u?: readonly [x: Exact, y: Exact],
  v?: readonly [x: Exact, y: Exact],
): Portalgon;
export function flatTorus(
  u: readonly [x: ExactOperand, y: ExactOperand] = [1, 0],
  v: readonly [x: ExactOperand, y: ExactOperand] = [0, 1],
): Portalgon {
  const [a, b, c, d] = [exact("u", u[0]), exact("u", u[1]), exact("v", v[0]), exact("v", v[1])];
  const zero = rational(0n);
  if (a.mul(d).equals(b.mul(c)))
    throw new PortalgonError("argument", "the two vectors are parallel, so the torus has no area");
  return {
    ...fieldFrom([u[0], u[1], v[0], v[1]]),
    polygons: [cornersAt(zero, zero, a, b, a.add(c), b.add(d), c, d)],
    gluings: oppositeSides(2),
  };
}

export interface ConeTubeOptions {
  /** How much longer one rim is than the other, whose length is 1. Default 1e-6. */
  readonly flare?: Exact;
  /** Default 1. */
  readonly height?: Exact;
  /** Leave the rims as boundary. By default a second tube joins them, making a torus with two cone points. */
  readonly open?: boolean;
}

/** A band of a cone: a trapezoid with its legs glued. It can be wound to an aspect ratio near 1 / flare. */
export function coneTube({
  flare = 1e-6,
  height = 1,
  open = false,
}: ConeTubeOptions = {}): Portalgon {
  const [zero, bottom] = [rational(0n), rational(1n, 2n)];
  const top = bottom.add(bottom.mul(exactAbove("flare", flare, -1)));
  const y = exactAbove("height", height, 0);
  const trapezoid = (): Corners =>
    cornersAt(bottom.neg(), zero, bottom, zero, top, y, top.neg(), y);
  const field = fieldFrom([flare, height]);
  if (open) return { ...field, polygons: [trapezoid()], gluings: [gluing(0, 1, 0, 3)] };
  return {
    ...field,
    polygons: [trapezoid(), trapezoid()],
    gluings: [gluing(0, 1, 0, 3), gluing(1, 1, 1, 3), gluing(0, 0, 1, 0), gluing(0, 2, 1, 2)],
  };
}
