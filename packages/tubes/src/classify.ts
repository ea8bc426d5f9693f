import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { AnySurface, Portalgon, SurfaceInput } from "@portalgon/surface";
import { loadSource, toPortalgon } from "@portalgon/surface/internal/source";
import { findVertices, NONE } from "@portalgon/surface/internal/triangulation";
import { isGood, isThin } from "./biface.js";
import { toRegion, toTriangulation } from "./convert.js";
import {
  isFlatOnGrid,
  onGrid,
  type Precision,
  type PrecisionOptions,
  ticker,
  withPrecision,
} from "./precision.js";
import type { Region } from "./tessellation.js";
import { bifaceAt, findTubes, reduceTube, type Tube } from "./tube.js";

export interface TubeOptions extends PrecisionOptions, Monitor {}

/**
 * A tube is an annulus, flat inside, with one vertex on each rim. A biface is a tube of two
 * triangles. It is good when its interior edges are as short as they can be, and a good one is thin
 * when both of them are longer than both rims, and thick otherwise.
 */
export type TubeKind = "not a tube" | "tube" | "biface" | "thick good biface" | "thin good biface";

/** A good biface: two triangles, with the labels of the tube's two boundary vertices. */
export interface GoodBiface extends Required<Portalgon> {
  readonly thin: boolean;
}

interface Recognised extends Tube {
  readonly region: Region;
  readonly exponent: number;
}

/** Passes the input to `use` as a tube, or as the reason why it is none. */
function withTube<T>(
  input: AnySurface,
  options: TubeOptions,
  use: (tube: Recognised | string, precision: Precision) => T,
): T {
  const source = loadSource(input, options);
  const recognise = (precision: Precision): Recognised | string => {
    const s = onGrid(source, precision, options);
    const region = toRegion(s);
    const [tube] = findTubes(region.loops());
    if (tube?.faces.length !== region.size) return "it is no annulus with one vertex on each rim";
    const isSingular = (h: number): boolean => s.twin[h] !== NONE && !isFlatOnGrid(s, h, precision);
    if (findVertices(s.twin).corner.some(isSingular)) return "an interior vertex is not flat";
    return { ...tube, region, exponent: s.exponent };
  };
  return withPrecision(source, options, (precision) => use(recognise(precision), precision));
}

/**
 * The narrowest kind of tube that a surface is, once its polygons are cut into triangles. The kinds
 * are those of the paper's Section 3.
 */
export function classifyTube(input: AnySurface, options?: TubeOptions): TubeKind;
export function classifyTube(input: SurfaceInput, options?: TubeOptions): TubeKind;
export function classifyTube(input: AnySurface, options: TubeOptions = {}): TubeKind {
  return withTube(input, options, (tube, { guard }) => {
    if (typeof tube === "string") return "not a tube";
    if (tube.faces.length > 2) return "tube";
    const biface = bifaceAt(tube.boundary[0]);
    if (!isGood(biface, guard)) return "biface";
    return isThin(biface, guard) ? "thin good biface" : "thick good biface";
  });
}

/**
 * The same surface as a tube, as a good biface. For n triangles of aspect ratio r it takes O(n log
 * n log r) steps, on a cone as on a cylinder. Anything but a tube is refused. This is the paper's
 * Proposition 3.2.
 *
 * @example
 * import { goodBiface } from "portalgon";
 *
 * const { thin } = goodBiface({
 *   polygons: [[[0, 0], [1, 0], [1e12 + 1, 5], [1e12, 5]]],
 *   gluings: [[[0, 1], [0, 3]]],
 * });
 * console.log(thin); // true
 */
export function goodBiface(tube: AnySurface, options?: TubeOptions): GoodBiface;
export function goodBiface(tube: SurfaceInput, options?: TubeOptions): GoodBiface;
export function goodBiface(tube: AnySurface, options: TubeOptions = {}): GoodBiface {
  return withTube(tube, options, (found, precision) => {
    if (typeof found === "string") throw new PortalgonError("argument", `not a tube: ${found}`);
    const { region, exponent } = found;
    const { guard } = precision;
    const tick = ticker(options, precision, () => ["tube", 0]);
    const thin = isThin(reduceTube(region, precision, tick), guard);
    return { ...toPortalgon(toTriangulation(region, exponent, guard)), thin };
  });
}
