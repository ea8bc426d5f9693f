import { PortalgonError } from "@portalgon/geometry";
import { DisjointSets } from "@portalgon/geometry/internal";
import {
  flipConnectivity,
  glue,
  next,
  NONE,
  prev,
  triangleOf,
} from "../triangulation/connectivity.js";
import { samePosition } from "./space.js";
import { type MeshTriangles, noAreaError } from "./triangles.js";

// Triangles of no area go without moving a vertex. One with a side of no length is spliced out.
// Otherwise a corner lies inside the opposite side, and flipping that side splits the neighbour at
// that corner, so both halves still lie in the neighbour's face:
//
//     a --- c --- b        a --- c --- b
//      \         /    ⟶     \    |    /
//       '-- d --'            '-- d --'

/** Removes the given triangles of no area. Returns the label that now stands for each label. */
export function removeZeroArea(mesh: MeshTriangles, triangles: readonly number[]): Int32Array {
  /** The states of a triangle. One that has area is in state 0. */
  const ZERO_AREA = 1;
  const REMOVED = 2;
  /** Flips among triangles of no area can be quadratic in number, though only in a mesh built for that. */
  const MOST_STEPS_PER_FACE = 64;
  const FREE_STEPS = 2 ** 22;

  const { twin, label, positions } = mesh;
  const state = new Uint8Array(twin.length / 3);
  const face = mesh.face ?? new Int32Array(state.length).map((_, t) => t);
  /** The labels that have been collapsed into one. */
  const merged = new DisjointSets(positions.length / 3);
  let collapsed = 0;

  for (const t of triangles) state[t] = ZERO_AREA;
  const stack = triangles.filter((t) => !collapse(t));
  mesh.tally["zero-area-face"] = new Set(stack.map((t) => face[t])).size;
  for (let steps = FREE_STEPS + MOST_STEPS_PER_FACE * stack.length; stack.length > 0; steps--) {
    const t = stack[stack.length - 1];
    if (steps === 0) {
      throw new PortalgonError(
        "limit",
        "too many zero-area faces lie along one line to flip them away",
        `face ${face[t]}`,
      );
    }
    if (state[t] === ZERO_AREA) step(t);
    else stack.pop();
  }
  mesh.tally["zero-length-edge"] = collapsed;
  compact();
  return merged.roots();

  /** Removes t if a side has no length, gluing the neighbours on the other two to each other. */
  function collapse(t: number): boolean {
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      if (!samePosition(positions, label[h], label[next(h)])) continue;
      if (merged.unite(label[h], label[next(h)])) collapsed++;
      state[t] = REMOVED;
      if (samePosition(positions, label[h], label[prev(h)])) continue;
      const one = twin[next(h)];
      const other = twin[prev(h)];
      if (one !== NONE) glue(twin, one, other);
      else if (other !== NONE) twin[other] = NONE;
    }
    return state[t] === REMOVED;
  }

  /** Of three distinct points on a line, the side that holds the third. */
  function longestSide(t: number): number {
    const at = (i: number, axis: number): number => positions[3 * label[3 * t + i] + axis];
    const axis = [0, 1, 2].findIndex((k) => at(0, k) !== at(1, k));
    const [a, b, c] = [at(0, axis), at(1, axis), at(2, axis)];
    return 3 * t + (a < c === c < b ? 0 : b < a === a < c ? 1 : 2);
  }

  /** One step towards removing t, whose corners are on a line. Pushes what must be seen to next. */
  function step(t: number): void {
    const h = longestSide(t);
    const g = twin[h];
    if (g === NONE) {
      for (const side of [next(h), prev(h)]) if (twin[side] !== NONE) twin[twin[side]] = NONE;
      state[t] = REMOVED;
      return;
    }
    const u = triangleOf(g);
    if (state[u] === ZERO_AREA && longestSide(u) !== g) {
      stack.push(u);
      return;
    }
    flipConnectivity(mesh, h);
    if (state[u] !== ZERO_AREA) {
      state[t] = 0;
      face[t] = face[u];
    } else if (collapse(t)) collapse(u);
  }

  /** Closes the gaps that removed triangles leave in the arrays. */
  function compact(): void {
    const place = new Int32Array(state.length);
    let count = 0;
    for (let t = 0; t < state.length; t++) if (state[t] !== REMOVED) place[t] = count++;
    if (count === 0) throw noAreaError();
    for (let t = 0; t < state.length; t++) {
      if (state[t] === REMOVED) continue;
      face[place[t]] = face[t];
      for (let i = 0; i < 3; i++) {
        const g = twin[3 * t + i];
        twin[3 * place[t] + i] = g === NONE ? NONE : 3 * place[triangleOf(g)] + (g % 3);
        label[3 * place[t] + i] = merged.root(label[3 * t + i]);
      }
    }
    mesh.twin = twin.subarray(0, 3 * count);
    mesh.label = label.subarray(0, 3 * count);
    mesh.face = face.subarray(0, count);
  }
}
