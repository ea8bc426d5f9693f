import { groundTies, laplacianFactoring } from "@portalgon/sparse/internal";
import type { AnySurface } from "@portalgon/surface";
import { equationOn, type EquationOptions, type EquationSurface, onRows } from "./equation.js";
import { outOfRange } from "./weights.js";

export interface PoissonSolver extends EquationSurface {
  /**
   * The u with −Δu = density, and `u[fixed[k]]` equal to `fixedValues[k]`, which default to zero.
   * On a component with no fixed vertex only a density of mean zero has a solution: there the
   * density's mean is taken off, and u has mean zero. An unused vertex gets 0.
   */
  solve(density: ArrayLike<number>, fixedValues?: ArrayLike<number>): Float64Array;
}

function subtractMean(values: Float64Array, areas: Float64Array, rows: Int32Array): void {
  const area = rows.reduce((sum, row) => sum + areas[row], 0);
  const mean = rows.reduce((sum, row) => sum + (areas[row] / area) * values[row], 0);
  for (const row of rows) values[row] -= mean;
}

/**
 * Factors Poisson's equation on a surface once, to solve it for many densities and fixed values.
 *
 * @example
 * import { poissonSolver } from "portalgon";
 *
 * // With no load, the free corners of a square lie between the two that are held.
 * const square = { positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * const solver = poissonSolver(square, { fixed: [0, 2] });
 * console.log(solver.solve([0, 0, 0, 0], [10, 20])[1].toFixed(3)); // 15.000
 */
export function poissonSolver(input: AnySurface, options: EquationOptions = {}): PoissonSolver {
  const discrete = equationOn(input, options);
  const { stiffness, areas, vertices, fixedRows, slots } = discrete;
  const held = new Set(Array.from(fixedRows, (row) => discrete.componentOf[row]));
  const floating = discrete.components.filter((_, c) => !held.has(c));
  const ties = groundTies(stiffness, areas, floating);
  const factor = laplacianFactoring(stiffness, fixedRows, options)(stiffness, ties, options);
  return {
    ...discrete.surface,
    solve(density, fixedValues) {
      const load = onRows(vertices, density, "density");
      for (const rows of floating) subtractMean(load, areas, rows);
      for (let row = 0; row < load.length; row++) {
        if (!Number.isFinite((load[row] *= areas[row]))) throw outOfRange("load", row);
      }
      const given =
        fixedValues === undefined ? undefined : onRows(slots, fixedValues, "fixedValues");
      const u = factor.solve(load, given);
      for (const rows of floating) subtractMean(u, areas, rows);
      return vertices.toVertices(u);
    },
  };
}
