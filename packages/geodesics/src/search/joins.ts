import type { Source } from "@portalgon/surface/internal/source";
import {
  type Connectivity,
  next,
  NONE,
  type Vertices,
} from "@portalgon/surface/internal/triangulation";

// Loading cuts a mesh into an oriented surface, but paths run on the mesh as its user sees it.
// The labels say what was cut, and no flip touches a cut, since it is boundary.
//
//   · A seam is an edge that was cut open: non-manifold, or a non-orientable join. Each of its
//     faces, its sheets, now has a boundary half-edge of its own.
//   · A vertex that was cut is now several fans of triangles with one label.

const NO_SHEETS: readonly number[] = [];

/** What joins need to know of the input. */
export type Labelled = Pick<Source, "kind" | "vertexCount">;

/** What was one edge or one vertex of a mesh before loading cut it. */
export class Joins {
  /** The next fan with the same label, in a cycle. Most vertices are their own. */
  readonly nextFan: Int32Array;
  /** For each half-edge of a seam, all the half-edges of that seam. */
  readonly seams = new Map<number, readonly number[]>();
  /** A fan of each label, or NONE. */
  readonly fanOf: Int32Array;
  private readonly label: Int32Array;

  constructor(source: Labelled, { twin, label }: Connectivity, { count, corner }: Vertices) {
    this.label = label;
    const labels = source.vertexCount;
    const nextFan = (this.nextFan = new Int32Array(count));
    const fanOf = (this.fanOf = new Int32Array(labels).fill(NONE));
    const byEnds = new Map<number, number[]>();
    for (let v = 0; v < count; v++) {
      const h = corner[v];
      const own = label[h];
      nextFan[v] = v;
      if (own === NONE) continue;
      if (fanOf[own] === NONE) fanOf[own] = v;
      else [nextFan[v], nextFan[fanOf[own]]] = [nextFan[fanOf[own]], v];
    }
    // A portalgon is never cut: two of its sides may well have the same ends.
    for (let v = 0; v < count && source.kind === "mesh"; v++) {
      const h = corner[v];
      if (twin[h] !== NONE) continue;
      const [a, b] = [label[h], label[next(h)]];
      const key = Math.min(a, b) * labels + Math.max(a, b);
      if (!byEnds.get(key)?.push(h)) byEnds.set(key, [h]);
    }
    for (const seam of byEnds.values()) {
      if (seam.length > 1) for (const h of seam) this.seams.set(h, seam);
    }
  }

  /** The other half-edges of h's seam; none if h is on no seam. */
  sheetsBeyond(h: number): readonly number[] {
    return this.seams.get(h)?.filter((g) => g !== h) ?? NO_SHEETS;
  }

  /** Whether two half-edges of a seam run the same way, so that crossing is a reflection. */
  isMirrored(h: number, g: number): boolean {
    return this.label[h] === this.label[g];
  }

  /** All the fans of v's vertex, from v on. */
  fans(v: number): number[] {
    const fans = [v];
    for (let w = this.nextFan[v]; w !== v; w = this.nextFan[w]) fans.push(w);
    return fans;
  }
}
