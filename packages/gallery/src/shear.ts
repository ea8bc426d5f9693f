import { transform } from "@portalgon/flat";
import { applied, determinant, writePolygons } from "@portalgon/flat/internal";
import { type ExactOperand, PortalgonError } from "@portalgon/geometry";
import {
  crossOf,
  dotOf,
  explained,
  minus,
  namedAmong,
  readNumber,
  type Vector,
} from "@portalgon/geometry/internal";
import type {
  AnySurface,
  Exact,
  ExactPortalgon,
  Portalgon,
  Side,
  WithExactNumbers,
} from "@portalgon/surface";
import { algebraicPolygons, portalgonSource } from "@portalgon/surface/internal/portalgon";
import { DEFAULT_TOLERANCE, isResult } from "@portalgon/surface/internal/source";
import { badArgument } from "./arguments.js";
import { gluing } from "./coordinates.js";

/** By rows: it takes (x, y) to (a·x + b·y, c·x + d·y). */
export type Matrix = readonly [readonly [a: Exact, b: Exact], readonly [c: Exact, d: Exact]];

function checkParallel(
  { polygons, gluings }: Portalgon,
  corners: Vector[][],
  tolerance: number,
): void {
  const byLengths = polygons.findIndex((polygon) => "lengths" in polygon);
  if (byLengths >= 0) {
    const cause = "a triangle given by its lengths has no directions to shear";
    throw new PortalgonError("argument", cause, `polygon ${byLengths}`);
  }
  const vector = ([p, i]: Side): Vector =>
    minus(corners[p][(i + 1) % corners[p].length], corners[p][i]);
  gluings.forEach((pair, g) => {
    const [u, v] = pair.map(vector);
    if (crossOf(u, v).log2() <= dotOf(u, v).log2() + Math.log2(tolerance)) return;
    const cause = "the sides are not parallel, so a shear would not keep them equal";
    throw new PortalgonError("argument", cause, `gluing ${g}`);
  });
}

/**
 * A different surface: the exact image of a translation or half-translation surface under a matrix of
 * positive determinant. A number t stands for [[1, t], [0, 1]]. For other matrices and for powers,
 * see `transform`.
 */
export function shear(
  surface: AnySurface,
  by: ExactOperand | WithExactNumbers<Matrix>,
): ExactPortalgon;
export function shear(surface: AnySurface, by: Exact | Matrix): ExactPortalgon;
export function shear(surface: Portalgon, by: Exact | Matrix): Portalgon;
export function shear(
  given: AnySurface,
  by: ExactOperand | WithExactNumbers<Matrix>,
): ExactPortalgon {
  const entries = Array.isArray(by) ? [by].flat(2) : [1, by, 0, 1];
  if (entries.length !== 4) throw badArgument("shear", "a number or a 2 × 2 matrix", by);
  // This gives a prepared surface or a tessellation its polygons and directions back.
  const surface = isResult(given) ? transform(given, [1, 0, 0, 1]) : (given as Portalgon);
  const { named: own, defaultTolerance = DEFAULT_TOLERANCE } = portalgonSource(surface);
  const named = namedAmong(entries, "shear", own);
  const m = entries.map((entry) => readNumber(entry, "shear", named));
  return explained("", "shear", () => {
    if (determinant(m).sign() <= 0) {
      throw new PortalgonError("argument", "the determinant must be positive");
    }
    const corners = algebraicPolygons(surface);
    checkParallel(surface, corners, defaultTolerance);
    return writePolygons(
      corners.map((polygon) => polygon.map((corner) => applied(m, corner))),
      surface.gluings.map(([first, second]) => gluing(...first, ...second)),
      named,
    );
  });
}
