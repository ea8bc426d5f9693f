import { gcd, neg, rootsOfUnity, sqrt } from "@portalgon/geometry/internal";
import type { Exact, Portalgon } from "@portalgon/surface";
import { exactAbove, integerIn } from "../arguments.js";
import {
  cornersOver,
  gluing,
  oppositeSides,
  overOneDenominator,
  points,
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
  const unit = unitFor(options, integerIn("sides", sides, 3, MOST_SIDES));
  const corners = rootsOfUnity(sides, unit);
  const write = cornersOver(unit);
  if (sides % 2 === 1)
    return { polygons: [corners, corners.map(neg)].map(write), gluings: sameSides(sides) };
  const half = corners.slice(0, sides / 2);
  return { polygons: [write(half.concat(half.map(neg)))], gluings: oppositeSides(sides / 2) };
}

function table(one: bigint, w: bigint, h: bigint): Portalgon {
  const corners = points(0n, 0n, one, 0n, w, 0n, w, one, one, one, one, h, 0n, h, 0n, one);
  return {
    polygons: [cornersOver(one)(corners)],
    gluings: [gluing(0, 0, 0, 5), gluing(0, 1, 0, 3), gluing(0, 2, 0, 7), gluing(0, 4, 0, 6)],
  };
}

/** An L whose arms are 1 thick, with opposite sides glued: genus 2. By default three unit squares. */
export function lShape(width: Exact = 2, height: Exact = 2): Portalgon {
  const [one, w, h] = overOneDenominator([
    exactAbove("width", width, 1),
    exactAbove("height", height, 1),
  ]);
  return table(one, w, h);
}

/** The L whose width and height are the golden ratio. */
export function goldenL(options: Rounded = {}): Portalgon {
  const one = unitFor(options, 8);
  const golden = (one + sqrt(5n * one * one) + 1n) / 2n;
  return table(one, golden, golden);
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
  const unit = unitFor(options, 6 * n);
  const roots = rootsOfUnity(n, unit);
  const write = cornersOver(unit);
  // With ζ the first root, polygon k is ζᵏ times the triangle and polygon n + k is −ζᵏ times its
  // conjugate. Reflecting polygon k in its side from ζⁱ to ζʲ gives polygon n + i + j + k.
  const at = [0, c / common, (c + a) / common];
  const direct = roots.map((_, k) => write(at.map((i) => roots[(k + i) % n])));
  const mirrored = roots.map((_, k) => write(at.map((i) => neg(roots[(k - i + n) % n]))));
  const gluings = roots.flatMap((_, k) =>
    at.map((i, side) => gluing(k, side, n + ((i + at[(side + 1) % 3] + k) % n), side)),
  );
  return { polygons: direct.concat(mirrored), gluings };
}
