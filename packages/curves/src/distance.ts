import type { DistanceField, RadiusOptions, VertexDistances } from "@portalgon/geodesics";
import {
  distanceField,
  type Mapped,
  queryFromCurves,
  radiusOf,
  sweep,
  type SweepQuery,
  vertexDistances,
} from "@portalgon/geodesics/internal";
import { PortalgonError } from "@portalgon/geometry";
import { monitorsAfter } from "@portalgon/geometry/internal";
import type { AnySurface, Repair } from "@portalgon/surface";
import { polylineOf } from "./polyline.js";
import { mappedOf } from "./surface.js";
import type { CurveInput, CurveOptions } from "./types.js";

export interface CurveDistanceOptions extends Omit<CurveOptions, "maxCrossings">, RadiusOptions {
  /**
   * Negative on the left of the curves, which must be closed and separate it from their right. Two
   * rings round a handle do so if they run opposite ways. One such ring, a figure of eight, a loop
   * of the boundary and a curve through a pinch vertex are refused. Crossings are found by samples
   * beside each piece, so a very small lobe may pass, and then takes the sign of one side. `radius`
   * and the length of a path stay positive, and no isoline has the level 0.
   */
  readonly signed?: boolean;
}

/** The distances of vertices from curves. A source is a curve, by its place in the list. */
export interface CurveDistances extends VertexDistances {
  /** How many vertices are numbered, unused ones included. */
  readonly vertexCount: number;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
}

/** The same for any point. Isolines are offsets; if it is signed, their levels may be negative. */
export interface CurveField extends CurveDistances, DistanceField {}

type Curves = CurveInput | readonly CurveInput[];

function queryOf(surface: Mapped, from: Curves, options: CurveDistanceOptions): SweepQuery {
  const radius = radiusOf(options);
  const list = (Array.isArray(from) ? from : [from]) as readonly CurveInput[];
  if (list.length === 0)
    throw new PortalgonError("argument", "expected at least one curve", "from");
  const curves = list.map((given, i) => {
    const name = list.length > 1 ? `from[${i}]` : "from";
    const polyline = polylineOf(surface, given, options, name);
    if (polyline.closed || !options.signed) return polyline;
    throw new PortalgonError("argument", "there is no sign: the curve is not closed", name);
  });
  return { ...queryFromCurves(surface, curves, Boolean(options.signed), options), radius };
}

/**
 * The exact distance from a curve, or the nearest of several, to any point, with its paths and offsets.
 *
 * @example
 * import { curveField, flatTorus } from "portalgon";
 *
 * const through = [[0.3, 0.3], [0.7, 0.3], [0.7, 0.7], [0.3, 0.7]].map(([x, y]) => ({ polygon: 0, x, y }));
 * const field = curveField(flatTorus(), { through, closed: true }, { signed: true });
 * console.log(field.at({ polygon: 0, x: 0.5, y: 0.45 })?.distance.toFixed(3)); // -0.150
 */
export function curveField(
  input: AnySurface,
  from: CurveInput | readonly CurveInput[],
  options: CurveDistanceOptions = {},
): CurveField {
  const surface = mappedOf(input, options);
  const monitorOf = monitorsAfter(options);
  const field = distanceField(surface, queryOf(surface, from, options), options, monitorOf);
  return { ...field, vertexCount: surface.vertexCount, repairs: surface.source.repairs };
}

/**
 * The vertices of `curveField` alone. It keeps no windows, so it suits a mesh of any size.
 *
 * @example
 * import { curveDistances } from "portalgon";
 *
 * const sheet = { positions: [0, 0, 0, 4, 0, 0, 4, 3, 0, 0, 3, 0], indices: [0, 1, 2, 0, 2, 3] };
 * console.log(curveDistances(sheet, { edges: [0, 2] }).distances[1].toFixed(3)); // 2.400
 */
export function curveDistances(
  input: AnySurface,
  from: CurveInput | readonly CurveInput[],
  options: CurveDistanceOptions = {},
): CurveDistances {
  const surface = mappedOf(input, options);
  const found = vertexDistances(sweep(surface, queryOf(surface, from, options), options));
  return { ...found, vertexCount: surface.vertexCount, repairs: surface.source.repairs };
}
