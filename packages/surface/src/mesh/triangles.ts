import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { glue, next, NONE } from "../triangulation/connectivity.js";
import type { MeshInput } from "../input.js";
import { resized } from "../edits/log.js";
import { Numbering } from "../source/numbering.js";
import { areTriangles, type CheckedMesh, checkMesh } from "./check.js";
import { asMesh } from "./geometry.js";
import { triangulateFace } from "./polygon-face.js";
import type { Tally } from "./repairs.js";
import { relabelled, samePosition, type TrianglesInSpace } from "./space.js";
import { Splitter } from "./weld/split.js";
import { type Weld, weldMesh } from "./weld/weld.js";

/** A mesh on its way to a source. Each stage changes it in place. */
export interface MeshTriangles extends TrianglesInSpace {
  readonly given: CheckedMesh;
  readonly weld?: Weld;
  /** Before any edge is collapsed. */
  readonly numbering: Numbering;
  /** The input face of each triangle. Absent while the two are numbered alike. */
  face?: Int32Array;
  readonly tally: Tally;
}

export function noAreaError(): PortalgonError {
  return new PortalgonError("mesh", "the mesh has no face of positive area");
}

/**
 * Cuts a face into triangles, each given by three places in `outline`. A corner at the position of
 * the one before it gets a triangle of no area, which is removed later with all others.
 */
function cutOutline(mesh: MeshTriangles, outline: number[], monitor: Monitor): number[] {
  const kept: number[] = [];
  const triples: number[] = [];
  const size = outline.length;
  for (let i = 0; i < size; i++) {
    const last = kept[kept.length - 1];
    const canDrop = i > 0 && size - triples.length / 3 > 3;
    const isRepeat =
      canDrop &&
      (samePosition(mesh.positions, outline[i], outline[last]) ||
        (i === size - 1 && samePosition(mesh.positions, outline[i], outline[0])));
    if (isRepeat) triples.push(last, i, (i + 1) % size);
    else kept.push(i);
  }
  if (kept.length === 3) return triples.concat(kept);
  const vertices = kept.map((i) => outline[i]);
  const { corners, tangled } = triangulateFace(mesh.positions, vertices, monitor);
  if (tangled) mesh.tally["tangled-face"] = (mesh.tally["tangled-face"] ?? 0) + 1;
  for (const corner of corners) triples.push(kept[corner]);
  return triples;
}

/** Diagonals are glued by their places in the face: another face may join the same two vertices. */
function glueDiagonals(
  twin: Int32Array,
  first: number,
  triples: number[],
  sides: number,
  size: number,
): void {
  const waiting = new Map<number, number>();
  triples.forEach((from, h) => {
    const to = triples[next(h)];
    if (from < sides && to === (from + 1) % sides) return;
    const g = waiting.get(to * size + from);
    if (g === undefined) waiting.set(from * size + to, h);
    else glue(twin, first + h, first + g);
  });
}

/** Replaces the labels at the corners of faces by those at the corners of triangles. */
function cutFaces(mesh: MeshTriangles, monitor: Monitor): void {
  const { faceSizes } = mesh.given;
  const indices = mesh.label;
  const faces = faceSizes?.length ?? indices.length / 3;
  const { weld, numbering } = mesh;
  const splitter =
    weld?.splits &&
    new Splitter(weld.splits, (v) => numbering.labelOf(v), weld.positions.length / 3);
  let label = new Int32Array(3 * (indices.length - 2 * faces));
  let twin = new Int32Array(label.length).fill(NONE);
  let face = new Int32Array(label.length / 3);
  let used = 0;
  let repeating = 0;
  for (let f = 0, start = 0; f < faces; f++) {
    const end = start + (faceSizes ? faceSizes[f] : 3);
    const outline: number[] = [];
    for (let i = start; i < end; i++) {
      if (indices[i] !== indices[i + 1 < end ? i + 1 : start]) outline.push(indices[i]);
    }
    if (outline.length < end - start) repeating++;
    start = end;
    const size = outline.length;
    if (size < 3) continue;
    let triples = size === 3 ? [0, 1, 2] : cutOutline(mesh, outline, monitor);
    if (splitter) triples = splitter.split(outline, triples);
    if (used + triples.length > label.length) {
      const length = 2 * (used + triples.length);
      [label, face] = [resized(label, length), resized(face, length / 3)];
      twin = resized(twin, length).fill(NONE, used);
    }
    if (outline.length > 3) glueDiagonals(twin, used, triples, size, outline.length);
    for (let i = 0; i < triples.length; i++, used++) {
      label[used] = outline[triples[i]];
      face[(used / 3) | 0] = f;
    }
    if ((f & 0x3fff) === 0x3fff) checkpoint(monitor, "faces", f, faces);
  }
  if (used === 0) throw noAreaError();
  mesh.tally["repeated-vertex"] = repeating;
  mesh.label = label.subarray(0, used);
  mesh.twin = twin.subarray(0, used);
  mesh.face = face.subarray(0, used / 3);
}

/**
 * Checks a mesh, welds it if asked, and cuts its faces into triangles. Only diagonals are glued,
 * unless the weld has the whole gluing.
 */
export function meshTriangles(input: MeshInput, monitor: Monitor): MeshTriangles {
  const given = checkMesh(asMesh(input));
  const weld = given.weld || given.weld === 0 ? weldMesh(given, monitor) : undefined;
  const { positions } = weld ?? given;
  const numbering = weld?.numbering ?? new Numbering(positions.length / 3);
  const label = weld ? relabelled(given.indices, numbering.labels()) : given.indices;
  const needsNoCutting =
    weld?.twin ||
    (given.isPlain && !weld?.splits && (!weld || areTriangles(label, positions.length / 3)));
  const twin = weld?.twin ?? new Int32Array(needsNoCutting ? label.length : 0).fill(NONE);
  const tally = {
    "welded-seam": weld?.seamVertices,
    crack: weld?.cracks?.count,
    distance: weld?.cracks?.distance,
  };
  const mesh = { given, weld, numbering, positions, label, twin, face: undefined, tally };
  if (!needsNoCutting) cutFaces(mesh, monitor);
  return mesh;
}

/** Call before changing `label` in place: to save a copy, it starts as the very array of indices. */
export function detachLabels({ given, label }: MeshTriangles): void {
  if (given.indices === label) given.indices = label.slice();
}
