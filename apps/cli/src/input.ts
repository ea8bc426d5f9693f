import { createReadStream, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Monitor } from "@portalgon/geometry";
import { readSurface } from "@portalgon/io";
import type { SurfaceInput } from "@portalgon/surface";
import { Option } from "commander";
import { numberIn } from "./options.js";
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
  const stats = statSync(path);
  checkSize(path, stats.size);
  // A pipe or a device has no size until it has been read.
  return stats.isFile() ? readFileSync(path) : readStream(path, createReadStream(path));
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

/** A file, or standard input, that is yet to be parsed. */
export interface InputFile {
  readonly name: string;
  /** Absent for standard input. */
  readonly path?: string;
  readonly bytes: Uint8Array;
}

/** The flags that say how to read an input. */
export interface InputFlags {
  readonly weld?: boolean;
  readonly weldDistance?: number;
  readonly keepNumbers?: boolean;
}

/** The options that give those flags. */
export function inputOptions(): Option[] {
  return [
    new Option("--weld", "join mesh vertices with equal coordinates"),
    new Option("--no-weld", "join no mesh vertices, also in STL and glTF"),
    new Option("--weld-distance <d>", "weld, and join boundary vertices this close").argParser(
      numberIn(0, Number.MAX_VALUE),
    ),
    new Option("--keep-numbers", "number a welded mesh's vertices as its file does"),
  ];
}

export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Reads a file, or standard input for "-". That is waited for only until the deadline. */
export async function readInput(path: string, deadline?: AbortSignal): Promise<InputFile> {
  const name = inputName(path);
  try {
    if (path !== "-") return { name, path, bytes: await readBytes(path) };
    if (deadline) (await import("node:stream")).addAbortSignal(deadline, process.stdin);
    return { name, bytes: await readStream(name, process.stdin) };
  } catch (error) {
    throw systemFailure(name, "read", error);
  }
}

/** Parses a file of any supported format. */
export async function parseInput(
  { name, path, bytes }: InputFile,
  { weld, weldDistance, keepNumbers, onProgress, signal }: InputFlags & Monitor,
  warn: (message: string) => void,
): Promise<Input> {
  const origin = path === undefined ? {} : { name: path, readResource: resourcesBeside(path) };
  try {
    const surface = await readSurface(bytes, {
      ...origin,
      weld: weldDistance ?? weld,
      keepNumbers: keepNumbers || weld === false,
      exact: true,
      onWarning: (message) => warn(`${name}: ${message}`),
      onProgress,
      signal,
    });
    // The two types differ only in `weld`, which no command reads.
    return { name, surface: surface as SurfaceInput };
  } catch (error) {
    throw blame(name, error);
  }
}
