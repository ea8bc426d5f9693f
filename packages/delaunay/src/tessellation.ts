import { checkRoom } from "@portalgon/geometry/internal";
import type { AnySurface, Portalgon, Repair, Side, SurfaceInput } from "@portalgon/surface";
import {
  loadSource,
  madeFrom,
  numbered,
  portalgonRows,
  type Source,
  toPortalgon,
  withOrigin,
} from "@portalgon/surface/internal/source";
import {
  cellCorners,
  findCells,
  findVertices,
  NONE,
  sideLengths,
} from "@portalgon/surface/internal/triangulation";
import {
  type DelaunayOptions,
  type Report,
  type Solution,
  solve,
  solveWithProof,
} from "./solve.js";

/** A convex polygon inscribed in an empty circle. Side i runs from corner i to the next. */
export interface Cell {
  /** Counter-clockwise, in the cell's own frame: side 0 is the shortest and lies along x. */
  readonly corners: readonly (readonly [x: number, y: number])[];
  /** The input vertex at each corner; `null` for one that the input lacked. */
  readonly vertices: readonly (number | null)[];
  readonly lengths: readonly number[];
  /** The cell and side glued to each side; `null` on the boundary. */
  readonly neighbors: readonly (Side | null)[];
}

/** The Delaunay tessellation of a surface. */
export interface Tessellation {
  /**
   * In doubles, built when first read. Throws a `limit` error if no double holds some length, or the
   * heap has no room for the list.
   */
  readonly cells: readonly Cell[];
  readonly cellCount: number;
  readonly edgeCount: number;
  readonly vertexCount: number;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, the number that stands for it here. Joined vertices share one. */
  readonly numberOf: Int32Array;
  readonly report: Report;
  /** The same cells one at a time, so that a large tessellation need never be held whole. */
  eachCell(): Iterable<Cell>;
  /** The cells with as many digits as it takes to read back as the same surface. */
  toPortalgon(): Required<Portalgon>;
}

export interface TessellationOptions extends DelaunayOptions {
  /**
   * Prove the triangulation as `certify` and `verify` do, or refuse. `report.leftToTolerance` counts
   * what the proof does not cover. Default false.
   */
  readonly prove?: boolean;
}

/** About how many bytes of the heap a `Cell` takes for each of its sides. */
const BYTES_PER_SIDE = 230;

function cellsOf({ surface: s, inner }: Solution): Iterable<Cell> {
  // Refuses at once, and not in the middle of a list.
  const lengths = sideLengths(s);
  const { count, start, sides, of, index } = findCells(s, inner);
  function* each(): Iterable<Cell> {
    for (let c = 0; c < count; c++) {
      const own: number[] = [];
      for (let i = start[c]; i < start[c + 1]; i++) own.push(sides[i]);
      yield {
        corners: cellCorners(s, sides.subarray(start[c], start[c + 1])),
        vertices: own.map((h) => (s.label[h] === NONE ? null : s.label[h])),
        lengths: own.map((h) => lengths[h]),
        neighbors: own.map((h) => (s.twin[h] === NONE ? null : [of[s.twin[h]], index[s.twin[h]]])),
      };
    }
  }
  return each();
}

export function tessellationOf(
  solution: Solution,
  source: Source,
  { keepFlat, tolerance }: DelaunayOptions,
): Tessellation {
  const { surface, inner, report } = solution;
  const innerEdges = inner.reduce((sum, mark) => sum + mark, 0) / 2;
  const boundaryEdges = surface.twin.reduce((sum, g) => sum + +(g === NONE), 0);
  let cells: Cell[] | undefined;
  const tessellation = {
    get cells(): readonly Cell[] {
      if (!cells)
        checkRoom((inner.length - 2 * innerEdges) * BYTES_PER_SIDE, "cells", "eachCell()");
      return (cells ??= [...cellsOf(solution)]);
    },
    cellCount: inner.length / 3 - innerEdges,
    edgeCount: (inner.length + boundaryEdges) / 2 - innerEdges,
    vertexCount: findVertices(surface.twin).count,
    repairs: source.repairs,
    report,
    eachCell: () => cellsOf(solution),
    toPortalgon: () => toPortalgon(surface, inner),
  };
  return withOrigin(numbered(source, tessellation), {
    ...madeFrom(source, keepFlat ? "kept" : "removed", tolerance),
    rows: () => portalgonRows(surface, inner),
  });
}

/**
 * The canonical intrinsic Delaunay tessellation of glued polygons or a mesh. Flat interior
 * vertices go, boundary edges stay, and cocircular triangles merge into one cell.
 *
 * @example
 * import { delaunay, platonic, wind } from "portalgon";
 *
 * const { cells } = delaunay(wind(platonic("cube")));
 * console.log(cells.map((cell) => cell.corners.length)); // [4, 4, 4, 4, 4, 4]
 */
export function delaunay(input: AnySurface, options?: TessellationOptions): Tessellation;
export function delaunay(input: AnySurface, options?: DelaunayOptions): Tessellation;
export function delaunay(input: SurfaceInput, options?: DelaunayOptions): Tessellation;
export function delaunay(input: AnySurface, options: TessellationOptions = {}): Tessellation {
  const source = loadSource(input, options);
  return tessellationOf((options.prove ? solveWithProof : solve)(source, options), source, options);
}
