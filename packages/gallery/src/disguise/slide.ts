import {
  add,
  compose,
  dot,
  invert,
  log2,
  type Motion,
  move,
  ORIGIN,
  sub,
} from "@portalgon/geometry/internal";
import { isValidStrip, logTurning, type Ring, type Strip } from "@portalgon/surface/internal/edits";

function power(motion: Motion, exponent: bigint): Motion {
  let result: Motion = {
    rotation: { x: 1n << motion.bits, y: 0n },
    translation: ORIGIN,
    bits: motion.bits,
  };
  for (const bit of exponent.toString(2)) {
    result = compose(result, result);
    if (bit === "1") result = compose(result, motion);
  }
  return result;
}

/** Whether a rim never turns back. Between two such rims, the plane shows the strip as it is. */
export function isMonotone({ strip }: Ring): boolean {
  const way = sub(strip.right.at(-1)!, strip.right[0]);
  return [strip.left, strip.right].every((rim) =>
    rim.slice(1).every((p, i) => dot(sub(p, rim[i]), way) > 0n),
  );
}

/** Whether the transversals grow when the left rim moves forward. */
function leansForward({ left, right, advancesLeft }: Strip): boolean {
  const second = advancesLeft[0] ? sub(left[1], right[0]) : sub(left[0], right[1]);
  return dot(add(sub(left[0], right[0]), second), sub(right.at(-1)!, right[0])) >= 0n;
}

/**
 * The ring with every transversal's left end moved some corners along its rim, the way that
 * lengthens it: a Dehn twist for each lap. Undefined if that would flatten a triangle or leave the
 * cone's sheet.
 */
export function slide(ring: Ring, steps: bigint, guard: number): Strip | undefined {
  const { strip, holonomy } = ring;
  const period = BigInt(strip.left.length - 1);
  const signed = leansForward(strip) ? steps : -steps;
  const offset = ((signed % period) + period) % period;
  const laps = (signed - offset) / period;
  if (log2(steps / period + 2n) + logTurning(ring) >= Math.log2(Math.PI)) return undefined;
  const near = laps < 0n ? power(invert(holonomy), -laps) : power(holonomy, laps);
  const far = compose(holonomy, near);
  const first = Number(offset);
  const left = strip.left
    .slice(first)
    .map((p) => move(near, p))
    .concat(strip.left.slice(1, first + 1).map((p) => move(far, p)));
  const slid = { ...strip, left, offset: first };
  return isValidStrip(slid, guard) ? slid : undefined;
}
