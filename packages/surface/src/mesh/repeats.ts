import type { Monitor } from "@portalgon/geometry";
import { checkpoint, DisjointSets } from "@portalgon/geometry/internal";
import { findComponents, next, NONE, prev, triangleOf } from "../triangulation/connectivity.js";
import { edgeCycle, type EdgeFaults, linkEdges } from "./edges.js";
import { cross3, dot3, halfOffset, type TrianglesInSpace, unit3 } from "./space.js";

// A two-sided export gives every face a second time, turned over. That adds no point to the
// surface, but makes every edge non-manifold, so all copies of a face but the first are dropped.
// A doubled polygon that closes up by itself, a pillow, is a surface in its own right and stays.

interface Triangles extends TrianglesInSpace {
  /** The input face of each triangle. Absent while the two are numbered alike. */
  face?: Int32Array;
}

interface Repeats {
  /** For each triangle, itself, or else an earlier triangle of the polygon that it repeats. */
  readonly original: Int32Array;
  /** 1 on the copies, and on what they copy. */
  readonly isRepeated: Uint8Array;
}

/** Links the triangles anew, by their labels alone. */
export function linkedByLabels(
  positions: Float64Array,
  label: Int32Array,
): TrianglesInSpace & EdgeFaults {
  const triangles = { positions, label, twin: new Int32Array(label.length).fill(NONE) };
  return { ...triangles, ...linkEdges(triangles) };
}

/** For each triangle, the first that has the same three labels. */
function firstEqualTriangles(positions: Float64Array, label: Int32Array): Int32Array {
  const { twin } = linkedByLabels(positions, label);
  const first = new Int32Array(label.length / 3).map((_, t) => t);
  const isSeen = new Uint8Array(label.length);
  const byApex = new Int32Array(positions.length / 3);
  for (let h = 0; h < twin.length; h++) {
    if (twin[h] === NONE || isSeen[h]) continue;
    const cycle = edgeCycle(twin, h);
    for (const g of cycle) byApex[label[prev(g)]] = first.length;
    for (const g of cycle) byApex[label[prev(g)]] = Math.min(byApex[label[prev(g)]], triangleOf(g));
    for (const g of cycle) {
      first[triangleOf(g)] = byApex[label[prev(g)]];
      isSeen[g] = 1;
    }
  }
  return first;
}

/** Whether the triangles of two half-edges of one edge make more than a right angle. */
function liesOpen({ positions, label }: TrianglesInSpace, h: number, g: number): boolean {
  const [axis, one, other] = [next(h), prev(h), prev(g)].map((corner) =>
    unit3(halfOffset(positions, label[h], label[corner])),
  );
  return dot3(cross3(axis, one), cross3(axis, other)) < 0;
}

/** The corners of the given triangles, from a list of all corners. */
function cornersOf(all: Int32Array, triangles: Int32Array): Int32Array {
  return new Int32Array(3 * triangles.length).map(
    (_, h) => all[3 * triangles[triangleOf(h)] + (h % 3)],
  );
}

function append<Key>(lists: Map<Key, number[]>, key: Key, item: number): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/**
 * Finds the polygons that are given twice but cut by other diagonals, and adds them to `repeats`.
 * Such a polygon is a patch: triangles that hang together up to a non-manifold edge or a sharp fold.
 * Its copy is a patch with the same rim and the same vertices.
 */
function findRecut({ positions, label: all, face }: Triangles, repeats: Repeats): void {
  const { original, isRepeated } = repeats;
  const kept = original.filter((first, t) => first === t);
  const mesh = linkedByLabels(positions, cornersOf(all, kept));
  if (mesh.crowded.length === 0) return;
  const { label, twin } = mesh;
  const patches = new DisjointSets(kept.length);
  twin.forEach((g, h) => {
    if (g < h || twin[g] !== h) return;
    const [t, u] = [triangleOf(h), triangleOf(g)];
    if ((face && face[kept[t]] === face[kept[u]]) || liesOpen(mesh, h, g)) patches.unite(t, u);
  });
  const patchOf = patches.roots();
  // A hash of each rim, so that few patches need their vertices listed.
  const rim = new Int32Array(kept.length);
  const meetsOthers = new Uint8Array(kept.length);
  twin.forEach((g, h) => {
    const patch = patchOf[triangleOf(h)];
    if (g !== NONE && twin[g] !== h) meetsOthers[patch] = 1;
    else if (g !== NONE && patchOf[triangleOf(g)] === patch) return;
    rim[patch] += Math.imul(label[h] + 1, label[next(h)] + 1);
  });
  const counts = new Map<number, number>();
  patchOf.forEach((patch, t) => {
    if (patch === t && meetsOthers[t]) counts.set(rim[t], (counts.get(rim[t]) ?? 0) + 1);
  });
  const members = new Map<number, number[]>();
  patchOf.forEach((patch, t) => {
    if (meetsOthers[patch] && counts.get(rim[patch])! > 1) append(members, patch, kept[t]);
  });
  const firstWith = new Map<string, number[]>();
  for (const [patch, triangles] of members) {
    const vertices = new Int32Array(new Set(cornersOf(all, new Int32Array(triangles))));
    const key = `${rim[patch]} ${vertices.sort()}`;
    const first = firstWith.get(key);
    if (!first) {
      firstWith.set(key, triangles);
      continue;
    }
    for (const t of triangles) original[t] = first[0];
    for (const t of [...first, ...triangles]) isRepeated[t] = 1;
  }
}

