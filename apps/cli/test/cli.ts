import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { afterAll } from "vitest";
import config from "../tsup.config.js";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
const home = mkdtempSync(join(tmpdir(), "portalgon-cli-"));
afterAll(() => rmSync(home, { recursive: true, force: true }));

/** The command, bundled from today's sources so that no test meets a stale build. */
export const bundle = join(home, "main.mjs");
buildSync({
  entryPoints: [join(root, "apps/cli/src/main.ts")],
  outfile: bundle,
  bundle: true,
  platform: "node",
  format: "esm",
  banner: config.banner,
});

/** A new empty folder, removed after the test file has run. */
export const scratch = () => mkdtempSync(join(home, "scratch-"));

export const fixture = (name) => join(root, "test/fixtures/input", name);

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** Runs the command to its end. Gives `{ status, stdout, stderr }`. */
export function portalgon(args, { input = "", cwd = root } = {}) {
  const options = { input, cwd, encoding: "utf8", timeout: 100_000, maxBuffer: 2 ** 28 };
  return spawnSync(process.execPath, [bundle, ...args], options);
}

/** The `--json` summary of a run that must succeed. */
export function summary(args, options = {}) {
  const { status, stdout, stderr } = portalgon([...args, "--json"], options);
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
