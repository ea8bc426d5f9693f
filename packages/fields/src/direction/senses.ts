import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { NONE } from "@portalgon/surface/internal/triangulation";
import type { Patch } from "../tangent/patch.js";
import type { PowerSolver } from "./solver.js";

/** Each choice costs a solve, so beyond this many loops several choose at once. */
const MOST_GROUPS = 24;
const MOST_SWEEPS = 3;
/** A loop that gains less than this part by turning is as good either way. */
const TIE = 1e-6;

/** The rows of each loop of the boundary, the longest first. */
function loopsOf({ connection, edges, ends }: Patch): number[][] {
  const leaving = new Map<number, number>();
  edges.forEach((h, e) => connection.twin[h] === NONE && leaving.set(ends[2 * e], e));
  const loops: { rows: number[]; length: number }[] = [];
  for (const first of leaving.keys()) {
    const loop = { rows: [] as number[], length: 0 };
    for (let row = first, e; (e = leaving.get(row)) !== undefined; row = ends[2 * e + 1]) {
      leaving.delete(row);
      loop.rows.push(row);
      loop.length += connection.length(edges[e]);
    }
    loops.push(loop);
  }
  return loops.sort((a, b) => b.length - a.length).map(({ rows }) => rows);
}

/**
 * An odd number of directions can follow a loop of the boundary either way round. This gives each
 * loop the sense that lowers the energy, given the constraints and the other loops.
 */
export function withBestSenses(
  solver: PowerSolver,
  given: Float64Array,
  isConstrained: (row: number) => boolean,
  monitor: Monitor,
): Float64Array {
  const loops = loopsOf(solver.patch).map((rows) => rows.filter((row) => !isConstrained(row)));
  const values = given.slice();
  const hold = (rows: readonly number[], sense: number): void => {
    for (const row of rows) for (const i of [2 * row, 2 * row + 1]) values[i] = sense * given[i];
  };
  for (const rows of loops) hold(rows, 0);
  const senses = loops.map(() => 0);
  const size = Math.ceil(loops.length / MOST_GROUPS);
  for (let sweep = 0, isSettled = false; !isSettled && sweep < MOST_SWEEPS; sweep++) {
    isSettled = sweep > 0 || loops.length < 2;
    for (let first = 0; first < loops.length; first += size) {
      checkpoint(monitor, "direction field", first, loops.length);
      const group = loops.slice(first, first + size);
      for (const rows of group) hold(rows, 0);
      const pull = solver.neighbourSums(solver.harmonic(values));
      group.forEach((rows, k) => {
        const terms = rows.map(
          (r) => pull[2 * r] * given[2 * r] + pull[2 * r + 1] * given[2 * r + 1],
        );
        const agreement = terms.reduce((sum, x) => sum + x, 0);
        const isTie = Math.abs(agreement) <= TIE * terms.reduce((sum, x) => sum + Math.abs(x), 0);
        const sense = isTie ? senses[first + k] || 1 : Math.sign(agreement);
        if (sense === -senses[first + k]) isSettled = false;
        hold(rows, (senses[first + k] = sense));
      });
    }
  }
  return values;
}
