import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { portalgon, readJson, refusal, root, scratch, summary } from "./cli.js";

const cwd = scratch();
const write = (name, text) => writeFileSync(join(cwd, name), text);
const table = (name) =>
  readFileSync(join(cwd, name), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

// The unit square round its centre, v4, and an unused vertex.
write(
  "square.obj",
  "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv .5 .5 0\nv 9 9 9\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n",
);

describe("spectrum", () => {
  it("refines a wound torus, and writes functions that are orthonormal", () => {
    const args = [
      "spectrum",
      join(root, "examples/wound-torus.json"),
      "--count",
      "5",
      "--max-area",
      "0.002",
    ];
    const { eigenvalues, vertexCount } = summary([...args, "-o", "modes.json"], { cwd });
    expect(eigenvalues.map((value) => value / (4 * Math.PI ** 2))).toEqual(
      near([0, 0.25, 0.25, 1, 1], 1),
    );
    const { eigenfunctions, areas, ...rest } = readJson(join(cwd, "modes.json"));
    expect([rest, areas.length]).toEqual([{ eigenvalues }, vertexCount]);
    const products = eigenfunctions.map((f) =>
      f.reduce((sum, x, v) => sum + x * areas[v] * eigenfunctions[2][v], 0),
    );
    expect(products).toEqual(near([0, 0, 1, 0, 0], 10));
  });

  it("colours the input mesh by the chosen function, refined or not", () => {
    const args = ["spectrum", "square.obj", "--count", "2", "--max-area", "0.05"];
    const files = [[], ["--color", "0"]].map((flags, k) => {
      summary([...args, ...flags, "-o", `${k}.ply`], { cwd });
      return readFileSync(join(cwd, `${k}.ply`), "latin1").split("end_header");
    });
    expect(files[0][0]).toMatch(/element vertex 6\n[^]*eigenfunction_0\n.*eigenfunction_1\n/);
    expect(files[0][1]).not.toBe(files[1][1]);
    expect(refusal([...args, "--color", "2", "-o", "none.ply"], { cwd })).toMatch(
      /color: .*below the count/,
    );
  });
});

describe("poisson and heat", () => {
  it("solve for the centre of a square", () => {
    // Each spoke has the weight 1, and the centre has a third of the area.
    const flags = ["--density", "3", "--source", "v4=1", "--boundary", "1", "--fix", "v0=5"];
    const { values } = summary(["poisson", "square.obj", ...flags, "-o", "u.csv"], { cwd });
    expect(values).toEqual(near([5, 1, 1, 1, 2.5, 0], 12));
    expect(table("u.csv")).toEqual([
      ["vertex", "solution"],
      ...values.map((x, v) => [`${v}`, `${x}`]),
    ]);
    const step = ["heat", "square.obj", "--initial", "u.csv", "--time", "0.25", "--steps", "1"];
    expect(summary([...step, "--boundary", "0"], { cwd }).values).toEqual(
      near([0, 0, 0, 0, 2.5 / 4, 0], 12),
    );
    expect(summary([...step, "--source", "v1=2"], { cwd }).integral).toBeCloseTo(
      8 / 6 + 2.5 / 3 + 2,
      12,
    );
  });

  it("interpolate a file's values at the vertices that refinement inserts", () => {
    write("x.csv", "0\n1\n1\n0\n0.5\n0\n");
    const flags = ["--initial", "x.csv", "--time", "1", "--max-area", "0.02"];
    const result = summary(["heat", "square.obj", ...flags], { cwd });
    expect(result.values.length).toBeGreaterThan(30);
    expect(result.integral).toBeCloseTo(0.5, 12);
  });

  it("name the place of a bad value", () => {
    write("short.csv", "1\r\n2\r\n");
    write("shuffled.csv", "vertex,u\n0,1\n2,1\n");
    for (const [flags, message] of [
      [["--density", "short.csv"], /short.csv: .* 6 vertices, found 2/],
      [["--density", "shuffled.csv"], /shuffled.csv: line 3/],
      [["--source", "v5=1"], /source: vertex 5 is in no face/],
      [[], /give --density/],
    ]) {
      expect(refusal(["poisson", "square.obj", ...flags], { cwd })).toMatch(message);
    }
  });
});

describe("distance --method heat", () => {
  const args = ["distance", "square.obj", "--method", "heat", "--max-area", "0.002"];

  it("gives the input's vertices only, and says that it is approximate", () => {
    const { distances } = summary([...args, "--from", "v0"], { cwd });
    expect(distances).toEqual([...near([0, 1, Math.SQRT2, 1, Math.SQRT1_2], 1), null]);
    const { stdout } = portalgon([...args, "--from", "0.2,0.1,0", "--to", "0.8,0.9,0"], { cwd });
    expect(Number(/approximate\)\ndistance +(\S+)/.exec(stdout)[1])).toBeCloseTo(1, 1);
  });

  it("refuses to draw paths", () => {
    expect(refusal([...args, "--from", "v0", "-o", "a.svg"], { cwd })).toMatch(
      /heat method finds none/,
    );
  });
});
