import type { SparseMatrix } from "@portalgon/sparse";
import { next, NONE } from "@portalgon/surface/internal/triangulation";
import type { Discretization } from "../discretize.js";
import type { Shapes } from "./shapes.js";

// One implicit step of heat flow for the time t leaves heat that falls as exp(−distance / √t).

/** The mean edge of each component, by count and by area. */
function meanEdges(
  { corners, sizes, lengths }: Shapes,
  componentOf: Int32Array,
  edges: Float64Array,
  edgesByArea: Float64Array,
): void {
  const triangles = new Float64Array(edges.length);
  const areas = new Float64Array(edges.length);
  for (let h = 0; h < corners.length; h += 3) {
    const c = componentOf[corners[h]];
    const edge = (lengths[h] + lengths[h + 1] + lengths[h + 2]) / 3;
    const area = (sizes[h] / 2) * sizes[h + 1];
    // Running means, which cannot overflow. No division waits for the mean before it.
    edges[c] += (edge - edges[c]) * (1 / ++triangles[c]);
    if (area > 0) edgesByArea[c] += (edge - edgesByArea[c]) * (area / (areas[c] += area));
  }
}

/**
 * √t for each component. Crane, Weischedel and Wardetzky take the mean edge, but many tiny triangles
 * make that too short for the rest. So it is blended with the mean edge at a random point.
 */
export function decayLengths(shapes: Shapes, componentOf: Int32Array, count: number): Float64Array {
  const [edges, edgesByArea] = [new Float64Array(count), new Float64Array(count)];
  meanEdges(shapes, componentOf, edges, edgesByArea);
  return edges.map((edge, c) => Math.sqrt(0.6 * edge) * Math.sqrt(edgesByArea[c]));
}

/** (x / sinh x)², by one exponential, which is far quicker than `Math.sinh`. */
function fitting(x: number): number {
  if (x < 0.01) return 1 - (x * x) / 3 + (x * x * x * x) / 15;
  const fall = Math.exp(-x);
  const ratio = (2 * x * fall) / (1 - fall * fall);
  return ratio * ratio;
}

/** Where a row of the matrix has a column, or NONE. */
function entryOf({ rowStart, columns }: SparseMatrix, row: number, column: number): number {
  let low = rowStart[row];
  // A choice by arithmetic, since a branch would be mispredicted half of the time.
  for (let count = rowStart[row + 1] - low; count > 1; count -= count >> 1) {
    const half = count >> 1;
    low += half & ((columns[low + half] - column - 1) >> 31);
  }
  return columns[low] === column ? low : NONE;
}

/** Adds each edge to `step`, the weights, and to the diagonal. */
function fitEdges(
  twin: Int32Array,
  label: Int32Array,
  weights: Float64Array,
  lengths: Float64Array,
  decay: Float64Array,
  sheets: number,
  step: SparseMatrix,
  diagonal: Float64Array,
): void {
  const { values } = step;
  for (let h = 0; h < twin.length; h++) {
    if (twin[h] < h) continue;
    const weight = weights[h] / sheets;
    const tail = label[h];
    const head = label[next(h)];
    const half = lengths[h] / decay[tail] / 2;
    diagonal[tail] += weight * half * half;
    diagonal[head] += weight * half * half;
    const entry = tail === head ? NONE : entryOf(step, tail, head);
    if (entry === NONE) continue;
    values[entry] -= weight * fitting(half);
    values[entryOf(step, head, tail)] = values[entry];
  }
}

/**
 * The weights and the diagonal of the step, given √t at each row. Plain cotangent weights let heat
 * cross a long edge as if it were short. These are lowered until, along a line, the decay is exact
 * for edges of any length (exponential fitting). The diagonal is the Voronoi area over t. The
 * weights have the pattern of the stiffness matrix, with zeros on its diagonal.
 */
export function heatStep(
  { solution: { surface }, stiffness, measures, sheets }: Discretization,
  { lengths }: Shapes,
  decay: Float64Array,
): [weights: SparseMatrix, diagonal: Float64Array] {
  const { size, rowStart, columns } = stiffness;
  const step = { size, rowStart, columns, values: new Float64Array(columns.length) };
  const diagonal = new Float64Array(size);
  fitEdges(surface.twin, surface.label, measures.weights, lengths, decay, sheets, step, diagonal);
  return [step, diagonal];
}
