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

function addThirds(label: Int32Array, triangles: Float64Array, areas: Float64Array): void {
  for (let t = 0; t < triangles.length; t++) {
    for (let h = 3 * t; h < 3 * t + 3; h++) areas[label[h]] += triangles[t] / 3;
  }
}

function shareAmongSheets(areas: Float64Array, used: Uint8Array, sheets: number): void {
  for (let row = 0; row < areas.length; row++) {
    if (used[row] && !(areas[row] > SMALLEST && areas[row] < Infinity))
      throw outOfRange("mass", row);
    areas[row] /= sheets;
  }
}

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
  const areas = new Float64Array(used.length);
  const { label } = surface;
  if (type === "lumped") addThirds(label, measures.areas, areas);
  else label.forEach((row, h) => (areas[row] += measures.dualArea(h)));
  shareAmongSheets(areas, used, sheets);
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
