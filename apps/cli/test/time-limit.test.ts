import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bundle, fixture, portalgon, refusal, scratch } from "./cli.js";

describe("a time limit", () => {
  const cube = fixture("cube-quads.obj");

  it("ends work that never checks its signal, and leaves nothing", () => {
    const [cwd, hook] = [scratch(), join(scratch(), "endless.cjs")];
    writeFileSync(hook, "while (!require('node:worker_threads').isMainThread);");
    const args = ["delaunay", cube, "-o", "out.json", "--time-limit", "0.2"];
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(hook)}` };
    expect(refusal(args, { cwd, env })).toMatch(/cube-quads.obj: past the time limit of 0.2 s/);
    expect(readdirSync(cwd)).toEqual([]);
  });

  it("ends the wait for standard input", async () => {
    const child = spawn(process.execPath, [bundle, "info", "-", "--time-limit", "0.1"]);
    const [message] = await once(child.stderr, "data");
    expect(`${message}`).toMatch(/standard input: past the time limit of 0.1 s/);
    expect(await once(child, "exit")).toEqual([2, null]);
  });

  it("changes nothing if it is not reached", () => {
    const args = ["generate", "octagon"];
    const { status, stdout, stderr } = portalgon(args);
    expect(status).toBe(0);
    expect(portalgon([...args, "--time-limit", "1e9"])).toMatchObject({ status, stdout, stderr });
  });
});
