import { PortalgonError } from "@portalgon/geometry";
import { lowestEigenpairs } from "@portalgon/sparse/internal";
import type { AnySurface } from "@portalgon/surface";
import { expected } from "@portalgon/surface/internal/source";
import { sideLength } from "@portalgon/surface/internal/triangulation";
import { discretizeToSolve, type LaplacianOptions, type Solvable } from "./discretize.js";
import { type SolverSurface, solverSurface } from "./equation.js";

export interface SpectrumOptions extends LaplacianOptions {
  /** How many eigenpairs: at most 1,000. Default 10, or all if the surface has fewer. */
  readonly count?: number;
  /** Hold the boundary at zero, as on a drum (Dirichlet's condition). Default false. */
  readonly fixBoundary?: boolean;
}

export interface Spectrum extends SolverSurface {
  /** Ascending, each as often as it is repeated. A component with nothing held has an exact 0. */
  readonly eigenvalues: Float64Array;
  /**
   * The value at each vertex. They are orthonormal under `areas`, each is zero outside one
   * component, and its largest value is positive.
   */
  readonly eigenfunctions: readonly Float64Array[];
  /**
   * Whether the triangles are so large beside the waves that an eigenvalue may be several per cent
   * from the surface's own. If so, refine.
   */
  readonly coarse: boolean;
}

const DEFAULT_COUNT = 10;
/** An eigenvalue λ is off by about λ · h² / 16 of itself, on edges of length h. This allows 2%. */
const RESOLVED = 0.32;

/** The mean squared edge, where each triangle counts by its area and by how much f lives on it. */
function meanSquaredEdge({ solution, measures }: Solvable, f: Float64Array): number {
  const { label } = solution.surface;
  let [mean, total] = [0, 0];
  for (let h = 0; h < label.length; h++) {
    const weight = measures.areas[Math.floor(h / 3)] * f[label[h]] * f[label[h]];
    if (weight > 0)
      mean += (sideLength(solution.surface, h) ** 2 - mean) * (weight / (total += weight));
  }
  return mean;
}

/**
 * The lowest eigenvalues of stiffness against mass, and their functions. A boundary is left free
 * (Neumann's condition) unless it is fixed. A count of the eigenvalues below the last confirms that
 * none is skipped.
 *
 * @example
 * import { refine, spectrum } from "portalgon";
 *
 * const square = { positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * const { eigenvalues } = spectrum(refine(square, { maxArea: 0.005 }).surface, { count: 4 });
 * console.log([...eigenvalues].map((value) => Math.round(value / Math.PI ** 2))); // [0, 1, 1, 2]
 */
export function spectrum(input: AnySurface, options: SpectrumOptions = {}): Spectrum {
  const { count: wanted, fixBoundary = false } = options;
  if (wanted !== undefined && !(Number.isInteger(wanted) && wanted > 0))
    throw expected("argument", "a whole number from 1 up", wanted, "count");
  if (typeof fixBoundary !== "boolean")
    throw expected("argument", "true or false", fixBoundary, "fixBoundary");
  const discrete = discretizeToSolve(input, options, { fixBoundary });
  const { stiffness, areas, emptyRows, vertices } = discrete;
  const isFixed = fixBoundary ? new Uint8Array(stiffness.size) : undefined;
  if (isFixed) {
    if (discrete.boundary.length === 0)
      throw new PortalgonError("argument", "the surface has no boundary", "fixBoundary");
    for (const row of discrete.boundary) isFixed[row] = discrete.used[row];
  }
  const available = stiffness.size - emptyRows.length - (isFixed?.reduce((a, b) => a + b, 0) ?? 0);
  const count = wanted ?? Math.min(DEFAULT_COUNT, available || 1);
  if (count > available) {
    const each = fixBoundary ? "off the boundary" : "in use";
    const cause = `the surface has only ${available}, one for each vertex ${each}: refine it to get ${count}`;
    throw new PortalgonError("argument", cause, "count");
  }
  const pairs = lowestEigenpairs(stiffness, areas, count, options, isFixed);
  const last = pairs[count - 1];
  return {
    ...solverSurface(discrete),
    eigenvalues: Float64Array.from(pairs, ({ value }) => value),
    eigenfunctions: pairs.map(({ vector }) => vertices.toVertices(vector)),
    coarse: last.value * meanSquaredEdge(discrete, last.vector) > RESOLVED,
  };
}
