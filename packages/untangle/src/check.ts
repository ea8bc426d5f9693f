import { abs, squaredLength } from "@portalgon/geometry/internal";
import {
  type BigTriangulation,
  doubledArea,
  findVertices,
  isFlat,
  logHeight,
  logSide,
  NONE,
} from "@portalgon/surface/internal/triangulation";
import { PrecisionLost } from "@portalgon/tubes/internal";

function totalArea(s: BigTriangulation, tick: () => void): bigint {
  let sum = 0n;
  for (let t = 0; 3 * t < s.twin.length; t++) {
    sum += doubledArea(s, t);
    tick();
  }
  return sum;
}

/** Twice the Euler characteristic. */
function topology({ twin }: BigTriangulation): number {
  const boundary = twin.filter((g) => g === NONE).length;
  return 2 * findVertices(twin).count - twin.length / 3 - boundary;
}

/**
 * Throws unless the result is the input's surface to within 2^−noise, with no triangle thinner than
 * its guard. Cone angles at the sites need no check of their own, since caps are not touched. The
 * paper, with exact reals, needs no check at all.
 */
export function checkResult(
  input: BigTriangulation,
  result: BigTriangulation,
  sites: Uint8Array,
  noise: number,
  tick: () => void,
): void {
  const { twin, side, guard } = result;
  const need = (holds: boolean, symptom: string): void => {
    if (!holds) throw new PrecisionLost(symptom);
  };
  const equal = (a: bigint, b: bigint): boolean => abs(a - b) << BigInt(noise) <= a;
  need(topology(input) === topology(result), "the topology changed");
  need(equal(totalArea(input, tick), totalArea(result, tick)), "the area changed");
  twin.forEach((g, h) => {
    if (g > h) need(equal(squaredLength(side[h]), squaredLength(side[g])), "glued sides differ");
    if (h % 3 > 0) return;
    const longest = Math.max(logSide(result, h), logSide(result, h + 1), logSide(result, h + 2));
    const thick = doubledArea(result, h / 3) > 0n && logHeight(result, h / 3) > longest - guard;
    tick();
    need(thick, "a triangle has no area");
  });
  const strict = { ...result, guard: noise };
  for (const corner of findVertices(twin).corner) {
    need(sites[corner] === 1 || isFlat(strict, corner), "an inserted vertex is not flat");
    tick();
  }
}
