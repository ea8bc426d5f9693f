import { add, neg } from "@portalgon/geometry/internal";
import { acrossEdge, logSide } from "./big.js";
import { next, NONE, prev, triangleOf } from "./connectivity.js";
import { squaredSide } from "./double.js";
import type { Triangulation } from "./triangulation.js";

/** Triangles joined into polygons across their inner edges. */
export interface Cells {
  readonly count: number;
  /** The sides of cell c, counter-clockwise from its shortest, are at start[c] … start[c + 1] − 1. */
  readonly start: Int32Array;
  readonly sides: Int32Array;
  /** The cell of each half-edge that is a side; NONE for inner ones. */
  readonly of: Int32Array;
  /** Which side of its cell each such half-edge is. */
  readonly index: Int32Array;
}

/** The side of the same cell that follows h. */
export function nextSide(twin: Int32Array, inner: Uint8Array, h: number): number {
  let g = next(h);
  while (inner[g]) g = next(twin[g]);
  return g;
}

/** `inner` marks the half-edges inside cells, which must be discs with no vertex inside. */
export function findCells(s: Triangulation, inner: Uint8Array): Cells {
  const { twin } = s;
  const size = (h: number): number =>
    s.kind === "big" ? logSide(s, h) : Math.log2(squaredSide(s.side, h)) / 2;
  const of = new Int32Array(twin.length).fill(NONE);
  const index = new Int32Array(twin.length);
  const sides = new Int32Array(twin.length);
  const start = new Int32Array(twin.length / 3 + 1);
  let count = 0;
  let end = 0;
  for (let first = 0; first < twin.length; first++) {
    if (inner[first] || of[first] !== NONE) continue;
    let shortest = first;
    let least = Infinity;
    for (let h = first; of[h] === NONE; h = nextSide(twin, inner, h)) {
      of[h] = count;
      const logLength = size(h);
      if (logLength < least - 1e-9) [shortest, least] = [h, logLength];
    }
    let h = shortest;
    do {
      index[h] = end - start[count];
      sides[end++] = h;
      h = nextSide(twin, inner, h);
    } while (h !== shortest);
    start[++count] = end;
  }
  return { count, start: start.subarray(0, count + 1), sides: sides.subarray(0, end), of, index };
}

/** Turns the triangle across h into the frame of h's own. */
function alignAcross(s: Triangulation, h: number): void {
  const g = s.twin[h];
  if (s.kind === "big") {
    const following = acrossEdge(s, h)(s.side[next(g)]);
    s.side[g] = neg(s.side[h]);
    s.side[next(g)] = following;
    s.side[prev(g)] = neg(add(s.side[g], following));
    return;
  }
  const { side } = s;
  const size = -squaredSide(side, g);
  const re = (side[2 * g] * side[2 * h] + side[2 * g + 1] * side[2 * h + 1]) / size;
  const im = (side[2 * g] * side[2 * h + 1] - side[2 * g + 1] * side[2 * h]) / size;
  const first = 6 * triangleOf(g);
  for (let i = first; i < first + 6; i += 2) {
    const x = side[i];
    side[i] = x * re - side[i + 1] * im;
    side[i + 1] = x * im + side[i + 1] * re;
  }
}

/** Gives one frame to triangles that marked half-edges join, along a spanning forest. */
export function alignFrames(s: Triangulation, marked: Uint8Array): void {
  const seen = new Uint8Array(marked.length / 3);
  const stack: number[] = [];
  for (let first = marked.indexOf(1); first >= 0; first = marked.indexOf(1, first + 1)) {
    if (seen[triangleOf(first)]) continue;
    seen[triangleOf(first)] = 1;
    for (let t: number | undefined = triangleOf(first); t !== undefined; t = stack.pop()) {
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        if (!marked[h] || seen[triangleOf(s.twin[h])]) continue;
        alignAcross(s, h);
        seen[triangleOf(s.twin[h])] = 1;
        stack.push(triangleOf(s.twin[h]));
      }
    }
  }
}
