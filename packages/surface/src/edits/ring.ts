import {
  add,
  angleBetween,
  log2,
  type Motion,
  motionBetween,
  ORIGIN,
  type Point,
  squaredLength,
  sub,
  turn,
} from "@portalgon/geometry/internal";
import { glue, next, NONE, prev, triangleOf } from "../triangulation/connectivity.js";
import { logEdit, type PlacedTriangle, TWIST } from "./log.js";
import type { BigTriangulation } from "../triangulation/triangulation.js";

/**
 * One period of a strip of triangles between two rims, as seen walking along it. Each triangle
 * advances one rim by a point. The edges from rim to rim are its transversals.
 *
 *   left[0] ---- left[1] ---- left[2]
 *      |       /    |    \       |        walking ⟶
 *      |     /      |      \     |
 *   right[0] --- right[1] --- right[2]
 *
 * Here `advancesLeft` is true, false, false, true.
 */
export interface Strip {
  readonly left: readonly Point[];
  readonly right: readonly Point[];
  /** For each triangle in order, whether it advances the left rim. */
  readonly advancesLeft: readonly boolean[];
  /** How many points along the ring's own left rim this one starts, modulo the period. */
  readonly offset: number;
}

/**
 * A closed chain of distinct triangles, unfolded. The paper's biface (Section 3) is a ring of two;
 * a longer ring may have many vertices on each rim, and is then no tube.
 */
export interface Ring {
  /** The half-edge by which each triangle is entered; its tail is on the left. */
  readonly entries: readonly number[];
  readonly strip: Strip;
  /** Takes the first transversal to the last. */
  readonly holonomy: Motion;
  /**
   * The angle through which the transversals turn in one period. The holonomy knows it only modulo
   * 2π.
   */
  readonly turning: number;
}

/** Calls `visit` with the entry transversal and the new point of each triangle. */
export function eachTriangle(
  { left, right, advancesLeft }: Strip,
  visit: (left: Point, right: Point, apex: Point, index: number) => void,
): void {
  let i = 0;
  let j = 0;
  advancesLeft.forEach((onLeft, k) => visit(left[i], right[j], onLeft ? left[++i] : right[++j], k));
}

/**
 * Unfolds the ring that leaves its triangles by these half-edges in turn. Undefined when one rim
 * is a single vertex, since nothing is wound there.
 */
export function unfoldRing(s: BigTriangulation, crossings: readonly number[]): Ring | undefined {
  const { side, twin } = s;
  const entries = crossings.map((_, k) => twin[crossings.at(k - 1)!]);
  const advancesLeft = crossings.map((h, k) => h === next(entries[k]));
  if (advancesLeft.every((onLeft) => onLeft === advancesLeft[0])) return undefined;
  const left = [ORIGIN];
  const right = [side[entries[0]]];
  let transversal = right[0];
  let turning = 0;
  let longest = 0n;
  entries.forEach((e, k) => {
    const apex = add(right.at(-1)!, turn(side[e], transversal)(side[next(e)]));
    (advancesLeft[k] ? left : right).push(apex);
    const following = sub(right.at(-1)!, left.at(-1)!);
    turning += angleBetween(transversal, following);
    transversal = following;
    const reach = squaredLength(apex);
    if (reach > longest) longest = reach;
  });
  // Twice the size of a coordinate: a power as high as any coordinate then still rounds to a unit.
  const bits = BigInt(Math.ceil(log2(longest + squaredLength(right[0]))) + 16);
  const holonomy = motionBetween(left[0], right[0], left.at(-1)!, right.at(-1)!, bits);
  return { entries, strip: { left, right, advancesLeft, offset: 0 }, holonomy, turning };
}

function placeStrip(strip: Strip, entries: readonly number[]): PlacedTriangle[] {
  const placed: PlacedTriangle[] = [];
  eachTriangle(strip, (left, right, apex, k) => {
    const corners: [Point, Point, Point] = [left, left, left];
    corners[next(entries[k]) % 3] = right;
    corners[prev(entries[k]) % 3] = apex;
    placed.push({ triangle: triangleOf(entries[k]), corners });
  });
  return placed;
}

/** Replaces the ring's triangles by those of another strip between the same rims. */
export function replaceRing(s: BigTriangulation, ring: Ring, strip: Strip): void {
  const { side, twin, label } = s;
  const { entries } = ring;
  const rimsOf = ({ advancesLeft }: Strip): number[][] => [
    entries.filter((_, k) => advancesLeft[k]).map(prev),
    entries.filter((_, k) => !advancesLeft[k]).map(next),
  ];
  const [oldLeft, oldRight] = rimsOf(ring.strip);
  const old = [...oldLeft.slice(strip.offset), ...oldLeft.slice(0, strip.offset), ...oldRight];
  const rim = rimsOf(strip).flat();
  // A rim may be glued to itself or to the other rim.
  const moved = new Map(old.map((h, i) => [h, rim[i]]));
  const beyond = old.map((h) => (twin[h] === NONE ? NONE : (moved.get(twin[h]) ?? twin[h])));
  const leftLabels = old.slice(0, oldLeft.length).map((h) => label[next(h)]);
  const rightLabels = oldRight.map((h) => label[h]);

  let i = 0;
  let j = 0;
  eachTriangle(strip, (left, right, apex, k) => {
    const e = entries[k];
    const onLeft = strip.advancesLeft[k];
    [side[e], side[next(e)], side[prev(e)]] = [sub(right, left), sub(apex, right), sub(left, apex)];
    label[e] = leftLabels[i];
    label[next(e)] = rightLabels[j];
    if (onLeft) i = (i + 1) % leftLabels.length;
    else j = (j + 1) % rightLabels.length;
    label[prev(e)] = onLeft ? leftLabels[i] : rightLabels[j];
    glue(twin, onLeft ? next(e) : prev(e), entries[(k + 1) % entries.length]);
  });
  rim.forEach((h, k) => glue(twin, h, beyond[k]));
  if (!s.log) return;
  logEdit(s.log, TWIST, NONE, NONE, NONE, {
    before: placeStrip(ring.strip, entries),
    after: placeStrip(strip, entries),
    holonomy: ring.holonomy,
    entries,
  });
}
