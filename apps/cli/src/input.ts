import { open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { readSurface } from "@portalgon/io";
import type { SurfaceInput } from "@portalgon/surface";
import { blame, Failure, systemFailure } from "./failure.js";

const LARGEST_FILE = 2 ** 30;

/** A surface, and what to call it in messages. */
export interface Input {
  readonly name: string;
  readonly surface: SurfaceInput;
}

function checkSize(name: string, size: number): void {
  if (size > LARGEST_FILE) throw new Failure(`${name}: too large: the limit is 1 GiB`);
}

async function readStream(name: string, stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkSize(name, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

async function readBytes(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    checkSize(path, stats.size);
    // A pipe or a device has no size until it has been read.
    return await (stats.isFile()
      ? file.readFile()
      : readStream(path, file.createReadStream({ autoClose: false })));
  } finally {
    await file.close();
  }
}

/** Reads the files that a glTF model keeps its buffers in. */
function resourcesBeside(model: string): (resource: string) => Promise<Uint8Array> {
  return (resource) => {
    const path = join(dirname(model), resource);
    return readBytes(path).catch((error: unknown) => {
      throw systemFailure(`${model}: ${path}`, "read", error);
    });
  };
}

/** Reads a file of any supported format, or standard input for "-". */
export async function readInput(path: string, { weld }: { weld?: boolean }): Promise<Input> {
  const piped = path === "-";
  const name = piped ? "standard input" : path;
  try {
    const bytes = await (piped ? readStream(name, process.stdin) : readBytes(path));
    const options = piped ? {} : { name: path, readResource: resourcesBeside(path) };
    return { name, surface: await readSurface(bytes, { ...options, weld }) };
  } catch (error) {
    throw blame(name, systemFailure(name, "read", error));
  }
}
