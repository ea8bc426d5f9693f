import { NONE, prev } from "../connectivity.js";
import type { MeshTriangles } from "./triangles.js";

// Most meshes need no repair. One walk round each vertex both proves that and finds the gluing.

/** Lists the corners by vertex, as triples: the corner, the vertex ahead, the vertex behind. */
function sortCorners(label: Int32Array, end: Int32Array, corners: Int32Array): void {
  for (let h = 0; h < label.length; h++) end[label[h]] += 3;
  for (let v = 0, sum = 0; v < end.length; v++) {
    const size = end[v];
    end[v] = sum;
    sum += size;
  }
  const put = (h: number, v: number, ahead: number, behind: number): void => {
    const i = end[v];
    end[v] = i + 3;
    corners[i] = h;
    corners[i + 1] = ahead;
    corners[i + 2] = behind;
  };
  for (let h = 0; h < label.length; h += 3) {
    const a = label[h];
    const b = label[h + 1];
    const c = label[h + 2];
    put(h, a, b, c);
    put(h + 1, b, c, a);
    put(h + 2, c, a, b);
  }
}

/** The corner of an open fan that follows no other, if there is just one. */
function firstOfFan(
  corners: Int32Array,
  comesFrom: Int32Array,
  first: number,
  last: number,
): number {
  let start = 0;
  for (let i = first; i < last; i += 3) {
    const j = comesFrom[corners[i + 1]];
    start ^= j < first ? i : i ^ j;
  }
  return start >= first && start < last && start % 3 === 0 ? start : first;
}

function walkFans(
  corners: Int32Array,
  end: Int32Array,
  comesFrom: Int32Array,
  twin: Int32Array,
): boolean {
  for (let v = 0, first = 0; v < end.length; first = end[v++]) {
    const last = end[v];
    // Entries below `first` are left over from earlier vertices.
    for (let i = first; i < last; i += 3) comesFrom[corners[i + 2]] = i;
    for (let start = first, tries = 0; first < last; tries++) {
      let i = start;
      let reached = first;
      do {
        const j = comesFrom[corners[i + 1]];
        twin[corners[i]] = j < first ? NONE : prev(corners[j]);
        i = j;
        reached += 3;
      } while (reached < last && i >= first && i !== start);
      if (reached === last && (i === start || i < first)) break;
      if (tries > 0) return false;
      start = firstOfFan(corners, comesFrom, first, last);
    }
  }
  return true;
}

/** The gluing, if the triangles agree in winding and make a single fan at every vertex. */
export function linkFans({ label, positions }: MeshTriangles): Int32Array | undefined {
  const end = new Int32Array(positions.length / 3);
  const corners = new Int32Array(3 * label.length);
  sortCorners(label, end, corners);
  const twin = new Int32Array(label.length);
  return walkFans(corners, end, new Int32Array(end.length).fill(NONE), twin) ? twin : undefined;
}
