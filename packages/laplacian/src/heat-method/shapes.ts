import { next, prev, sideLengths } from "@portalgon/surface/internal/triangulation";
import type { Discretization } from "../discretize.js";

/**
 * The triangles of the cover, each laid on its longest side, so that no number cancels in a sliver:
 *
 *              apex
 *             ╱ │   ╲
 *           ╱   │height ╲
 *       tail────┴─────────head
 *           foot · base
 */
export interface Shapes {
  /** The rows of the tail, the head and the apex of each triangle. */
  readonly corners: Int32Array;
  /** The base, the height and the foot of each triangle. */
  readonly sizes: Float64Array;
  /** The length of each half-edge. */
  readonly lengths: Float64Array;
}

function layTriangles(
  label: Int32Array,
  areas: Float64Array,
  { corners, sizes, lengths }: Shapes,
): void {
  for (let first = 0; first < label.length; first += 3) {
    let h = lengths[first + 1] > lengths[first] ? first + 1 : first;
    if (lengths[first + 2] > lengths[h]) h = first + 2;
    const base = lengths[h];
    corners[first] = label[h];
    corners[first + 1] = label[next(h)];
    corners[first + 2] = label[prev(h)];
    sizes[first] = base;
    sizes[first + 1] = 2 * (areas[first / 3] / base);
    const left = lengths[prev(h)] / base;
    const right = lengths[next(h)] / base;
    sizes[first + 2] = (1 + left * left - right * right) / 2;
  }
}

export function shapesOf({ solution: { surface }, measures }: Discretization): Shapes {
  const { label } = surface;
  const shapes = {
    corners: new Int32Array(label.length),
    sizes: new Float64Array(label.length),
    lengths: sideLengths(surface),
  };
  layTriangles(label, measures.areas, shapes);
  return shapes;
}
