import type { Monitor } from "@portalgon/geometry";
import {
  Algebraic,
  areOpposite,
  checkpoint,
  crossOf,
  equalVectors,
  logNorm,
  minus,
  plus,
  RATIONALS,
  type Vector,
} from "@portalgon/geometry/internal";
import { next, NONE, prev } from "../triangulation/connectivity.js";
import type { PortalgonSource, Source } from "../source/source.js";

/**
 * A closed surface is a translation surface if its glued sides are opposite vectors as written, and
 * a half-translation surface if some are equal vectors or folded instead. Any other is a cone surface.
 */
export type Structure = "translation" | "half-translation" | "cone";

/** A half-edge exactly, in its polygon's coordinates; undefined if that is given by lengths. */
export function exactSide(source: PortalgonSource, h: number): Vector | undefined {
  const v = source.vectorOf(h);
  if (!v || !("w" in v)) return v;
  return { x: new Algebraic(RATIONALS, [v.x], v.w), y: new Algebraic(RATIONALS, [v.y], v.w) };
}

/**
 * All half-edges of a surface with no polygon given by lengths. Where polygons are written in unlike
 * numbers, what only places them in the plane is cancelled, as it would burden every side.
 */
export function exactSides(source: PortalgonSource): Vector[] {
  const sides = Array.from(source.twin, (_, h) => exactSide(source, h)!);
  const { field, denominator } = sides[0].x;
  const isAlike = (n: Algebraic): boolean => n.field === field && n.denominator === denominator;
  if (sides.every(({ x, y }) => isAlike(x) && isAlike(y))) return sides;
  return sides.map(({ x, y }) => ({ x: x.simplified(), y: y.simplified() }));
}

/** log₂ of the smallest height of the triangle with these sides. */
export function logHeightOf(sides: readonly Vector[]): number {
  return crossOf(sides[0], sides[1]).log2() - Math.max(...sides.map(logNorm));
}

/**
 * How the gluing at h treats directions. Vectors may differ by as much as lengths may: the tolerance
 * times the side, or times the height of the thicker triangle on it.
 */
export function gluingAt(source: PortalgonSource, h: number, tolerance: number): Structure {
  const g = source.twin[h];
  const [u, v] = [exactSide(source, h), exactSide(source, g)];
  if (!u || !v) return "cone";
  if (areOpposite(u, v)) return "translation";
  if (equalVectors(u, v)) return "half-translation";
  if (tolerance === 0) return "cone";
  const heights = [h, g].map((e) =>
    logHeightOf([e, next(e), prev(e)].map((side) => exactSide(source, side)!)),
  );
  const allowed = Math.log2(tolerance) + Math.min(logNorm(u), Math.max(...heights));
  if (logNorm(plus(u, v)) <= allowed) return "translation";
  return logNorm(minus(u, v)) <= allowed ? "half-translation" : "cone";
}

export function structureOf(source: Source, tolerance: number, monitor: Monitor): Structure {
  const { twin } = source;
  if (source.kind !== "portalgon" || source.undirected || twin.includes(NONE)) return "cone";
  let structure: Structure = "translation";
  for (let h = 0; h < twin.length; h++) {
    if (h % 4096 === 4095) checkpoint(monitor, "comparing directions", h, twin.length);
    const gluing: Structure =
      twin[h] < h || source.sideOf(h) === NONE ? structure : gluingAt(source, h, tolerance);
    if (gluing === "cone") return gluing;
    if (gluing !== "translation") structure = gluing;
  }
  return structure;
}

/** The orders of the singularities with these cone angles, which are multiples of π. */
export function stratumOf(structure: Structure, angles: Iterable<number>): number[] {
  const step = structure === "translation" ? 2 * Math.PI : Math.PI;
  const orders = Array.from(angles, (angle) => Math.round((angle - 2 * Math.PI) / step));
  return orders.filter((order) => order !== 0).sort((a, b) => b - a);
}
