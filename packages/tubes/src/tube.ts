import { type Biface, makeGood, mergeBifaces } from "./biface.js";
import { addFace, glueAndShare } from "./cuts.js";
import type { Precision } from "./precision.js";
import { insertShortcuts } from "./shortcuts.js";
import { deleteWeakVertices } from "./stars.js";
import { type Face, innerTwin, isLoop, type Region, FaceSide, sidesIn } from "./tessellation.js";
import { EdgeVector } from "./vector.js";

/**
 * Half of a tube's weak vertices, or more, have at most this many edges (Lemma A.3). It may not
 * exceed `MOST_SIDES`.
 */
const TUBE_DEGREE = 10;

/** A tube (Section 3): triangles that form a flat annulus with one vertex on each rim. */
export interface Tube {
  readonly faces: readonly Face[];
  /** Two loops. */
  readonly boundary: readonly FaceSide[];
}

/**
 * The piece round a triangle, if it is a tube. The search gives up at the first sign that it is
 * not, one of which is to meet the triangles of an earlier search; so all searches take linear
 * time.
 */
function tubeAround(
  start: Face,
  cuts: ReadonlySet<FaceSide> | undefined,
  searches: Set<symbol | undefined>,
): Tube | undefined {
  const faces = [start];
  const boundary: FaceSide[] = [];
  const search = Symbol();
  searches.add((start.search = search));
  for (const { first } of faces) {
    for (let i = 0, side = first; i < 3; i++, side = side.next) {
      const beyond = isLoop(side) && cuts?.has(side) ? undefined : innerTwin(side)?.face;
      if (!beyond) {
        if (!isLoop(side) || boundary.push(side) > 2) return undefined;
      } else if (beyond.search !== search) {
        if (searches.has(beyond.search)) return undefined;
        beyond.search = search;
        faces.push(beyond);
      }
    }
  }
  if (boundary.length !== 2) return undefined;
  // By Euler's formula. The rims may be the two sides of one loop, so their vertices are not
  // counted.
  const interior = new Set(sidesIn(faces).map(({ tail }) => tail));
  for (const side of boundary) interior.delete(side.tail);
  return faces.length === 2 * interior.size + 2 ? { faces, boundary } : undefined;
}

/**
 * The tubes among the pieces of a flat, triangulated region, once it is cut along `cuts`. Only
 * pieces with one of `loops` on their boundary are looked at.
 */
export function findTubes(loops: Iterable<FaceSide>, cuts?: ReadonlySet<FaceSide>): Tube[] {
  const tubes: Tube[] = [];
  const searches = new Set<symbol | undefined>();
  for (const loop of loops) {
    if (searches.has(loop.face.search) || (innerTwin(loop) && !cuts?.has(loop))) continue;
    const tube = tubeAround(loop.face, cuts, searches);
    if (tube) tubes.push(tube);
  }
  return tubes;
}

/** The six sides of the biface that has this boundary loop, in the order of `Biface`. */
function bifaceSides(lower: FaceSide): FaceSide[] {
  const diagonal = lower.next.next.twin!;
  return [lower, lower.next, lower.next.next, diagonal.next, diagonal.next.next, diagonal];
}

export function bifaceAt(lower: FaceSide): Biface {
  return bifaceSides(lower).map((side) => side.vector);
}

function replaceByBiface(tube: Region, lower: FaceSide, upper: FaceSide, biface: Biface): void {
  const { scale } = lower.next.edge;
  const newSide = (i: number, { tail }: FaceSide): FaceSide =>
    new FaceSide(tail, new EdgeVector().set(biface[i].x, biface[i].y, scale));
  const [bc, ca] = [newSide(1, lower), newSide(2, upper)];
  const [da, ac] = [newSide(4, upper), newSide(5, lower)];
  glueAndShare(bc, da);
  glueAndShare(ca, ac);
  [lower.vector, upper.vector] = [biface[0], biface[3]];
  for (const rim of [lower, upper]) if (rim.twin) glueAndShare(rim.twin, rim);
  for (const side of sidesIn(tube)) if (side !== lower && side !== upper) side.tail.degree--;
  for (const face of [...tube]) tube.discardFace(face);
  addFace(tube, [lower, bc, ca]);
  addFace(tube, [upper, da, ac]);
}

/**
 * Proposition 3.2: replaces a region that is a tube by a good biface with the same rims.
 *
 * Weak vertices are deleted until a concatenation of bifaces is left (Lemma A.4; the holes are cut
 * along shortcuts, where the paper allows any arcs). Each biface is made good (Lemma A.1) and
 * merged with those below it (Lemma A.2).
 */
export function reduceTube(tube: Region, { guard, noise }: Precision, tick: () => void): Biface {
  const [lower, upper] = sidesIn(tube).filter((side) => !innerTwin(side));
  while (deleteWeakVertices(tube, TUBE_DEGREE, noise, tick) > 0) insertShortcuts(tube, guard, tick);
  let merged: Biface | undefined;
  for (let loop: FaceSide | undefined = lower; loop; loop = innerTwin(bifaceSides(loop)[3])) {
    const good = makeGood(bifaceAt(loop), guard, tick);
    merged = merged ? mergeBifaces(merged, good, guard) : good;
    tick();
  }
  replaceByBiface(tube, lower, upper, merged!);
  return merged!;
}
