import { NONE, type Vertices } from "@portalgon/surface/internal";

const AT_CORNER = -1;
const AT_SOURCE = -2;

/** A straight part of a shortest path, between two of its bends. */
export interface Leg {
  /** It starts at a corner, or else at one of the sources. */
  readonly start: { readonly corner: number } | { readonly source: number };
  /** The half-edges by which it enters triangles. */
  readonly entries: readonly number[];
  /** The corner at which it ends; NONE at the goal. */
  readonly end: number;
}

/** A forest of the edges that windows crossed, from which paths are read backwards. */
export class Trail {
  /** The value, then the parent, of each step. */
  private steps = new Int32Array(1024);
  private size = 0;
  /** The last step, and the corner, by which each vertex was best reached. */
  private readonly arrivals: Int32Array;

  constructor(private readonly vertices: Vertices) {
    this.arrivals = new Int32Array(2 * vertices.count);
  }

  /** A step into the triangle of the half-edge `value`. */
  extend(parent: number, value: number): number {
    if (2 * this.size === this.steps.length) {
      const grown = new Int32Array(2 * this.steps.length);
      grown.set(this.steps);
      this.steps = grown;
    }
    this.steps[2 * this.size] = value;
    this.steps[2 * this.size + 1] = parent;
    return this.size++;
  }

  fromCorner(corner: number): number {
    return this.extend(AT_CORNER, corner);
  }

  fromSource(index: number): number {
    return this.extend(AT_SOURCE, index);
  }

  arrive(corner: number, step: number): void {
    const v = this.vertices.at[corner];
    this.arrivals[2 * v] = step;
    this.arrivals[2 * v + 1] = corner;
  }

  /** The path whose last step is given, from its source on. */
  legs(last: number): Leg[] {
    const { steps, arrivals } = this;
    const legs: Leg[] = [];
    for (let step = last, end = NONE; ;) {
      const entries: number[] = [];
      for (; steps[2 * step + 1] >= 0; step = steps[2 * step + 1]) entries.push(steps[2 * step]);
      const value = steps[2 * step];
      const isFirst = steps[2 * step + 1] === AT_SOURCE;
      const start = isFirst ? { source: value } : { corner: value };
      legs.push({ start, entries: entries.reverse(), end });
      if (isFirst) return legs.reverse();
      const v = this.vertices.at[value];
      [step, end] = [arrivals[2 * v], arrivals[2 * v + 1]];
    }
  }
}

/** What a search found, in the units of its triangulation. */
export interface Reach<N> {
  /** By vertex. Final only if the search had no goals. */
  readonly distances: ArrayLike<N>;
  /** The distance of each goal, and the last step of the trail to it. */
  readonly goals: readonly { readonly distance: N; readonly step: number }[];
}
