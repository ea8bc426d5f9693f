import type { Monitor } from "@portalgon/geometry";
import { abs, checkpoint, cross, dot, squaredLength } from "@portalgon/geometry/internal";
import { flip, type Ring } from "@portalgon/surface/internal/edits";
import {
  type BigTriangulation,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import { EdgeQueue } from "./queue.js";
import { type UnwoundStrip, unwindRing } from "./unwind.js";

/** A triangle flipped this often is probably in a wound ring. */
const FLIPS_BEFORE_TWIST = 4;
/** What unfolding and rebuilding one triangle of a ring costs, in steps of a walk. */
const COST_OF_UNWINDING = 16;
/** Steps of a walk that one flip pays for. */
const CREDIT_PER_FLIP = 2;

/**
 * Repeats each flip and twist on exact coordinates, to keep those in step with the grid. It is
 * called before the move, and forbids it by returning false.
 */
export interface ExactMoves {
  readonly flip: (h: number) => boolean;
  readonly twist: (ring: Ring, strip: UnwoundStrip) => boolean;
}

export interface BigOptions extends Monitor {
  readonly exactMoves?: ExactMoves;
  /** Most work to do: flips, and triangles of rings. */
  readonly budget?: number;
  /** Whether to speed up by twists. Default true. */
  readonly twists?: boolean;
  /** Fills in a triangle that is not yet on the grid. */
  readonly load?: (triangle: number) => void;
}

export interface BigRun {
  flips: number;
  twists: number;
  /** Flips, and triangles of the rings that were unfolded. */
  work: number;
  /** False if the budget ended first. */
  finished: boolean;
}

/** Whether the two angles that face h sum to more than π, by more than the guard. */
function needsFlip({ side, twin, guard }: BigTriangulation, h: number): boolean {
  const g = twin[h];
  const dotC = -dot(side[next(h)], side[prev(h)]);
  const dotD = -dot(side[next(g)], side[prev(g)]);
  if (dotC >= 0n && dotD >= 0n) return false;
  const areaC = cross(side[h], side[next(h)]);
  const areaD = cross(side[g], side[next(g)]);
  const [first, second] = [dotC * areaD, dotD * areaC];
  const margin = first + second;
  return margin < 0n && -margin << BigInt(guard) > abs(first) + abs(second) + areaC * areaD;
}

/** Follows long sides from an edge until they close into a ring. */
class RingFinder {
  /** Where in the current walk each triangle stands, counted on from all earlier walks. */
  private readonly visit: Float64Array;
  steps = 0;

  constructor(
    private readonly s: BigTriangulation,
    private readonly need: (h: number) => void,
  ) {
    this.visit = new Float64Array(s.twin.length / 3).fill(-1);
  }

  ringFrom(start: number): number[] | undefined {
    const { side, twin } = this.s;
    const first = this.steps;
    const crossings: number[] = [];
    for (let e = start; e !== NONE; e = twin[crossings.at(-1)!]) {
      const place = this.visit[triangleOf(e)] - first;
      if (place >= 0) return e === crossings[place] ? undefined : crossings.slice(place);
      this.visit[triangleOf(e)] = this.steps++;
      this.need(e);
      const longer = squaredLength(side[next(e)]) > squaredLength(side[prev(e)]);
      crossings.push(longer ? next(e) : prev(e));
    }
    return undefined;
  }
}

/**
 * Flips until the given edges, and all that their flips disturb, are Delaunay. Twists are not in
 * the paper. They undo at once the winding for which plain flips pay turn by turn.
 */
export function flipInBigInts(
  s: BigTriangulation,
  edges: Iterable<number>,
  options: BigOptions,
): BigRun {
  const { budget = Infinity, twists = true, load, exactMoves } = options;
  const { side, twin } = s;
  const need = (h: number): void => {
    if (side[h] === undefined) load!(triangleOf(h));
  };
  const queue = new EdgeQueue(twin);
  const finder = new RingFinder(s, need);
  const recentFlips = new Uint8Array(twin.length / 3);
  const run: BigRun = { flips: 0, twists: 0, work: 0, finished: false };
  // Looking for rings spends credit, and flips earn it. So searches that find nothing never take
  // more than a fixed share of the time.
  let credit = 4 * COST_OF_UNWINDING;

  const tryRing = (start: number): void => {
    const before = finder.steps;
    const ring = finder.ringFrom(start);
    credit -= finder.steps - before;
    if (!ring) return;
    run.work += ring.length;
    const logGain = unwindRing(s, ring, exactMoves?.twist);
    // Flips would have taken about this many steps for each triangle, and the twist earns their
    // credit.
    const saved = ((2 ** ((logGain ?? 0) / 2) - 1) * ring.length) / 2;
    credit += ring.length * (Math.min(saved, 1.25 * COST_OF_UNWINDING) - COST_OF_UNWINDING);
    for (const h of ring) recentFlips[triangleOf(h)] = 0;
    if (logGain === undefined) return;
    run.twists++;
    for (const h of ring) [h, next(h), prev(h)].forEach((e) => queue.push(e));
  };

  const period = Math.ceil(1024 / Math.ceil(s.guard / 512) ** 2);
  for (const h of edges) queue.push(h);
  for (let tests = 0; queue.size > 0; tests++) {
    if (tests % period === 0) checkpoint(options, "flips", run.flips);
    const h = queue.pop();
    const g = twin[h];
    if (g === NONE) continue;
    need(h);
    need(g);
    if (!needsFlip(s, h)) continue;
    if (run.work >= budget) return run;
    if (exactMoves?.flip(h) === false) continue;
    flip(s, h);
    run.flips++;
    run.work++;
    queue.push(h);
    queue.push(next(h));
    queue.push(g);
    queue.push(next(g));
    if (!twists) continue;
    credit += CREDIT_PER_FLIP;
    const t = triangleOf(h);
    recentFlips[t] = recentFlips[triangleOf(g)] = Math.min(recentFlips[t] + 1, FLIPS_BEFORE_TWIST);
    if (recentFlips[t] < FLIPS_BEFORE_TWIST || credit < 0) continue;
    recentFlips[t] = recentFlips[triangleOf(g)] = 0;
    tryRing(prev(h));
  }
  return { ...run, finished: true };
}
