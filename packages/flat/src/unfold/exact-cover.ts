import type { Monitor } from "@portalgon/geometry";
import {
  checkpoint,
  equalVectors,
  logNorm,
  opposite,
  rational,
  scaled,
  type Vector,
} from "@portalgon/geometry/internal";
import { factorBetween, times } from "../exact/rotations.js";
import { powerOfTwo } from "../numbers.js";
import type { ExactPolygons } from "./exact-polygons.js";
import { type Closed, cover, findHolonomy } from "./holonomy.js";

/**
 * Enters a rotation in a table of the powers of one root of unity, with all its products with those
 * there. False if it is not exactly the power that `shift` says.
 */
function enter(powers: Map<number, Vector>, order: number, shift: number, by: Vector): boolean {
  const known = [...powers];
  let [k, power] = [shift, by];
  for (; !powers.has(k); [k, power] = [(k + shift) % order, times(power, by)]) {
    for (const [j, other] of known) powers.set((j + k) % order, times(power, other));
  }
  return equalVectors(powers.get(k)!, power);
}

function directionOf(v: Vector): number {
  const { x, y } = scaled(v, powerOfTwo(-Math.round(logNorm(v))));
  return Math.atan2(y.toNumber(), x.toNumber()) / (2 * Math.PI);
}

/** The cover, or undefined unless every rotation is exactly the fraction of a turn that it seems. */
export function exactCover(
  { surface, scaleOf }: ExactPolygons,
  monitor: Monitor,
): Closed<Vector> | undefined {
  const { polygons, across } = surface;
  const components = findHolonomy(surface, directionOf, 0);
  const laid = polygons.slice();
  const rotations: Map<number, Vector>[] = [];
  let steps = 0;
  const tick = (): void => checkpoint(monitor, "unfolding", steps++);
  for (const { tree, order, shift } of components) {
    const root = tree[0].polygon;
    laid[root] = polygons[root].map((side) => scaled(side, scaleOf(root)));
    for (const { polygon: p, entry } of tree.slice(1)) {
      tick();
      const [q, j] = across[p][entry];
      const factor = factorBetween(polygons[p][entry], laid[q][j]);
      laid[p] = polygons[p].map((side) => times(side, factor));
    }
    const powers = new Map([[0, { x: rational(1n), y: rational(0n) }]]);
    for (const { polygon: p } of tree) {
      tick();
      const holds = across[p].every(([q, j], i) =>
        powers.has(shift(p, i))
          ? equalVectors(times(laid[q][j], powers.get(shift(p, i))!), opposite(laid[p][i]))
          : enter(powers, order, shift(p, i), factorBetween(laid[q][j], laid[p][i])),
      );
      if (!holds) return undefined;
    }
    rotations.push(powers);
  }
  return cover(surface, components, (c, p, sheet) => {
    tick();
    return laid[p].map((side) => times(side, rotations[c].get(sheet)!));
  });
}
