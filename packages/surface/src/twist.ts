import {
  add,
  compose,
  cross,
  dot,
  invert,
  log2,
  type Motion,
  move,
  ORIGIN,
  orient,
  type Point,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import { eachTriangle, replaceRing, type Ring, type Strip, unfoldRing } from "./ring.js";
import type { BigTriangulation } from "./triangulation.js";

/** Moving the left rim by a power of the holonomy. */
export interface Twist {
  /** How many turns, in whichever direction shortens the rungs. */
  readonly turns: bigint;
  readonly motion: Motion;
}

/** Whether a triangle is counter-clockwise by more than rounding. */
export function hasArea(a: Point, b: Point, c: Point, guard: number): boolean {
  return orient(a, b, c) << BigInt(guard) > squaredLength(sub(b, a)) + squaredLength(sub(c, a));
}

export function twisted(strip: Strip, { motion }: Twist): Strip {
  return { ...strip, left: strip.left.map((p) => move(motion, p)) };
}

export function isValidStrip(strip: Strip, guard: number): boolean {
  let valid = true;
  eachTriangle(strip, (a, b, c) => (valid &&= hasArea(a, b, c, guard)));
  return valid;
}

/** Total squared length of the rungs after a motion of the left rim, up to a constant and a scale. */
function rungCost(strip: Strip): (motion: Motion) => bigint {
  // Expanding the square leaves five sums, so each motion then costs the same for any ring.
  let [lefts, rights, mixed, squares] = [ORIGIN, ORIGIN, ORIGIN, 0n];
  eachTriangle(strip, (left, right) => {
    lefts = add(lefts, left);
    rights = add(rights, right);
    mixed = add(mixed, { x: dot(left, right), y: cross(left, right) });
    squares += squaredLength(left);
  });
  const count = BigInt(strip.advancesLeft.length);
  return ({ rotation: r, translation: t, bits }) => {
    const linear = dot(r, { x: dot(lefts, t), y: cross(lefts, t) }) - dot(r, mixed);
    const constant = count * squaredLength(t) - 2n * dot(t, rights);
    return squaredLength(r) * squares + ((2n * linear + (constant << bits)) << bits);
  };
}

/** log₂ of the angle through which a ring turns, right however small it is. */
export function logTurning({ turning, holonomy }: Ring): number {
  if (Math.abs(turning) > 2 ** -10) return Math.log2(Math.abs(turning));
  return log2(holonomy.rotation.y) - Number(holonomy.bits);
}

/**
 * The twist that makes the rungs shortest among those that `allowed` accepts, by doubling and
 * bisection; undefined if no twist helps.
 */
export function bestTwist(ring: Ring, allowed?: (twist: Twist) => boolean): Twist | undefined {
  const { holonomy } = ring;
  const cost = rungCost(ring.strip);
  const inverse = invert(holonomy);
  const [step, back] = cost(holonomy) < cost(inverse) ? [holonomy, inverse] : [inverse, holonomy];
  // Past half a revolution the plane no longer tells one sheet of the strip from another.
  const logMostTurns = Math.log2(Math.PI) - logTurning(ring);
  const helps = (twist: Twist): boolean =>
    log2(twist.turns) < logMostTurns &&
    cost(twist.motion) < cost(compose(back, twist.motion)) &&
    (allowed?.(twist) ?? true);
  const sum = (a: Twist, b: Twist): Twist => ({
    turns: a.turns + b.turns,
    motion: compose(a.motion, b.motion),
  });

  const powers: Twist[] = [];
  for (let twist = { turns: 1n, motion: step }; helps(twist); twist = sum(twist, twist)) {
    powers.push(twist);
  }
  let best = powers.pop();
  for (const power of powers.reverse()) {
    const further = sum(best!, power);
    if (helps(further)) best = further;
  }
  return best;
}

/**
 * Twists the ring that leaves its triangles by `crossings` until its rungs are as short as positive
 * areas allow, and says by how many turns. The gluing does not change.
 */
export function twistRing(s: BigTriangulation, crossings: readonly number[]): bigint {
  const ring = unfoldRing(s, crossings);
  const twist = ring && bestTwist(ring, (t) => isValidStrip(twisted(ring.strip, t), s.guard));
  if (!twist) return 0n;
  replaceRing(s, ring, twisted(ring.strip, twist));
  return twist.turns;
}
