import type { Cotangents } from "../triangulation/cotangents.js";
import type { Extent } from "../source/source.js";
import { exactExtent, exactTriangle, roundCotangents } from "./exact-triangle.js";
import type { MeshTriangles } from "./triangles.js";

/** A triangle is measured exactly once the square of its aspect ratio is about this. */
const THIN_SQUARED = 2 ** 34;
/** Below this, a product of four lengths has lost digits to underflow. */
const SMALLEST_PRODUCT = 2 ** -800;
/** The longest side may be this many bits shorter than the unit before another unit is chosen. */
const SLACK = 24;

export type ShapeArrays = Pick<Cotangents, "cot" | "area">;

export interface Shapes extends ShapeArrays {
  readonly exponent: number;
  /** Of the triangles of positive area. */
  readonly extent: Extent;
  /** The triangles of exactly no area. */
  readonly zeroArea: number[];
}

/**
 * Fills in the cotangents and areas, with lengths multiplied by `factor`. `extremes` gets the squares
 * of the longest side and of the smallest height. Returns the triangles that doubles cannot measure.
 *
 * In the triangle abc, u runs from a to b, v from a to c, and n is their cross product.
 */
function measure(
  { positions, label }: MeshTriangles,
  factor: number,
  { cot, area }: ShapeArrays,
  extremes: Float64Array,
): number[] {
  const doubtful: number[] = [];
  let longest = 0;
  let lowest = Number.MAX_VALUE;
  for (let t = 0, h = 0; t < area.length; t++, h += 3) {
    const a = 3 * label[h];
    const b = 3 * label[h + 1];
    const c = 3 * label[h + 2];
    const ax = positions[a];
    const ay = positions[a + 1];
    const az = positions[a + 2];
    const ux = (positions[b] - ax) * factor;
    const uy = (positions[b + 1] - ay) * factor;
    const uz = (positions[b + 2] - az) * factor;
    const vx = (positions[c] - ax) * factor;
    const vy = (positions[c + 1] - ay) * factor;
    const vz = (positions[c + 2] - az) * factor;
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const normalSquared = nx * nx + ny * ny + nz * nz;
    const dotAtA = ux * vx + uy * vy + uz * vz;
    const dotAtB = ux * (ux - vx) + uy * (uy - vy) + uz * (uz - vz);
    const dotAtC = vx * (vx - ux) + vy * (vy - uy) + vz * (vz - uz);
    const sumOfSquares = 2 * (dotAtA + dotAtB + dotAtC);
    if (!(
      normalSquared * THIN_SQUARED > sumOfSquares * sumOfSquares &&
      normalSquared > SMALLEST_PRODUCT &&
      normalSquared < Infinity
    )) {
      doubtful.push(t);
      continue;
    }
    // The squared sides. Few triangles set a record, so the branches below are nearly free.
    const ab = dotAtA + dotAtB;
    const bc = dotAtB + dotAtC;
    const ca = dotAtC + dotAtA;
    if (ab > longest || bc > longest || ca > longest) extremes[0] = longest = Math.max(ab, bc, ca);
    if (normalSquared < lowest * ab || normalSquared < lowest * bc || normalSquared < lowest * ca)
      extremes[1] = lowest = normalSquared / Math.max(ab, bc, ca);
    const cross = Math.sqrt(normalSquared);
    const inverse = 1 / cross;
    area[t] = cross;
    cot[h] = dotAtC * inverse;
    cot[h + 1] = dotAtA * inverse;
    cot[h + 2] = dotAtB * inverse;
  }
  return doubtful;
}

/** The shapes with lengths in units of 2^exponent. */
function shapesInUnit(mesh: MeshTriangles, exponent: number, { cot, area }: ShapeArrays): Shapes {
  const { positions, label } = mesh;
  const extremes = Float64Array.of(0, Infinity);
  const doubtful = measure(mesh, 2 ** -exponent, { cot, area }, extremes);
  let logLongestSide = Math.log2(extremes[0]) / 2 + exponent;
  let logSmallestHeight = Math.log2(extremes[1]) / 2 + exponent;
  const zeroArea: number[] = [];
  for (const t of doubtful) {
    const triangle = exactTriangle(positions, label, t);
    if (triangle.squaredCross === 0n) {
      zeroArea.push(t);
      continue;
    }
    roundCotangents(triangle, { cot, area, exponent }, t);
    const own = exactExtent(triangle);
    logLongestSide = Math.max(logLongestSide, own.logLongestSide);
    logSmallestHeight = Math.min(logSmallestHeight, own.logSmallestHeight);
  }
  return { cot, area, exponent, extent: { logLongestSide, logSmallestHeight }, zeroArea };
}

/** A power of two above the sides of a sample of triangles, and nearly always above all. */
function guessExponent({ positions, label }: MeshTriangles): number {
  let widest = 0;
  for (let h = 0; h < label.length; h += 3 * Math.ceil(label.length / 200)) {
    for (let k = 0; k < 3; k++) {
      const gap = positions[3 * label[h] + k] / 2 - positions[3 * label[h + 1] + k] / 2;
      widest = Math.max(widest, Math.abs(gap));
    }
  }
  return widest > 0 ? Math.ceil(Math.log2(widest)) + SLACK / 2 : 0;
}

/** The triangles in doubles, written over the start of `scratch` if it is given. */
export function measureShapes(mesh: MeshTriangles, scratch?: ShapeArrays): Shapes {
  const { length } = mesh.label;
  const arrays = {
    cot: scratch?.cot.subarray(0, length) ?? new Float64Array(length),
    area: scratch?.area.subarray(0, length / 3) ?? new Float64Array(length / 3),
  };
  const shapes = shapesInUnit(mesh, guessExponent(mesh), arrays);
  const needed = Math.ceil(shapes.extent.logLongestSide);
  const fits = needed <= shapes.exponent && needed >= shapes.exponent - SLACK;
  return fits || needed === -Infinity ? shapes : shapesInUnit(mesh, needed, arrays);
}
