import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, inject } from "vitest";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
const home = inject("built");

/** The command, bundled when the run began, so that no test meets a stale build. */
export const bundle = join(home, "dist/main.js");

/** A new empty folder, removed when the run ends. */
export const scratch = () => mkdtempSync(join(home, "scratch-"));

export const fixture = (name) => join(root, "test/fixtures/input", name);

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** Runs the command to its end. Gives `{ status, stdout, stderr }`. */
export function portalgon(args, { input = "", cwd = root, env = {} } = {}) {
  const options = {
    input,
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    timeout: 100_000,
    maxBuffer: 2 ** 28,
  };
  return spawnSync(process.execPath, [bundle, ...args], options);
}

/** The `--json` summary of a run that must succeed. */
export function summary(args, options = {}) {
  const { status, stdout, stderr } = portalgon([...args, "--json"], options);
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** The one message of a run that must be refused. */
export function refusal(args, options = {}) {
  const { status, stdout, stderr } = portalgon(args, options);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^portalgon: .*\n$/);
  return stderr;
}

/** A bumpy sheet of 2n² triangles. */
export function sheet(n) {
  const lines = [];
  for (let i = 0; i <= n; i++) {
    for (let j = 0; j <= n; j++) lines.push(`v ${i} ${j} ${Math.sin(i * i + 3 * j * j) / 4}`);
  }
  for (let v = 1; v <= n * (n + 1); v++) {
    if (v % (n + 1) !== 0) lines.push(`f ${v} ${v + 1} ${v + n + 2} ${v + n + 1}`);
  }
  return lines.join("\n");
}
