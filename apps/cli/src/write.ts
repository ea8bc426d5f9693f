import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { Failure, systemFailure } from "./failure.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const BATCH_LENGTH = 2 ** 16;

/** Text, whole or in pieces. */
export type Text = string | Iterable<string>;

export interface OutputFile {
  readonly path: string;
  readonly text: Text;
}

function* batches(text: Text): Generator<string> {
  let batch = "";
  for (const piece of typeof text === "string" ? [text] : text) {
    if ((batch += piece).length < BATCH_LENGTH) continue;
    yield batch;
    batch = "";
  }
  if (batch) yield batch;
}

/** Writes to standard output, and stops quietly if the reader has gone. */
export async function print(text: Text): Promise<void> {
  for (const batch of batches(text)) {
    const error = await new Promise((done) => process.stdout.write(batch, done));
    if ((error as NodeJS.ErrnoException | null)?.code === "EPIPE") return;
    if (error) throw systemFailure("standard output", "write", error);
  }
}

/** Where the text goes, through any symbolic link, and what is there now. */
function locate(path: string): { target: string; stats?: fs.Stats } {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return { target: stats?.isFile() ? fs.realpathSync(path) : resolve(path), stats };
}

/** Refuses a path that cannot be written, so that no work is done in vain. */
export function checkWritable(path: string): void {
  try {
    const { target, stats } = locate(path);
    if (stats?.isDirectory() || path.endsWith("/")) {
      throw new Failure(`${path}: cannot write: it is a directory`);
    }
    if (stats) fs.accessSync(target, fs.constants.W_OK);
    if (!stats || stats.isFile()) fs.accessSync(dirname(target), fs.constants.W_OK);
  } catch (error) {
    throw systemFailure(path, "write", error);
  }
}

interface Draft {
  readonly path: string;
  readonly draft: string;
  readonly target: string;
}

async function writeDraft({ path, text }: OutputFile, drafts: Draft[]): Promise<void> {
  const { target, stats } = locate(path);
  // A rename would replace a named pipe or a device instead of feeding it.
  if (stats && !stats.isFile()) return pipeline(batches(text), fs.createWriteStream(target));
  const draft = join(dirname(target), `.portalgon-${randomBytes(6).toString("hex")}.tmp`);
  const fd = fs.openSync(draft, "wx");
  drafts.push({ path, draft, target });
  if (stats) fs.fchmodSync(fd, stats.mode);
  return pipeline(batches(text), fs.createWriteStream(draft, { fd }));
}

/**
 * Writes each file beside its place, and renames them once all are whole. Signals are caught only
 * meanwhile: a handler cannot run during synchronous work, so before this the default is better.
 */
export async function writeFiles(files: readonly OutputFile[]): Promise<void> {
  const drafts: Draft[] = [];
  const cleanUp = (): void => {
    for (const { draft } of drafts) fs.rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  let current = "";
  try {
    for (const file of files) {
      current = file.path;
      await writeDraft(file, drafts);
    }
    for (const { path, draft, target } of drafts) {
      current = path;
      fs.renameSync(draft, target);
    }
  } catch (error) {
    throw systemFailure(current, "write", error);
  } finally {
    cleanUp();
  }
}
