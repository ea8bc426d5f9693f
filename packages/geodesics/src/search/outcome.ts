import type { Trail } from "./trail.js";

// What the two searches, in doubles and in BigInts, are asked and what they give. `Site` is a point
// as each keeps it, and `N` a length in the units of its triangulation.

/**
 * Where a bend of a curve sends rays: for each side of its triangle, from one fraction of the way
 * along it to another. The segments that meet there are nearer in all other directions.
 */
export type Openings = readonly (readonly [low: number, high: number])[];

/** What makes a source more than a point that sends rays all round. `P` is a point of its triangle. */
export interface SourceShape<P> {
  /** The other end of a segment, which sends rays at right angles, and none from its ends. */
  readonly end?: P;
  readonly openings?: Openings;
}

export interface Task<Site, N> {
  readonly sources: readonly Site[];
  /** The search ends once it knows the way to each of these, if there are any. */
  readonly goals: readonly Site[];
  /** Nothing beyond this distance is wanted. */
  readonly radius?: N;
  /** Where to record paths. Without it, a `step` in the outcome is the number of a source. */
  readonly trail?: Trail;
  /** Whether to keep the windows, for `bestPath`. It needs a trail. */
  readonly keepsWindows: boolean;
  /** Takes the windows instead: the search's own kind of coverage, for a `WindowSink`. */
  readonly keeper?: Coverage<Site, N>;
  /** In doubles, paths keep to the triangles that have a 1 here. */
  readonly within?: Uint8Array;
}

/** The end of a path. */
export interface Arrival<N> {
  readonly distance: N;
  readonly step: number;
}

/** With the direction of its last leg, as an angle in the frame of the step's half-edge. */
export interface Approach<N> extends Arrival<N> {
  readonly angle: number;
}

/** The windows that crossed each triangle. */
export interface Coverage<Site, N> {
  /** The triangles that any window crossed. */
  triangles(): Iterable<number>;
  /**
   * The shortest path to a point through one of its triangle's windows, or through that of the
   * given step. Within the radius it is a shortest path; beyond, it still changes no faster than
   * the point moves.
   */
  bestPath(site: Site, step?: number): Approach<N> | undefined;
}

export interface Outcome<Site, N> {
  /** Undefined for a goal that was not reached. */
  readonly arrivals: readonly (Arrival<N> | undefined)[];
  /** Without goals: the vertices that were reached, some beyond the radius, and how. */
  readonly vertices: ArrayLike<number>;
  readonly distances: ArrayLike<N>;
  readonly steps: ArrayLike<number>;
  /** The corner at which each was reached. */
  readonly corners: ArrayLike<number>;
  readonly coverage?: Coverage<Site, N>;
}
