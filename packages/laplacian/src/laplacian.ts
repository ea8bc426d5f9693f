import type { PaperReport } from "@portalgon/delaunay";
import type { FlipReport } from "@portalgon/flips";
import type { SparseMatrix } from "@portalgon/sparse";
import type { AnySurface, Repair, SurfaceInput } from "@portalgon/surface";
import { discretize, type LaplacianOptions } from "./discretize.js";
import { massMatrix } from "./mass.js";

/**
 * The matrices have a row for each input vertex. A welded mesh's vertices are numbered by first
 * appearance, and the midpoints of a portalgon's folded sides come last. A prepared surface has a
 * row for each of its vertex numbers. Refinement puts vertices on each side of a non-manifold edge
 * separately, and `rowOf` joins them.
 */
export interface Laplacian {
  /** Positive semi-definite: an edge's entry is −(cot α + cot β) / 2, and each row sums to zero. */
  readonly stiffness: SparseMatrix;
  /** Diagonal, and positive but for the empty rows. It sums to the surface's area. */
  readonly mass: SparseMatrix;
  /** The rows, empty in both matrices, of vertices that are unused or were collapsed. */
  readonly emptyRows: Int32Array;
  /**
   * The row that stands for each vertex as given: its own, or that of the vertex it was collapsed
   * into or welded with; −1 if it is unused.
   */
  readonly rowOf: Int32Array;
  /** As on other results: the same, but with its empty row for an unused vertex, and no inserted one. */
  readonly numberOf: Int32Array;
  /** Whether the tufted cover was used: by default, if the surface is no closed oriented manifold. */
  readonly tufted: boolean;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** What flips did: all the work, unless `paperReport` is present. */
  readonly report: FlipReport;
  /** Present if flips ran past their polynomial budget, and the paper's algorithm took over. */
  readonly paperReport?: PaperReport;
}

/**
 * The cotangent Laplacian and the mass matrix of the intrinsic Delaunay triangulation. No edge
 * weight is negative, even at a boundary or where the mesh is not a manifold. To hold rows of the
 * boundary fixed, pass `tufted: false`.
 *
 * @example
 * import { laplacian } from "portalgon";
 *
 * const square = { positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * const { stiffness, mass } = laplacian(square);
 * console.log(stiffness.size, mass.values.reduce((sum, m) => sum + m).toFixed(3)); // 4 1.000
 */
export function laplacian(input: AnySurface, options?: LaplacianOptions): Laplacian;
export function laplacian(input: SurfaceInput, options?: LaplacianOptions): Laplacian;
export function laplacian(input: AnySurface, options: LaplacianOptions = {}): Laplacian {
  const discrete = discretize(input, options);
  const { stiffness, areas, emptyRows, vertices, numbering, sheets, repairs, solution } = discrete;
  const { report, abandoned } = solution;
  return {
    stiffness,
    mass: massMatrix(areas),
    emptyRows,
    rowOf: vertices.rowOf.slice(0, numbering.count),
    numberOf: numbering.labels(discrete.givenCount),
    tufted: sheets === 2 && options.tufted !== false,
    repairs,
    ...(report.engine === "flip" ? { report } : { report: abandoned!, paperReport: report }),
  };
}
