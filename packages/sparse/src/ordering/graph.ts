import { breadthFirst, OUTSIDE, UNSEEN } from "../kernel/search.js";
import type { SparseMatrix } from "../matrix.js";

/** Where a symmetric matrix has entries: the columns of a row are the neighbours of a vertex. */
export type Graph = Omit<SparseMatrix, "values">;

/** A graph on some vertices of a larger one, numbered anew. */
export interface Subgraph extends Graph {
  /** The number that each vertex has in the larger graph. */
  readonly vertices: Int32Array;
}

/** The numbers from `from` up to `to`. */
export function range(from: number, to: number): Int32Array {
  const numbers = new Int32Array(to - from);
  for (let k = 0; k < numbers.length; k++) numbers[k] = from + k;
  return numbers;
}

/** Cuts subgraphs out of one graph, each in time that depends on its own size alone. */
export class Subgraphs {
  /** Each vertex's number in the subgraph being made. All are OUTSIDE between calls. */
  private readonly local: Int32Array;
  /** Shared by all results, since fresh memory costs as much as a search. Each call overwrites them. */
  private readonly rowStart: Int32Array;
  private readonly columns: Int32Array;

  constructor(private readonly graph: Graph) {
    this.rowStart = new Int32Array(graph.size + 1);
    this.columns = new Int32Array(graph.columns.length);
    this.local = new Int32Array(graph.size).fill(OUTSIDE);
  }

  private mark(vertices: Int32Array, mark: number): void {
    for (let k = 0; k < vertices.length; k++) this.local[vertices[k]] = mark;
  }

  /** The last vertex that a breadth-first search of `part` from its first vertex finds. */
  farEnd(part: Int32Array): number {
    const { local, rowStart: queue } = this;
    const { rowStart, columns } = this.graph;
    this.mark(part, UNSEEN);
    let count = 1;
    queue[1] = part[0];
    local[part[0]] = OUTSIDE;
    for (let i = 1; i <= count; i++) {
      for (let k = rowStart[queue[i]], end = rowStart[queue[i] + 1]; k < end; k++) {
        const neighbour = columns[k];
        if (local[neighbour] === OUTSIDE) continue;
        local[neighbour] = OUTSIDE;
        queue[++count] = neighbour;
      }
    }
    this.mark(part, OUTSIDE);
    return queue[count];
  }

  /**
   * The subgraph on `part`, numbered breadth first from `seed`, so that neighbours lie close in
   * memory. Its components follow each other, and `cut` is the start of the one nearest the middle:
   * 0 if there is only one.
   */
  breadthFirst(part: Int32Array, seed: number): Subgraph & { cut: number } {
    const vertices = new Int32Array(part.length);
    this.mark(part, UNSEEN);
    const subgraph = { size: part.length, rowStart: this.rowStart, columns: this.columns };
    const cut = breadthFirst(this.graph, part, seed, this.local, vertices, subgraph);
    this.mark(part, OUTSIDE);
    return { ...subgraph, vertices, cut };
  }

  /** The subgraph on `part` and then its neighbours, without the edges among those neighbours. */
  withBorder(part: Int32Array): Graph {
    const border: number[] = [];
    const borderRows: number[][] = [];
    part.forEach((vertex, v) => (this.local[vertex] = v));
    this.listEdges(part, border, borderRows);
    this.mark(part, OUTSIDE);
    this.mark(Int32Array.from(border), OUTSIDE);
    const { rowStart, columns } = this;
    borderRows.forEach((row, b) => {
      columns.set(row, rowStart[part.length + b]);
      rowStart[part.length + b + 1] = rowStart[part.length + b] + row.length;
    });
    return { size: part.length + border.length, rowStart, columns };
  }

  private listEdges(part: Int32Array, border: number[], borderRows: number[][]): void {
    const { local, rowStart, columns } = this;
    const { rowStart: start, columns: neighbours } = this.graph;
    for (let v = 0, entries = 0; v < part.length; rowStart[++v] = entries) {
      for (let k = start[part[v]], end = start[part[v] + 1]; k < end; k++) {
        const neighbour = neighbours[k];
        if (local[neighbour] === OUTSIDE) {
          local[neighbour] = part.length + border.length;
          border.push(neighbour);
          borderRows.push([]);
        }
        const u = (columns[entries++] = local[neighbour]);
        if (u >= part.length) borderRows[u - part.length].push(v);
      }
    }
  }
}
