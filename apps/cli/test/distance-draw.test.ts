import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fixture, portalgon, scratch, summary } from "./cli.js";

const CUBE = fixture("cube-quads.obj");

function written(args, name) {
  const path = join(scratch(), name);
  summary([...args, "-o", path]);
  return readFileSync(path, "utf8");
}

/** The length of each polyline of an OBJ file. */
function polylines(text) {
  const rows = (letter) =>
    text
      .split("\n")
      .flatMap((line) => (line[0] === letter ? [line.split(" ").slice(1).map(Number)] : []));
  const points = rows("v");
  const gap = (a, b) => Math.hypot(...points[a - 1].map((x, k) => x - points[b - 1][k]));
  return rows("l").map((line) => line.slice(1).reduce((sum, v, i) => sum + gap(v, line[i]), 0));
}

describe("portalgon distance", () => {
  it("gives a path round a corner", () => {
    const points = ["--from", "0:2,1/2", "--to", "0:0.75,2"];
    const { distance, path } = summary(["distance", fixture("l-shaped-room.json"), ...points]);
    expect(distance).toBeCloseTo(Math.hypot(1, 0.5) + Math.hypot(0.25, 1), 12);
    expect(path.segments.map(({ to }) => to)).toEqual([
      [1, 1],
      [0.75, 2],
    ]);
  });

  it("gives null where there is no path", () => {
    expect(summary(["distance", fixture("two-islands.json"), "--from", "v0"]).distances).toContain(
      null,
    );
  });

  it("writes a path on a mesh as a polyline of its length", () => {
    const args = ["distance", CUBE, "--from", "v0", "--to", "1:1,2,3,4"];
    expect(polylines(written(args, "path.obj"))).toEqual([
      expect.closeTo(summary(args).distance, 12),
    ]);
  });

  it("names a point that it cannot read", () => {
    const { status, stderr } = portalgon(["distance", CUBE, "--from", "here"]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/from: expected a point of a mesh/),
    ]);
  });
});

describe("polylines", () => {
  it.each(["delaunay", "voronoi"])("of %s on a cube are twelve of one length", (command) => {
    const side = Math.sqrt(summary(["info", CUBE]).area / 6);
    expect(polylines(written([command, CUBE], "edges.obj"))).toEqual(
      Array(12).fill(expect.closeTo(side, 12)),
    );
  });

  it("are refused for a portalgon, and no file is left", () => {
    const folder = scratch();
    const { status, stderr } = portalgon([
      "delaunay",
      fixture("l.json"),
      "-o",
      join(folder, "x.obj"),
    ]);
    expect([status, readdirSync(folder)]).toEqual([2, []]);
    expect(stderr).toMatch(/needs a mesh/);
  });
});

describe("pictures", () => {
  it.each([
    [["draw", "--title", "<b>"], /&#60;b&#62;/],
    [["delaunay"], /same letter: glued/],
    [["voronoi"], /Voronoi edge/],
    [["untangle"], /angle 6π/],
    [["distance", "--from", "v0", "--to", "0:0.3,0.4"], /shortest path, length 0.5</],
  ])("come from %j", ([command, ...flags], expected) => {
    expect(written([command, fixture("l.json"), ...flags], "x.svg")).toMatch(expected);
  });
});

describe("portalgon info --happiness", () => {
  it("calls its figure a lower bound, and caps it", () => {
    const args = ["info", fixture("torus-1e12.json"), "--happiness"];
    expect(portalgon(args).stdout).toMatch(/at least 1,?000/);
    expect(summary(args).happiness).toMatchObject({ visits: 1000, capped: true });
  });
});
