import type { Cell } from "@portalgon/delaunay";
import { PortalgonError } from "@portalgon/geometry";
import { type Algebraic, minus, plus, type Vector, watching } from "@portalgon/geometry/internal";
import type {
  Exact,
  ExactPortalgon,
  Portalgon,
  Side,
  Structure,
  AnySurface,
} from "@portalgon/surface";
import { withOrigin } from "@portalgon/surface/internal/source";
import { findVertices, NONE } from "@portalgon/surface/internal/triangulation";
import { exactCells, type Outlines, outlinesOf } from "./exact/cells.js";
import { directedSource, type FlatOptions } from "./exact/directed.js";
import { exactTriangulation, type FlatSurface } from "./exact/load.js";
import { writePolygons, writeVector } from "./exact/write.js";

/** The least positive double that has all its digits. */
const LEAST_NORMAL = 2 ** -1022;

export interface FlatDelaunayOptions extends FlatOptions {
  /** Cut cells into triangles. Default false. */
  readonly triangulate?: boolean;
}

/** How exact cells were found. */
export interface ExactReport {
  readonly engine: "exact";
  /**
   * Whether every sign was decided exactly, so that these are the cells of the surface as written.
   * It always is at tolerance 0, and otherwise if the tolerance changed nothing.
   */
  readonly proved: boolean;
  /** The degree of the field of the coordinates over the rationals. */
  readonly degree: number;
  readonly flips: number;
  readonly twists: number;
}

/** A cell in the input's directions. Its corners start from its lowest, which is at the origin. */
export interface FlatCell extends Cell {
  /** The exact vector of each side. */
  readonly sides: readonly (readonly [x: Exact, y: Exact])[];
}

/** The Delaunay tessellation of a translation or half-translation surface. */
export interface FlatTessellation {
  /** A half-translation surface if it is drawn as one. `flatStratum` goes by the holonomy alone. */
  readonly structure: Exclude<Structure, "cone">;
  /** Built when first read. Throws a `limit` error if no double holds some length. */
  readonly cells: readonly FlatCell[];
  readonly cellCount: number;
  readonly edgeCount: number;
  readonly vertexCount: number;
  readonly report: ExactReport;
  /** The cells with exact coordinates, in the input's directions. */
  toPortalgon(): ExactPortalgon & Required<Portalgon>;
}

/** Cells, with the surface that they came from. */
export interface Solved {
  readonly flat: FlatSurface;
  readonly outlines: Outlines;
  readonly report: ExactReport;
}

/** Finds the cells of `flat`, which it changes. */
export function solveFlat(flat: FlatSurface, options: FlatDelaunayOptions): Solved {
  const { keepFlat, triangulate, onProgress, signal } = options;
  const tolerance = triangulate ? 0 : flat.tolerance;
  const cells = watching(options, "exact numbers", () =>
    exactCells(flat, { keepFlat, tolerance, onProgress, signal }),
  );
  const { inner, flips, twists } = cells;
  const [proved, { degree }] = [cells.proved && !flat.rounded, flat.side[0].x.field];
  return {
    flat,
    outlines: outlinesOf(flat, triangulate ? inner.fill(0) : inner),
    report: { engine: "exact", proved, degree, flips, twists },
  };
}

/** The cells of any input that is not a cone surface. */
export function solveInput(input: AnySurface, options: FlatOptions, triangulate?: boolean): Solved {
  const directed = directedSource(input, options);
  return solveFlat(
    watching(options, "exact numbers", () => exactTriangulation(directed)),
    { ...directed, triangulate },
  );
}

export function cornersOf(sides: readonly Vector[]): Vector[] {
  const corners = [minus(sides[0], sides[0])];
  for (const v of sides.slice(0, -1)) corners.push(plus(corners.at(-1)!, v));
  return corners;
}

function lengthOf({ x, y }: Vector): number {
  const length = Math.hypot(x.toNumber(), y.toNumber());
  if (length >= LEAST_NORMAL && length < Number.MAX_VALUE / 4) return length;
  throw new PortalgonError("limit", "a length is beyond the range of doubles; use toPortalgon()");
}

export function tessellationOf({ flat, outlines, report }: Solved): FlatTessellation {
  const { start, cell, twin, vector, halfEdge } = outlines;
  const byCell = <T>(list: readonly T[]): T[][] =>
    start.slice(1).map((end, c) => list.slice(start[c], end));
  const sideOf = (side: number): Side => [cell[side], side - start[cell[side]]];
  const labels = (): (number | null)[][] =>
    byCell(halfEdge.map((h) => (flat.label[h] === NONE ? null : flat.label[h])));
  const double = (n: Algebraic): number => n.toNumber();
  const build = (): FlatCell[] => {
    const [vertices, neighbors] = [labels(), byCell(twin.map(sideOf))];
    return byCell(vector).map((sides, c) => ({
      lengths: sides.map(lengthOf),
      corners: cornersOf(sides).map(({ x, y }) => [double(x), double(y)]),
      sides: sides.map(writeVector),
      vertices: vertices[c],
      neighbors: neighbors[c],
    }));
  };
  let cells: FlatCell[] | undefined;
  const tessellation: FlatTessellation = {
    structure: flat.drawn,
    get cells(): readonly FlatCell[] {
      return (cells ??= build());
    },
    cellCount: start.length - 1,
    edgeCount: twin.length / 2,
    vertexCount: findVertices(flat.twin).count,
    report,
    toPortalgon() {
      const gluings = twin.flatMap((g, h) => (g > h ? [[sideOf(h), sideOf(g)] as const] : []));
      return {
        ...writePolygons(byCell(vector).map(cornersOf), gluings, flat.named),
        labels: labels(),
      };
    },
  };
  return withOrigin(tessellation, { isDirected: true });
}

/**
 * The Delaunay cells of a translation or half-translation surface, in its own directions and with
 * exact coordinates. A cone surface is refused.
 *
 * @example
 * import { flatDelaunay, origami, transform } from "portalgon";
 *
 * const sheared = transform(origami("(1,2)", "(1,3)"), [1, "10^30", 0, 1]);
 * const { cellCount, report } = flatDelaunay(sheared);
 * console.log(cellCount, report.proved); // 3 true
 */
export function flatDelaunay(
  input: AnySurface,
  options: FlatDelaunayOptions = {},
): FlatTessellation {
  return tessellationOf(solveInput(input, options, options.triangulate));
}
