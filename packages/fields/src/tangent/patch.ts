import type { SparseMatrix } from "@portalgon/sparse";
import type { HermitianMatrix } from "@portalgon/sparse/internal";
import { accumulate, Groups } from "@portalgon/geometry/internal";
import { next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { type Connection, wrapped } from "./connection.js";

/** A diagonal is at least this part of its row's weights, or rounding would lose it. */
const LEAST_DIAGONAL = 1e-13;
/** A patch is coarse if its triangles hold more curvature than this on average, in radians. */
const COARSE_CURVATURE = 0.1;
/** The same for the angle by which a field turns along an edge. */
const COARSE_TURN = 0.25;

/** Marks for the fans and triangles of each surface, clear between uses, so that a patch costs its own size. */
const marks = new WeakMap<Connection, readonly [rowOf: Int32Array, isIn: Uint8Array]>();

/** Some triangles as a graph, with a row for each of their fans, and the matrices on it. */
export class Patch {
  readonly size: number;
  /** The fan of each row, and the row at each corner of the triangles. */
  readonly fans: Int32Array;
  readonly corners: Int32Array;
  /** A third of the area of each row's triangles. */
  readonly mass: Float64Array;
  /** A half-edge of each edge, then the rows of its tail and its head, and its weight. */
  readonly edges: Int32Array;
  readonly ends: Int32Array;
  readonly weights: Float64Array;
  /** The area that each edge stands for, as a part of the whole. */
  readonly shares: Float64Array;
  readonly area: number;
  /** The Laplacian of functions. */
  readonly stiffness: SparseMatrix;
  /** Where in it each row has its diagonal, and each end of an edge its entry for the other end. */
  private readonly diagonalAt: Int32Array;
  private readonly entryAt: Int32Array;

  constructor(
    readonly connection: Connection,
    readonly triangles: Int32Array,
  ) {
    const { twin, area } = connection;
    const { at, count } = connection.fans;
    if (!marks.has(connection))
      marks.set(connection, [new Int32Array(count).fill(NONE), new Uint8Array(area.length)]);
    const [rowOf, isIn] = marks.get(connection)!;
    const most = 3 * triangles.length;
    const corners = (this.corners = new Int32Array(most));
    const [fans, edges] = [new Int32Array(Math.min(count, most)), new Int32Array(most)];
    const mass = new Float64Array(fans.length);
    let [size, edgeCount, total] = [0, 0, 0];
    for (let k = 0; k < triangles.length; k++) isIn[triangles[k]] = 1;
    for (let k = 0, c = 0; k < triangles.length; k++) {
      const t = triangles[k];
      total += area[t];
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        if (rowOf[at[h]] === NONE) fans[(rowOf[at[h]] = size++)] = at[h];
        mass[(corners[c++] = rowOf[at[h]])] += area[t] / 3;
        if (twin[h] === NONE || twin[h] > h || !isIn[triangleOf(twin[h])]) edges[edgeCount++] = h;
      }
    }
    [this.size, this.area] = [size, total];
    this.fans = fans.subarray(0, size);
    this.mass = mass.subarray(0, size);
    this.edges = edges.subarray(0, edgeCount);
    const ends = (this.ends = new Int32Array(2 * edgeCount));
    const weights = (this.weights = new Float64Array(edgeCount));
    const shares = (this.shares = new Float64Array(edgeCount));
    for (let e = 0; e < edgeCount; e++) {
      const h = edges[e];
      const beyond = twin[h] !== NONE && isIn[triangleOf(twin[h])] ? area[triangleOf(twin[h])] : 0;
      ends[2 * e] = rowOf[at[h]];
      ends[2 * e + 1] = rowOf[at[next(h)]];
      weights[e] = connection.weight(h);
      shares[e] = (area[triangleOf(h)] + beyond) / (3 * total);
    }
    for (let row = 0; row < size; row++) rowOf[fans[row]] = NONE;
    for (let k = 0; k < triangles.length; k++) isIn[triangles[k]] = 0;
    this.diagonalAt = new Int32Array(size);
    this.entryAt = new Int32Array(ends.length);
    this.stiffness = this.assemble();
  }

  /** Each row in turn is appended to its neighbours', so columns come sorted and parallel edges adjacent. */
  private assemble(): SparseMatrix {
    const { size, ends, weights, diagonalAt, entryAt } = this;
    const { start, members } = new Groups(ends, size);
    const rowStart = new Int32Array(size + 1);
    const last = new Int32Array(size).fill(NONE);
    for (let row = 0; row < size; row++) {
      last[row] = row;
      rowStart[row + 1]++;
      for (let k = start[row]; k < start[row + 1]; k++) {
        const other = ends[members[k] ^ 1];
        if (last[other] !== row) rowStart[other + 1]++;
        last[other] = row;
      }
    }
    const end = accumulate(rowStart).slice();
    const columns = new Int32Array(rowStart[size]);
    const values = new Float64Array(columns.length);
    last.fill(NONE);
    for (let row = 0; row < size; row++) {
      last[row] = columns[(diagonalAt[row] = end[row]++)] = row;
      for (let k = start[row]; k < start[row + 1]; k++) {
        const other = ends[members[k] ^ 1];
        if (last[other] !== row) last[other] = columns[end[other]++] = row;
        entryAt[members[k] ^ 1] = end[other] - 1;
        if (other === row) continue;
        values[end[other] - 1] -= weights[members[k] >> 1];
        values[diagonalAt[row]] += weights[members[k] >> 1];
      }
    }
    return { size, rowStart, columns, values };
  }

  /** The mass over a time, to be added to a Laplacian. */
  diagonal(time: number): Float64Array {
    const { mass, ends, weights } = this;
    const diagonal = mass.map((m) => m / time);
    for (let k = 0; k < ends.length; k++) diagonal[ends[k]] += LEAST_DIAGONAL * weights[k >> 1];
    return diagonal;
  }

  /** The turn of the Nth power of a vector along each edge, as a complex number. */
  rotations(symmetry: number): Float64Array {
    const { connection, edges } = this;
    const rotations = new Float64Array(2 * edges.length);
    for (let e = 0; e < edges.length; e++) {
      const angle = wrapped(symmetry * connection.rotation(edges[e]));
      rotations[2 * e] = Math.cos(angle);
      rotations[2 * e + 1] = Math.sin(angle);
    }
    return rotations;
  }

  /** The matrix of Σ weight · |z(head) − rotation · z(tail)|², plus a diagonal. */
  connectionLaplacian(rotations: Float64Array, diagonal?: Float64Array): HermitianMatrix {
    const { ends, weights, diagonalAt, entryAt, stiffness } = this;
    const values = new Float64Array(2 * stiffness.values.length);
    for (let k = 0; k < ends.length; k++) {
      const weight = weights[k >> 1];
      values[2 * diagonalAt[ends[k]]] += weight;
      values[2 * entryAt[k]] -= weight * rotations[k & ~1];
      values[2 * entryAt[k] + 1] -= (k & 1 ? weight : -weight) * rotations[k | 1];
    }
    for (let row = 0; diagonal && row < this.size; row++)
      values[2 * diagonalAt[row]] += diagonal[row];
    return { ...stiffness, values };
  }

  /** Whether the triangles are large beside the curvature of the surface. */
  get isCoarse(): boolean {
    const { connection, triangles } = this;
    let sum = 0;
    for (let k = 0; k < triangles.length; k++)
      sum += connection.area[triangles[k]] * Math.abs(connection.holonomy(triangles[k]));
    return sum > COARSE_CURVATURE * this.area;
  }

  /** Whether they are large beside the turning of a field, given its Nth power at unit length. */
  isCoarseFor(field: Float64Array, rotations: Float64Array, symmetry: number): boolean {
    const { ends, shares } = this;
    let sum = 0;
    for (let e = 0; e < shares.length; e++) {
      const i = 2 * ends[2 * e];
      const j = 2 * ends[2 * e + 1];
      const x = rotations[2 * e] * field[i] - rotations[2 * e + 1] * field[i + 1] - field[j];
      const y = rotations[2 * e] * field[i + 1] + rotations[2 * e + 1] * field[i] - field[j + 1];
      sum += shares[e] * Math.sqrt(x * x + y * y);
    }
    // The power can turn by π at most, so the allowance must grow more slowly than N.
    return sum > COARSE_TURN * Math.min(Math.sqrt(symmetry), 3);
  }
}

/** Scales each complex number to unit length, in place. Zero, which has no direction, becomes 1. */
export function normalize(field: Float64Array): Float64Array {
  for (let i = 0; i < field.length; i += 2) {
    const size = Math.abs(field[i]) + Math.abs(field[i + 1]);
    const x = size > 0 ? field[i] / size : 1;
    const y = size > 0 ? field[i + 1] / size : 0;
    const length = Math.sqrt(x * x + y * y);
    field[i] = x / length;
    field[i + 1] = y / length;
  }
  return field;
}
