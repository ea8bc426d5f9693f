import { next } from "@portalgon/surface/internal/triangulation";
import type { Flattening } from "./types.js";

/** Within this factor a layout has true size, and no less may be asked for. */
export const LEAST_STRETCH = 1.001;
/** An edge shorter than this part of the layout has no length but the layout's error. */
const SHORTEST = 1e-7;

/** The range of the factors by which the edges are multiplied, given each half-edge's own length. */
export function scaleOf(
  { mesh: { uv, indices }, width, height }: Pick<Flattening, "mesh" | "width" | "height">,
  lengthOf: (h: number) => number,
): Flattening["scale"] {
  const shortest = SHORTEST * Math.max(width, height);
  let [least, most] = [1, 1];
  for (let h = 0; h < indices.length; h++) {
    const length = lengthOf(h);
    if (!(length > shortest)) continue;
    const x = (uv[2 * indices[h]] - uv[2 * indices[next(h)]]) / length;
    const y = (uv[2 * indices[h] + 1] - uv[2 * indices[next(h)] + 1]) / length;
    least = Math.min(least, x * x + y * y);
    most = Math.max(most, x * x + y * y);
  }
  return { min: Math.sqrt(least), max: Math.sqrt(most) };
}

/** The most that any length grows or shrinks by. */
export function stretchOf({ min, max }: Flattening["scale"]): number {
  return Math.max(1 / min, max);
}
