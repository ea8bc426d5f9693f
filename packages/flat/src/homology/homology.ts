import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  abs,
  checkpoint,
  explained,
  plus,
  rational,
  readNumber,
  watching,
} from "@portalgon/geometry/internal";
import type { AnySurface, Exact, Side, WithExactNumbers } from "@portalgon/surface";
import { colourVectors } from "../equivalence/colours.js";
import { match } from "../equivalence/equivalent.js";
import { Walker } from "../equivalence/numbering.js";
import type { FlatOptions } from "../exact/directed.js";
import { refuseRounded } from "../exact/load.js";
import {
  determinant,
  inverted,
  type Linear,
  type PlaneMatrix,
  readMatrix,
  transformed,
} from "../exact/matrix.js";
import { roundingOfNumbers } from "../exact/rounding.js";
import { writeVector } from "../exact/write.js";
import { type Solved, solveFlat, solveInput } from "../tessellation.js";
import { basisOf, classesOf, intersectionOf, loopsOf, tourOf } from "./basis.js";

/** The most entries of the intersection form, and the most numbers that edges carry for an action. */
const MOST_ENTRIES = 20_000_000;

export interface HomologyOptions extends FlatOptions {
  /** The derivative of an affine map of the surface to itself. */
  readonly matrix?: PlaneMatrix;
  /** How many times to apply it: a whole number of either sign. Default 1. */
  readonly power?: Exact;
}

/** The first homology of a closed surface, with integer coefficients. */
export interface Homology {
  /** Each loop is a path along sides of the cells of `flatDelaunay`. */
  readonly basis: readonly (readonly Side[])[];
  /** Entry i, j is 1 if loop j crosses loop i from its right to its left. */
  readonly intersection: readonly (readonly number[])[];
  /** The vector of each loop; `null` on a half-translation surface. */
  readonly periods: readonly (readonly [x: Exact, y: Exact])[] | null;
  /** Given a matrix: column j is the image of loop j under an affine map of that derivative. */
  readonly action?: readonly (readonly bigint[])[];
  /**
   * Given a matrix: whether only one map has that derivative. Others differ by `automorphisms`. If
   * several do, one is chosen for the matrix and one for its inverse, and a power is that map's.
   */
  readonly isUnique?: boolean;
}

type Whole = readonly (readonly bigint[])[];

/**
 * The action of a map with derivative m, if there is one. Edges carry their classes through the flips
 * and twists that make the image under the inverse Delaunay, and so end as the images of the sides.
 */
function actionOf(
  own: Solved,
  classes: Whole,
  loops: readonly (readonly number[])[],
  m: Linear,
  monitor: Monitor,
): Whole | undefined {
  if (!determinant(m).mul(determinant(m)).equals(rational(1n))) return undefined;
  const carrying = { ...own.flat, classes: classes.slice() };
  const moved = explained("", "matrix", () => ({
    ...carrying,
    ...transformed(carrying, inverted(m)),
  }));
  const image = solveFlat(moved, { keepFlat: true, ...monitor });
  const sides = match(own, image, monitor);
  if (typeof sides === "string") return undefined;
  const classOf = (side: number): readonly bigint[] =>
    image.flat.classes![image.outlines.halfEdge[sides[side]]];
  return loops.map((_, i) =>
    loops.map((loop) => loop.reduce((n, side) => n + classOf(side)[i], 0n)),
  );
}

function raised(action: Whole, exponent: bigint, monitor: Monitor): Whole {
  const product = (a: Whole, b: Whole): Whole =>
    a.map((row, i) => {
      checkpoint(monitor, "powers", i, a.length);
      return b.map((_, j) => row.reduce((sum, n, k) => (n ? sum + n * b[k][j] : sum), 0n));
    });
  let power = action;
  for (const bit of exponent.toString(2).slice(1)) {
    power = product(power, power);
    if (bit === "1") power = product(action, power);
  }
  return power;
}

