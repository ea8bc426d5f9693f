import { abs, cross, dot, squaredLength } from "@portalgon/geometry/internal";
import {
  type BigTriangulation,
  cornerAngle,
  cornersRound,
  doubledArea,
  findVertices,
  next,
  prev,
} from "@portalgon/surface/internal/triangulation";
import type { Dual } from "./dual.js";
import { need } from "./lost.js";

/** Cone angles are summed in doubles. The lengths that fix them are checked to the guard. */
const ANGLE_ERROR = 2 ** -36;

function coneAngle(s: BigTriangulation, corner: number, tick: () => void): number {
  let sum = 0;
  for (const h of cornersRound(s.twin, corner)) {
    sum += cornerAngle(s, h);
    tick();
  }
  return sum;
}

function areaOf(s: BigTriangulation, tick: () => void): bigint {
  let sum = 0n;
  for (let t = 0; 3 * t < s.twin.length; t++) {
    sum += doubledArea(s, t);
    tick();
  }
  return sum;
}

/** Whether the two angles that face h sum to at most π, up to the guard. */
function isDelaunay({ side, twin, guard }: BigTriangulation, h: number): boolean {
  const [[cosC, sinC], [cosD, sinD]] = [h, twin[h]].map((e) => [
    -dot(side[next(e)], side[prev(e)]),
    cross(side[next(e)], side[prev(e)]),
  ]);
  return -(cosC * sinD + cosD * sinC) << BigInt(guard) <= abs(cosC * cosD) + sinC * sinD;
}

/** Throws unless the dual is a Delaunay triangulation with the sites and invariants of `s`. */
export function checkDual(
  s: BigTriangulation,
  sites: Uint8Array,
  { surface, origin }: Dual,
  tick = (): void => {},
): void {
  const { twin, side, guard } = surface;
  const equal = (a: bigint, b: bigint): boolean => abs(a - b) << BigInt(guard) <= a;
  const [before, after] = [findVertices(s.twin), findVertices(twin)];
  const siteAt = origin.map((h) => before.at[h]);
  need(
    after.count === before.corner.filter((h) => sites[h]).length &&
      after.count === new Set(siteAt).size &&
      siteAt.every((site, h) => site === siteAt[after.corner[after.at[h]]]),
    "the Voronoi cells are not one to a site",
  );
  need(
    6 * after.count - twin.length === 6 * before.count - s.twin.length,
    "the Euler characteristic changed",
  );
  need(equal(areaOf(s, tick), areaOf(surface, tick)), "the area changed");
  twin.forEach((g, h) => {
    need(h % 3 > 0 || doubledArea(surface, h / 3) > 0n, "a triangle has no area");
    if (g < h) return;
    need(equal(squaredLength(side[h]), squaredLength(side[g])), "glued sides differ");
    need(isDelaunay(surface, h), "a disc is not empty");
    tick();
  });
  for (const h of after.corner) {
    const [was, is] = [coneAngle(s, origin[h], tick), coneAngle(surface, h, tick)];
    need(Math.abs(is - was) <= ANGLE_ERROR * was, "a cone angle changed");
  }
}
