import { PortalgonError } from "@portalgon/geometry";
import type { AnySurface, SurfaceInput } from "@portalgon/surface";
import { checkTolerance } from "@portalgon/surface/internal/source";
import { type Tessellation, tessellationOf } from "../tessellation.js";
import { cellMap, type CellMatch, vertexMap, type VertexMatch } from "./cell-map.js";
import { pairOff } from "./classes.js";
import { type Difference, firstDifference } from "./invariants.js";
import { Matcher } from "./matcher.js";
import {
  equallyFine,
  type IsometryOptions,
  loadClosed,
  measureParts,
  solveCanonical,
} from "./prepare.js";

export interface Compared {
  /** The Delaunay tessellations of the two surfaces. */
  readonly tessellations: readonly [Tessellation, Tessellation];
}

/** An isometry from the first surface to the second. */
export interface Isometry extends Compared {
  readonly isometric: true;
  /** True only if no isometry keeps the orientation of every component. */
  readonly reversesOrientation: boolean;
  /** Where each cell of `tessellations[0]` goes. Built when first read. */
  readonly cells: readonly CellMatch[];
  /** Where each vertex goes, by input number. Built when first read. */
  readonly vertices: readonly VertexMatch[];
}

/** The first invariant in which two surfaces differ. */
export interface NoIsometry extends Compared, Difference {
  readonly isometric: false;
}

const MIRRORED: Difference = {
  invariant: "orientation",
  reason: "every isometry between them reverses orientation",
};

/** Runs work on the first or second input, so that a refusal can say which is at fault. */
export function byOrdinal<T>(input: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof PortalgonError) || error.code === "cancelled") throw error;
    if (error.place === "engine") throw error;
    const name = input === 0 ? "first surface" : "second surface";
    const { code, place, message } = error;
    const named =
      place === undefined
        ? new PortalgonError(code, message, name)
        : new PortalgonError(code, message.slice(place.length + 2), `${name}, ${place}`);
    throw Object.assign(named, { input, cause: error });
  }
}

function compareSurfaces(
  inputs: readonly AnySurface[],
  options: IsometryOptions,
): Isometry | NoIsometry {
  checkTolerance(options.tolerance);
  const sources = equallyFine(
    inputs.map((input, i) => byOrdinal(i, () => loadClosed(input, options))),
  );
  const [a, b] = sources.map((source, i) => byOrdinal(i, () => solveCanonical(source, options)));
  const [first, second] = measureParts(sources, [a, b], options.tolerance);
  const tessellations = [
    tessellationOf(a, sources[0], { tolerance: options.tolerance }),
    tessellationOf(b, sources[1], { tolerance: options.tolerance }),
  ] as const;
  const matcher = new Matcher(Math.max(a.inner.length, b.inner.length), options);
  const matches = a.inner.length === b.inner.length ? pairOff(first, second, matcher) : undefined;
  if (!matches) return { isometric: false, ...firstDifference(first, second), tessellations };
  const reversesOrientation = matches.some(({ reversed }) => reversed);
  if (reversesOrientation && options.oriented)
    return { isometric: false, ...MIRRORED, tessellations };
  let cells: CellMatch[] | undefined;
  let vertices: VertexMatch[] | undefined;
  return {
    isometric: true,
    reversesOrientation,
    get cells(): readonly CellMatch[] {
      return (cells ??= cellMap(a, b, matches));
    },
    get vertices(): readonly VertexMatch[] {
      return (vertices ??= vertexMap(a, b, matches));
    },
    tessellations,
  };
}

/**
 * Whether two closed surfaces are the same from within, however each is cut into polygons or bent
 * in space. Mirror images count unless `oriented` is set.
 *
 * This is the paper's Corollary K.2: the Delaunay tessellation depends only on the surface, so it
 * is enough to compare the two. The paper's test is exact and keeps orientation.
 *
 * @example
 * import { isometric, platonic, scramble } from "portalgon";
 *
 * const cube = platonic("cube");
 * console.log(isometric(cube, scramble(cube)).isometric); // true
 * console.log(isometric(cube, platonic("octahedron")).isometric); // false
 */
export function isometric(
  first: AnySurface,
  second: AnySurface,
  options?: IsometryOptions,
): Isometry | NoIsometry;
export function isometric(
  first: SurfaceInput,
  second: SurfaceInput,
  options?: IsometryOptions,
): Isometry | NoIsometry;
export function isometric(
  first: AnySurface,
  second: AnySurface,
  options: IsometryOptions = {},
): Isometry | NoIsometry {
  return compareSurfaces([first, second], options);
}
