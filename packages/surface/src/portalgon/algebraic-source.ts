import {
  crossOf,
  dotOf,
  type ExactPolygon,
  explained,
  log2,
  minus,
  areOpposite,
  logNorm,
  type PolygonTriangles,
  type Point,
  plus,
  polygonFromCoordinates,
  rational,
  type Rational,
  readField,
  scaled,
  shift,
  sideOfLine,
  type Vector,
  vectorPredicates,
  weight,
  watching,
} from "@portalgon/geometry/internal";
import { next, triangleOf } from "../triangulation/connectivity.js";
import type { Portalgon } from "../input.js";
import { logAspectRatio, type PortalgonSource } from "../source/source.js";
import { exactPortalgon, fieldOf, polygonReader, usesExpressions } from "./algebraic-polygons.js";
import { assemble, patternOf } from "./assemble.js";
import type { SquaresGap } from "./fit.js";
import { pack, packedFormOf } from "./packed.js";
import { packedSource } from "./packed-source.js";
import { cutCorners, type Cutter } from "./polygons.js";
import { checkShape } from "./shape.js";
import { locateBy, type PortalgonOptions, rationalSource, sourceOf } from "./source.js";

/** Bits below its smallest height to which a polygon is rounded for sizes and doubles. */
const ROUNDED_BITS = 128;
/** From here on, exact corners for all polygons at once are too slow and too large. */
const MANY_POLYGONS = 4096;

function onGrid({ x, y }: Vector, exponent: number): Point {
  return { x: x.onGrid(exponent), y: y.onGrid(exponent) };
}

function midpoint(a: Vector, b: Vector): Vector {
  return scaled(plus(a, b), rational(1n, 2n));
}

/** A rational polygon so near that no measure in doubles can tell. It decides no sign. */
function rounded(corners: readonly Vector[], { corner }: PolygonTriangles): ExactPolygon {
  let logHeight = 0;
  for (let h = 0; h < corner.length; h += 3) {
    const [u, v] = [1, 2].map((i) => minus(corners[corner[h + i]], corners[corner[h]]));
    const logSize = Math.max(logNorm(u), logNorm(v));
    logHeight = Math.min(logHeight, crossOf(u, v).log2() - logSize);
  }
  const bits = ROUNDED_BITS - Math.floor(logHeight);
  const denominator = shift(1n, bits);
  return polygonFromCoordinates(
    corners.flatMap(({ x, y }) => [x, y].map((c) => ({ numerator: c.onGrid(-bits), denominator }))),
  );
}

/** log₂ of the product of the numerator and the denominator that a coordinate is written with. */
function writtenBits({ x, y }: Vector): number {
  return Math.max(...[x, y].map((c) => log2(weight(c.coefficients)) + log2(c.denominator)));
}

/** `rationalSource` for any numbers, given a portalgon of the right shape. All signs are exact. */
function algebraicSource(portalgon: Portalgon, options: PortalgonOptions): PortalgonSource {
  const named = readField(fieldOf(portalgon));
  const read = polygonReader(named);
  const polygons: (readonly Vector[])[] = [];
  const rationals: ExactPolygon[] = [];
  let longest = 0;
  const cut: Cutter = (p, isFolded) => {
    const given = read(portalgon.polygons[p], p);
    const { corners, ...rest } = cutCorners(
      given,
      vectorPredicates,
      midpoint,
      p,
      isFolded,
      options,
    );
    polygons.push(corners);
    for (const corner of given) longest = Math.max(longest, writtenBits(corner));
    rationals.push(rounded(corners, rest.triangles));
    return rest;
  };
  const assembly = {
    ...assemble(patternOf(portalgon), options, cut),
    polygon: (p: number) => rationals[p],
  };

  const tailOf = (h: number): Vector =>
    polygons[assembly.polygonOf[triangleOf(h)]][assembly.corner[h]];
  const vectorOf = (h: number): Vector => minus(tailOf(next(h)), tailOf(h));
  const gap: SquaresGap = ({ twin, polygonOf, side }, h) => {
    const [u, v] = [vectorOf(h), vectorOf(twin[h])];
    if (u.x.field === v.x.field && areOpposite(u, v)) return -Infinity;
    const place = `polygon ${polygonOf[triangleOf(h)]}, side ${side[h]}`;
    return explained("", place, () =>
      dotOf(u, u).simplified().sub(dotOf(v, v).simplified()).log2(),
    );
  };
  const tolerance = options.tolerance ?? 0;
  const source = sourceOf(assembly, { ...options, tolerance }, gap, (p, index, exponent) =>
    onGrid(polygons[p][index], exponent),
  );
  const locate = (p: number, ...xy: Rational[]): number => {
    const [x, y] = xy.map(({ numerator, denominator }) => rational(numerator, denominator));
    return locateBy(assembly, p, (h) => sideOfLine(tailOf(h), tailOf(next(h)), { x, y }) >= 0);
  };
  const byLengths = portalgon.polygons.map((polygon) => "lengths" in polygon);
  // Long numbers that winding does not explain can hold a difference as small as they are long,
  // and lengths may show only its square.
  const detail = 2 * Math.max(0, Math.ceil(longest - logAspectRatio(source)));
  return {
    ...source,
    defaultTolerance: 0,
    detail,
    named,
    locate,
    vectorOf: (h) => (byLengths[assembly.polygonOf[triangleOf(h)]] ? undefined : vectorOf(h)),
  };
}

/** Checks any portalgon, typed or not. Only one with expressions pays for number fields. */
export function portalgonSource(
  portalgon: Portalgon,
  options: PortalgonOptions = {},
): PortalgonSource {
  const read = packedFormOf(portalgon);
  if (read && !("field" in portalgon)) return packedSource(read, options);
  checkShape(portalgon);
  const exact = watching(options, "exact numbers", () => {
    if (!usesExpressions(portalgon)) return undefined;
    // An `ExactNumber` may turn out to be a plain fraction.
    portalgon = exactPortalgon(portalgon);
    return usesExpressions(portalgon) && algebraicSource(portalgon, options);
  });
  if (exact) return exact;
  const packed = portalgon.polygons.length >= MANY_POLYGONS ? pack(portalgon) : undefined;
  return packed ? packedSource(packed, options) : rationalSource(portalgon, options);
}
