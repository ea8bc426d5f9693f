import { add, neg, sub, turn } from "@portalgon/geometry/internal";
import { PrecisionLost } from "./precision.js";
import { innerTwin, isLoop, type Region, type FaceSide } from "./tessellation.js";
import { roughLength } from "./vector.js";

// The star of a vertex is the triangles round it. Its spokes are their sides that leave the vertex,
// and the side after each spoke is on its rim.

/** The next spoke counter-clockwise. */
function nextSpoke(spoke: FaceSide): FaceSide {
  return spoke.next.next.twin!;
}

/**
 * Whether the tail of `first` is weak (Section 4.2: inside its triangulated region, and on no loop)
 * and has no more than `maxDegree` edges.
 */
function isDeletable(first: FaceSide, maxDegree: number): boolean {
  if (first.tail.degree > maxDegree) return false;
  for (let spoke: FaceSide | undefined = first; spoke && !isLoop(spoke);) {
    spoke = innerTwin(spoke.next.next);
    if (spoke === first) return true;
  }
  return false;
}

function spokesOf(first: FaceSide): FaceSide[] {
  const spokes = [first];
  for (let spoke = nextSpoke(first); spoke !== first; spoke = nextSpoke(spoke)) spokes.push(spoke);
  return spokes;
}

/** Brings the rim into one frame, if every spoke shares its edge with its twin. That is exact. */
function alignRim(first: FaceSide): boolean {
  let spoke = first;
  do {
    if (spoke.edge !== spoke.twin!.edge) return false;
    spoke = nextSpoke(spoke);
  } while (spoke !== first);
  let sign = 1;
  do {
    spoke.next.sign *= sign;
    spoke = nextSpoke(spoke);
    if (spoke.sign === spoke.twin!.sign) sign = -sign;
  } while (spoke !== first);
  return true;
}

function largest(sides: readonly FaceSide[], size: (side: FaceSide) => number): FaceSide {
  return sides.reduce((best, side) => (size(side) > size(best) ? side : best));
}

/** Brings the rim into one frame by turning each triangle to meet the one before. */
function turnRim(first: FaceSide, noise: number): void {
  // Rounding leaves a gap where the star closes. It is narrowest on the shortest spoke, and does
  // least harm when the longest side absorbs it.
  const spokes = spokesOf(largest(spokesOf(first), ({ edge }) => -edge.logLength));
  const start = spokes[0].vector;
  let reached = start;
  const rim = spokes.map(({ vector, next }) => {
    const old = next.vector;
    const turning = turn(vector, reached);
    const turned = turning(old);
    if (turning === neg) next.sign = -next.sign;
    else if (turned !== old) next.vector = turned;
    reached = add(reached, turned);
    return next;
  });
  const gap = sub(reached, start);
  if (gap.x === 0n && gap.y === 0n) return;
  if (roughLength(gap) << BigInt(noise) > roughLength(start)) {
    throw new PrecisionLost("the triangles round a flat vertex do not close");
  }
  const longest = largest(rim, ({ edge }) => edge.logLength);
  longest.vector = sub(longest.vector, gap);
}

/**
 * Deletes a weak vertex as in Appendix B: lays its triangles side by side, and makes them one
 * polygon. They close up because the vertex is flat, and are distinct because it has no loop.
 */
function mergeStar(region: Region, first: FaceSide, noise: number): void {
  if (!alignRim(first)) turnRim(first, noise);
  let spoke = first;
  do {
    const following = nextSpoke(spoke);
    region.discardFace(spoke.face);
    region.discardEdge(spoke);
    spoke.next.next = following.next;
    spoke = following;
  } while (spoke !== first);
  region.newFace(first.next);
}

/**
 * Deletes a maximal independent set of the weak vertices of at most `maxDegree` edges from a flat,
 * triangulated region, and says how many. A vertex that the last call kept can go now only if its
 * star has changed, so only new triangles are looked at.
 *
 * With degree 6 this is DeleteVertices (Section 4.2), and with 10 one iteration of Lemma A.4.
 */
export function deleteWeakVertices(
  region: Region,
  maxDegree: number,
  noise: number,
  tick: () => void,
): number {
  const settled = Symbol();
  let deleted = 0;
  region.visitNewTriangles(({ first }) => {
    tick();
    for (let i = 0, side = first; i < 3; i++, side = side.next) {
      if (side.tail.mark === settled) continue;
      side.tail.mark = settled;
      if (!isDeletable(side, maxDegree)) continue;
      const rim = side.next;
      mergeStar(region, side, noise);
      rim.tail.mark = settled;
      for (let other = rim.next; other !== rim; other = other.next) other.tail.mark = settled;
      deleted++;
      return;
    }
  });
  return deleted;
}
