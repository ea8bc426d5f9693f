import type { Motion, Point } from "@portalgon/geometry/internal";
import type { TriangulationChain } from "./chain.js";

// The record of the local edits that turned one triangulation into another. It is the map between
// the two: a point is carried through the few edits that touch its triangle.
//
// Every edit but a twist is told by four points of one plane, and by up to three half-edges h, g
// and k. Below, a triangle's letters start at the tail of the half-edge that names it.
//
//             before             after
//   FLIP      h: abc, g: bad     h: dbc, g: cad
//   SPLIT     h: abc             h: dbc, g: cad, k: abd      k is NONE if d is on a boundary side ab
//   UNITE     the reverse of SPLIT
//   MOVE      h: any             g: the same triangle under another number

export const FLIP = 0;
export const SPLIT = 1;
export const UNITE = 2;
export const MOVE = 3;
export const TWIST = 4;

/** A triangle laid in some plane; corner i is the tail of its half-edge 3 · triangle + i. */
export interface PlacedTriangle<P = Point> {
  readonly triangle: number;
  readonly corners: readonly [P, P, P];
}

/** One period of a ring's strip before and after a twist, in one plane. The right rim stays. */
export interface TwistEdit {
  readonly before: readonly PlacedTriangle[];
  readonly after: readonly PlacedTriangle[];
  /** Carries the period on to the next. */
  readonly holonomy: Motion;
  /** The half-edge by which each triangle is entered. */
  readonly entries: readonly number[];
}

/** The vectors ab, ca and ad of an edit in BigInts. */
export type BigEdit = readonly [ab: Point, ca: Point, ad: Point];

/** Plain data, and flat, so that a million edits in doubles make no object. It only grows. */
export interface EditLog {
  count: number;
  /** `STEP` numbers an edit: its kind, h, g, k, and its place in `big`, or −1 if it has none. */
  steps: Int32Array;
  /**
   * Four numbers an edit in doubles: x and y of c, then of d, where a is (0, 0) and b is (1, 0).
   */
  points: Float64Array;
  readonly big: (BigEdit | TwistEdit)[];
  /** If the paper's algorithm ran first, its map. The edits then start where that ends. */
  readonly chain?: TriangulationChain;
}

export const STEP = 5;

export function newLog(): EditLog {
  return { count: 0, steps: new Int32Array(0), points: new Float64Array(0), big: [] };
}

/** A log that starts with the same edits and goes its own way. It copies them at its first edit. */
export function forkLog(log: EditLog): EditLog {
  const { count, steps, points, big } = log;
  return {
    ...log,
    steps: steps.subarray(0, STEP * count),
    points: points.subarray(0, 4 * count),
    big: big.slice(),
  };
}

/** A copy of a typed array at another length, with zeros in the new places. */
export function resized<T extends Int32Array | Uint32Array | Float64Array | Uint8Array>(
  array: T,
  length: number,
): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array.subarray(0, length));
  return copy;
}

/** Adds an edit, and says where its four numbers go in `points` if it is in doubles. */
export function logEdit(
  log: EditLog,
  kind: number,
  h: number,
  g: number,
  k: number,
  big?: BigEdit | TwistEdit,
): number {
  const i = log.count++;
  if (STEP * i === log.steps.length) {
    const room = 64 + i + (i < 2 ** 20 ? i : i >> 1);
    log.steps = resized(log.steps, STEP * room);
    log.points = resized(log.points, 4 * room);
  }
  const { steps } = log;
  steps[STEP * i] = kind;
  steps[STEP * i + 1] = h;
  steps[STEP * i + 2] = g;
  steps[STEP * i + 3] = k;
  steps[STEP * i + 4] = big ? log.big.push(big) - 1 : -1;
  return 4 * i;
}
