import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import type { SparseMatrix } from "@portalgon/sparse";
import { componentsOf } from "@portalgon/sparse/internal";
import type { AnySurface } from "@portalgon/surface";
import { expected, VertexRows } from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { type Cover, coverOf, type CoverOptions } from "./cover.js";
import { MASS_TYPES, type MassType, vertexAreas } from "./mass.js";
import { stiffnessMatrix } from "./stiffness.js";
import { type Measures, measuresOf, outOfRange } from "./weights.js";

export interface LaplacianOptions extends Monitor {
  /** Default "lumped". */
  readonly mass?: MassType;
  /** How far glued sides of a portalgon may differ, relative to their surroundings. Default 1e-9. */
  readonly tolerance?: number;
  /**
   * If false, boundary and non-manifold edges never flip, as boundary conditions of your own need,
   * and their weights may be negative. The heat method ignores it. Default true.
   */
  readonly tufted?: boolean;
}

/** The Delaunay triangulation of a surface's cover, and the matrices on it. */
export interface Discretization extends Cover {
  readonly measures: Measures;
  readonly stiffness: SparseMatrix;
  /** The diagonal of the mass matrix. */
  readonly areas: Float64Array;
  /** 0 for the `emptyRows`, and 1 for all others. */
  readonly used: Uint8Array;
  readonly emptyRows: Int32Array;
  /** The vertices as given, then the midpoints of folded sides, then any inserted ones. */
  readonly vertices: VertexRows;
}

/** The vertices that an equation holds fixed. */
type Held = Pick<CoverOptions, "fixed" | "fixBoundary">;

function usedRows(label: Int32Array, size: number): Uint8Array {
  const used = new Uint8Array(size);
  for (let h = 0; h < label.length; h++) used[label[h]] = 1;
  return used;
}

function zerosOf(used: Uint8Array): Int32Array {
  const rows: number[] = [];
  for (let row = used.indexOf(0); row >= 0; row = used.indexOf(0, row + 1)) rows.push(row);
  return Int32Array.from(rows);
}

export function discretize(
  input: AnySurface,
  options: LaplacianOptions,
  { fixed, fixBoundary }: Held = {},
): Discretization {
  const { mass: type = "lumped", tufted = true, tolerance, onProgress, signal } = options;
  if (typeof tufted !== "boolean") throw expected("argument", "true or false", tufted, "tufted");
  if (!MASS_TYPES.includes(type))
    throw expected("argument", `one of ${MASS_TYPES.join(", ")}`, type, "mass");
  const cover = coverOf(input, { tolerance, onProgress, signal, fixed, fixBoundary, tufted });
  const { sheets, size, numbering } = cover;
  const { surface } = cover.solution;
  checkpoint(options, "matrices", 0);
  const used = usedRows(surface.label, size);
  const measures = measuresOf(surface);
  const labels = numbering.labels(Math.max(numbering.count, size));
  const rowOf = labels.map((row) => (used[row] ? row : NONE));
  return {
    ...cover,
    measures,
    stiffness: stiffnessMatrix(surface, used, measures.weights, sheets),
    areas: vertexAreas(surface, used, measures, sheets, type, { signal }),
    used,
    emptyRows: zerosOf(used),
    vertices: new VertexRows(rowOf, size),
  };
}

/** The same with its connected components. */
export interface Solvable extends Discretization {
  /** The rows of each. */
  readonly components: readonly Int32Array[];
  /** The component of each row, or NONE if it is empty. */
  readonly componentOf: Int32Array;
}

/** For a solver, which must not take a weight too small for a double as a gap. */
export function discretizeToSolve(
  input: AnySurface,
  options: LaplacianOptions,
  held?: Held,
): Solvable {
  const discrete = discretize(input, options, held);
  const components = componentsOf(discrete.stiffness);
  const componentOf = new Int32Array(discrete.size).fill(NONE);
  components.forEach((rows, c) => {
    for (let k = 0; k < rows.length; k++) componentOf[rows[k]] = c;
  });
  const { label } = discrete.solution.surface;
  for (let h = 0; components.length > 1 && h < label.length; h++) {
    if (componentOf[label[h]] !== componentOf[label[h - (h % 3)]])
      throw outOfRange("weight", label[h]);
  }
  return { ...discrete, components, componentOf };
}