function findRepeats(mesh: Triangles, monitor: Monitor): Repeats {
  checkpoint(monitor, "repeated faces", 0, 2);
  const original = firstEqualTriangles(mesh.positions, mesh.label);
  checkpoint(monitor, "repeated faces", 1, 2);
  const isRepeated = new Uint8Array(original.length);
  original.forEach((first, t) => first !== t && (isRepeated[first] = isRepeated[t] = 1));
  findRecut(mesh, { original, isRepeated });
  return { original, isRepeated };
}

/**
 * Links the edges as `linkEdges` does, and drops the repeated faces of each part that is no
 * oriented surface as it stands.
 */
export function linkDistinctFaces(
  mesh: Triangles & { readonly tally: { "repeated-face"?: number } },
  monitor: Monitor,
): EdgeFaults {
  const { label, twin, face } = mesh;
  const diagonals = face && twin.slice();
  const faults = linkEdges(mesh);
  if (faults.crowded.length === 0 && !faults.clashing) return faults;
  const partOf = findComponents(twin).of;
  const isFaulty = new Uint8Array(partOf.length);
  twin.forEach((g, h) => {
    if (g !== NONE && (twin[g] !== h || label[g] === label[h])) isFaulty[partOf[triangleOf(h)]] = 1;
  });
  const { original } = findRepeats(mesh, monitor);
  const faceOf = (t: number): number => (face ? face[t] : t);
  const stays = (t: number): boolean => !isFaulty[partOf[t]] || faceOf(original[t]) === faceOf(t);
  const all = original.map((_, t) => t);
  const kept = all.filter(stays);
  if (kept.length === all.length) return faults;

  const place = new Int32Array(all.length).fill(NONE);
  kept.forEach((t, i) => (place[t] = i));
  mesh.tally["repeated-face"] = new Set(all.filter((t) => !stays(t)).map(faceOf)).size;
  mesh.label = cornersOf(label, kept);
  mesh.face = kept.map(faceOf);
  mesh.twin = cornersOf(diagonals ?? twin.fill(NONE), kept).map((g) =>
    g === NONE || place[triangleOf(g)] === NONE ? NONE : 3 * place[triangleOf(g)] + (g % 3),
  );
  return linkEdges(mesh);
}

/** Whether a copy has some of its original's vertices, and others of its own at the same places. */
function sharesRimOnly(
  label: Int32Array,
  vertex: Int32Array,
  copy: number,
  first: number,
): boolean {
  const [places, vertices] = [label, vertex].map((list) => {
    const corners = list.subarray(3 * first, 3 * first + 3);
    return list.subarray(3 * copy, 3 * copy + 3).filter((v) => corners.includes(v)).length;
  });
  return vertices > 0 && vertices < places;
}

/**
 * For welding, which keeps closed parts apart: the vertices at the corners of all triangles but the
 * copies that close no part. Undefined if there are no such copies. The labels stand for positions,
 * and `linkEdges` has linked them.
 */
export function oneSideOf(
  mesh: Triangles,
  vertex: Int32Array,
  monitor: Monitor,
): Int32Array | undefined {
  const { label, twin } = mesh;
  const { original, isRepeated } = findRepeats(mesh, monitor);
  // A region of repeated faces is a wall between solids if it meets other faces, has an even number
  // of faces at each edge, and has no free edge.
  const regions = new DisjointSets(original.length);
  const [meetsOthers, loose]: number[][] = [[], []];
  const isSeen = new Uint8Array(twin.length);
  twin.forEach((g, h) => {
    if (g === NONE || isSeen[h] || !isRepeated[triangleOf(h)]) return;
    const cycle = edgeCycle(twin, h);
    for (const side of cycle) {
      isSeen[side] = 1;
      if (isRepeated[triangleOf(side)]) regions.unite(triangleOf(h), triangleOf(side));
      else meetsOthers.push(triangleOf(h));
    }
    const isFree = cycle.every((side) => label[prev(side)] === label[prev(h)]);
    if (isFree || cycle.length % 2 === 1) loose.push(triangleOf(h));
  });
  const regionOf = regions.roots();
  const stays = new Uint8Array(original.length);
  for (const t of meetsOthers) stays[regionOf[t]] = 1;
  for (const t of loose) stays[regionOf[t]] = 0;
  // Two sides that share their rim but not their inner vertices are meant as a pillow.
  original.forEach((first, t) => {
    if (first !== t && sharesRimOnly(label, vertex, t, first)) stays[regionOf[t]] = 1;
  });
  const kept = original.map((_, t) => t).filter((t) => original[t] === t || stays[regionOf[t]]);
  return kept.length < original.length ? cornersOf(vertex, kept) : undefined;
}
