import { PortalgonError } from "@portalgon/geometry";
import { minus, plus, rational, readNumber, type Vector } from "@portalgon/geometry/internal";
import type { Polygon } from "@portalgon/surface";
import type { PortalgonSource } from "@portalgon/surface/internal/source";
import { findVertices, next, NONE } from "@portalgon/surface/internal/triangulation";
import { exactPolygonsOf } from "../unfold/exact-polygons.js";
import { roundingOfNumbers } from "./rounding.js";
import { uniform } from "./triangulation.js";

/** Whether doubles leave it open that all cone angles are multiples of π. */
function mayHaveHalfTurns(source: PortalgonSource): boolean {
  const [{ cot }, { at, count }] = [source.cotangents(), findVertices(source.twin)];
  const angles = new Float64Array(count);
  at.forEach((v, h) => (angles[v] += Math.atan2(1, cot[next(h)])));
  return !angles.some((angle) => Math.abs(Math.sin(angle)) > 1e-6);
}

/**
 * The half-edges of a closed surface in which some triangles are given by lengths. Each of those has
 * its side 0 along the x axis. That takes square roots, so it is undefined for what is plainly a cone
 * surface, for numbers that look rounded, and past the limits on fields.
 */
export function sidesByLengths(
  source: PortalgonSource,
  listed: readonly Polygon[],
  tolerance: number,
): Vector[] | undefined {
  if (!mayHaveHalfTurns(source)) return undefined;
  const { twin, named } = source;
  const given = listed.flatMap((polygon) =>
    "lengths" in polygon ? polygon.lengths : polygon.flat(),
  );
  const numbers = Array.from(new Set(given), (value) => readNumber(value, '"polygons"', named));
  if (tolerance > 0 && roundingOfNumbers(numbers, "doubtful")) return undefined;
  try {
    const { surface, outlines } = exactPolygonsOf(source, listed);
    const tails = new Array<Vector>(twin.length);
    outlines.forEach((own, p) => {
      let corner = { x: rational(0n), y: rational(0n) };
      own.forEach((h, i) => ([tails[h], corner] = [corner, plus(corner, surface.polygons[p][i])]));
    });
    const tailOf = (h: number): Vector => {
      while (source.sideOf(h) === NONE) h = next(twin[h]);
      return tails[h];
    };
    return uniform(Array.from(twin, (_, h) => minus(tailOf(next(h)), tailOf(h))));
  } catch (error) {
    if (error instanceof PortalgonError && error.code === "limit") return undefined;
    throw error;
  }
}
