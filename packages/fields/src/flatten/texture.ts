import { PortalgonError } from "@portalgon/geometry";
import { flippedFaces, widenSlivers } from "./orientation.js";
import type { Flattening } from "./types.js";

export interface TextureOptions {
  /** Scales the layout, alike in both directions, to fit the square from 0 to 1. */
  readonly fit?: boolean;
  /** For single floats, as in WebGL and GLB. Slivers that those would turn over are widened. */
  readonly single?: boolean;
}

/** The most that a single float rounds by, as a part of the largest. */
const ROUNDING = 2 ** -24;
/** How many roundings deep a turned face may be, to be mended. */
const REACH = 16;

/**
 * Texture coordinates for the `mesh` of a flattening. Refuses if their rounding turns a face over.
 *
 * @example
 * import { flatten, textureCoordinates } from "portalgon";
 *
 * const layout = flatten({ positions: [0, 0, 0, 8, 0, 0, 4, 1, 0], indices: [0, 1, 2] });
 * const uv = textureCoordinates(layout, { fit: true, single: true });
 * console.log(Math.max(...uv).toFixed(3)); // 1.000
 */
export function textureCoordinates(
  { mesh, width, height }: Flattening,
  { fit, single }: TextureOptions = {},
): Float64Array {
  const { indices } = mesh;
  const unit = fit ? Math.max(width, height) : 1;
  // GLB holds 1 − v, so both v and that must be single floats.
  const size = Math.max(width / unit, height / unit, 1);
  const grid = 2 * ROUNDING * 2 ** Math.floor(Math.log2(size));
  const rounded = (x: number): number => {
    const near = single ? grid * Math.round(x / grid) : x;
    return fit ? Math.min(1, Math.max(0, near)) : near;
  };
  let uv = mesh.uv.map((x) => rounded(x / unit));
  if (flippedFaces(uv, indices).length > 0) {
    const margin = fit ? 4 * REACH * grid : 0;
    uv = mesh.uv.map((x) => margin + (x / unit) * (1 - 2 * margin));
    const least = single ? grid : 8 * Number.EPSILON * size;
    widenSlivers(uv, indices, least, REACH * least);
    uv = uv.map(rounded);
  }
  const [face] = flippedFaces(uv, indices);
  if (face === undefined) return uv;
  const remedy = fit ? "lessen the stretch" : "fit them to the unit square";
  const cause = `rounding its texture coordinates turns it over; ${remedy}, or keep doubles, as OBJ does`;
  throw new PortalgonError("precision", cause, `face ${mesh.inputFaces?.[face] ?? face}`);
}
