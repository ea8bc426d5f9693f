import { PortalgonError } from "@portalgon/geometry";
import { DisjointSets } from "@portalgon/geometry/internal";
import { composed, type Linear } from "../exact/matrix.js";
import { discriminant, isScalar } from "./forms.js";
import type { Tile, TileSide } from "./search.js";

/** What glued tiles say about the group, by Poincaré's polygon theorem. */
export interface Quotient {
  /** Whether every side is paired. If not, only `generators` means anything. */
  readonly isClosed: boolean;
  /** They generate what the pairings do, up to sign. For closed tiles, no fewer would. */
  readonly generators: Linear[];
  /** A corner of each class, by the side that starts there, and the generator of its stabiliser. */
  readonly cusps: { side: TileSide; matrix: Linear }[];
  readonly elliptic: { side: TileSide; matrix: Linear; order: number }[];
  readonly genus: number;
}

function after(side: TileSide): TileSide {
  const { sides } = side.tile;
  return sides[(sides.indexOf(side) + 1) % sides.length];
}

/** The order up to sign. The field holds 2·cos(π/order), which bounds it. */
function orderOf(matrix: Linear): number {
  const most = 8 * matrix[0].field.degree ** 2;
  for (let [power, order] = [matrix, 1]; order <= most; order++) {
    if (isScalar(power)) return order;
    power = composed(power, matrix);
  }
  throw new PortalgonError("precision", "the tiles do not close up round a corner");
}

export function quotientOf(tiles: readonly Tile[]): Quotient {
  const sides = tiles.flatMap((tile) => tile.sides);
  const [cusps, elliptic]: [Quotient["cusps"], Quotient["elliptic"]] = [[], []];
  // Classes of corners at which the pairings multiply to ±I are numbered from 1. All others are 0.
  const classOf = new Map<TileSide, number>();
  let ordinary = 0;
  for (const first of sides) {
    if (classOf.has(first)) continue;
    const cycle: TileSide[] = [];
    let side: TileSide | undefined = first;
    for (; side && !classOf.has(side); side = side.partner && after(side.partner)) {
      classOf.set(side, 0);
      cycle.push(side);
    }
    if (side !== first) continue;
    const pairings = cycle.flatMap(({ matrix }) => (matrix ? [matrix] : []));
    const matrix = pairings.length > 0 ? pairings.reduce((m, n) => composed(m, n)) : undefined;
    if (!matrix || isScalar(matrix)) {
      ordinary++;
      for (const member of cycle) classOf.set(member, ordinary);
    } else if (discriminant(first.corner).isZero()) cusps.push({ side, matrix });
    else elliptic.push({ side, matrix, order: orderOf(matrix) });
  }

  // The relation at each ordinary corner gives one pairing in terms of others: that on its way to
  // class 0 in a spanning tree. Late pairings have the largest entries, so the tree takes those first.
  const joined = new DisjointSets(ordinary + 1);
  const generators: Linear[] = [];
  const seen = new Set<TileSide>();
  for (const side of sides.toReversed()) {
    if (!side.matrix || seen.has(side.partner!)) continue;
    seen.add(side);
    const [from, to] = [side, side.partner!].map((end) => joined.root(classOf.get(end)!));
    if (from === to) generators.push(side.matrix);
    else joined.unite(from, to);
  }
  const corners = ordinary + cusps.length + elliptic.length;
  return {
    isClosed: sides.every(({ partner }) => partner),
    generators: generators.reverse(),
    cusps,
    elliptic: elliptic.sort((a, b) => a.order - b.order),
    genus: 1 - (corners - sides.length / 2 + tiles.length) / 2,
  };
}
