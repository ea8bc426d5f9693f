import { NONE } from "../connectivity.js";
import type { MeshTriangles } from "./triangles.js";

// Most meshes need no repair. One walk round each vertex both proves that and finds the gluing.
// Each loop has its own function: code compiled in mid-loop is thrown away at the next loop.

/** The corners, listed by vertex. */
export interface Corners {
  /** 4 · the half-edge + 1 + the step to the half-edge before it. */
  readonly codes: Int32Array;
  /** The vertex ahead, then the vertex behind. */
  readonly ends: Int32Array;
}

function before(code: number): number {
  return ((code >> 2) + (code & 3) - 1) | 0;
}

function countCorners(label: Int32Array, size: Int32Array): void {
  for (let h = 0; h < label.length; h += 3) {
    size[label[h]]++;
    size[label[h + 1]]++;
    size[label[h + 2]]++;
  }
}

function sizesToStarts(list: Int32Array): void {
  for (let v = 0, sum = 0; v < list.length; v++) {
    const size = list[v];
    list[v] = sum;
    sum += size;
  }
}

/** Moves `end` from the start of each vertex's list to its end. */
function sortCorners(label: Int32Array, end: Int32Array, { codes, ends }: Corners): void {
  for (let h = 0; h < label.length; h += 3) {
    const a = label[h];
    const b = label[h + 1];
    const c = label[h + 2];
    const i = end[a]++;
    const j = end[b]++;
    const k = end[c]++;
    codes[i] = (h << 2) | 3;
    codes[j] = (h + 1) << 2;
    codes[k] = (h + 2) << 2;
    ends[i << 1] = ends[(k << 1) | 1] = b;
    ends[j << 1] = ends[(i << 1) | 1] = c;
    ends[k << 1] = ends[(j << 1) | 1] = a;
  }
}

/** Walks from the one corner that follows no other. False unless that meets every corner. */
function walkOpenFan(
  { codes, ends }: Corners,
  comesFrom: Int32Array,
  twin: Int32Array,
  first: number,
  last: number,
): boolean {
  let i = 0;
  for (let k = first; k < last; k++) {
    const j = comesFrom[2 * ends[2 * k]];
    i ^= j < first ? k : k ^ j;
  }
  for (let reached = first; reached < last; reached++) {
    if (i < first || i >= last) return false;
    const j = comesFrom[2 * ends[2 * i]];
    twin[codes[i] >> 2] = j < first ? NONE : before(codes[j]);
    i = j;
  }
  return i < first;
}

/** For each neighbour w, `comesFrom` gets at 2w the corner that has w behind, and next 2 · its vertex ahead. */
function walkFans(
  corners: Corners,
  end: Int32Array,
  comesFrom: Int32Array,
  twin: Int32Array,
): boolean {
  const { codes, ends } = corners;
  for (let v = 0, first = 0; v < end.length; first = end[v++]) {
    const last = end[v];
    if (last === first) continue;
    // Entries below `first` are left over from earlier vertices.
    for (let i = first; i < last; i++) {
      const behind = ends[(i << 1) | 1] << 1;
      comesFrom[behind] = i;
      comesFrom[behind | 1] = ends[i << 1] << 1;
    }
    let i: number;
    let code = codes[first];
    let ahead = ends[first << 1] << 1;
    let reached = first;
    do {
      i = comesFrom[ahead];
      ahead = comesFrom[ahead | 1];
      if (i < first) break;
      const h = code >> 2;
      code = codes[i];
      twin[h] = before(code);
    } while (++reached < last && i !== first);
    if (reached === last && i === first) continue;
    if (!walkOpenFan(corners, comesFrom, twin, first, last)) return false;
  }
  return true;
}

/** Glues the triangles if they agree in winding and make a single fan at every vertex. */
export function linkFans({ label, twin, positions, face }: MeshTriangles, room: Corners): boolean {
  const diagonals = face && twin.slice();
  const end = new Int32Array(positions.length / 3);
  countCorners(label, end);
  sizesToStarts(end);
  sortCorners(label, end, room);
  if (walkFans(room, end, new Int32Array(2 * end.length).fill(NONE), twin)) return true;
  if (diagonals) twin.set(diagonals);
  else twin.fill(NONE);
  return false;
}
