import type { Monitor } from "@portalgon/geometry";
import { type Algebraic, checkpoint, rational } from "@portalgon/geometry/internal";
import { findVertices } from "@portalgon/surface/internal/triangulation";
import type { FlatSurface } from "../exact/load.js";
import { halfTurns } from "../exact/triangulation.js";
import { periodicAt } from "./directions.js";
import type { Frame } from "./frame.js";
import type { Quotient } from "./quotient.js";
import type { Cusp, VeechElements, VeechLattice } from "./result.js";
import type { Tile, TileSide } from "./search.js";

function fraction(number: Algebraic): string {
  const { coefficients, denominator } = number.simplified();
  return denominator === 1n ? `${coefficients[0]}` : `${coefficients[0]}/${denominator}`;
}

/**
 * The formula of Eskin, Kontsevich and Zorich: m(m + 2)/12(m + 1) for each zero of order m, and the
 * Siegel–Veech term. On a Teichmüller curve that is the twists of all cusps over −6χ.
 */
function lyapunovSum(flat: FlatSurface, twists: Algebraic, euler: Algebraic): Algebraic {
  let sum = twists.div(euler.mul(rational(-6n)));
  for (const corner of findVertices(flat.twin).corner) {
    const turns = BigInt(halfTurns(flat, corner) / 2);
    sum = sum.add(rational(turns * turns - 1n, 12n * turns));
  }
  return sum;
}

/** The invariants of a closed domain. */
export function latticeOf(
  flat: FlatSurface,
  frame: Frame,
  tiles: readonly Tile[],
  { cusps, elliptic, genus }: Quotient,
  monitor: Monitor,
): Omit<VeechLattice, keyof VeechElements> {
  const numbers = new Map(tiles.map((tile, i) => [tile, i]));
  const at = (side: TileSide): Cusp["at"] => [
    numbers.get(side.tile)!,
    side.tile.sides.indexOf(side),
  ];
  let allTwists = rational(0n);
  const written = cusps.map(({ side, matrix }, i): Cusp => {
    checkpoint(monitor, "cusps", i, cusps.length);
    const periodic = periodicAt(side.tile.surface, side.corner, monitor);
    // No rotation changes b − c, and with the direction horizontal it is the shear.
    const signed = matrix[1].sub(matrix[2]);
    const shear = signed.sign() < 0 ? signed.neg() : signed;
    const twists = periodic.cylinders.map((c) => shear.mul(c.height).div(c.circumference));
    for (const count of twists) allTwists = allTwists.add(count.simplified());
    const own = { matrix: frame.matrix(matrix), twists: twists.map(fraction), at: at(side) };
    return { ...frame.periodic(periodic), ...own };
  });
  const euler = elliptic.reduce(
    (sum, { order }) => sum.sub(rational(BigInt(order - 1), BigInt(order))),
    rational(BigInt(2 - 2 * genus - cusps.length)),
  );
  return {
    isLattice: true,
    cuspCount: cusps.length,
    ellipticOrders: elliptic.map(({ order }) => order),
    genus,
    eulerCharacteristic: fraction(euler),
    lyapunovSum:
      flat.structure === "translation" ? fraction(lyapunovSum(flat, allTwists, euler)) : null,
    cusps: written,
    ellipticPoints: elliptic.map(({ side, matrix, order }) => {
      return { order, matrix: frame.matrix(matrix), at: at(side) };
    }),
  };
}
