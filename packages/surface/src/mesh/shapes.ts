import type { Cotangents } from "../cotangents.js";
import type { Extent } from "../source.js";
import { exactExtent, exactTriangle, roundCotangents } from "./exact-triangle.js";
import type { MeshTriangles } from "./triangles.js";

/** A triangle of aspect ratio past about the root of this is measured exactly. */
const THIN_SQUARED = 2 ** 34;
/** Below this, a product of four lengths has lost digits to underflow. */
const SMALLEST_PRODUCT = 2 ** -800;
/** How far, in bits, the longest side may be from the unit. */
const SLACK = 24;

export type Arrays = Pick<Cotangents, "cot" | "area">;

export interface Shapes extends Arrays {
  readonly exponent: number;
  /** Of the triangles of positive area. */
  readonly extent: Extent;
  /** The triangles of exactly no area. */
  readonly flat: number[];
}

/** Returns the triangles that doubles cannot measure. `squares` gets the longest side and least height. */
function measure(
  { positions, label }: MeshTriangles,
  factor: number,
  { cot, area }: Arrays,
  squares: Float64Array,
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
    const nn = nx * nx + ny * ny + nz * nz;
    const atA = ux * vx + uy * vy + uz * vz;
    const atB = ux * (ux - vx) + uy * (uy - vy) + uz * (uz - vz);
    const atC = vx * (vx - ux) + vy * (vy - uy) + vz * (vz - uz);
    const total = 2 * (atA + atB + atC);
    if (!(nn * THIN_SQUARED > total * total && nn > SMALLEST_PRODUCT && nn < Infinity)) {
      doubtful.push(t);
      continue;
    }
    // Few triangles set a record, so these branches are nearly free.
    const ab = atA + atB;
    const bc = atB + atC;
    const ca = atC + atA;
    if (ab > longest || bc > longest || ca > longest) squares[0] = longest = Math.max(ab, bc, ca);
    if (nn < lowest * ab || nn < lowest * bc || nn < lowest * ca)
      squares[1] = lowest = nn / Math.max(ab, bc, ca);
    const cross = Math.sqrt(nn);
    const inverse = 1 / cross;
    area[t] = cross;
    cot[h] = atC * inverse;
    cot[h + 1] = atA * inverse;
    cot[h + 2] = atB * inverse;
  }
  return doubtful;
}

function shapesInUnit(mesh: MeshTriangles, exponent: number, { cot, area }: Arrays): Shapes {
  const { positions, label } = mesh;
  const squares = Float64Array.of(0, Infinity);
  const doubtful = measure(mesh, 2 ** -exponent, { cot, area }, squares);
  let logLongestSide = Math.log2(squares[0]) / 2 + exponent;
  let logSmallestHeight = Math.log2(squares[1]) / 2 + exponent;
  const flat: number[] = [];
  for (const t of doubtful) {
    const triangle = exactTriangle(positions, label, t);
    if (triangle.squaredCross === 0n) {
      flat.push(t);
      continue;
    }
    roundCotangents(triangle, { cot, area, exponent }, t);
    const own = exactExtent(triangle);
    logLongestSide = Math.max(logLongestSide, own.logLongestSide);
    logSmallestHeight = Math.min(logSmallestHeight, own.logSmallestHeight);
  }
  return { cot, area, exponent, extent: { logLongestSide, logSmallestHeight }, flat };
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

/** The triangles in doubles, written over the start of `room` if it is given. */
export function measureShapes(mesh: MeshTriangles, room?: Arrays): Shapes {
  const { length } = mesh.label;
  const arrays = {
    cot: room?.cot.subarray(0, length) ?? new Float64Array(length),
    area: room?.area.subarray(0, length / 3) ?? new Float64Array(length / 3),
  };
  const shapes = shapesInUnit(mesh, guessExponent(mesh), arrays);
  const needed = Math.ceil(shapes.extent.logLongestSide);
  const fits = needed <= shapes.exponent && needed >= shapes.exponent - SLACK;
  return fits || needed === -Infinity ? shapes : shapesInUnit(mesh, needed, arrays);
}
