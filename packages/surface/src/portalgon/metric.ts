import type { Monitor } from "@portalgon/geometry";
import {
  checkpoint,
  cross,
  type ExactPoint,
  type ExactPolygon,
  log2,
  quotientAsDouble,
  type Rational,
  stretchedSquare,
  vectorBetween,
} from "@portalgon/geometry/internal";
import { next, triangleOf } from "../triangulation/connectivity.js";
import type { Assembly } from "./assemble.js";

/** Base-2 logarithms, which hold sizes that doubles cannot. */
export interface Sizes {
  /** By half-edge. */
  readonly logLength: Float64Array;
  /** By triangle: its smallest height. */
  readonly logHeight: Float64Array;
}

/** Ways round exact arithmetic for one triangle or side. Each declines where doubles are not sure. */
export interface Shortcuts {
  /** Fills in the sizes of triangle t. */
  measure(t: number, sizes: Sizes): boolean;
  /** Fills in the vector of h, in units of 2^exponent. */
  vector(h: number, exponent: number, vectors: Float64Array): boolean;
  /** A `SquaresGap`, or any bound on it that is below `logHarmless`. */
  squaresGap(h: number, logHarmless: number): number | undefined;
}

/** An assembly with its exact corners. */
export interface ExactAssembly extends Assembly {
  polygon(p: number): ExactPolygon;
  readonly shortcuts?: Shortcuts;
}

export function polygonAt({ polygon, polygonOf }: ExactAssembly, h: number): ExactPolygon {
  return polygon(polygonOf[triangleOf(h)]);
}

export function vectorOf(assembly: ExactAssembly, h: number): ExactPoint {
  const { corners } = polygonAt(assembly, h);
  return vectorBetween(corners[assembly.corner[h]], corners[assembly.corner[next(h)]]);
}

export function squaredLengthOf(assembly: ExactAssembly, h: number): Rational {
  const v = vectorOf(assembly, h);
  return {
    numerator: stretchedSquare(v, polygonAt(assembly, h).stretch),
    denominator: v.w * v.w,
  };
}

export function measure(assembly: ExactAssembly, monitor: Monitor): Sizes {
  const logLength = new Float64Array(assembly.twin.length);
  const logHeight = new Float64Array(assembly.polygonOf.length);
  const sizes = { logLength, logHeight };
  for (let t = 0; t < logHeight.length; t++) {
    if (t % 1024 === 1023) checkpoint(monitor, "measuring triangles", t, logHeight.length);
    if (assembly.shortcuts?.measure(t, sizes)) continue;
    const { stretch } = polygonAt(assembly, 3 * t);
    const logStretch = stretch === undefined ? 0 : log2(stretch) / 2;
    const sides = [0, 1, 2].map((i) => vectorOf(assembly, 3 * t + i));
    const logUnits = sides.map((v) => log2(v.w));
    let longest = -Infinity;
    sides.forEach((v, i) => {
      const [x, y] = [log2(v.x), log2(v.y) + logStretch];
      const size = Math.max(x, y) + Math.log2(1 + 4 ** -Math.abs(x - y)) / 2 - logUnits[i];
      logLength[3 * t + i] = size;
      longest = Math.max(longest, size);
    });
    const logArea = log2(cross(sides[0], sides[1])) + logStretch - logUnits[0] - logUnits[1];
    logHeight[t] = logArea - longest;
  }
  return sizes;
}

/** Every half-edge in units of 2^exponent, each subtracted exactly and only then rounded. */
export function vectorsAsDoubles(assembly: ExactAssembly, exponent: number): Float64Array {
  const side = new Float64Array(2 * assembly.twin.length);
  for (let h = 0; h < assembly.twin.length; h++) {
    if (assembly.shortcuts?.vector(h, exponent, side)) continue;
    const { x, y, w } = vectorOf(assembly, h);
    const { stretch } = polygonAt(assembly, h);
    side[2 * h] = quotientAsDouble(x, w, exponent);
    if (stretch === undefined) {
      side[2 * h + 1] = quotientAsDouble(y, w, exponent);
    } else {
      const half = Math.floor(log2(stretch) / 2);
      const root = Math.sqrt(quotientAsDouble(stretch, 1n, 2 * half));
      side[2 * h + 1] = quotientAsDouble(y, w, exponent - half) * root;
    }
  }
  return side;
}
