import type {
  ExactPoint,
  NamedNumber,
  Point,
  Rational,
  Vector,
} from "@portalgon/geometry/internal";
import type { Connectivity } from "../triangulation/connectivity.js";
import { type Cotangents, vectorsOf } from "../triangulation/cotangents.js";
import type { Extent } from "../triangulation/extent.js";
import type { ExactPortalgon, Repair } from "../input.js";
import type { CheckedMesh } from "../mesh/check.js";
import type { Numbering } from "./numbering.js";
import type { ExactAssembly } from "../portalgon/metric.js";
import type { BigTriangulation, DoubleTriangulation } from "../triangulation/triangulation.js";

export type { Extent };

/**
 * A checked input, cut into triangles of positive area, whose geometry can be had at any
 * precision. Nothing may change its arrays.
 */
interface SourceBase extends Readonly<Connectivity> {
  /** How many vertices the input numbers, unused ones included. */
  readonly vertexCount: number;
  readonly repairs: readonly Repair[];
  /** The tolerance when the user gives none, if it is not the usual one: 0 for expressions. */
  readonly defaultTolerance?: number;
  /** Bits beyond the aspect ratio at which the numbers, as they are written, may still differ. */
  readonly detail?: number;
  /** Set if its polygons come from a result, which lays each in a frame of its own. */
  readonly undirected?: boolean;
  /** The number that expressions for this surface may use by name. */
  readonly named?: NamedNumber;
  /** The input polygon or face that a triangle lies in. */
  polygonOf(triangle: number): number;
  /** Costs a pass over the triangles when first called. */
  extent(): Extent;
  /** A fresh copy in doubles. */
  cotangents(): Cotangents;
  /** One triangle's three vectors in units of 2^exponent, each within a few units. */
  sides(triangle: number, exponent: number): [Point, Point, Point];
}

export interface PortalgonSource extends SourceBase {
  readonly kind: "portalgon";
  /** How glued sides compare: "rounded" if some are equal only within the tolerance. */
  readonly fit: "exact" | "rounded";
  /** A triangle's corners in its polygon's coordinates, which are also the frame of `sides`. */
  corners(triangle: number, exponent: number): [Point, Point, Point];
  /** A half-edge exactly, in its polygon's coordinates; undefined if that is given by lengths. */
  vectorOf(halfEdge: number): ExactPoint | Vector | undefined;
  /** The side of its polygon that a half-edge lies on, or NONE for a diagonal. */
  sideOf(halfEdge: number): number;
  /** The polygons and their triangles. Irrational corners are rounded there. */
  readonly assembly: ExactAssembly;
  /** Of a prepared surface: its own copy of the polygons that it was given. */
  readonly polygons?: ExactPortalgon;
  /** Present if `assembly` is rounded, to answer `locateInPolygon` exactly all the same. */
  locate?(polygon: number, x: Rational, y: Rational): number;
}

export interface MeshSource extends SourceBase {
  readonly kind: "mesh";
  /** x, y, z by label. */
  readonly positions: ArrayLike<number>;
  /** A copy of the input, in its own numbering. Loading it gives this source again. */
  readonly mesh: CheckedMesh;
  /** From the vertices as given to the labels that they were welded to or collapsed into. */
  readonly numbering: Numbering;
}

export type Source = PortalgonSource | MeshSource;

/** log₂ of the aspect ratio: the longest side over the smallest height. */
export function logAspectRatio(source: Source): number {
  const { logLongestSide, logSmallestHeight } = source.extent();
  return logLongestSide - logSmallestHeight;
}

/** log₂ of the ratio that sets an engine's precision. */
export function logResolution(source: Source): number {
  return Math.ceil(logAspectRatio(source)) + (source.detail ?? 0);
}

/** A fresh copy in doubles. Vectors of slivers may be degenerate, but are finite. */
export function doubleTriangulation(source: Source): DoubleTriangulation {
  return vectorsOf(source.cotangents());
}

/** A fresh copy on a grid 2^bits times finer than the smallest height. `tick` follows each triangle. */
export function bigTriangulation(
  source: Source,
  bits: number,
  guard: number,
  tick?: () => void,
): BigTriangulation {
  const exponent = Math.floor(source.extent().logSmallestHeight) - bits;
  const side: Point[] = [];
  for (let t = 0; 3 * t < source.twin.length; t++) {
    side.push(...source.sides(t, exponent));
    tick?.();
  }
  const { twin, label } = source;
  return { kind: "big", twin: twin.slice(), label: label.slice(), side, exponent, guard };
}
