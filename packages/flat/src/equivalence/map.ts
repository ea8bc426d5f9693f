import type { VertexMatch } from "@portalgon/delaunay";
import { type Algebraic, dotSign, logNorm, rational, shift } from "@portalgon/geometry/internal";
import { findVertices, NONE } from "@portalgon/surface/internal/triangulation";
import type { Solved } from "../tessellation.js";

/** Lengths are compared to within this many tolerances of the shortest side, as `isometric` does. */
const ALLOWANCE = 4;

/** Where one cell goes. */
export interface CellImage {
  readonly cell: number;
  /** The side that its side 0 goes to. The others follow in order. */
  readonly side: number;
  /** Whether it is turned by π, as only those of a half-translation surface may be. */
  readonly turned: boolean;
}

/** A map between surfaces that keeps directions. Cells are numbered as by `flatDelaunay`. */
export interface TranslationMap {
  /** The image of each cell. */
  readonly cells: readonly CellImage[];
  /** Where each vertex goes, by input number. */
  readonly vertices: readonly VertexMatch[];
  /** Whether exact signs found it, and in a list all the others. If not, a tolerance had a part. */
  readonly proved: boolean;
}

/** How far coordinates may differ, up to 2^logMost; undefined if they must be equal. */
export function slackOf(
  surfaces: readonly Solved[],
  logMost: number = Infinity,
): Algebraic | undefined {
  const tolerance = Math.max(...surfaces.map(({ flat }) => flat.tolerance));
  if (tolerance === 0) return undefined;
  const sides = surfaces.flatMap(({ outlines }) => outlines.vector);
  const logShortest = sides.reduce((least, v) => Math.min(least, logNorm(v)), Infinity);
  const exponent = Math.round(Math.min(logMost, logShortest + Math.log2(ALLOWANCE * tolerance)));
  return rational(shift(1n, Math.max(0, exponent)), shift(1n, Math.max(0, -exponent)));
}

/** Describes maps from one surface to another, each given by the image of every side. */
export function mapWriter(
  from: Solved,
  to: Solved,
  proved: boolean,
): (image: Int32Array) => TranslationMap {
  const [a, b] = [from.outlines, to.outlines];
  const nameAt = ({ flat, outlines }: Solved, side: number): number | null => {
    const label = flat.label[outlines.halfEdge[side]];
    return label === NONE ? null : label;
  };
  const { at } = findVertices(from.flat.twin);
  const rank = (side: number): number => nameAt(from, side) ?? Number.MAX_VALUE;
  const sideAtVertex = new Map(a.halfEdge.map((h, side) => [at[h], side]));
  const corners = [...sideAtVertex.values()].sort((p, q) => rank(p) - rank(q));
  return (image) => ({
    cells: a.start.slice(0, -1).map((first) => {
      const cell = b.cell[image[first]];
      const turned = dotSign(a.vector[first], b.vector[image[first]]) < 0;
      return { cell, side: image[first] - b.start[cell], turned };
    }),
    vertices: corners.map((side) => [nameAt(from, side), nameAt(to, image[side])]),
    proved,
  });
}
