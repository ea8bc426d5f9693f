import type { Connectivity } from "@portalgon/surface/internal";
import { accumulate, type SparseMatrix } from "./sparse.js";
import { type Measures, outOfRange } from "./weights.js";

export const MASS_TYPES = ["lumped", "voronoi"] as const;

/** A vertex's mass: a third of its triangles' area, or the area of its Voronoi cell. */
export type MassType = (typeof MASS_TYPES)[number];

/** Below this a double has lost the digits that the promised accuracy needs. */
const SMALLEST = 1e-310;

function vertexAreas(
  { twin, label }: Connectivity,
  size: number,
  measures: Measures,
  type: MassType,
): Float64Array {
  const areas = new Float64Array(size);
  for (let h = 0; h < twin.length; h += 3) {
    const third = type === "lumped" ? measures.area(h / 3) / 3 : 0;
    for (let g = h; g < h + 3; g++) {
      areas[label[g]] += type === "lumped" ? third : measures.dualArea(g);
    }
  }
  return areas;
}

export function massMatrix(
  surface: Connectivity,
  used: Uint8Array,
  measures: Measures,
  sheets: number,
  type: MassType,
): SparseMatrix {
  const size = used.length;
  const areas = vertexAreas(surface, size, measures, type);
  const rowStart = new Int32Array(size + 1);
  rowStart.set(used, 1);
  const columns = new Int32Array(accumulate(rowStart)[size]);
  const values = new Float64Array(columns.length);
  for (let row = 0; row < size; row++) {
    if (!used[row]) continue;
    if (!(areas[row] > SMALLEST && areas[row] < Infinity)) throw outOfRange("mass", row);
    columns[rowStart[row]] = row;
    values[rowStart[row]] = areas[row] / sheets;
  }
  return { size, rowStart, columns, values };
}
