import { existsSync, symlinkSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bundle, portalgon, refusal, scratch, summary } from "./cli.js";

const square = { input: "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4" };
const twoTargets = ["-", "--from", "v0", "--to", "v2", "--to", "v1"];

it("answers for each --to, in order", () => {
  const { targets } = summary(["distance", ...twoTargets], square);
  expect(targets.map(({ to, distance, path }) => [to, distance, path.length])).toEqual([
    ["v2", expect.closeTo(Math.SQRT2, 12), expect.closeTo(Math.SQRT2, 12)],
    ["v1", expect.closeTo(1, 12), expect.closeTo(1, 12)],
  ]);
  const { stdout, stderr } = portalgon(["distance", ...twoTargets], square);
  expect(stdout).toMatch(/to +v2\ndistance +1.414[^]*to +v1\ndistance +1\n/);
  expect(stderr).toBe("");
});

it("draws a path for each --to", () => {
  const [both, last] = [twoTargets, ["-", "--from", "v0", "--to", "v1"]].map(
    (args) => portalgon(["draw", ...args], square).stdout,
  );
  expect(both.length).toBeGreaterThan(last.length);
});

it.each([
  [
    "info --tolerance 0 --tolerance 1e-6",
    /^portalgon: --tolerance 0 is not used: --tolerance 1e-6/,
  ],
  ["info --weld --no-weld", /--weld is not used: --no-weld/],
  ["delaunay --engine paper --engine flip", /--engine paper is not used/],
  ["distance --from v0 --isolines 0.5 --isolines 1", /--isolines 0.5 is not used/],
  ["laplacian --max-inserted 5 --json -o -", /--json has no effect.*\n.*--max-inserted has no/],
  ["poisson --fix v0=0 --fix v1=1 --json --json --tolerance 0 --tolerance 0.0", /^$/],
])("says what is not used in %s", (line, message) => {
  const { status, stderr } = portalgon([...line.split(" "), "-"], square);
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(message) });
});

it("refuses two values for one fixed vertex", () => {
  const args = ["poisson", "-", "--fix", "v0=0", "--fix", "v0=1"];
  expect(refusal(args, square)).toMatch(/vertex 0 cannot be held at both 0 and 1/);
});

it("converts a mesh to its triangles, with exact lengths", () => {
  const corner = "v 0 0 0\nv 0.5 0 0\nv 0 0.5 0\nv 0 0 0.5\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4";
  const { stdout } = portalgon(["convert", "-"], { input: corner });
  expect(JSON.parse(stdout).polygons[0].lengths).toEqual([1, 2, 1].map((n) => `sqrt(${n})*2^-1`));
  expect(summary(["info", "-", "--tolerance", "0"], { input: stdout })).toMatchObject({
    area: expect.closeTo((3 + Math.sqrt(3)) / 8, 12),
    vertices: 4,
    boundaries: 0,
    rounded: false,
  });
});

it("names the folder of the Sage module, also through a link", () => {
  const link = join(scratch(), "portalgon");
  symlinkSync(bundle, link);
  const { status, stdout } = spawnSync(process.execPath, [link, "--sage-path"], {
    encoding: "utf8",
  });
  expect([status, existsSync(join(stdout.trim(), "portalgon_sage.py"))]).toEqual([0, true]);
});
