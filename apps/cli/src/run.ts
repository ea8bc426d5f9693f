import { compute, type Display, type Request, type Work } from "./compute.js";
import { deadlineIn, pastTimeLimit } from "./deadline.js";
import { Failure } from "./failure.js";
import { type InputFile, inputName, readInput } from "./input.js";
import type { Job, SharedFlags } from "./job.js";
import { IS_WORKER, mayExhaustMemory } from "./memory.js";
import { planOutputs, STANDARD_STREAM } from "./outputs.js";
import { print } from "./print.js";
import { clearProgress, progressDisplay, warn } from "./terminal.js";
import { Drafts } from "./write.js";

async function readInputs(paths: readonly string[], deadline?: AbortSignal): Promise<InputFile[]> {
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1) {
    throw new Failure("standard input: it can stand for only one of the inputs");
  }
  const files: InputFile[] = [];
  for (const path of paths) files.push(await readInput(path, deadline));
  return files;
}

/** Puts the files in place once all are whole, and then prints. */
async function deliver(work: Work, paths: readonly string[]): Promise<void> {
  const drafts = new Drafts(paths);
  for await (const { path, data, status } of work) {
    process.exitCode = status;
    if (path !== STANDARD_STREAM) {
      drafts.append(path, data);
      continue;
    }
    await drafts.commit();
    clearProgress();
    if (!(await print(data))) return;
  }
  await drafts.commit();
}

/** Checks the outputs, reads, solves, writes and prints. */
export async function run<O, R>(
  job: Job<O, R>,
  args: readonly unknown[],
  flags: O & SharedFlags,
): Promise<void> {
  const start = (request: Request, display: Display): Work =>
    compute(job, args.slice(job.inputs.length), flags, request, display);
  if (IS_WORKER) return (await import("./thread.js")).serve(start);

  const implied = job.pipes && !flags.json && !process.stdout.isTTY ? STANDARD_STREAM : undefined;
  const output = flags.output ?? implied;
  const paths = planOutputs(job, { ...flags, output })
    .map(({ path }) => path)
    .filter((path) => path !== STANDARD_STREAM);
  const begun = performance.now();
  const inputs = args.slice(0, job.inputs.length) as string[];
  const deadline = flags.timeLimit === undefined ? undefined : deadlineIn(flags.timeLimit);
  try {
    const files = await readInputs(inputs, deadline);
    const request = { files, output, waited: performance.now() - begun };
    const display = { warn, onProgress: progressDisplay() };
    // Only work in another thread can be stopped whatever it is doing.
    const work =
      deadline || mayExhaustMemory(files.map(({ bytes }) => bytes))
        ? (await import("./thread.js")).inThread(request, display, deadline)
        : start(request, display);
    await deliver(work, paths);
  } catch (error) {
    if (!deadline?.aborted || (error as Error).name !== "AbortError") throw error;
    const name = inputs.map(inputName).join(" and ") || job.name;
    throw pastTimeLimit(name, flags.timeLimit, "stopped");
  }
}
