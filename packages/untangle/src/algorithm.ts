import { isUntangled } from "./enclosure.js";
import type { Regions } from "./regions.js";
import * as routines from "./routines.js";

export type RoutineName = keyof typeof routines;

/** Told of each routine that has run, with its round (from 1) and how many changes it made. */
export type AfterRoutine = (routine: RoutineName, round: number, changes: number) => void;

/**
 * Passes of the inner loop: enough to undo the growth from one InsertVertices (Proposition 5.1).
 */
const PASSES = 350;

/**
 * The number of rounds N = ⌈log(2 + L/s)⌉ that proves Proposition 1.3, from log₂ of the longest
 * side L and of a lower bound s on the systole.
 */
export function roundLimit(logLongestSide: number, logSystole: number): number {
  const logRatio = logLongestSide - logSystole;
  const larger = Math.max(1, logRatio);
  return Math.ceil(larger + Math.log2(1 + 2 ** -Math.abs(logRatio - 1)));
}

/**
 * The paper's Algorithm (Section 4.5), on a flat, triangulated active region. Returns how many
 * rounds it took.
 *
 * The active region keeps O(n) polygons (Proposition 5.1), and each round halves the bound on the
 * length of its tightly enclosed edges (Proposition 5.5). Unlike the paper's, both loops may end
 * early: the inner when a pass changes nothing, and the outer when no edge is tightly enclosed.
 */
export function untangleRegions(regions: Regions, limit: number, after: AfterRoutine): number {
  let round = 0;
  const apply = (...names: RoutineName[]): number =>
    names.reduce((total, name) => {
      const changes = routines[name](regions);
      after(name, round, changes);
      return total + changes;
    }, 0);

  do {
    round++;
    apply("insertVertices", "insertEdges");
    for (let pass = 0; pass < PASSES; pass++) {
      const tubes = apply("gardening", "simplifyTubes", "gardening");
      const vertices = apply("deleteVertices", "insertEdges");
      if (tubes + vertices === 0) break;
    }
  } while (round < limit && !isUntangled(regions));
  return round;
}
