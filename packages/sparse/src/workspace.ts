import { COMPILED } from "./compiled.js";
import * as kernel from "./kernel/index.js";
import type { Doubles, Ints } from "./kernel/memory.js";
import type { Pattern } from "./kernel/shapes.js";
import { allocate, checkEntries } from "./limits.js";

/**
 * The kernel, and memory that it can reach. In WebAssembly its arrays and objects are addresses, so
 * they may only be handed back to it, and last only until the task ends.
 */
export interface Workspace {
  readonly kernel: typeof kernel;
  /** If not, all that is in it outlasts the task. */
  readonly isReusable: boolean;
  /** Room, of any content. */
  ints(count: number): Ints;
  doubles(count: number): Doubles;
  /** The array or a copy, for the kernel to read. */
  lendInts(array: Int32Array): Ints;
  lendDoubles(array: Float64Array): Doubles;
  /** The first entries of an array, in place. It is valid until the next allocation. */
  view(array: Doubles, count: number): Float64Array;
  /** The first entries of an array, to outlast the task. Doubles must not be written afterwards. */
  keepInts(array: Ints, count: number): Int32Array;
  keepDoubles(array: Doubles, count: number): Float64Array;
}

const IN_JAVASCRIPT: Workspace = {
  kernel,
  isReusable: false,
  ints: (count) => new Int32Array(count),
  doubles: (count) => allocate(count, "the factor"),
  lendInts: (array) => array,
  lendDoubles: (array) => array,
  keepInts: (array, count) => (array as Int32Array).slice(0, count),
  view: (array, count) => (array as Float64Array).subarray(0, count),
  keepDoubles: (array, count) => (array as Float64Array).subarray(0, count),
};

type Exports = typeof kernel &
  Pick<Workspace, "ints" | "doubles"> & { memory: WebAssembly.Memory; reset(): void };

/** An instance with more memory serves no further task, so its results need no copying. */
const MOST_REUSED_BYTES = 2 ** 27;

export class OutOfMemory extends Error {}

function outOfMemory(): never {
  throw new OutOfMemory();
}

function addressOf(array: Ints | Doubles): number {
  return (array as unknown as number) >>> 0;
}

export class InWebAssembly implements Workspace {
  readonly kernel: Exports;

  constructor(module: WebAssembly.Module) {
    const imports = { memory: { checkEntries, outOfMemory } };
    this.kernel = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
  }

  get isReusable(): boolean {
    return this.kernel.memory.buffer.byteLength <= MOST_REUSED_BYTES;
  }

  ints(count: number): Ints {
    return this.kernel.ints(count);
  }

  doubles(count: number): Doubles {
    return this.kernel.doubles(count);
  }

  lendInts(array: Int32Array): Ints {
    const room = this.ints(array.length);
    new Int32Array(this.kernel.memory.buffer, addressOf(room), array.length).set(array);
    return room;
  }

  lendDoubles(array: Float64Array): Doubles {
    const room = this.doubles(array.length);
    new Float64Array(this.kernel.memory.buffer, addressOf(room), array.length).set(array);
    return room;
  }

  keepInts(array: Ints, count: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, addressOf(array), count).slice();
  }

  view(array: Doubles, count: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, addressOf(array), count);
  }

  keepDoubles(array: Doubles, count: number): Float64Array {
    const view = this.view(array, count);
    return this.isReusable ? view.slice() : view;
  }
}

/** Null once compiling has failed. */
let compiled: WebAssembly.Module | null | undefined;
/** Kept between tasks, as fresh memory is slow, but weakly, as memory cannot shrink. */
let idle: WeakRef<InWebAssembly> | undefined;

/**
 * Undefined on a page that forbids WebAssembly, in an engine without vector instructions or that
 * compiles only tiny modules synchronously, and when no more memories can be had.
 */
export function instantiate(): InWebAssembly | undefined {
  try {
    if (compiled === undefined) {
      compiled = null;
      const text = atob(COMPILED);
      const bytes = new Uint8Array(text.length);
      for (let k = 0; k < bytes.length; k++) bytes[k] = text.charCodeAt(k);
      compiled = new WebAssembly.Module(bytes);
    }
    return compiled ? new InWebAssembly(compiled) : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a task in WebAssembly if it can, and else in JavaScript, with the same result to the bit. */
export function inWorkspace<T>(task: (space: Workspace) => T): T {
  const space = idle?.deref() ?? instantiate();
  if (!space) return task(IN_JAVASCRIPT);
  // A task that starts meanwhile, from `onProgress`, needs memory of its own.
  idle = undefined;
  try {
    space.kernel.reset();
    return task(space);
  } catch (error) {
    if (error instanceof OutOfMemory) return task(IN_JAVASCRIPT);
    throw error;
  } finally {
    if (space.isReusable) idle = new WeakRef(space);
  }
}

export function lendPattern(
  space: Workspace,
  { size, rowStart, columns }: { size: number; rowStart: Int32Array; columns: Int32Array },
): Pattern {
  // The arrays of a subgraph may be longer than it needs.
  const [starts, entries] = [rowStart, columns].map((array, k) => {
    const count = k === 0 ? size + 1 : rowStart[size];
    return space.lendInts(array.length > count ? array.subarray(0, count) : array);
  });
  return space.kernel.patternOf(size, starts, entries);
}
