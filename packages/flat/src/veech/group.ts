import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { watching } from "@portalgon/geometry/internal";
import type { AnySurface } from "@portalgon/surface";
import { findComponents } from "@portalgon/surface/internal/triangulation";
import type { FlatOptions } from "../exact/directed.js";
import { type FlatSurface, refuseRounded } from "../exact/load.js";
import type { Linear } from "../exact/matrix.js";
import { doubtOfCoefficients, hasShortDecimals } from "../exact/rounding.js";
import type { ExactTriangulation } from "../exact/triangulation.js";
import { solveInput } from "../tessellation.js";
import { aperiodicEdge, multitwist, periodicAt } from "./directions.js";
import { discriminant } from "./forms.js";
import { Frame, IDENTITY } from "./frame.js";
import { latticeOf } from "./lattice.js";
import { quotientOf } from "./quotient.js";
import { breakTies } from "./region.js";
import type { VeechDomain, VeechGroup, VeechWitness } from "./result.js";
import { RegionSearch } from "./search.js";

const MOST_BUDGET = 1_000_000;
/** The default budget is this many regions, or fewer if they would hold more triangles than this. */
const BUDGET = 50_000;
const BUDGET_IN_TRIANGLES = 1_500_000;
/** Past this degree, or this many digits in an area, it falls as the cost of a product rises. */
const CHEAP_DEGREE = 2;
const CHEAP_DIGITS = 50;
const LEAST_BUDGET = 16;
/** Decimals that may be rounded are taken at their word only if so few regions close up. */
const DOUBTFUL_BUDGET = 1000;
/** If the domain stays open, the multitwists of so many cusps count among the elements found. */
const MOST_TWISTS = 8;
const AT_THEIR_WORD =
  'its decimals are taken at their word, which can give a huge domain; if they are rounded, write them exactly, as in "sqrt(2)/2"';

export interface VeechOptions extends FlatOptions {
  /**
   * The most iso-Delaunay regions to keep. Default 50,000; less past 30 triangles, in a field of
   * degree over 2, and for long numbers.
   */
  readonly budget?: number;
}

function checkBudget(budget: number): number {
  if (Number.isInteger(budget) && budget >= 1 && budget <= MOST_BUDGET) return budget;
  const cause = `expected a whole number from 1 to ${MOST_BUDGET}, found ${String(budget)}`;
  throw new PortalgonError("argument", cause, "budget");
}

function defaultBudget(s: ExactTriangulation, isDoubtful: boolean): number {
  const bySize = (3 * BUDGET_IN_TRIANGLES) / s.side.length;
  const { field } = s.side[0].x;
  const digits = s.side.reduce((most, { x, y }) => Math.max(most, x.digits(), y.digits()), 0);
  const cost = Math.max(1, (field.degree / CHEAP_DEGREE) ** 2, (digits / CHEAP_DIGITS) ** 1.5);
  const byCost = (isDoubtful ? DOUBTFUL_BUDGET : BUDGET) / cost;
  return Math.max(LEAST_BUDGET, Math.floor(Math.min(bySize, byCost)));
}

/** Runs the search until it ends or meets a witness. Twists of the first cusps come on the way. */
function explore(
  search: RegionSearch,
  frame: Frame,
  budget: number,
  monitor: Monitor,
): { witness?: VeechWitness; twists: Linear[] } {
  const twists: Linear[] = [];
  // With rational coordinates no direction is a witness.
  const isRational = frame.surface.side.every(({ x, y }) => x.isRational() && y.isRational());
  const edge = isRational ? undefined : aperiodicEdge(frame.surface, monitor);
  if (edge) return { witness: { kind: "aperiodic", direction: frame.direction(edge) }, twists };
  // Each region after the first has two corners from the one that it was entered from.
  let inherited = 0;
  for (const { surface, walls } of search.explore(budget)) {
    if (isRational && twists.length >= MOST_TWISTS) continue;
    for (const { corner } of walls.slice(inherited)) {
      if (!discriminant(corner).isZero()) continue;
      const periodic = periodicAt(surface, corner, monitor);
      const twist = multitwist(periodic);
      if (twist && twists.length < MOST_TWISTS) twists.push(twist);
      if (twist) continue;
      return { witness: { kind: "incommensurable", ...frame.periodic(periodic) }, twists };
    }
    inherited = 2;
  }
  return { twists };
}

