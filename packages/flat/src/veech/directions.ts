import type { Monitor } from "@portalgon/geometry";
import {
  type Algebraic,
  checkpoint,
  commonMultiple,
  crossOf,
  dotOf,
  rational,
  scatter,
  type Vector,
} from "@portalgon/geometry/internal";
import { type Horizontal, tallCylinders } from "../cylinders/ring.js";
import type { Linear } from "../exact/matrix.js";
import type { ExactTriangulation } from "../exact/triangulation.js";
import { type Form, squareOf, valueOn } from "./forms.js";

// On a lattice surface the direction of every saddle connection is filled by cylinders, and their
// moduli are commensurable (Veech). A direction that fails either test proves that it is none.

/** So many directions of edges are tested for being periodic. */
const MOST_TESTED = 32;

/** A direction that cylinders fill. Their sizes are multiplied by the length of `along`. */
export interface Periodic {
  readonly along: Vector;
  readonly cylinders: readonly Horizontal[];
}

/**
 * The direction of an ideal corner of a triangulation's region. Every triangle has a side in that
 * direction, or else its circumcircle would outgrow the surface, so its cylinders are rings of them.
 */
export function periodicAt(s: ExactTriangulation, corner: Form, monitor: Monitor): Periodic {
  const along = s.side.find((v) => valueOn(squareOf(v), corner).isZero())!;
  const turned = (v: Vector): Vector => ({ x: dotOf(along, v), y: crossOf(along, v) });
  const images = new Map(Array.from(new Set(s.side), (v) => [v, turned(v)]));
  const level = { ...s, side: s.side.map((v) => images.get(v)!) };
  const cylinders = tallCylinders(level, -Infinity, monitor).sort(
    (a, b) => a.circumference.compare(b.circumference) || a.height.compare(b.height),
  );
  return { along, cylinders };
}

/** The least shear that twists each cylinder a whole number of times, if there is one. */
export function multitwist({ along, cylinders }: Periodic): Linear | undefined {
  const once = cylinders[0].circumference.div(cylinders[0].height);
  let times = 1n;
  for (const { circumference, height } of cylinders) {
    const twists = once.mul(height).div(circumference).simplified();
    if (!twists.isRational()) return undefined;
    times = commonMultiple(times, twists.denominator);
  }
  const [{ x, y }, one] = [along, rational(1n)];
  const shear = once.mul(rational(times)).div(dotOf(along, along));
  const [xx, xy, yy] = [x.mul(x), x.mul(y), y.mul(y)].map((n) => n.mul(shear));
  return [one.sub(xy), xx, yy.neg(), one.add(xy)];
}

/**
 * An edge whose direction is not periodic, if its Sah–Arnoux–Fathi invariant shows that. This is the
 * sum over triangles of u ∧ v over the rationals, for the widths u and v of two sides across the
 * direction. No flip changes it, and on a ring of triangles it is zero. Only its contraction with one
 * linear form is computed, which is enough to prove it nonzero.
 */
export function aperiodicEdge({ side }: ExactTriangulation, monitor: Monitor): Vector | undefined {
  const contracted = ({ coefficients }: Algebraic): Algebraic =>
    rational(coefficients.reduce((sum, c, i) => sum + c * BigInt(scatter(i + 1)), 0n));
  const distinct = [...new Set(side)];
  return distinct.slice(0, MOST_TESTED).find((along, i) => {
    checkpoint(monitor, "testing directions", i, MOST_TESTED);
    const widths = new Map(distinct.map((v) => [v, crossOf(along, v)]));
    let sum = rational(0n);
    for (let h = 0; h < side.length; h += 3) {
      const [u, v] = [widths.get(side[h])!, widths.get(side[h + 1])!];
      sum = sum.add(contracted(u).mul(v)).sub(contracted(v).mul(u));
    }
    return !sum.isZero();
  });
}
