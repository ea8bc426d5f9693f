import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  cornerOnGrid,
  type ExactPolygon,
  formatPowerOfTwo,
  type Point,
  polygonFromCoordinates,
  type Rational,
  sideOfPoint,
  sub,
} from "@portalgon/geometry/internal";
import { next, NONE } from "../triangulation/connectivity.js";
import { cotangentsOf } from "../triangulation/cotangents.js";
import { DEFAULT_TOLERANCE, type Portalgon } from "../input.js";
import type { Extent, PortalgonSource } from "../source/source.js";
import { assemble, type Assembly, patternOf } from "./assemble.js";
import { checkFit, rationalGap, type SquaresGap } from "./fit.js";
import {
  type ExactAssembly,
  measure,
  polygonAt,
  type Sizes,
  vectorOf,
  vectorsAsDoubles,
} from "./metric.js";
import { cutPolygon } from "./polygons.js";

/** Working precision grows with the aspect ratio, so a few characters could ask for days of work. */
export const MAX_ASPECT_DIGITS = 30_000;

function extentOf({ logLength, logHeight }: Sizes): Extent {
  const logLongestSide = logLength.reduce((a, b) => Math.max(a, b));
  const logSmallestHeight = logHeight.reduce((a, b) => Math.min(a, b));
  const logAspect = logLongestSide - logSmallestHeight;
  if (logAspect * Math.log10(2) > MAX_ASPECT_DIGITS) {
    throw new PortalgonError(
      "limit",
      `the aspect ratio ${formatPowerOfTwo(logAspect, 2)} is past the limit of 1e+${MAX_ASPECT_DIGITS}`,
    );
  }
  return { logLongestSide, logSmallestHeight };
}

/** The triangle of polygon p that has a point on the inner side of all its half-edges. */
export function locateBy(
  { firstTriangle }: Assembly,
  p: number,
  isInside: (h: number) => boolean,
): number {
  for (let t = firstTriangle[p]; t < firstTriangle[p + 1]; t++) {
    if (isInside(3 * t) && isInside(3 * t + 1) && isInside(3 * t + 2)) return t;
  }
  return NONE;
}

/** The triangle that holds a point of polygon p, decided exactly, or NONE if it is outside. */
export function locateInPolygon(
  source: PortalgonSource,
  p: number,
  x: Rational,
  y: Rational,
): number {
  if (source.locate) return source.locate(p, x, y);
  const { assembly } = source;
  const { corner, polygon } = assembly;
  const [point] = polygonFromCoordinates([x, y]).corners;
  return locateBy(
    assembly,
    p,
    (h) => sideOfPoint(polygon(p), corner[h], corner[next(h)], point) >= 0,
  );
}

export type PortalgonOptions = { readonly tolerance?: number } & Monitor;

/** Corner `index` of polygon p, in units of 2^exponent. */
type CornerOnGrid = (p: number, index: number, exponent: number) => Point;

export function sourceOf(
  assembly: ExactAssembly,
  options: PortalgonOptions,
  squaresGap: SquaresGap,
  cornerAt: CornerOnGrid,
): PortalgonSource {
  const sizes = measure(assembly, options);
  const extent = extentOf(sizes);
  const { twin, label, vertexCount } = assembly;

  // A corner is rounded the same way in every triangle, so that diagonals match exactly.
  const corners = (t: number, exponent: number): [Point, Point, Point] => {
    const at = (h: number): Point => cornerAt(assembly.polygonOf[t], assembly.corner[h], exponent);
    return [at(3 * t), at(3 * t + 1), at(3 * t + 2)];
  };
  return {
    kind: "portalgon",
    fit: checkFit(assembly, sizes, options.tolerance ?? DEFAULT_TOLERANCE, options, squaresGap),
    twin,
    label,
    vertexCount,
    repairs: [],
    polygonOf: (t) => assembly.polygonOf[t],
    vectorOf: (h) => (polygonAt(assembly, h).stretch ? undefined : vectorOf(assembly, h)),
    sideOf: (h) => assembly.side[h],
    extent: () => extent,
    assembly,
    corners,
    sides(t, exponent) {
      const [a, b, c] = corners(t, exponent);
      return [sub(b, a), sub(c, b), sub(a, c)];
    },
    cotangents() {
      const exponent = Math.ceil(extent.logLongestSide);
      const side = vectorsAsDoubles(assembly, exponent);
      return cotangentsOf({
        kind: "double",
        twin: twin.slice(),
        label: label.slice(),
        side,
        exponent,
      });
    },
  };
}

/** Checks a portalgon of the right shape, and cuts each polygon into constrained Delaunay triangles. */
export function rationalSource(portalgon: Portalgon, options: PortalgonOptions): PortalgonSource {
  const polygons: ExactPolygon[] = [];
  const glued = assemble(patternOf(portalgon), options, (p, isFolded) => {
    const cut = cutPolygon(portalgon.polygons[p], p, isFolded, options);
    polygons.push(cut.exact);
    return cut;
  });
  const assembly = { ...glued, polygon: (p: number) => polygons[p] };
  return sourceOf(assembly, options, rationalGap, (p, index, exponent) =>
    cornerOnGrid(polygons[p], index, exponent),
  );
}
