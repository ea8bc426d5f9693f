import type { Monitor } from "@portalgon/geometry";
import type { Reply } from "./protocol.js";

const PERIOD_MS = 80;
let last = 0;

export function reply(message: Reply): void {
  postMessage(message);
}

/** Passes progress to the page, a few times a second. */
export const monitor: Monitor = {
  onProgress(progress) {
    if (performance.now() - last < PERIOD_MS) return;
    last = performance.now();
    reply({ progress });
  },
};
