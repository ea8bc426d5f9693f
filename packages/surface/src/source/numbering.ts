import { NONE } from "../triangulation/connectivity.js";
import type { AnySurface } from "../input.js";
import { asMesh, isMesh } from "../mesh/geometry.js";

// A vertex goes by up to three numbers, and all steps between them are in this file.
//
//   as given ──ownNumber──▶ in lists and queries ──standIn──▶ in triangles: its label
//
// The first step changes a number only in a mesh that is welded without `keepNumbers`. The second
// changes it only where vertices were joined, by welding or by the collapse of an edge.

/** A number that a table lacks stays as it is, so an inserted vertex is its own label. */
export class Numbering {
  constructor(
    /** How many vertices were given. */
    readonly count: number,
    private readonly standIns?: Int32Array,
    private readonly ownNumbers?: Int32Array,
  ) {}

  ownNumber(vertex: number): number {
    return this.ownNumbers?.[vertex] ?? vertex;
  }

  standIn(number: number): number {
    return this.standIns?.[number] ?? number;
  }

  labelOf(vertex: number): number {
    return this.standIn(this.ownNumber(vertex));
  }

  /** The label of each vertex as given, in a fresh array. */
  labels(count: number = this.count): Int32Array {
    const labels = new Int32Array(count);
    for (let v = 0; v < count; v++) labels[v] = this.labelOf(v);
    return labels;
  }

  /** The numbering once each label has been joined to `into[label]`. */
  joined(into: Int32Array): Numbering {
    return new Numbering(this.count, this.standIns?.map((v) => into[v]) ?? into, this.ownNumbers);
  }

  /** The same joins, for a result that lists values by vertex as given. The first stands for all. */
  asGiven(): Numbering {
    if (!this.ownNumbers) return this;
    const first = new Int32Array(this.count).fill(NONE);
    const standIns = this.labels().map((label, v) =>
      first[label] === NONE ? (first[label] = v) : first[label],
    );
    return new Numbering(this.count, standIns);
  }
}

/** Of a source, only a mesh joins vertices, and so only a mesh carries a numbering. */
interface HasVertices {
  readonly vertexCount: number;
  readonly numbering?: Numbering;
}

export function numberingOf({ numbering, vertexCount }: HasVertices): Numbering {
  return numbering ?? new Numbering(vertexCount);
}

/** Gives a result its `numberOf`: the label of each vertex as given, listed when first read. */
export function numbered<T extends object>(
  source: HasVertices,
  result: T,
): T & { readonly numberOf: Int32Array } {
  const numbering = numberingOf(source);
  let labels: Int32Array | undefined;
  const get = (): Int32Array => (labels ??= numbering.labels());
  return Object.defineProperty(result as never, "numberOf", { get, enumerable: true });
}

/** The same input, to be numbered as given however it is welded. New functions load this. */
export function asGiven(input: AnySurface): AnySurface {
  return isMesh(input) ? { ...asMesh(input), keepNumbers: true } : input;
}

/** Carries values between vertices and the rows that they share. A vertex in no row has NONE. */
export class VertexRows {
  /** How many vertices each row stands for. */
  readonly copies: Int32Array;

  constructor(
    readonly rowOf: Int32Array,
    rowCount: number,
  ) {
    this.copies = new Int32Array(rowCount);
    for (let v = 0; v < rowOf.length; v++) if (rowOf[v] !== NONE) this.copies[rowOf[v]]++;
  }

  /** Each row gets the mean of its vertices' values. */
  toRows(values: ArrayLike<number>): Float64Array {
    const { rowOf, copies } = this;
    const byRow = new Float64Array(copies.length);
    for (let v = 0; v < rowOf.length; v++) {
      if (rowOf[v] !== NONE) byRow[rowOf[v]] += values[v] / copies[rowOf[v]];
    }
    return byRow;
  }

  /** Each vertex gets the value of its row, or else `absent`. */
  toVertices(byRow: Float64Array, absent: number = 0): Float64Array {
    const { rowOf } = this;
    const values = new Float64Array(rowOf.length);
    for (let v = 0; v < rowOf.length; v++) values[v] = rowOf[v] === NONE ? absent : byRow[rowOf[v]];
    return values;
  }
}
