import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fixture, portalgon, readJson, scratch, summary } from "./cli.js";

describe("portalgon untangle", () => {
  it("writes as many triangles as it reports, of the same surface", () => {
    const [input, out] = [fixture("torus-1e12.json"), join(scratch(), "untangled.json")];
    const { triangles, rounds, roundLimit } = summary(["untangle", input, "-o", out]);
    expect(readJson(out).polygons.map(({ length }) => length)).toEqual(Array(triangles).fill(3));
    expect(rounds).toBeLessThanOrEqual(roundLimit);
    expect(portalgon(["isometric", input, out, "--oriented"]).status).toBe(0);
  });

  it("lists each routine's effect on --trace", () => {
    const { stdout } = portalgon(["untangle", fixture("l.json"), "--trace"]);
    expect(stdout).toMatch(/cutCaps +1 cap cut out[^]*insertVertices[^]*1 cap put back/);
    expect(stdout).toMatch(/^triangles .*\nrounds .*\ninactive bifaces .*\ncaps +1\nprecision/m);
  });
});

describe("portalgon laplacian", () => {
  const entries = (path) =>
    readFileSync(path, "utf8")
      .trim()
      .split("\n")
      .filter((line) => !line.startsWith("%"))
      .map((line) => line.split(" ").map(Number));

  it("writes the cube's matrices: weight 1 on each edge, and Voronoi masses of an eighth", () => {
    const [L, M] = ["L.mtx", "M.mtx"].map((name) => join(scratch(), name));
    const flags = ["-o", L, "--mass", M, "--mass-type", "voronoi"];
    const { area } = summary(["laplacian", fixture("cube-quads.obj"), ...flags]);
    const weights = entries(L)
      .slice(1)
      .filter(([, , x]) => Math.abs(x) > 1e-12);
    expect(weights.map(([i, j, x]) => (i === j ? x / 3 : -x))).toEqual(
      Array(20).fill(expect.closeTo(1, 12)),
    );
    const masses = Array.from({ length: 8 }, (_, i) => [
      i + 1,
      i + 1,
      expect.closeTo(area / 8, 12),
    ]);
    expect(entries(M)).toEqual([[8, 8, 8], ...masses]);
  });

  it("reports a collapsed edge, and the row that it empties", () => {
    const { stdout, stderr } = portalgon([
      "laplacian",
      fixture("cube-zero-length-edge.obj"),
      "--json",
    ]);
    expect(stderr).toMatch(/collapsed 1 zero-length edge/);
    expect(JSON.parse(stdout).emptyRows).toEqual([
      { vertex: 8, collapsedInto: expect.any(Number) },
    ]);
  });
});
