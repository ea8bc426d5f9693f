import type { Monitor } from "@portalgon/geometry";
import type { SparseMatrix } from "@portalgon/sparse";
import { NONE, type Triangulation } from "@portalgon/surface/internal/triangulation";
import { delaunayDouble } from "./doubled.js";
import { type Measures, measuresOf, outOfRange } from "./weights.js";

export const MASS_TYPES = ["lumped", "voronoi"] as const;

/** A vertex's mass: a third of its triangles' area, or the area of its Voronoi cell. */
export type MassType = (typeof MASS_TYPES)[number];

/** Below this a double has lost the digits that the promised accuracy needs. */
const SMALLEST = 1e-310;

/** The mass of each row, and zero for an unused one. */
export function vertexAreas(
  surface: Triangulation,
  used: Uint8Array,
  measures: Measures,
  sheets: number,
  type: MassType,
  monitor: Monitor,
): Float64Array {
  if (type === "voronoi" && surface.twin.includes(NONE)) {
    // A circumcentre may lie beyond an open edge. On the double, the cells end at that edge.
    const closed = delaunayDouble(surface, () => false, monitor);
    return vertexAreas(closed, used, measuresOf(closed), 2 * sheets, type, monitor);
  }
  const { label } = surface;
  const areas = new Float64Array(used.length);
  for (let h = 0; h < label.length; h += 3) {
    const third = measures.areas[h / 3] / 3;
    for (let g = h; g < h + 3; g++) {
      areas[label[g]] += type === "lumped" ? third : measures.dualArea(g);
    }
  }
  for (let row = 0; row < areas.length; row++) {
    if (used[row] && !(areas[row] > SMALLEST && areas[row] < Infinity))
      throw outOfRange("mass", row);
    areas[row] /= sheets;
  }
  return areas;
}

export function massMatrix(areas: Float64Array): SparseMatrix {
  const size = areas.length;
  const rowStart = new Int32Array(size + 1);
  for (let row = 0; row < size; row++) rowStart[row + 1] = rowStart[row] + +(areas[row] > 0);
  const columns = new Int32Array(rowStart[size]);
  const values = new Float64Array(columns.length);
  for (let row = 0; row < size; row++) {
    if (areas[row] === 0) continue;
    columns[rowStart[row]] = row;
    values[rowStart[row]] = areas[row];
  }
  return { size, rowStart, columns, values };
}
