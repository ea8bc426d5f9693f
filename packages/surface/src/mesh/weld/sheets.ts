import type { Monitor } from "@portalgon/geometry";
import type { DisjointSets } from "@portalgon/geometry/internal";
import { findComponents, glue, next, NONE, triangleOf } from "../../triangulation/connectivity.js";
import { areTriangles, type CheckedMesh } from "../check.js";
import { edgeCycle, linkEdges } from "../edges.js";
import { linkFans } from "../fans.js";
import { oneSideOf } from "../repeats.js";
import { anglesAboutEdge, relabelled, type TrianglesInSpace } from "../space.js";

/** A mesh's faces, glued where edges have equal ends. A label is the first vertex at a position. */
export interface Sheets extends TrianglesInSpace {
  /** The vertex that the mesh names at each corner. */
  readonly vertex: Int32Array;
  /** The face of each triangle. Absent if the two are numbered alike. */
  readonly face?: Int32Array;
  /** Whether the faces agree in winding and make a single fan at every position. */
  readonly isManifold: boolean;
  /** For each edge of three or more faces, its half-edges. */
  readonly crowded: readonly number[][];
  /** Whether repeated faces were left out. */
  readonly hadRepeats?: boolean;
}

/** The vertex at each corner of some triangles, and the face of each triangle. */
type Fans = [vertex: Int32Array, face?: Int32Array];

/** The triangles with the corners `kept`, which come in their order. */
function someOf([vertex, face]: Fans, kept: Int32Array): Fans {
  let h = 0;
  const isKept = (t: number): boolean => [0, 1, 2].every((i) => vertex[3 * t + i] === kept[h + i]);
  return [
    kept,
    (face ?? new Int32Array(vertex.length / 3).map((_, t) => t)).filter(
      (_, t) => isKept(t) && (h += 3),
    ),
  ];
}

/** Only the gluing matters here, so a fan does for any face. Triangles with equal corners go. */
function fanTriangles(mesh: CheckedMesh, first: Int32Array, joined: DisjointSets): Fans {
  const { indices, faceSizes } = mesh;
  const faces = faceSizes?.length ?? indices.length / 3;
  const vertex = new Int32Array(3 * (indices.length - 2 * faces));
  const face = new Int32Array(vertex.length / 3);
  let used = 0;
  for (let f = 0, start = 0; f < faces; f++) {
    const end = start + (faceSizes ? faceSizes[f] : 3);
    const size = end - start;
    // Copies of a polygon get the same fan, wherever their outlines start.
    let hub = start;
    for (let i = start + 1; size > 3 && i < end; i++) {
      if (first[indices[i]] < first[indices[hub]]) hub = i;
    }
    for (let i = hub + 2; i < hub + size; i++) {
      const a = (vertex[used] = indices[hub]);
      const b = (vertex[used + 1] = indices[i > end ? i - 1 - size : i - 1]);
      const c = (vertex[used + 2] = indices[i < end ? i : i - size]);
      if (first[a] === first[b]) joined.unite(a, b);
      else if (first[b] === first[c]) joined.unite(b, c);
      else if (first[c] === first[a]) joined.unite(c, a);
      else {
        face[triangleOf(used)] = f;
        used += 3;
      }
    }
    start = end;
  }
  return [vertex.subarray(0, used), face.subarray(0, used / 3)];
}

/** Glues the half-edges of which just two have the same key. Returns the rest. */
function pairBy(twin: Int32Array, halfEdges: number[], keyOf: (h: number) => number): number[] {
  const sorted = halfEdges.sort((h, g) => keyOf(h) - keyOf(g));
  const keys = sorted.map(keyOf);
  keys.forEach((key, i) => {
    if (key === keys[i + 1] && key !== keys[i - 1] && key !== keys[i + 2]) {
      glue(twin, sorted[i], sorted[i + 1]);
    }
  });
  return sorted.filter((h) => twin[h] === NONE);
}

/**
 * Going round an edge, faces lead into and out of solids, and are matched like brackets. Each solid
 * is narrowed a little first, which puts faces that lie on each other in the right order.
 */
function pairRound(sheets: Sheets, halfEdges: number[]): void {
  /** Faces that lie on each other to within this angle belong to solids that touch. */
  const TOUCHING = 1e-4;
  const { label, twin } = sheets;
  const angles = anglesAboutEdge(sheets, halfEdges);
  const round = halfEdges
    .map((h, i) => {
      const way = label[h] === label[halfEdges[0]] ? -1 : 1;
      return { h, way, angle: (angles[i] + way * TOUCHING + 2 * Math.PI) % (2 * Math.PI) };
    })
    .sort((a, b) => a.angle - b.angle || a.way * a.h - b.way * b.h);
  const entered: number[] = [];
  // Twice round, for a solid that lies across the angle 0.
  [...round, ...round].forEach(({ h, way }, i) => {
    if (way > 0 && i < round.length) entered.push(h);
    if (way < 0 && twin[h] === NONE && entered.length > 0) glue(twin, h, entered.pop()!);
  });
}

/**
 * Glues the faces. Where more than two meet, it pairs them so that solids which touch each close by
 * themselves: as the indices have it, or else within a sheet, or else by their order round the edge.
 */
export function glueSheets(
  mesh: CheckedMesh,
  first: Int32Array,
  joined: DisjointSets,
  monitor: Monitor,
  [vertex, face]: Fans = mesh.faceSizes ? fanTriangles(mesh, first, joined) : [mesh.indices],
): Sheets {
  const label = relabelled(vertex, first);
  if (!face && !areTriangles(label, first.length)) {
    return glueSheets(mesh, first, joined, monitor, fanTriangles(mesh, first, joined));
  }
  const twin = new Int32Array(label.length).fill(NONE);
  const triangles = { positions: mesh.positions, label, twin };
  const isManifold = linkFans(triangles);
  const crowded = isManifold ? [] : linkEdges(triangles).crowded.map((h) => edgeCycle(twin, h));
  const sheets = { ...triangles, vertex, face, crowded, isManifold };
  if (crowded.length === 0) return sheets;
  const oneSide = oneSideOf(sheets, vertex, monitor);
  if (oneSide) {
    const fans = someOf([vertex, face], oneSide);
    return { ...glueSheets(mesh, first, joined, monitor, fans), hadRepeats: true };
  }
  for (const halfEdges of crowded) for (const h of halfEdges) twin[h] = NONE;
  const ends = (h: number): number =>
    Math.min(vertex[h], vertex[next(h)]) * first.length + Math.max(vertex[h], vertex[next(h)]);
  const left = crowded.map((halfEdges) => pairBy(twin, halfEdges, ends));
  const { of } = findComponents(twin);
  for (const halfEdges of left) {
    // An odd number of faces is no meeting of solids.
    if (halfEdges.length % 2 === 1) continue;
    const rest = pairBy(twin, halfEdges, (h) => of[triangleOf(h)]);
    if (rest.length > 0) pairRound(sheets, rest);
  }
  return sheets;
}