function hasAutomorphisms({ outlines, flat }: Solved, monitor: Monitor): boolean {
  const { colours } = colourVectors([outlines.vector], flat.structure !== "translation");
  const parts = new Walker(outlines, colours[0], monitor).components();
  const distinct = new Set(parts.map(({ code }) => code.join()));
  return distinct.size < parts.length || parts.some(({ starts }) => starts.length > 1);
}

function homologyOf(own: Solved, options: WithExactNumbers<HomologyOptions>): Homology {
  const { matrix, power = 1, onProgress, signal } = options;
  const [{ flat, outlines }, monitor] = [own, { onProgress, signal }];
  const sideAt = new Map(outlines.halfEdge.map((h, side) => [h, side]));
  const basis = basisOf(flat, (h) => !sideAt.has(h));
  const { generators } = basis;
  if (generators.length * (matrix ? flat.twin.length : generators.length) > MOST_ENTRIES) {
    const cause = `in genus ${generators.length / 2}, its matrices are past the limit of ${MOST_ENTRIES} entries`;
    throw new PortalgonError("limit", cause);
  }
  const loops = loopsOf(flat, basis).map((loop) => loop.map((h) => sideAt.get(h)!));
  const tour = tourOf(flat, basis);
  const { cell, start, vector } = outlines;
  const result = {
    basis: loops.map((loop) => loop.map((side): Side => [cell[side], side - start[cell[side]]])),
    intersection: generators.map((a) =>
      generators.map((b) => intersectionOf(flat.twin, tour, a, b)),
    ),
    periods:
      flat.structure === "translation"
        ? loops.map((loop) => writeVector(loop.map((side) => vector[side]).reduce(plus)))
        : null,
  };
  if (!matrix) return result;

  const m = readMatrix(matrix, power, flat.named);
  const exponent = readNumber(power, "power", flat.named).toInteger()!;
  const step = readMatrix(matrix, exponent < 0n ? -1 : 1, flat.named);
  const classes = classesOf(flat, basis);
  const isUnique = !hasAutomorphisms(own, monitor);
  // Where there is a choice, a power is that of the map which is chosen for the matrix itself.
  const once = !isUnique && abs(exponent) > 1n && actionOf(own, classes, loops, step, monitor);
  const action = once
    ? raised(once, abs(exponent), monitor)
    : actionOf(own, classes, loops, m, monitor);
  if (action) return { ...result, action, isUnique };
  if (flat.doubt) refuseRounded("an affine map", flat.doubt);
  const rounding = roundingOfNumbers(
    step.filter((entry) => entry.isRational()),
    "doubtful",
  );
  const hint = rounding ? `; it looks rounded, so write it exactly, as in "sqrt(2)/2"` : "";
  const cause = `it is not in the Veech group, so no affine map has this derivative${hint}`;
  throw new PortalgonError("argument", cause, "matrix");
}

/**
 * A basis of the homology of a translation or half-translation surface, its intersection form and
 * periods, and the action of an element of the Veech group. The time follows the digits of the matrix,
 * not its size. Rounded input is refused.
 *
 * @example
 * import { homology, origami } from "portalgon";
 *
 * const { action } = homology(origami("(1,2)", "(1,3)"), { matrix: [1, 2, 0, 1], power: "1e50" });
 * console.log(action!.length, action!.reduce((trace, row, i) => trace + row[i], 0n)); // 4 4n
 */
export function homology(
  input: AnySurface,
  options: WithExactNumbers<HomologyOptions> = {},
): Homology {
  const { keepFlat, tolerance, onProgress, signal } = options;
  if (options.power !== undefined && options.matrix === undefined) {
    throw new PortalgonError("argument", "it needs a matrix", "power");
  }
  const own = solveInput(input, { keepFlat, tolerance, onProgress, signal });
  if (own.flat.rounding) refuseRounded("a period", own.flat.rounding, own.flat.rounded);
  return watching(options, "exact numbers", () => homologyOf(own, options));
}
