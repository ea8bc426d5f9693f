import { Failure } from "./failure.js";

/** How long past the limit the library has to stop by itself, and so to say what it was doing. */
const GRACE_MS = 100;
/** Node fires a longer timer at once. This is 24 days. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function pastTimeLimit(name: string, seconds: number | undefined, cause: string): Failure {
  return new Failure(`${name}: past the time limit of ${seconds} s: ${cause}`);
}

/** Aborts just after so many seconds, if the main thread is free. It keeps no process alive. */
export function deadlineIn(seconds: number): AbortSignal {
  return AbortSignal.timeout(Math.min(Math.ceil(1000 * seconds) + GRACE_MS, LONGEST_TIMER_MS));
}
