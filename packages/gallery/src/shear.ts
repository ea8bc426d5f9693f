import { PortalgonError } from "@portalgon/geometry";
import { cross, dot, log2, type Point, vectorBetween } from "@portalgon/geometry/internal";
import type { Exact, Portalgon, Side } from "@portalgon/surface";
import { DEFAULT_TOLERANCE, exactPolygon, portalgonSource } from "@portalgon/surface/internal";
import { badArgument, exact } from "./arguments.js";
import { cornersOver, gluing, overOneDenominator } from "./coordinates.js";

/** By rows: it takes (x, y) to (a·x + b·y, c·x + d·y). */
export type Matrix = readonly [readonly [a: Exact, b: Exact], readonly [c: Exact, d: Exact]];

/**
 * A different surface: the exact image of a translation or half-translation surface under a matrix of
 * positive determinant. A number t stands for [[1, t], [0, 1]].
 */
export function shear(surface: Portalgon, by: Exact | Matrix): Portalgon {
  const entries = typeof by === "object" ? [by].flat(2) : [1, by, 0, 1];
  if (entries.length !== 4) throw badArgument("shear", "a number or a 2 × 2 matrix", by);
  const [unit, a, b, c, d] = overOneDenominator(entries.map((entry) => exact("shear", entry)));
  if (a * d <= b * c)
    throw new PortalgonError("argument", "the determinant must be positive", "shear");
  portalgonSource(surface);
  const polygons = surface.polygons.map((polygon, p) => {
    if (!("lengths" in polygon)) return exactPolygon(polygon, p).corners;
    throw new PortalgonError(
      "argument",
      "a triangle given by its lengths has no directions to shear",
      `polygon ${p}`,
    );
  });
  const vector = ([p, i]: Side): Point =>
    vectorBetween(polygons[p][i], polygons[p][(i + 1) % polygons[p].length]);
  surface.gluings.forEach((pair, g) => {
    const [u, v] = pair.map(vector);
    if (log2(cross(u, v)) <= log2(dot(u, v)) + Math.log2(DEFAULT_TOLERANCE)) return;
    throw new PortalgonError(
      "argument",
      "the sides are not parallel, so a shear would not keep them equal",
      `gluing ${g}`,
    );
  });
  const writers = new Map<bigint, ReturnType<typeof cornersOver>>();
  return {
    polygons: polygons.map((corners) =>
      corners.flatMap(({ x, y, w }) => {
        if (!writers.has(w)) writers.set(w, cornersOver(w * unit));
        return writers.get(w)!([{ x: a * x + b * y, y: c * x + d * y }]);
      }),
    ),
    gluings: surface.gluings.map(([first, second]) => gluing(...first, ...second)),
  };
}
