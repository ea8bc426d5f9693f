import { checkIndices, checkVector } from "@portalgon/sparse/internal";
import type { AnySurface, Repair } from "@portalgon/surface";
import { VertexRows } from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { discretizeToSolve, type LaplacianOptions, type Solvable } from "./discretize.js";

/**
 * What every solver says about its surface. Values are listed by vertex: those of the input as they
 * were given, even if welded, then the midpoints of folded sides, then any inserted ones. Welded
 * vertices count with the mean of their values.
 */
export interface SolverSurface {
  /** For each vertex as given, one that stands for all that it was joined to. */
  readonly numberOf: Int32Array;
  /**
   * The area that each vertex stands for, so that Σ areas[v] · u[v] is the integral of u. Welded
   * vertices share theirs equally, and an unused vertex has none.
   */
  readonly areas: Float64Array;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
}

/**
 * The options of the equations on a surface.
 *
 * A boundary edge is fixed if both its ends are, and then never flips. So on a flat surface a
 * linear function is exact, if it is fixed wherever it flows across the boundary. After `refine`,
 * that includes the vertices inserted there. Across a non-manifold edge that is not fixed, it is
 * not exact.
 */
export interface EquationOptions extends LaplacianOptions {
  /** The vertices whose values are given. */
  readonly fixed?: ArrayLike<number>;
  /** Whether those of the boundary are given too. If not, nothing flows across it. Default false. */
  readonly fixBoundary?: boolean;
}

export interface EquationSurface extends SolverSurface {
  /** The vertices whose values are given: those of the option, then any others of the boundary. */
  readonly fixed: Int32Array;
}

export function solverSurface(discrete: Solvable): SolverSurface {
  const { vertices, areas, numbering, givenCount, repairs } = discrete;
  const shares = vertices.toVertices(areas.map((area, row) => area / vertices.copies[row]));
  return { areas: shares, repairs, numberOf: numbering.asGiven().labels(givenCount) };
}

/** A user's list of values, checked and carried to the rows. */
export function onRows(rows: VertexRows, values: ArrayLike<number>, name: string): Float64Array {
  checkVector(values, rows.rowOf.length, name);
  return rows.toRows(values);
}

/** What Poisson's equation and the heat equation share. */
export interface Equation extends Solvable {
  readonly surface: EquationSurface;
  readonly fixed: readonly number[];
  /** The rows of those vertices, each once, and the empty rows, which have no equation. */
  readonly fixedRows: Int32Array;
  /** From places in `fixed` to places in `fixedRows`. */
  readonly slots: VertexRows;
}

export function equationOn(input: AnySurface, options: EquationOptions): Equation {
  const discrete = discretizeToSolve(input, options, options);
  const { fixed = [], fixBoundary = false } = options;
  const { rowOf } = discrete.vertices;
  checkIndices(fixed, rowOf.length, "fixed");
  const chosen = Array.from(fixed);
  const others = new Set(fixBoundary ? discrete.boundary : []);
  for (const v of chosen) others.delete(rowOf[v]);
  if (fixBoundary) rowOf.forEach((row, v) => others.has(row) && chosen.push(v));
  const slotOf = new Map<number, number>();
  const slot = (row: number): number => slotOf.get(row) ?? slotOf.set(row, slotOf.size).size - 1;
  const places = Int32Array.from(chosen, (v) => (rowOf[v] === NONE ? NONE : slot(rowOf[v])));
  discrete.emptyRows.forEach(slot);
  const fixedRows = Int32Array.from(slotOf.keys());
  const slots = new VertexRows(places, fixedRows.length);
  const surface = { ...solverSurface(discrete), fixed: Int32Array.from(chosen) };
  return { ...discrete, surface, fixed: chosen, fixedRows, slots };
}
