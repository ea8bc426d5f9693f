import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { laplacianFactoring } from "@portalgon/sparse/internal";
import type { AnySurface } from "@portalgon/surface";
import { expected } from "@portalgon/surface/internal/source";
import { equationOn, type EquationOptions, type EquationSurface, onRows } from "./equation.js";

export interface HeatOptions extends EquationOptions {
  /** How long the heat flows in each call of `solve`. It spreads about twice the root of this. */
  readonly time: number;
  /** The implicit Euler steps in that time, up to a million. The error falls as their inverse. Default 50. */
  readonly steps?: number;
}

export interface HeatSolver extends EquationSurface {
  /**
   * The solution of ∂u/∂t = Δu after `time`. Fixed vertices keep their initial values. Unless
   * `tufted` is false, no value leaves the range of the initial ones. With nothing fixed their
   * integral stays the same. An unused vertex gets 0.
   */
  solve(initial: ArrayLike<number>, monitor?: Monitor): Float64Array;
}

const DEFAULT_STEPS = 50;
const MOST_STEPS = 1e6;

/**
 * Factors the heat equation on a surface once, to diffuse many functions or to go on in time.
 *
 * @example
 * import { heatSolver, platonic } from "portalgon";
 *
 * // In the long run, the heat of one corner is shared by all six.
 * const solver = heatSolver(platonic("octahedron"), { time: 1e6 });
 * console.log(solver.solve([6, 0, 0, 0, 0, 0])[3].toFixed(3)); // 1.000
 */
export function heatSolver(input: AnySurface, options: HeatOptions): HeatSolver {
  const { time, steps = DEFAULT_STEPS } = options ?? {};
  if (!(Number.isFinite(time) && time > 0))
    throw expected("argument", "a positive number", time, "time");
  if (!(Number.isInteger(steps) && steps >= 1 && steps <= MOST_STEPS))
    throw expected("argument", `a whole number from 1 to ${MOST_STEPS}`, steps, "steps");
  const discrete = equationOn(input, options);
  const { stiffness, areas, vertices, fixed, fixedRows, slots } = discrete;
  // Each step solves (K + M / Δt) u′ = (M / Δt) u.
  const inertia = areas.map((area) => (area / time) * steps);
  if (inertia.some((value, row) => areas[row] > 0 && !(value > 1e-290 && value < 1e290))) {
    const cause = "it is too far from the areas of the triangles for the range of doubles";
    throw new PortalgonError("limit", cause, "time");
  }
  const factor = laplacianFactoring(stiffness, fixedRows, options)(stiffness, inertia, options);
  return {
    ...discrete.surface,
    solve(initial, monitor = {}) {
      const start = onRows(vertices, initial, "initial");
      // Dividing by a power of two is exact, and keeps the products with `inertia` in range.
      const largest = start.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-300);
      const unit = 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
      const held = slots.toRows(fixed.map((v) => initial[v] / unit));
      let u: Float64Array = start.map((value) => value / unit);
      for (let step = 0; step < steps; step++) {
        checkpoint(monitor, "time steps", step, steps);
        for (let row = 0; row < u.length; row++) u[row] *= inertia[row];
        u = factor.solve(u, held);
      }
      return vertices.toVertices(u.map((value) => value * unit));
    },
  };
}
