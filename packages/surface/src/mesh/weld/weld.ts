import type { Monitor } from "@portalgon/geometry";
import { checkpoint, DisjointSets } from "@portalgon/geometry/internal";
import { findComponents, next, NONE, triangleOf } from "../../triangulation/connectivity.js";
import { resized } from "../../edits/log.js";
import { Numbering } from "../../source/numbering.js";
import type { CheckedMesh } from "../check.js";
import { relabelled } from "../space.js";
import { boundaryOf } from "./boundary.js";
import { glueRoundedCopies } from "./copies.js";
import { type Cracks, findCracks, HAIRLINE, visitBeside } from "./cracks.js";
import { distinctVertices, firstEqualVertices } from "./equal.js";
import { findJunctions } from "./junctions.js";
import { closeSeams } from "./seams.js";
import { glueSheets, type Sheets } from "./sheets.js";
import { splitSheets, type Splits, withSeamsClosed } from "./split.js";

// Welding decides which vertices are one, from which faces close up with which:
//
// 1. Faces are glued into sheets along edges with equal ends.
// 2. Boundary edges of the sheets are glued where only rounding parts them.
// 3. Boundary edges are split at the vertices that lie on them, and the first two steps are repeated.
// 4. Vertices at one position are joined, unless that would fuse a closed part with another.

export interface Weld {
  readonly numbering: Numbering;
  /** x, y, z by number. */
  readonly positions: Float64Array;
  /** How many distinct positions were joined to another, or to an edge. */
  readonly seamVertices: number;
  readonly splits?: Splits;
  /** What `weld: true` leaves open. */
  readonly cracks?: Cracks;
  /** The gluing of the given triangles, if joining equal positions makes them an oriented surface. */
  readonly twin?: Int32Array;
}

/** Joins the vertices that share a position and an owner. */
function joinEqual(sheets: Sheets, first: Int32Array, joined: DisjointSets): void {
  /** The owner of every part that has a boundary. A closed part is its own owner. */
  const OPEN = -2;
  // A position is shared if it has two owners. Joining the ends of a crowded edge would cut it
  // open, so there a closed part is held apart even from itself.
  const SHARED = 1;
  const CROWDED = 2;

  const joinAll = (): void => {
    for (let v = 0; v < first.length; v++) if (first[v] !== v) joined.unite(v, first[v]);
  };
  if (sheets.isManifold) return joinAll();
  const { label, twin, vertex, crowded } = sheets;
  const { count, of } = findComponents(twin);
  const owners = new Int32Array(count).map((_, part) => part);
  for (const h of boundaryOf(twin)) owners[of[triangleOf(h)]] = OPEN;
  if (crowded.length === 0 && owners.every((owner) => owner === owners[0])) return joinAll();
  const ownerAt = (h: number): number => owners[of[triangleOf(h)]];

  const state = new Uint8Array(first.length);
  const corner = new Int32Array(first.length).fill(NONE);
  for (let h = 0; h < label.length; h++) {
    if (corner[label[h]] === NONE) corner[label[h]] = h;
    else if (count > 1 && ownerAt(h) !== ownerAt(corner[label[h]])) state[label[h]] = SHARED;
  }
  for (const [h] of crowded) state[label[h]] = state[label[next(h)]] = CROWDED;

  const placed = new Uint8Array(first.length);
  const seen = new Map<number, number>();
  for (let h = 0; h < label.length; h++) {
    if (state[label[h]] === 0) continue;
    placed[vertex[h]] = 1;
    for (const g of [twin[h], twin[next(next(h))]]) {
      const across = g === NONE ? undefined : [g, next(g)].find((c) => label[c] === label[h]);
      if (across !== undefined) joined.unite(vertex[h], vertex[across]);
    }
    if (state[label[h]] === CROWDED && ownerAt(h) !== OPEN) continue;
    const key = ownerAt(h) * first.length + label[h];
    if (!seen.has(key)) seen.set(key, vertex[h]);
    joined.unite(vertex[h], seen.get(key)!);
  }
  // A vertex that is one with a placed vertex must not tie it to another owner's.
  if (state.some(Boolean)) placed.forEach((is, v) => (placed[joined.root(v)] |= is));
  for (let v = 0; v < first.length; v++) {
    if (state[first[v]] !== 0 && placed[joined.root(v)]) continue;
    joined.unite(v, corner[first[v]] === NONE ? first[v] : vertex[corner[first[v]]]);
  }
}

