import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

export const TASK_FLAG = "--task";
const STATUS = "/proc/self/status";

export interface Timing<T> {
  /** The least time of a run: noise only ever adds. */
  readonly seconds: number;
  readonly result: T;
}

/** Runs `work` up to `runs` times, but starts no new run after `budget` seconds. */
export function time<T>(work: () => T, { runs = 7, budget = 2 } = {}): Timing<T> {
  const deadline = performance.now() + 1000 * budget;
  let seconds = Infinity;
  for (let run = 1; ; run++) {
    const start = performance.now();
    const result = work();
    const end = performance.now();
    seconds = Math.min(seconds, (end - start) / 1000);
    if (run >= runs || end > deadline) return { seconds, result };
  }
}

/** The least processor time of so many runs, all threads included, and the result of the last. */
export function cpuTime<T>(work: () => T, runs: number = 1): Timing<T> {
  let seconds = Infinity;
  for (let run = 1; ; run++) {
    const start = process.cpuUsage();
    const result = work();
    const { user, system } = process.cpuUsage(start);
    seconds = Math.min(seconds, (user + system) / 1e6);
    if (run >= runs) return { seconds, result };
  }
}

/** The seconds of each of so many runs, and the result of the last. */
export function timeEach<T>(work: () => T, runs: number): { seconds: number[]; result: T } {
  let result!: T;
  const seconds = Array.from({ length: runs }, () => {
    const timing = time(work, { runs: 1 });
    result = timing.result;
    return timing.seconds;
  });
  return { seconds, result };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export interface ChildRun<T> extends Timing<T> {
  /** The largest resident size of the process, Node itself included. */
  readonly peakBytes: number;
}

/** Runs one of a suite's `tasks` in a new process, so that its peak memory is its own. */
export function inChild<T>(suite: string, task: string, ...args: unknown[]): ChildRun<T> {
  const command = [process.argv[1], TASK_FLAG, suite, task, JSON.stringify(args)];
  const options = { encoding: "utf8", maxBuffer: Infinity } as const;
  return JSON.parse(execFileSync(process.execPath, command, options)) as ChildRun<T>;
}

/** The largest resident size of this process so far. */
export function peakBytes(): number {
  // On Linux, maxRSS starts from the size of the parent process.
  const status = existsSync(STATUS) ? /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, "utf8")) : null;
  return 1024 * (status ? Number(status[1]) : process.resourceUsage().maxRSS);
}

/** The child's side of `inChild`. */
export async function runTask(task: (...args: never[]) => unknown, args: string): Promise<void> {
  const start = performance.now();
  const result = await task(...(JSON.parse(args) as never[]));
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ result, seconds, peakBytes: peakBytes() }));
}

/** The k for which y ≈ c·xᵏ, by least squares on the logarithms. */
export function fitExponent(points: readonly (readonly [x: number, y: number])[]): number {
  const logs = points.map(([x, y]) => [Math.log(x), Math.log(y)]);
  const meanX = logs.reduce((sum, [x]) => sum + x, 0) / logs.length;
  const covariance = logs.reduce((sum, [x, y]) => sum + (x - meanX) * y, 0);
  return covariance / logs.reduce((sum, [x]) => sum + (x - meanX) ** 2, 0);
}
