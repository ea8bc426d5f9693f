import { on, once } from "node:events";
import { getHeapStatistics } from "node:v8";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { Progress } from "@portalgon/geometry";
import type { Display, Piece, Request, Work } from "./compute.js";
import { Failure } from "./failure.js";
import { allowedMemory, outOfMemory } from "./memory.js";

// Large work runs in a thread of its own. A full heap then ends that thread and not the process,
// and the main thread is free to watch the memory in use, so that both end in a plain refusal.
// So does work with a time limit, which the main thread can then end at any moment.

const WATCH_MS = 50;
const PROGRESS_MS = 50;

type Message =
  | { readonly piece: Piece }
  | { readonly warning: string }
  | { readonly progress: Progress }
  | { readonly refusal: string }
  | { readonly heapLimit: number };

/** The bytes of a file can move to the thread, uncopied, if nothing else shares their buffer. */
function ownBuffers({ files }: Request): ArrayBuffer[] {
  return files
    .filter(({ bytes }) => bytes.length === bytes.buffer.byteLength)
    .map(({ bytes }) => bytes.buffer as ArrayBuffer);
}

/** Runs this program again in a thread, with the same arguments, and passes on what it makes. */
export async function* inThread(request: Request, display: Display, deadline?: AbortSignal): Work {
  const name = request.files.map((file) => file.name).join(" and ") || process.argv[2];
  const allowed = allowedMemory();
  const worker = new Worker(process.argv[1], {
    argv: process.argv.slice(2),
    env: { ...process.env, PORTALGON_WORKER: "1" },
    workerData: request,
    transferList: ownBuffers(request),
    resourceLimits: { maxOldGenerationSizeMb: allowed / 2 ** 20 },
  });
  request.files.length = 0;
  let heapLimit = allowed;
  const ended = new AbortController();
  worker.on("exit", () => ended.abort());
  if (deadline?.aborted) ended.abort();
  deadline?.addEventListener("abort", () => ended.abort());
  const watch = setInterval(() => {
    if (process.memoryUsage.rss() > allowed) ended.abort(outOfMemory(name, allowed));
  }, WATCH_MS);
  try {
    for await (const event of on(worker, "message", { signal: ended.signal })) {
      const message = event[0] as Message | null;
      if (message === null) return;
      if ("refusal" in message) throw new Failure(message.refusal);
      if ("heapLimit" in message) heapLimit = Math.min(allowed, message.heapLimit);
      else if ("warning" in message) display.warn(message.warning);
      else if ("progress" in message) display.onProgress?.(message.progress);
      else {
        yield message.piece;
        worker.postMessage("next");
      }
    }
  } catch (error) {
    if (ended.signal.reason instanceof Failure) throw ended.signal.reason;
    const isFull = (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
    throw isFull ? outOfMemory(name, heapLimit) : error;
  } finally {
    clearInterval(watch);
    await worker.terminate();
  }
}

/** The thread's side of `inThread`. It makes a piece only when the last one has been written. */
export async function serve(start: (request: Request, display: Display) => Work): Promise<void> {
  const port = parentPort!;
  const send = (message: Message | null): void => port.postMessage(message);
  let nextProgress = 0;
  const onProgress = (progress: Progress): void => {
    if (performance.now() < nextProgress) return;
    nextProgress = performance.now() + PROGRESS_MS;
    send({ progress });
  };
  send({ heapLimit: getHeapStatistics().heap_size_limit });
  try {
    const display = { warn: (warning: string) => send({ warning }), onProgress };
    for await (const piece of start(workerData as Request, display)) {
      // A view would be sent with the whole of its buffer.
      const { data } = piece;
      send({ piece: { ...piece, data: typeof data === "string" ? data : new Uint8Array(data) } });
      await once(port, "message");
    }
    send(null);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    send({ refusal: error.message });
  }
}