/** `reason` goes with the result if the budget ends. */
function groupOf(
  flat: FlatSurface,
  asked: number | undefined,
  reason: string | undefined,
  monitor: Monitor,
): VeechGroup {
  breakTies(flat, monitor);
  const frame = new Frame(flat);
  const budget = asked ?? defaultBudget(frame.surface, !!flat.doubt);
  const search = new RegionSearch(frame.surface, monitor);
  const { witness, twists } = explore(search, frame, budget, monitor);
  const { tiles } = search;
  const quotient = quotientOf(tiles);
  const { isClosed, elliptic } = quotient;
  if (flat.doubt && !isClosed) refuseRounded("a Veech group", flat.doubt);
  const hasMinusIdentity = flat.structure !== "translation" || search.isReversible;
  const found = [...quotient.generators, ...(isClosed ? [] : twists)];
  // −I is a power of any element of even order.
  if (hasMinusIdentity && elliptic.every(({ order }) => order % 2 === 1)) {
    found.push(IDENTITY.map((entry) => entry.neg()));
  }
  const distinct = new Map(found.map((m) => frame.matrix(m)).map((m) => [m.join(), m]));
  let domain: VeechDomain | undefined;
  return {
    ...(isClosed
      ? latticeOf(flat, frame, tiles, quotient, monitor)
      : witness
        ? { isLattice: false as const, witness }
        : { isLattice: null, budget, ...(reason && { reason }) }),
    generators: [...distinct.values()],
    hasMinusIdentity,
    regionCount: tiles.length,
    get domain(): VeechDomain {
      return (domain ??= frame.domain(tiles));
    },
  };
}

/**
 * The Veech group in SL(2, R) of a connected translation or half-translation surface, exactly. A
 * lattice comes with a fundamental domain, and any other group with a witness, unless the budget ends
 * first. Flat vertices are marked points if they are kept. Rounded input is refused.
 *
 * Decimals of 4 to 6 digits, and long decimals within expressions, are taken at their word if the
 * domain closes, by default within 1,000 regions. Otherwise they count as rounded, unless the
 * tolerance is 0.
 *
 * @example
 * import { origami, veechGroup } from "portalgon";
 *
 * const group = veechGroup(origami("(1,2)", "(1,3)"));
 * if (group.isLattice) console.log(group.cuspCount, group.eulerCharacteristic); // 2 -1/2
 */
export function veechGroup(input: AnySurface, options: VeechOptions = {}): VeechGroup {
  const { keepFlat, tolerance, onProgress, signal } = options;
  const monitor = { onProgress, signal };
  const asked = options.budget === undefined ? undefined : checkBudget(options.budget);
  const { flat } = solveInput(input, { keepFlat, tolerance, ...monitor });
  if (flat.rounding) refuseRounded("a Veech group", flat.rounding, flat.rounded);
  const { count } = findComponents(flat.twin);
  if (count > 1) {
    const cause = `a Veech group needs a connected surface, and this one has ${count} components`;
    throw new PortalgonError("unsupported", cause);
  }
  const doubt = flat.doubt ?? (tolerance === 0 ? undefined : doubtOfCoefficients(flat));
  const reason = tolerance !== 0 && hasShortDecimals(flat) ? AT_THEIR_WORD : undefined;
  return watching(monitor, "exact numbers", () =>
    groupOf({ ...flat, doubt }, asked, reason, monitor),
  );
}
