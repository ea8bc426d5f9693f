import {
  abs,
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
  power,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import { eachTriangle, type Ring, type Strip } from "./ring.js";

/** A Dehn twist of a ring, some number of times: its left rim moves by a power of the holonomy. */
export interface Twist {
  /** How many turns, in whichever direction shortens the transversals. */
  readonly turns: bigint;
  readonly motion: Motion;
}

/** Whether a triangle is counter-clockwise by more than rounding. */
export function hasArea(a: Point, b: Point, c: Point, guard: number): boolean {
  return orient(a, b, c) << BigInt(guard) > squaredLength(sub(b, a)) + squaredLength(sub(c, a));
}

/** The strip with its left rim moved. */
export function twisted(strip: Strip, motion: Motion): Strip {
  return { ...strip, left: strip.left.map((p) => move(motion, p)) };
}

export function isValidStrip(strip: Strip, guard: number): boolean {
  let valid = true;
  eachTriangle(strip, (a, b, c) => (valid &&= hasArea(a, b, c, guard)));
  return valid;
}

/**
 * Total squared length of the transversals after a motion of the left rim, up to a constant and a
 * scale.
 */
function transversalCost(strip: Strip): (motion: Motion) => bigint {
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
 * The highest power of a motion that passes a test, by doubling and bisection; undefined if the
 * motion itself fails. Where the powers that pass are not all the lowest, it finds one that passes.
 */
export function highestPower(step: Motion, passes: (twist: Twist) => boolean): Twist | undefined {
  const sum = (a: Twist, b: Twist): Twist => ({
    turns: a.turns + b.turns,
    motion: compose(a.motion, b.motion),
  });
  const powers: Twist[] = [];
  for (let twist = { turns: 1n, motion: step }; passes(twist); twist = sum(twist, twist)) {
    powers.push(twist);
  }
  let best = powers.pop();
  for (const part of powers.reverse()) {
    const further = sum(best!, part);
    if (passes(further)) best = further;
  }
  return best;
}

/** Newton's method doubles its digits at each step, so this many mean that it is going round. */
const NEWTON_STEPS = 24;

/**
 * The number of steps of least cost, by Newton's method. The cost is a parabola on a cylinder, and
 * nearly one on a cone until the rotation grows. Undefined if the method leaves that range.
 */
function newtonTwist(
  cost: (motion: Motion) => bigint,
  [step, back]: Motion[],
  logMostTurns: number,
): Twist | undefined {
  for (let i = 0, turns = 0n; i < NEWTON_STEPS && turns >= 0n && log2(turns) < logMostTurns; i++) {
    const motion = power(step, turns);
    const [behind, ahead] = [cost(compose(back, motion)), cost(compose(step, motion))];
    const [fall, bend] = [behind - ahead, behind + ahead - 2n * cost(motion)];
    if (bend <= 0n) break;
    if (abs(fall) <= bend) return { turns, motion };
    turns += (fall + (fall > 0n ? bend : -bend)) / (2n * bend);
  }
  return undefined;
}

/**
 * The twist of least cost among those that `allowed` accepts; undefined if no twist helps. By
 * default that makes the transversals shortest. Where Newton's method misses it, doubling and
 * bisection find it.
 *
 * The steps are logarithmic in the number of turns, which is what Lemma A.1 asks for a biface.
 */
export function bestTwist(
  ring: Ring,
  allowed?: (twist: Twist) => boolean,
  cost: (motion: Motion) => bigint = transversalCost(ring.strip),
): Twist | undefined {
  const { holonomy } = ring;
  const inverse = invert(holonomy);
  const [step, back] = cost(holonomy) < cost(inverse) ? [holonomy, inverse] : [inverse, holonomy];
  // Past half a revolution the plane no longer tells one sheet of the strip from another.
  const logMostTurns = Math.log2(Math.PI) - logTurning(ring);
  const guess = newtonTwist(cost, [step, back], logMostTurns - 3);
  if (guess?.turns === 0n) return undefined;
  if (guess && (allowed?.(guess) ?? true)) return guess;

  return highestPower(
    step,
    (twist) =>
      log2(twist.turns) < logMostTurns &&
      cost(twist.motion) < cost(compose(back, twist.motion)) &&
      (allowed?.(twist) ?? true),
  );
}
