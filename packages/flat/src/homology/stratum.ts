import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint, opposite, watching } from "@portalgon/geometry/internal";
import type { AnySurface, Structure } from "@portalgon/surface";
import { findComponents, findVertices } from "@portalgon/surface/internal/triangulation";
import { colourVectors } from "../equivalence/colours.js";
import { compareCodes, Walker } from "../equivalence/numbering.js";
import { exactCells, outlinesOf } from "../exact/cells.js";
import { directedSource, type LoadOptions } from "../exact/directed.js";
import { flatSurfaceOf } from "../exact/load.js";
import { type ExactTriangulation, halfTurns } from "../exact/triangulation.js";
import { basisOf, intersectionOf, tourOf } from "./basis.js";

/** The parity of the spin takes time cubic in the genus. */
const MOST_GENUS = 2000;

/** The connected components of strata of translation surfaces, after Kontsevich and Zorich. */
export type StratumComponent = "hyperelliptic" | "even" | "odd" | "nonhyperelliptic";

/** Where a surface lies, by its holonomy and whichever way its polygons are turned. */
export interface FlatStratum {
  /** "translation" if the holonomy is trivial, and "half-translation" if it is ±1. */
  readonly structure: Structure;
  /** The orders of the singularities, descending, as in `describe`. None on a cone surface. */
  readonly orders: readonly number[] | null;
  /**
   * For a connected translation surface. It is "hyperelliptic" in genus 2, and otherwise `null` if
   * the stratum is connected.
   */
  readonly component: StratumComponent | null;
}

/** Whether a map of derivative −I has 2g + 2 fixed points, and exchanges the zeros if there are two. */
function isHyperelliptic(s: ExactTriangulation, genus: number, monitor: Monitor): boolean {
  const outlines = outlinesOf(s, exactCells(s, monitor).inner);
  const { vector, cell, start, twin, halfEdge } = outlines;
  const { colours } = colourVectors([vector, vector.map(opposite)], false);
  const walkers = colours.map((own) => new Walker(outlines, own, monitor));
  const [[own], [turned]] = walkers.map((walker) => walker.components());
  if (compareCodes(own.code, turned.code) !== 0) return false;
  const { at, count } = findVertices(s.twin);
  return turned.starts.some((first) => {
    const image = new Int32Array(twin.length);
    walkers[1].walk(first).sides.forEach((side, k) => (image[own.sides[k]] = side));
    if (count === 2 && at[halfEdge[0]] === at[halfEdge[image[0]]]) return false;
    const centres = start.slice(0, -1).filter((side, c) => cell[image[side]] === c).length;
    const midpoints = twin.filter((other, side) => image[side] === other).length / 2;
    return centres + midpoints + (count === 1 ? 1 : 0) === 2 * genus + 2;
  });
}

/** The Arf invariant of the form that gives a simple loop its winding number plus one, modulo 2. */
function spinParity(s: ExactTriangulation, monitor: Monitor): number {
  const basis = basisOf(s);
  const [tour, { generators }] = [tourOf(s, basis), basis];
  const form = generators.map((h) => {
    const [early, late] = [h, s.twin[h]].sort((a, b) => tour.position[a] - tour.position[b]);
    return ((tour.halfTurns[late] - tour.halfTurns[early] + 1) / 2) & 1;
  });
  const meets = generators.map((a, i) => {
    checkpoint(monitor, "spin", i, 2 * generators.length);
    const bits = generators.map((b) => intersectionOf(s.twin, tour, a, b) & 1);
    return BigInt(`0b${bits.reverse().join("")}`);
  });
  const bitsOf = (row: bigint): number[] => Array.from(row.toString(2), Number).reverse();
  // Splits off one pair of loops that meet, and makes all others miss both.
  let parity = 0;
  for (let i = 0; i < meets.length; i++) {
    if (meets[i] === 0n) continue;
    checkpoint(monitor, "spin", meets.length + i, 2 * meets.length);
    const withI = bitsOf(meets[i]);
    const j = withI.indexOf(1);
    const withJ = bitsOf(meets[j]);
    parity ^= form[i] & form[j];
    for (let k = i + 1; k < meets.length; k++) {
      if (k === j) continue;
      const [a, b] = [withJ[k] ?? 0, withI[k] ?? 0];
      if (a) meets[k] ^= meets[i];
      if (b) meets[k] ^= meets[j];
      form[k] ^= (a & form[i]) ^ (b & form[j]) ^ (a & b);
    }
    meets[j] = 0n;
  }
  return parity;
}

function componentOf(
  s: ExactTriangulation,
  orders: readonly number[],
  monitor: Monitor,
): StratumComponent | null {
  const genus = orders.reduce((sum, order) => sum + order, 2) / 2;
  if (genus <= 2) return genus === 2 ? "hyperelliptic" : null;
  const mayBeHyperelliptic = orders.length <= 2 && orders[0] === orders.at(-1);
  if (mayBeHyperelliptic && isHyperelliptic(s, genus, monitor)) return "hyperelliptic";
  if (orders.some((order) => order % 2 === 1))
    return mayBeHyperelliptic ? "nonhyperelliptic" : null;
  if (genus <= MOST_GENUS) return spinParity(s, monitor) ? "odd" : "even";
  throw new PortalgonError("limit", `the parity of the spin is found up to genus ${MOST_GENUS}`);
}

/**
 * The stratum of a surface by its holonomy, and the connected component of that stratum. Rounding does
 * not change a component, so a rounded surface will do if its glued sides are drawn parallel.
 *
 * @example
 * import { flatStratum, unfoldedTriangle } from "portalgon";
 *
 * const { orders, component } = flatStratum(unfoldedTriangle(3, 4, 5));
 * console.log(orders, component); // [4] odd
 */
export function flatStratum(input: AnySurface, options: LoadOptions = {}): FlatStratum {
  const { tolerance, onProgress, signal } = options;
  const monitor = { onProgress, signal };
  const directed = directedSource(input, { tolerance, ...monitor });
  return watching(monitor, "exact numbers", (): FlatStratum => {
    const flat = flatSurfaceOf(directed);
    if (!flat) return { structure: "cone", orders: null, component: null };
    const { structure, twin } = flat;
    const step = structure === "translation" ? 2 : 1;
    const orders = Array.from(findVertices(twin).corner, (h) => (halfTurns(flat, h) - 2) / step)
      .filter((order) => order !== 0)
      .sort((a, b) => b - a);
    const hasComponent = structure === "translation" && findComponents(twin).count === 1;
    return {
      structure,
      orders,
      component: hasComponent ? componentOf(flat, orders, monitor) : null,
    };
  });
}
