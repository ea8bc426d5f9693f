import { add, cross, dot, ORIGIN, type Point, squaredLength, sub } from "./point.js";

/**
 * The map z ↦ z · rotation / 2^bits + translation. It is rigid up to rounding: the modulus of the
 * rotation is not forced to 1, so that sides which differ by rounding still meet exactly.
 */
export interface Motion {
  readonly rotation: Point;
  readonly translation: Point;
  readonly bits: bigint;
}

/** The motion that takes a to a2 and b to b2. `bits` should exceed the size of any coordinate. */
export function motionBetween(a: Point, b: Point, a2: Point, b2: Point, bits: bigint): Motion {
  const from = sub(b, a);
  const to = sub(b2, a2);
  const size = squaredLength(from);
  const rotation = { x: (dot(from, to) << bits) / size, y: (cross(from, to) << bits) / size };
  const turned = rotate({ rotation, translation: ORIGIN, bits }, a);
  return { rotation, translation: sub(a2, turned), bits };
}

/** The motion's effect on a vector. */
export function rotate({ rotation: r, bits }: Motion, v: Point): Point {
  return { x: (v.x * r.x - v.y * r.y) >> bits, y: (v.x * r.y + v.y * r.x) >> bits };
}

export function move(motion: Motion, p: Point): Point {
  return add(rotate(motion, p), motion.translation);
}

/** First `inner`, then `outer`; both have the same `bits`. */
export function compose(outer: Motion, inner: Motion): Motion {
  return {
    rotation: rotate(outer, inner.rotation),
    translation: move(outer, inner.translation),
    bits: outer.bits,
  };
}

export function invert(motion: Motion): Motion {
  const unit = { x: 1n << motion.bits, y: 0n };
  const { translation } = motion;
  return motionBetween(translation, add(translation, motion.rotation), ORIGIN, unit, motion.bits);
}

/**
 * The motion applied `count` times, by the binomial series in its rotation less one. It takes a few
 * terms when the whole rotation is slight, and must not be asked for much over half a revolution.
 */
export function power(motion: Motion, count: bigint): Motion {
  const { bits } = motion;
  const unit = { x: 1n << bits, y: 0n };
  const excess = { ...motion, rotation: sub(motion.rotation, unit) };
  let sum = ORIGIN;
  let term = { x: count << bits, y: 0n };
  for (let j = 1n; term.x !== 0n || term.y !== 0n; j++) {
    sum = add(sum, term);
    const { x, y } = rotate(excess, { x: term.x * (count - j), y: term.y * (count - j) });
    term = { x: x / (j + 1n), y: y / (j + 1n) };
  }
  const translation = rotate({ ...motion, rotation: sum }, motion.translation);
  return { rotation: add(unit, rotate(excess, sum)), translation, bits };
}
