import {
  bifaceAt,
  deleteWeakVertices,
  findTubes,
  innerEdges,
  innerTwin,
  insertShortcuts,
  isGood,
  isThin,
  moveFaces,
  reduceTube,
  type FaceSide,
  splitSide,
  type Tube,
  type Vertex,
} from "@portalgon/tubes/internal";
import type { Regions } from "./regions.js";

// The paper's five routines. Each changes the active region in place and counts its changes.
// All but `insertEdges` need that region to be triangulated.

/** A hole with at most six sides takes at most three shortcuts, which Lemma 5.8 relies on. */
const DELETABLE_DEGREE = 6;

const half = (coordinate: bigint): bigint => coordinate >> 1n;

/**
 * InsertVertices (Section 4.1): splits every edge inside the active region at its midpoint.
 *
 * This is the step that unwinds: a half is no more enclosed than its edge was (Lemmas 5.6 and 5.7).
 * On genus g, m vertices become fewer than 7(g + m) (Lemma C.1).
 */
export function insertVertices({ active, tick }: Regions): number {
  const edges = innerEdges(active, tick);
  for (const side of edges) {
    splitSide(side, half);
    tick();
  }
  return edges.length;
}

/**
 * InsertEdges (Section 4.1): cuts along shortcuts until every active face is a triangle.
 *
 * It undoes little. For a new edge of enclosure c > 14, some old edge had enclosure at least c − 12
 * and at least 1 − 12/c of its length (Lemma 5.8).
 */
export function insertEdges({ active, precision, tick }: Regions): number {
  return insertShortcuts(active, precision.guard, tick);
}

/**
 * DeleteVertices (Section 4.2): deletes a maximal independent set of weak vertices of degree at
 * most six.
 *
 * That removes over 1/168 of the vertices, once they number more than 24 times the sum of the genus
 * and the count of those that are not weak (Lemma C.3).
 */
export function deleteVertices({ active, precision, tick }: Regions): number {
  return deleteWeakVertices(active, DELETABLE_DEGREE, precision.noise, tick);
}

function bothSides(loops: readonly FaceSide[]): Set<FaceSide> {
  return new Set(loops.flatMap((loop) => [loop, loop.twin!]));
}

/** Whether the tail of a side is off the boundary of its triangulated region. */
function startsInside(first: FaceSide): boolean {
  let spoke = innerTwin(first.next.next);
  while (spoke && spoke !== first) spoke = innerTwin(spoke.next.next);
  return spoke === first;
}

/**
 * J′ in step 1b of SimplifyTubes: one loop at each vertex inside the active region that has any.
 */
function disjointLoops(loops: readonly FaceSide[]): FaceSide[] {
  const chosen = new Map<Vertex, FaceSide>(loops.map((loop) => [loop.tail, loop]));
  return [...chosen.values()].filter(startsInside);
}

/**
 * J in step 1 of SimplifyTubes, for each component of the active region: J′ without the loops that
 * have a tube on either side, so that a chain of tubes stays in one piece.
 */
function cuttingLoops(loops: readonly FaceSide[]): FaceSide[] {
  const candidates = disjointLoops(loops);
  const rims = bothSides(candidates);
  const tubeAt = new Map<FaceSide, Tube>();
  for (const tube of findTubes(rims, rims)) {
    for (const side of tube.boundary) tubeAt.set(side, tube);
  }
  const betweenTubes = (loop: FaceSide): boolean => tubeAt.has(loop) && tubeAt.has(loop.twin!);
  const cuts = candidates.filter((loop) => !betweenTubes(loop));

  // Step 1a. A torus shows itself as a cycle of tubes. It is cut twice, or not at all.
  const walked = new Set<FaceSide>();
  for (const first of candidates) {
    const chain: FaceSide[] = [];
    let loop = first;
    while (betweenTubes(loop) && !walked.has(loop)) {
      walked.add(loop).add(loop.twin!);
      chain.push(loop);
      const far = tubeAt.get(loop)!.boundary.find((side) => side !== loop)!;
      loop = innerTwin(far) ?? far;
    }
    if (loop === first && chain.length > 1) cuts.push(first, chain[chain.length >> 1]);
  }
  return cuts;
}

/**
 * SimplifyTubes (Section 4.3): replaces each longest chain of tubes by a good biface, and makes the
 * thin ones inactive. A tube that is already a thick good biface is left alone.
 *
 * With genus g and b boundary components, at most 9(g + b) interior vertices then carry a loop
 * (Lemma C.5), so `deleteVertices` can make progress. Like `insertEdges`, it adds only a constant
 * to the enclosure (Lemma 5.10). The rims of inactive bifaces have enclosure at most 2 (Lemma 5.3).
 */
export function simplifyTubes({ active, inactive, precision, tick }: Regions): number {
  const { guard } = precision;
  const loops = active.loops();
  const tubes = findTubes(loops, bothSides(cuttingLoops(loops)));
  let changes = 0;
  for (const { faces, boundary } of tubes) {
    const biface = faces.length === 2 && bifaceAt(boundary[0]);
    if (biface && isGood(biface, guard) && !isThin(biface, guard)) continue;
    const tube = moveFaces(faces);
    if (isThin(reduceTube(tube, precision, tick), guard)) inactive.push(tube);
    else moveFaces(tube, active);
    changes++;
  }
  return changes;
}

/**
 * Gardening (Section 4.4): replaces each component of the active region that is a tube by an
 * inactive good biface.
 *
 * Setting bifaces aside gives the active region more boundary components. After this it has at most
 * 10(g + b), where the whole surface has genus g and b of them (Lemma C.7).
 */
export function gardening({ active, inactive, precision, tick }: Regions): number {
  const tubes = findTubes(active.loops());
  for (const { faces } of tubes) {
    const tube = moveFaces(faces);
    reduceTube(tube, precision, tick);
    inactive.push(tube);
  }
  return tubes.length;
}