/**
 * Numbers the distinct positions by first appearance. Where closed parts touch, the further
 * vertices at a position come after all of those.
 */
function numberPositions(
  first: Int32Array,
  distinct: Int32Array,
  root: Int32Array,
): [numberOf: Int32Array, vertices: Int32Array] {
  const numberOf = new Int32Array(first.length);
  const further = new Map<number, number>();
  const added: number[] = [];
  for (let v = 0, count = 0; v < first.length; v++) {
    numberOf[v] = first[v] === v ? count++ : numberOf[first[v]];
    if (root[v] === root[first[v]]) continue;
    const key = root[v] * first.length + first[v];
    if (!further.has(key)) further.set(key, distinct.length + added.push(v) - 1);
    numberOf[v] = further.get(key)!;
  }
  const vertices = resized(distinct, distinct.length + added.length);
  vertices.set(added, distinct.length);
  return [numberOf, vertices];
}

function positionsOf(all: Float64Array, vertices: Int32Array): Float64Array {
  const positions = new Float64Array(3 * vertices.length);
  for (let i = 0; i < vertices.length; i++) {
    for (let k = 0; k < 3; k++) positions[3 * i + k] = all[3 * vertices[i] + k];
  }
  return positions;
}

/** The first vertex at each position that no triangle has. */
function unusedPositions({ label }: Sheets, first: Int32Array): number[] {
  const used = new Uint8Array(first.length);
  for (let h = 0; h < label.length; h++) used[label[h]] = 1;
  const unused: number[] = [];
  for (let v = 0; v < first.length; v++) if (first[v] === v && !used[v]) unused.push(v);
  return unused;
}

/** Finds which vertices of a mesh are one, and numbers them as the mesh asks. */
export function weldMesh(mesh: CheckedMesh, monitor: Monitor): Weld {
  const equal = firstEqualVertices(mesh.positions);
  const distinct = distinctVertices(equal);
  const sets = new DisjointSets(equal.length);
  const exact = { sheets: glueSheets(mesh, equal, sets, monitor), first: equal, joined: sets };
  const glued = glueRoundedCopies(mesh, exact.sheets, equal, distinct, monitor) ?? exact;
  const { sheets, first, joined } = glued;
  checkpoint(monitor, "welding", 0);
  const slacks = sheets.twin.includes(NONE)
    ? closeSeams(mesh, sheets, unusedPositions(sheets, first), joined, monitor)
    : undefined;
  const open = slacks && sheets.twin.includes(NONE) && withSeamsClosed(sheets, first, joined);
  let last = glued;
  let junctions, split, cracks;
  if (
    open &&
    visitBeside(open, boundaryOf(open.twin), slacks.slack, () => true, monitor, HAIRLINE)
  ) {
    junctions = findJunctions(open, { ...slacks, canRefuse: true }, monitor);
    split = junctions && splitSheets(mesh, glued, junctions, monitor);
    last = split ?? glued;
    if (mesh.weld === true) {
      cracks = findCracks(
        withSeamsClosed(last.sheets, last.first, last.joined),
        slacks.slack,
        monitor,
      );
      // No design has faces that overlap by a hair, so they show a rounding that the digits do not.
      const rounding = 4 * cracks.overlap;
      if (rounding > 2 * (mesh.rounding ?? 0)) return weldMesh({ ...mesh, rounding }, monitor);
    }
  }
  joinEqual(last.sheets, last.first, last.joined);

  const roots = last.joined.roots();
  const root = roots.subarray(0, first.length);
  const splits = split?.splitsBy(roots);
  const [numberOf, vertices] = numberPositions(equal, distinct, root);
  let seamVertices = junctions?.count ?? 0;
  for (let i = 0; i < vertices.length; i++) if (root[vertices[i]] !== vertices[i]) seamVertices++;
  const isGlued = sheets.isManifold && !sheets.face && seamVertices === 0;
  const found = { seamVertices, splits, cracks, twin: isGlued ? sheets.twin : undefined };
  if (mesh.keepNumbers || distinct.length === equal.length) {
    const numbering = new Numbering(first.length, root);
    return { numbering, positions: mesh.positions, ...found };
  }
  const standIn = relabelled(relabelled(vertices, root), numberOf);
  const numbering = new Numbering(first.length, standIn, numberOf);
  return { numbering, positions: positionsOf(mesh.positions, vertices), ...found };
}
