import { type Monitor, PortalgonError, timeLimit } from "@portalgon/geometry";
import { batches } from "./contents.js";
import { pastTimeLimit } from "./deadline.js";
import { blame, Failure } from "./failure.js";
import { formatRows } from "./format.js";
import { type Input, type InputFile, parseInput } from "./input.js";
import type { Context, Job, SharedFlags } from "./job.js";
import { streamJson } from "./json.js";
import { checkMemory } from "./memory.js";
import { planOutputs, STANDARD_STREAM } from "./outputs.js";

/** What the main thread has found out before the work starts. */
export interface Request {
  /** Emptied as they are parsed, so that their bytes can be freed. */
  readonly files: InputFile[];
  /** The value of `-o`, given or implied. */
  readonly output?: string;
  /** How long reading the files took, in milliseconds. */
  readonly waited: number;
}

/** Where the work tells the user what it is doing. */
export interface Display extends Pick<Monitor, "onProgress"> {
  readonly warn: (message: string) => void;
}

/** The next part of a file, or of standard output. */
export interface Piece {
  readonly path: string;
  readonly data: string | Uint8Array;
  /** The exit status, which stands even if the reader of standard output leaves early. */
  readonly status: number;
}

/** The pieces of each file in turn, then those of standard output. */
export type Work = AsyncIterable<Piece>;

function secondsBetween(start: number, end: number): number {
  return Math.round(1000 * (end - start)) / 1e6;
}

/** Parses the inputs, solves, and words the outputs. It writes nothing, so any thread can run it. */
export async function* compute<O, R>(
  job: Job<O, R>,
  words: readonly unknown[],
  flags: O & SharedFlags,
  { files, output, waited }: Request,
  { warn, onProgress }: Display,
): Work {
  const start = performance.now() - waited;
  const signal =
    flags.timeLimit === undefined
      ? undefined
      : timeLimit(Math.max(0, 1000 * flags.timeLimit - waited));
  const options = { ...flags, onProgress, signal };
  const names = files.map(({ name }) => name).join(" and ") || job.name;
  try {
    const inputs: Input[] = [];
    while (files.length > 0) inputs.push(await parseInput(files.shift()!, options, warn));
    for (const { name, surface } of inputs) checkMemory(name, surface);
    const read = performance.now();
    const context: Context<O> = {
      inputs,
      words,
      options,
      repaired(repairs, { name } = inputs[0]) {
        for (const { message } of repairs) warn(`${name}: ${message}`);
      },
    };
    const result = job.solve(context);
    const seconds = {
      read: secondsBetween(start, read),
      solve: secondsBetween(read, performance.now()),
    };
    // All that can still refuse comes before the first byte is printed.
    const outputs = new Map(
      planOutputs(job, { ...flags, output }).map(({ path, write }) => [
        path,
        write(result, context),
      ]),
    );
    const shown =
      outputs.get(STANDARD_STREAM) ??
      (flags.json
        ? streamJson({ ...job.json(result, context), seconds })
        : formatRows(job.rows(result, context)));
    const status = job.status?.(result) ?? 0;
    const written = [...outputs].filter(([path]) => path !== STANDARD_STREAM);
    for (const [path, contents] of [...written, [STANDARD_STREAM, shown] as const]) {
      for (const data of batches(contents)) {
        if (signal?.aborted) throw new PortalgonError("cancelled", "cancelled during writing");
        yield { path, data, status };
      }
    }
  } catch (error) {
    const refusal = error instanceof Failure ? error.cause : error;
    if (refusal instanceof PortalgonError && refusal.code === "cancelled") {
      throw pastTimeLimit(names, flags.timeLimit, refusal.message);
    }
    throw blame(names, error);
  }
}
