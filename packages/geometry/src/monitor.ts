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
  /** Once aborted, the call throws a `cancelled` error. Any `AbortSignal` will do. */
  readonly signal?: { readonly aborted: boolean };
}

/** Reports progress and honours cancellation. Call it every few milliseconds of work. */
export function checkpoint(monitor: Monitor, stage: string, done: number, total?: number): void {
  monitor.onProgress?.({ stage, done, total });
  if (monitor.signal?.aborted) throw new PortalgonError("cancelled", `cancelled during ${stage}`);
}
