import { PortalgonError } from "@portalgon/geometry";
import type { Exact, Portalgon } from "@portalgon/surface";
import { exact, exactAbove } from "../arguments.js";
import {
  type Corners,
  cornersOver,
  gluing,
  oppositeSides,
  overOneDenominator,
  points,
} from "../coordinates.js";

/** Dubois's T_x: the torus of the lattice (1, 0), (x, 2), as two triangles of aspect ratio near x² / 2. */
export function paperTorus(x: Exact): Portalgon {
  const [one, far] = overOneDenominator([exact("x", x)]);
  const top = 2n * one;
  const triangles = [points(0n, 0n, one, 0n, far, top), points(one, 0n, far, top, far + one, top)];
  return {
    polygons: triangles.map(cornersOver(one)),
    gluings: [gluing(0, 0, 1, 1), gluing(0, 1, 1, 0), gluing(0, 2, 1, 2)],
  };
}

/** The parallelogram on two vectors, with opposite sides glued. By default the unit square. */
export function flatTorus(
  u: readonly [x: Exact, y: Exact] = [1, 0],
  v: readonly [x: Exact, y: Exact] = [0, 1],
): Portalgon {
  const numbers = [exact("u", u[0]), exact("u", u[1]), exact("v", v[0]), exact("v", v[1])];
  const [one, a, b, c, d] = overOneDenominator(numbers);
  if (a * d === b * c)
    throw new PortalgonError("argument", "the two vectors are parallel, so the torus has no area");
  return {
    polygons: [cornersOver(one)(points(0n, 0n, a, b, a + c, b + d, c, d))],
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
  const [one, extra, rise] = overOneDenominator([
    exactAbove("flare", flare, -1),
    exactAbove("height", height, 0),
  ]);
  const [bottom, top, y] = [one, one + extra, 2n * rise];
  const trapezoid = (): Corners =>
    cornersOver(2n * one)(points(-bottom, 0n, bottom, 0n, top, y, -top, y));
  if (open) return { polygons: [trapezoid()], gluings: [gluing(0, 1, 0, 3)] };
  return {
    polygons: [trapezoid(), trapezoid()],
    gluings: [gluing(0, 1, 0, 3), gluing(1, 1, 1, 3), gluing(0, 0, 1, 0), gluing(0, 2, 1, 2)],
  };
}
