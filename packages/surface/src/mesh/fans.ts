import { NONE } from "../triangulation/connectivity.js";
import type { TrianglesInSpace } from "./space.js";

// Most meshes need no repair. One walk round each vertex both proves that and finds the gluing.
//
//     behind ----- ahead ----- …        At a corner of the vertex v, the half-edge h runs to the
//           \  i   /|\  j   /           vertex `ahead`, and the one before it comes from `behind`.
//            \    h |      /            The next corner clockwise, j, has this corner's `ahead`
//             \     |     /             behind it. So h is glued to the half-edge before j's.
//              '--- v ---'
//
// Each loop has its own function: code compiled in mid-loop is thrown away at the next loop.

/** All corners, sorted so that those of one vertex are consecutive. */
export interface Corners {
  /**
   * A corner's half-edge and the one before it in its triangle, packed so that the walk reads one
   * number. Bits 2 and up: the half-edge. Bits 0 and 1: one more than the step back, which is 2 or −1.
   */
  readonly halfEdges: Int32Array;
  /** Two numbers for each corner: the vertex ahead, then the vertex behind. */
  readonly neighbours: Int32Array;
}

function halfEdgeBefore(packed: number): number {
  return ((packed >> 2) + (packed & 3) - 1) | 0;
}

function countCorners(label: Int32Array, size: Int32Array): void {
  for (let h = 0; h < label.length; h += 3) {
    size[label[h]]++;
    size[label[h + 1]]++;
    size[label[h + 2]]++;
  }
}

/** Turns the number of corners of each vertex into the place where its corners start. */
function sizesToStarts(list: Int32Array): void {
  for (let v = 0, sum = 0; v < list.length; v++) {
    const size = list[v];
    list[v] = sum;
    sum += size;
  }
}

/** Moves `end` from the start of each vertex's list to its end. */
function sortCorners(label: Int32Array, end: Int32Array, { halfEdges, neighbours }: Corners): void {
  for (let h = 0; h < label.length; h += 3) {
    const a = label[h];
    const b = label[h + 1];
    const c = label[h + 2];
    const i = end[a]++;
    const j = end[b]++;
    const k = end[c]++;
    halfEdges[i] = (h << 2) | 3;
    halfEdges[j] = (h + 1) << 2;
    halfEdges[k] = (h + 2) << 2;
    neighbours[i << 1] = neighbours[(k << 1) | 1] = b;
    neighbours[j << 1] = neighbours[(i << 1) | 1] = c;
    neighbours[k << 1] = neighbours[(j << 1) | 1] = a;
  }
}

/**
 * Glues the corners from `first` up to `last`, which belong to a boundary vertex. False unless a
 * walk from the one corner that follows no other meets them all.
 */
function walkOpenFan(
  { halfEdges, neighbours }: Corners,
  byBehind: Int32Array,
  twin: Int32Array,
  first: number,
  last: number,
): boolean {
  // Every corner but the start is XORed in twice: as itself, and as the follower of another.
  let i = 0;
  for (let k = first; k < last; k++) {
    const j = byBehind[2 * neighbours[2 * k]];
    i ^= j < first ? k : k ^ j;
  }
  for (let reached = first; reached < last; reached++) {
    if (i < first || i >= last) return false;
    const j = byBehind[2 * neighbours[2 * i]];
    twin[halfEdges[i] >> 2] = j < first ? NONE : halfEdgeBefore(halfEdges[j]);
    i = j;
  }
  return i < first;
}

/**
 * Walks round each vertex, gluing as it goes. False if some vertex is not a single fan.
 *
 * `byBehind` is a table of the current vertex's corners, by the vertex w behind them. Entry 2w is the
 * corner, and entry 2w + 1 is where the table has the next one: twice the vertex ahead.
 */
function walkFans(
  corners: Corners,
  end: Int32Array,
  byBehind: Int32Array,
  twin: Int32Array,
): boolean {
  const { halfEdges, neighbours } = corners;
  for (let v = 0, first = 0; v < end.length; first = end[v++]) {
    const last = end[v];
    if (last === first) continue;
    // Entries below `first` are left over from earlier vertices.
    for (let i = first; i < last; i++) {
      const behind = neighbours[(i << 1) | 1] << 1;
      byBehind[behind] = i;
      byBehind[behind | 1] = neighbours[i << 1] << 1;
    }
    let i: number;
    let packed = halfEdges[first];
    let ahead = neighbours[first << 1] << 1;
    let reached = first;
    do {
      i = byBehind[ahead];
      ahead = byBehind[ahead | 1];
      if (i < first) break;
      const h = packed >> 2;
      packed = halfEdges[i];
      twin[h] = halfEdgeBefore(packed);
    } while (++reached < last && i !== first);
    if (reached === last && i === first) continue;
    if (!walkOpenFan(corners, byBehind, twin, first, last)) return false;
  }
  return true;
}

/**
 * Glues the triangles if they agree in winding and make a single fan at every vertex. With `face`,
 * diagonals are glued already, and stay so if it fails.
 */
export function linkFans(
  { label, twin, positions, face }: TrianglesInSpace & { readonly face?: Int32Array },
  scratch: Corners = {
    halfEdges: new Int32Array(label.length),
    neighbours: new Int32Array(2 * label.length),
  },
): boolean {
  const diagonals = face && twin.slice();
  const end = new Int32Array(positions.length / 3);
  countCorners(label, end);
  sizesToStarts(end);
  sortCorners(label, end, scratch);
  if (walkFans(scratch, end, new Int32Array(2 * end.length).fill(NONE), twin)) return true;
  if (diagonals) twin.set(diagonals);
  else twin.fill(NONE);
  return false;
}
