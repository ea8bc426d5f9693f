import { type Algebraic, gcd, rational, sqrt } from "@portalgon/geometry/internal";
import type { Exact, ExactPortalgon, Portalgon } from "@portalgon/surface";
import type { ExactOperand } from "@portalgon/geometry";
import { exactAbove, fieldFrom, integerIn } from "../arguments.js";
import {
  type Corners,
  cornersAt,
  gluing,
  oppositeSides,
  regularCorners,
  type Rounded,
  sameSides,
  unitFor,
} from "../coordinates.js";

// Glued sides come from the same rounded numbers, so each of these is exactly a translation surface.

const MOST_SIDES = 200_000;

/**
 * The regular polygon in the unit circle with opposite sides glued. With an odd number of sides it
 * is two polygons: 8 gives the octagon and 5 the double pentagon.
 */
export function regularPolygonSurface(sides: number, options: Rounded = {}): Portalgon {
  const [corners, opposite] = regularCorners(
    integerIn("sides", sides, 3, MOST_SIDES),
    options,
    sides,
  );
  if (sides % 2 === 1) return { polygons: [corners, opposite], gluings: sameSides(sides) };
  const polygon = [corners, opposite].flatMap((all) => all.slice(0, sides / 2));
  return { polygons: [polygon], gluings: oppositeSides(sides / 2) };
}

function table(w: Algebraic, h: Algebraic): Portalgon {
  const [zero, one] = [rational(0n), rational(1n)];
  const corners = [zero, zero, one, zero, w, zero, w, one, one, one, one, h, zero, h, zero, one];
  return {
    polygons: [cornersAt(...corners)],
    gluings: [gluing(0, 0, 0, 5), gluing(0, 1, 0, 3), gluing(0, 2, 0, 7), gluing(0, 4, 0, 6)],
  };
}

/** An L whose arms are 1 thick, with opposite sides glued: genus 2. By default three unit squares. */
export function lShape(width?: ExactOperand, height?: ExactOperand): ExactPortalgon;
export function lShape(width?: Exact, height?: Exact): Portalgon;
export function lShape(width: ExactOperand = 2, height: ExactOperand = 2): Portalgon {
  const shape = table(exactAbove("width", width, 1), exactAbove("height", height, 1));
  return { ...fieldFrom([width, height]), ...shape };
}

/** The L whose width and height are the golden ratio. */
export function goldenL(options: Rounded = {}): Portalgon {
  if (options.exact) return lShape("(1 + sqrt(5))/2", "(1 + sqrt(5))/2");
  const one = unitFor(options, 8);
  const golden = rational((one + sqrt(5n * one * one) + 1n) / 2n, one);
  return table(golden, golden);
}

/** The unfolding of the billiard in a triangle whose angles are in the ratio a : b : c. */
export function unfoldedTriangle(
  a: number,
  b: number,
  c: number,
  options: Rounded = {},
): Portalgon {
  const parts = Object.entries({ a, b, c }).map(([name, part]) =>
    integerIn(name, part, 1, MOST_SIDES / 10),
  );
  const common = Number(parts.map(BigInt).reduce(gcd));
  const n = (a + b + c) / common;
  const [roots, opposite] = regularCorners(n, options, 6 * n);
  // With ζ the first root, polygon k is ζᵏ times the triangle and polygon n + k is −ζᵏ times its
  // conjugate. Reflecting polygon k in its side from ζⁱ to ζʲ gives polygon n + i + j + k.
  const at = [0, c / common, (c + a) / common];
  const direct = roots.map((_, k) => at.map((i): Corners[number] => [...roots[(k + i) % n]]));
  const mirrored = roots.map((_, k) =>
    at.map((i): Corners[number] => [...opposite[(k - i + n) % n]]),
  );
  const gluings = roots.flatMap((_, k) =>
    at.map((i, side) => gluing(k, side, n + ((i + at[(side + 1) % 3] + k) % n), side)),
  );
  return { polygons: direct.concat(mirrored), gluings };
}
