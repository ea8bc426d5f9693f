import { blame, Failure } from "./failure.js";
import { formatJson, formatRows } from "./format.js";
import { type Input, readInput } from "./input.js";
import type { Context, Job } from "./job.js";
import { planOutputs, STANDARD_STREAM } from "./outputs.js";
import { clearProgress, progressDisplay, warn } from "./terminal.js";
import { print, writeFiles } from "./write.js";

/** The flags that every command has. */
export type SharedFlags = { json?: boolean; weld?: boolean; output?: string };

async function readInputs(paths: readonly string[], flags: SharedFlags): Promise<Input[]> {
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1) {
    throw new Failure("standard input: it can stand for only one of the inputs");
  }
  const inputs: Input[] = [];
  for (const path of paths) inputs.push(await readInput(path, flags));
  return inputs;
}

function secondsBetween(start: number, end: number): number {
  return Math.round(1000 * (end - start)) / 1e6;
}

/** Checks the outputs, reads, solves, writes and prints. */
export async function run<O, R>(
  job: Job<O, R>,
  args: readonly unknown[],
  flags: O & SharedFlags,
): Promise<void> {
  const implied = job.pipes && !flags.json && !process.stdout.isTTY ? STANDARD_STREAM : undefined;
  const outputs = planOutputs(job, { ...flags, output: flags.output ?? implied });
  const start = performance.now();
  const inputs = await readInputs(args.slice(0, job.inputs.length) as string[], flags);
  const read = performance.now();
  const context: Context<O> = {
    inputs,
    words: args.slice(inputs.length),
    options: { ...flags, onProgress: progressDisplay() },
    repaired(repairs, { name } = inputs[0]) {
      for (const { message } of repairs) warn(`${name}: ${message}`);
    },
  };
  try {
    const result = job.solve(context);
    const seconds = {
      read: secondsBetween(start, read),
      solve: secondsBetween(read, performance.now()),
    };
    // All that can still refuse comes before the first byte is written.
    const texts = outputs.map(({ path, write }) => ({ path, text: write(result, context) }));
    const shown =
      texts.find(({ path }) => path === STANDARD_STREAM)?.text ??
      (flags.json
        ? formatJson({ ...job.json(result, context), seconds })
        : formatRows(job.rows(result, context)));
    await writeFiles(texts.filter(({ path }) => path !== STANDARD_STREAM));
    clearProgress();
    await print(shown);
    process.exitCode = job.status?.(result) ?? 0;
  } catch (error) {
    throw blame(inputs.map(({ name }) => name).join(" and ") || job.name, error);
  }
}
