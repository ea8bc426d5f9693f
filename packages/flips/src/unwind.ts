import {
  dot,
  invert,
  log2,
  move,
  orient,
  type Point,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import {
  bestTwist,
  type BigTriangulation,
  eachTriangle,
  hasArea,
  isValidStrip,
  logTurning,
  replaceRing,
  type Ring,
  type Strip,
  twisted,
  unfoldRing,
} from "@portalgon/surface/internal";

/** A merge looks this many periods each way along the left rim. */
const REACH = 2;
/** Smaller gains, as log₂ of a ratio, are left to flips. */
const LEAST_GAIN = 1 / 16;

/**
 * log₂ of the sum over triangles of squared sides over area. Every Delaunay flip lowers it, so
 * flips and twists that lower it too cannot undo each other.
 */
function logHarmonicIndex(strip: Strip): number {
  const terms: number[] = [];
  eachTriangle(strip, (a, b, c) => {
    const squares = squaredLength(sub(a, b)) + squaredLength(sub(b, c)) + squaredLength(sub(c, a));
    terms.push(log2(squares) - log2(orient(a, b, c)));
  });
  const top = terms.reduce((a, b) => Math.max(a, b));
  return top + Math.log2(terms.reduce((sum, term) => sum + 2 ** (term - top), 0));
}

/** Whether both rims keep moving one way, so that the strip does not overlap itself in the plane. */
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
function mergeRims(ring: Ring, strip: Strip, guard: number): Strip | undefined {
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
  const rung = (index: number): bigint => squaredLength(sub(leftAt(index), right[0]));
  const direction = rung(1) < rung(0) ? 1 : -1;
  let first = 0;
  while (Math.abs(first) < REACH * period && rung(first + direction) < rung(first)) {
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
  return { left, right, advancesLeft, offset: ((first % period) + period) % period };
}

/** Candidates for the ring's triangles, the most promising first. */
function* candidates(ring: Ring, guard: number): Generator<Strip | undefined> {
  const twist = bestTwist(ring);
  const strip = twist ? twisted(ring.strip, twist) : ring.strip;
  const logReach = logTurning(ring) + log2((twist?.turns ?? 0n) + BigInt(REACH + 1));
  if (logReach < 0 && runsStraight(strip)) yield mergeRims(ring, strip, guard);
  if (!twist) return;
  const valid = bestTwist(ring, (t) => isValidStrip(twisted(ring.strip, t), guard));
  if (!valid) return;
  yield twisted(ring.strip, valid);
  // The last valid twist may nearly flatten a triangle.
  const half = bestTwist(ring, (t) => 2n * t.turns <= valid.turns);
  if (half && isValidStrip(twisted(ring.strip, half), guard)) yield twisted(ring.strip, half);
}

/** Unwinds the ring through `crossings` in one step. Returns log₂ of the gain, 0 if there is none. */
export function unwindRing(s: BigTriangulation, crossings: readonly number[]): number {
  const ring = unfoldRing(s, crossings);
  if (!ring) return 0;
  const before = logHarmonicIndex(ring.strip);
  for (const strip of candidates(ring, s.guard)) {
    const gain = strip ? before - logHarmonicIndex(strip) : 0;
    if (!strip || gain < LEAST_GAIN) continue;
    replaceRing(s, ring, strip);
    return gain;
  }
  return 0;
}
