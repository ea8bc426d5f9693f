import { DisjointSets } from "@portalgon/geometry/internal";
import type { AnySurface, Repair, SurfaceInput } from "@portalgon/surface";
import { classify } from "./classes.js";
import { imagesOfSeed, Matcher } from "./matcher.js";
import { isFlatTorus, type Part } from "./parts.js";
import { type IsometryOptions, loadClosed, measureParts, solveCanonical } from "./prepare.js";

/**
 * A symmetry is fixed by where it takes the seed and whether it mirrors, so the count is the size
 * of an orbit. Each symmetry found at least doubles the orbit, which saves trying most sides. The
 * paper does not count symmetries; this uses the comparison of its Corollary K.2.
 */
function symmetriesOfPart(part: Part, matcher: Matcher, mirrors: boolean): number {
  const flag = (h: number, reversed: boolean): number => 2 * h + +reversed;
  const candidates = new Map([[flag(part.seed, false), 0]]);
  for (const reversed of mirrors ? [false, true] : [false]) {
    for (const h of imagesOfSeed(part, part, reversed)) {
      if (!candidates.has(flag(h, reversed))) candidates.set(flag(h, reversed), candidates.size);
    }
  }
  const orbits = new DisjointSets(candidates.size);
  for (const [target, i] of candidates) {
    // An orbit's least member has been tried for all of it.
    if (i === 0 || orbits.root(i) < i) continue;
    const match = matcher.grow(part, part.seed, part, target >> 1, (target & 1) === 1);
    match?.from.forEach((h, k) => {
      for (const reversed of [false, true]) {
        const before = candidates.get(flag(h, reversed));
        const after = candidates.get(flag(match.to[k], reversed !== match.reversed));
        if (before !== undefined && after !== undefined) orbits.unite(before, after);
      }
    });
  }
  return [...candidates.values()].filter((i) => orbits.root(i) === 0).length;
}

/** The isometries of a closed surface to itself. */
export interface Symmetries {
  readonly count: bigint;
  /** How many components are flat tori, whose translations are not counted. */
  readonly flatTori: number;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
}

/** `countSymmetries`, with what qualifies the count. */
export function findSymmetries(input: AnySurface, options: IsometryOptions = {}): Symmetries {
  const source = loadClosed(input, options);
  const solution = solveCanonical(source, options);
  const [parts] = measureParts([source], [solution], options.tolerance);
  const matcher = new Matcher(solution.inner.length, options);
  let count = 1n;
  for (const copies of classify(parts, matcher, !options.oriented)) {
    const own = BigInt(symmetriesOfPart(copies[0], matcher, !options.oriented));
    copies.forEach((_, i) => (count *= own * BigInt(i + 1)));
  }
  return { count, flatTori: parts.filter(isFlatTorus).length, repairs: source.repairs };
}

/**
 * How many isometries take a closed surface to itself: 48 for the cube, or 24 with `oriented`.
 * Those that exchange equal components count. A flat torus's translations do not: one point is held
 * still.
 *
 * @example
 * import { countSymmetries, platonic } from "portalgon";
 *
 * console.log(countSymmetries(platonic("tetrahedron"))); // 24n
 */
export function countSymmetries(input: AnySurface, options?: IsometryOptions): bigint;
export function countSymmetries(input: SurfaceInput, options?: IsometryOptions): bigint;
export function countSymmetries(input: AnySurface, options: IsometryOptions = {}): bigint {
  return findSymmetries(input, options).count;
}
