import {
  dot,
  invert,
  log2,
  move,
  type Point,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import {
  bestTwist,
  hasArea,
  isValidStrip,
  logTurning,
  replaceRing,
  type Ring,
  type Strip,
  type Twist,
  twisted,
  unfoldRing,
} from "@portalgon/surface/internal/edits";
import type { BigTriangulation } from "@portalgon/surface/internal/triangulation";
import { harmonicIndex, ROUNDING_OF_INDEX } from "./harmonic.js";

/** `mergeRims` looks this many periods each way along the left rim for its first transversal. */
const REACH = 2;
/** A candidate that lowers the index by this much, as log₂ of a ratio, is taken at once. */
const CLEAR_GAIN = 1 / 16;

/** A ring's new triangles, and how many whole turns along the ring their left rim has moved. */
export interface UnwoundStrip extends Strip {
  readonly turns: bigint;
}

/** The ring's own strip after a twist, if there is one. */
function unwound({ strip, holonomy }: Ring, twist?: Twist): UnwoundStrip {
  if (!twist) return { ...strip, turns: 0n };
  // A twist counts its turns without a sign. It stays under half a revolution, so its chord shows that.
  const ahead = sub(holonomy.translation, invert(holonomy).translation);
  const isAhead = dot(twist.motion.translation, ahead) > 0n;
  return { ...twisted(strip, twist.motion), turns: isAhead ? twist.turns : -twist.turns };
}

/**
 * Whether both rims keep moving one way, so that the strip does not overlap itself in the plane.
 */
function runsStraight({ left, right }: Strip): boolean {
  const way = sub(right.at(-1)!, right[0]);
  const advances = (rim: readonly Point[]): boolean =>
    rim.every((p, i) => i === 0 || dot(sub(p, rim[i - 1]), way) > 0n);
  return advances(left) && advances(right);
}

/**
 * Triangulates afresh between the rims, like a merge of two sorted lists. Twists alone leave a long
 * ring wound by up to half a turn, which would take quadratically many flips.
 */
function mergeRims(ring: Ring, strip: UnwoundStrip, guard: number): UnwoundStrip | undefined {
  const { right } = strip;
  const period = strip.left.length - 1;
  const inverse = invert(ring.holonomy);
  const leftAt = (index: number): Point => {
    let laps = Math.floor(index / period);
    let point = strip.left[index - laps * period];
    for (; laps > 0; laps--) point = move(ring.holonomy, point);
    for (; laps < 0; laps++) point = move(inverse, point);
    return point;
  };
  const transversal = (index: number): bigint => squaredLength(sub(leftAt(index), right[0]));
  const direction = transversal(1) < transversal(0) ? 1 : -1;
  let first = 0;
  while (Math.abs(first) < REACH * period && transversal(first + direction) < transversal(first)) {
    first += direction;
  }

  const left = strip.left.map((_, i) => leftAt(first + i));
  const advancesLeft: boolean[] = [];
  for (let i = 0, j = 0; i < period || j < right.length - 1;) {
    const canLeft = i < period && hasArea(left[i], right[j], left[i + 1], guard);
    const canRight = j < right.length - 1 && hasArea(left[i], right[j], right[j + 1], guard);
    if (!canLeft && !canRight) return undefined;
    const onLeft =
      canLeft &&
      (!canRight ||
        squaredLength(sub(left[i + 1], right[j])) < squaredLength(sub(right[j + 1], left[i])));
    advancesLeft.push(onLeft);
    if (onLeft) i++;
    else j++;
  }
  const laps = Math.floor(first / period);
  const turns = strip.turns + BigInt(laps);
  return { left, right, advancesLeft, offset: first - laps * period, turns };
}

/** Candidates for the ring's triangles, the most promising first. */
function* candidates(ring: Ring, guard: number): Generator<UnwoundStrip | undefined> {
  const twist = bestTwist(ring);
  const strip = unwound(ring, twist);
  const logReach = logTurning(ring) + log2((twist?.turns ?? 0n) + BigInt(REACH + 1));
  if (logReach < 0 && runsStraight(strip)) yield mergeRims(ring, strip, guard);
  if (!twist) return;
  const valid = bestTwist(ring, (t) => isValidStrip(twisted(ring.strip, t.motion), guard));
  if (!valid) return;
  yield unwound(ring, valid);
  // The last valid twist may nearly flatten a triangle.
  const half = bestTwist(ring, (t) => 2n * t.turns <= valid.turns);
  if (half && isValidStrip(twisted(ring.strip, half.motion), guard)) yield unwound(ring, half);
}

/**
 * The twist of least index. On rounded input the rims of a tall ring are not quite parallel, and
 * flips would have to cover the many turns between this twist and the one with the shortest
 * transversals.
 */
function leastIndexTwist(ring: Ring, guard: number, before: bigint): UnwoundStrip | undefined {
  const twist = bestTwist(
    ring,
    (t) => isValidStrip(twisted(ring.strip, t.motion), guard),
    (motion) => harmonicIndex(twisted(ring.strip, motion), guard) ?? 2n * before,
  );
  return twist && unwound(ring, twist);
}

/**
 * Unwinds the ring through `crossings` in one step, if that lowers its harmonic index by more than
 * rounding. Returns log₂ of the factor by which the index fell, which on a tall ring may round to
 * zero, or undefined if the ring was left as it is.
 */
export function unwindRing(
  s: BigTriangulation,
  crossings: readonly number[],
  allows?: (ring: Ring, strip: UnwoundStrip) => boolean,
): number | undefined {
  const { guard } = s;
  const ring = unfoldRing(s, crossings);
  const before = ring && harmonicIndex(ring.strip, guard);
  if (!ring || before === undefined) return undefined;
  let best: UnwoundStrip | undefined;
  let least = before - ROUNDING_OF_INDEX;
  const consider = (strip: UnwoundStrip | undefined): void => {
    const index = strip && harmonicIndex(strip, guard);
    if (index !== undefined && index < least) [best, least] = [strip, index];
  };
  for (const strip of candidates(ring, guard)) {
    consider(strip);
    if (log2(before) - log2(least) >= CLEAR_GAIN) break;
  }
  if (!best) consider(leastIndexTwist(ring, guard, before));
  if (!best || allows?.(ring, best) === false) return undefined;
  replaceRing(s, ring, best);
  return log2(before) - log2(least);
}
