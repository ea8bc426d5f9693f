import { PortalgonError } from "./errors.js";

/** A list of fewer bytes fits anywhere. */
const SMALL = 2 ** 25;
/** Where the engine does not tell, as much as engines allow on a desktop. */
const USUAL_HEAP = 2 ** 32;
/** The collector needs the rest to work in. */
const SHARE = 0.9;

/** What Node and Chromium offer, without an import that a browser could not follow. */
interface Host {
  readonly process?: {
    getBuiltinModule?(name: "v8"): {
      getHeapStatistics(): { heap_size_limit: number; used_heap_size: number };
    };
  };
  readonly performance?: { memory?: { jsHeapSizeLimit: number; usedJSHeapSize: number } };
}

function freeHeap(): number {
  const { process, performance } = globalThis as Host;
  const inNode = process?.getBuiltinModule?.("v8").getHeapStatistics();
  if (inNode) return SHARE * inNode.heap_size_limit - inNode.used_heap_size;
  const inBrowser = performance?.memory;
  return SHARE * (inBrowser?.jsHeapSizeLimit ?? USUAL_HEAP) - (inBrowser?.usedJSHeapSize ?? 0);
}

/**
 * Refuses to build a list of objects that the heap cannot hold: running out of it ends the process,
 * and no program can catch that. `instead` names the way to get the same without the list.
 */
export function checkRoom(bytes: number, what: string, instead: string): void {
  if (bytes < SMALL || bytes < freeHeap()) return;
  const size = Math.round(bytes / 2 ** 20);
  const cause = `the list needs about ${size} MB, more than the heap has left; use ${instead}`;
  throw new PortalgonError("limit", cause, what);
}
