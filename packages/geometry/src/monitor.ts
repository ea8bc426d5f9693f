import { PortalgonError } from "./errors.js";

/** How far a long call has come. */
export interface Progress {
  /** What is running, such as "flips" or "waves". */
  readonly stage: string;
  readonly done: number;
  /** Absent when it is not known in advance. */
  readonly total?: number;
}

/** Options that every long call takes. */
export interface Monitor {
  /** Called many times a second. Calls are synchronous, so this is the place to abort from. */
  readonly onProgress?: (progress: Progress) => void;
  /**
   * Once aborted, the call throws a `cancelled` error. No timer or event can fire during a call, so
   * `AbortSignal.timeout` never stops one: use `timeLimit`, or abort from `onProgress`.
   */
  readonly signal?: { readonly aborted: boolean };
}

/** Gives each later query its own monitor, or else the one given at the start. */
export function monitorsAfter(given: Monitor): (own: Monitor) => Monitor {
  return ({ onProgress = given.onProgress, signal = given.signal }) => ({ onProgress, signal });
}

/**
 * A `signal` that is aborted this many milliseconds from now, or as soon as `signal` is. It reads
 * the clock itself, so it also stops a call that never yields to the event loop.
 */
export function timeLimit(
  milliseconds: number,
  signal?: Monitor["signal"],
): { readonly aborted: boolean } {
  if (typeof milliseconds !== "number" || !(milliseconds >= 0)) {
    const cause = `expected milliseconds, at least 0, found ${String(milliseconds)}`;
    throw new PortalgonError("argument", cause, "timeLimit");
  }
  const end = performance.now() + milliseconds;
  return {
    get aborted(): boolean {
      return signal?.aborted === true || performance.now() >= end;
    },
  };
}

/** Reports progress and honours cancellation. Call it every few milliseconds of work. */
export function checkpoint(monitor: Monitor, stage: string, done: number, total?: number): void {
  monitor.onProgress?.({ stage, done, total });
  if (monitor.signal?.aborted) throw new PortalgonError("cancelled", `cancelled during ${stage}`);
}

/** About a millisecond of products of short BigInts. */
const WORK_PER_CHECK = 20_000;

let watcher: { readonly monitor: Monitor; readonly stage: string; work: number } | undefined;

/**
 * Runs work under a monitor, for code far below any function that takes options: one sum or root
 * may build a whole number field. That code reports to `spend` instead of taking a monitor.
 */
export function watching<T>(monitor: Monitor, stage: string, run: () => T): T {
  const outer = watcher;
  watcher = { monitor, stage, work: 0 };
  try {
    return run();
  } finally {
    watcher = outer;
  }
}

/** Counts work, in products of short numbers, towards the next checkpoint of `watching`. */
export function spend(work: number): void {
  const current = watcher;
  if (!current) return;
  const checks = Math.floor(current.work / WORK_PER_CHECK);
  if ((current.work += work) < (checks + 1) * WORK_PER_CHECK) return;
  // Arithmetic that the user's callback does is not this call's.
  watcher = undefined;
  try {
    checkpoint(current.monitor, current.stage, Math.floor(current.work));
  } finally {
    watcher = current;
  }
}

/** Counts products of numbers about as long as `sample`. */
export function spendProducts(count: number, sample: bigint): void {
  if (!watcher) return;
  let weight = 1;
  for (let bits = 256; BigInt.asIntN(bits, sample) !== sample; bits *= 4) weight *= 8;
  spend(count * weight);
}
