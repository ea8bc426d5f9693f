import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Lends `work` the path of a file that is removed afterwards. */
export function withScratchFile<T>(work: (path: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "portalgon-bench-"));
  try {
    return work(join(folder, "mesh"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
