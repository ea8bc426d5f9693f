import { NONE } from "../connectivity.js";
import type { MeshTriangles } from "./triangles.js";

// Most meshes need no repair. One walk round each vertex both proves that and finds the gluing.
// Each corner is a triple in `corners`: 4 · its half-edge + the step to the half-edge before it
// plus 1, then the vertex ahead, then the vertex behind.

/** Lists the corners by vertex, and leaves in `end` where the list of each vertex ends. */
function sortCorners(label: Int32Array, end: Int32Array, corners: Int32Array): void {
  for (let h = 0; h < label.length; h += 3) {
    end[label[h]] += 3;
    end[label[h + 1]] += 3;
    end[label[h + 2]] += 3;
  }
  for (let v = 0, sum = 0; v < end.length; v++) {
    const size = end[v];
    end[v] = sum;
    sum += size;
  }
  const put = (code: number, v: number, ahead: number, behind: number): void => {
    const i = end[v];
    end[v] = i + 3;
    corners[i] = code;
    corners[i + 1] = ahead;
    corners[i + 2] = behind;
  };
  for (let h = 0; h < label.length; h += 3) {
    const a = label[h];
    const b = label[h + 1];
    const c = label[h + 2];
    put((h << 2) | 3, a, b, c);
    put((h + 1) << 2, b, c, a);
    put((h + 2) << 2, c, a, b);
  }
}

/** Walks from the one corner that follows no other. False unless that meets every corner. */
function walkOpenFan(
  corners: Int32Array,
  comesFrom: Int32Array,
  twin: Int32Array,
  first: number,
  last: number,
): boolean {
  let i = 0;
  for (let k = first; k < last; k += 3) {
    const j = comesFrom[corners[k + 1]];
    i ^= j < first ? k : k ^ j;
  }
  if (i >= last || i % 3 !== 0) return false;
  for (let reached = first; reached < last; reached += 3) {
    if (i < first) return false;
    const j = comesFrom[corners[i + 1]];
    twin[corners[i] >> 2] = j < first ? NONE : before(corners[j]);
    i = j;
  }
  return i < first;
}

function before(code: number): number {
  return (code >> 2) + (code & 3) - 1;
}

function walkFans(
  corners: Int32Array,
  end: Int32Array,
  comesFrom: Int32Array,
  twin: Int32Array,
): boolean {
  for (let v = 0, first = 0; v < end.length; first = end[v++]) {
    const last = end[v];
    if (last === first) continue;
    // Entries below `first` are left over from earlier vertices.
    for (let i = first; i < last; i += 3) comesFrom[corners[i + 2]] = i;
    let i = first;
    let code = corners[i];
    let reached = first;
    do {
      i = comesFrom[corners[i + 1]];
      if (i < first) break;
      const h = code >> 2;
      code = corners[i];
      twin[h] = before(code);
      reached += 3;
    } while (reached < last && i !== first);
    if (reached === last && i === first) continue;
    if (!walkOpenFan(corners, comesFrom, twin, first, last)) return false;
  }
  return true;
}

/**
 * Glues the triangles if they agree in winding and make a single fan at every vertex. `corners` is
 * room to work in, three numbers for each corner.
 */
export function linkFans(
  { label, twin, positions, face }: MeshTriangles,
  corners: Int32Array,
): boolean {
  const diagonals = face && twin.slice();
  const end = new Int32Array(positions.length / 3);
  sortCorners(label, end, corners);
  if (walkFans(corners, end, new Int32Array(end.length).fill(NONE), twin)) return true;
  if (diagonals) twin.set(diagonals);
  else twin.fill(NONE);
  return false;
}
