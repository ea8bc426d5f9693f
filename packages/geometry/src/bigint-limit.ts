import { PortalgonError } from "./errors.js";

// Firefox and Safari throw once a BigInt passes 2²⁰ bits. Any product could be the one that does,
// also in a result's lazy members. So there, numbers are refused where they arise: as they are read,
// put on a grid or multiplied in a number field, unless there is room for all that is worked out from them.

const MOST_BITS = 2 ** 20;

/** How many times longer than a number as it is written its consequences may be. */
export const GROWTH_OF_INPUT = 64;

let capped: boolean | undefined;

/** Whether this JavaScript engine has the cap. */
export function isCapped(): boolean {
  try {
    return (capped ??= BigInt.asUintN(2 * MOST_BITS, -1n) < 0n);
  } catch {
    return (capped = true);
  }
}

/** Refuses work that may need a BigInt of so many bits, if this JavaScript engine has none. */
export function checkBits(bits: number): void {
  if (bits > MOST_BITS && isCapped()) {
    const cause = `the numbers are too long for this browser, whose BigInts end at ${MOST_BITS} bits; Node and Chrome take longer ones`;
    throw new PortalgonError("limit", cause);
  }
}
