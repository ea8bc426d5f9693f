import { add, sub, turn } from "@portalgon/geometry/internal";
import { roughLength } from "./outline.js";
import { PrecisionLost } from "./precision.js";
import { addFace, innerTwin, isLoop, type Region, type Side } from "./tessellation.js";

function indexOfLargest(values: readonly bigint[]): number {
  return values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
}

/**
 * The sides that leave the tail of `first`, counter-clockwise, if that vertex is weak (inside its
 * triangulated region, and on no loop) and has no more than `maxDegree` of them.
 */
function weakStar(first: Side, maxDegree: number): Side[] | undefined {
  const spokes: Side[] = [];
  let spoke: Side | undefined = first;
  do {
    if (!spoke || isLoop(spoke) || spokes.length === maxDegree) return undefined;
    spokes.push(spoke);
    spoke = innerTwin(spoke.next.next);
  } while (spoke !== first);
  return spokes;
}

/** Lays the triangles round a flat vertex side by side, and makes them one polygon. */
function mergeStar(star: readonly Side[], noise: number): void {
  // Rounding leaves a gap where the star closes. It is narrowest on the shortest spoke, and does
  // least harm when the longest side absorbs it.
  const seam = indexOfLargest(star.map((spoke) => -roughLength(spoke.vector)));
  const spokes = [...star.slice(seam), ...star.slice(0, seam)];
  const { region } = spokes[0].face;
  const start = spokes[0].vector;
  let reached = start;
  const rim = spokes.map(({ vector, next, face }) => {
    region.delete(face);
    next.vector = turn(vector, reached)(next.vector);
    reached = add(reached, next.vector);
    return next;
  });
  const gap = sub(reached, start);
  if (gap.x !== 0n || gap.y !== 0n) {
    if (roughLength(gap) << BigInt(noise) > roughLength(start)) {
      throw new PrecisionLost("the triangles round a flat vertex do not close");
    }
    const longest = rim[indexOfLargest(rim.map((side) => roughLength(side.vector)))];
    longest.vector = sub(longest.vector, gap);
  }
  addFace(region, rim);
}

/**
 * Deletes a maximal independent set of the weak vertices of at most `maxDegree` edges from a flat,
 * triangulated region, and says how many.
 */
export function deleteWeakVertices(
  region: Region,
  maxDegree: number,
  noise: number,
  tick: () => void,
): number {
  const stars: Side[][] = [];
  const settled = Symbol();
  for (const { sides } of region) {
    for (const side of sides) {
      if (side.tail.mark === settled) continue;
      side.tail.mark = settled;
      const star = weakStar(side, maxDegree);
      if (!star) continue;
      stars.push(star);
      for (const spoke of star) spoke.next.tail.mark = settled;
    }
  }
  for (const star of stars) {
    mergeStar(star, noise);
    tick();
  }
  return stars.length;
}
