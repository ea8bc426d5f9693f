import type { Extent } from "../source.js";
import { exactExtent, exactTriangle, roundSides } from "./exact-triangle.js";
import type { MeshTriangles } from "./triangles.js";

/** A triangle of aspect ratio past about the root of this is measured exactly. */
const THIN_SQUARED = 2 ** 34;
/** Below this, a product of four lengths has lost digits to underflow. */
const SMALLEST_PRODUCT = 2 ** -800;
/** How far, in bits, the longest side may be from the unit. */
const SLACK = 24;

export interface Shapes {
  /** As in a `DoubleTriangulation`. */
  readonly side: Float64Array;
  readonly exponent: number;
  /** Of the triangles of positive area. */
  readonly extent: Extent;
  /** The triangles of exactly no area. */
  readonly flat: number[];
}

/** Lays each triangle in a plane with side 0 along x. Returns those that doubles cannot measure. */
function layOut(
  positions: Float64Array,
  label: Int32Array,
  factor: number,
  side: Float64Array,
  squares: Float64Array,
): number[] {
  const doubtful: number[] = [];
  let longest = 0;
  let lowest = Infinity;
  for (let h = 0; h < label.length; h += 3) {
    const a = 3 * label[h];
    const b = 3 * label[h + 1];
    const c = 3 * label[h + 2];
    const ux = (positions[b] - positions[a]) * factor;
    const uy = (positions[b + 1] - positions[a + 1]) * factor;
    const uz = (positions[b + 2] - positions[a + 2]) * factor;
    const vx = (positions[c] - positions[a]) * factor;
    const vy = (positions[c + 1] - positions[a + 1]) * factor;
    const vz = (positions[c + 2] - positions[a + 2]) * factor;
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const uu = ux * ux + uy * uy + uz * uz;
    const vv = vx * vx + vy * vy + vz * vz;
    const uv = ux * vx + uy * vy + uz * vz;
    const nn = nx * nx + ny * ny + nz * nz;
    const ww = uu + vv - 2 * uv;
    const total = uu + vv + ww;
    if (!(nn * THIN_SQUARED > total * total && nn > SMALLEST_PRODUCT)) {
      doubtful.push(h / 3);
      continue;
    }
    // Few triangles come near a record, so these branches are nearly free.
    if (total > 1.5 * longest || nn < lowest * total) {
      const most = Math.max(uu, vv, ww);
      longest = Math.max(longest, most);
      lowest = Math.min(lowest, nn / most);
    }
    const base = Math.sqrt(uu);
    const x = uv / base;
    const y = Math.sqrt(nn) / base;
    side[2 * h] = base;
    side[2 * h + 1] = 0;
    side[2 * h + 2] = x - base;
    side[2 * h + 3] = y;
    side[2 * h + 4] = -x;
    side[2 * h + 5] = -y;
  }
  squares[0] = longest;
  squares[1] = lowest;
  return doubtful;
}

function shapesInUnit(mesh: MeshTriangles, exponent: number, side: Float64Array): Shapes {
  const { positions, label } = mesh;
  const squares = new Float64Array(2);
  const doubtful = layOut(positions, label, 2 ** -exponent, side, squares);
  let logLongestSide = Math.log2(squares[0]) / 2 + exponent;
  let logSmallestHeight = Math.log2(squares[1]) / 2 + exponent;
  const flat: number[] = [];
  for (const t of doubtful) {
    const triangle = exactTriangle(positions, label, t);
    if (triangle.squaredCross === 0n) {
      flat.push(t);
      continue;
    }
    roundSides(triangle, exponent, side, t);
    const own = exactExtent(triangle);
    logLongestSide = Math.max(logLongestSide, own.logLongestSide);
    logSmallestHeight = Math.min(logSmallestHeight, own.logSmallestHeight);
  }
  return { side, exponent, extent: { logLongestSide, logSmallestHeight }, flat };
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

/** The triangles in doubles, written over `side` if it is given. */
export function measureShapes(
  mesh: MeshTriangles,
  side: Float64Array = new Float64Array(2 * mesh.label.length),
): Shapes {
  const shapes = shapesInUnit(mesh, guessExponent(mesh), side);
  const needed = Math.ceil(shapes.extent.logLongestSide);
  const fits = needed <= shapes.exponent && needed >= shapes.exponent - SLACK;
  return fits || needed === -Infinity ? shapes : shapesInUnit(mesh, needed, side);
}
