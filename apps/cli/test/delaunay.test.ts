import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fixture, portalgon, readJson, scratch, summary } from "./cli.js";

describe("portalgon delaunay", () => {
  it("unwinds the example torus to the triangles of the lattice (1, 0), (1/4, 2)", () => {
    const { stdout, stderr } = portalgon(["delaunay", "examples/wound-torus.json"]);
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^cells +2\nedges +3\nvertices +1\n/);
    const lengths = stdout.match(/cell 0 +3 sides: (.*)/)[1].split(", ");
    const expected = [1, Math.hypot(0.25, 2), Math.hypot(0.75, 2)];
    expect(lengths.map(Number).sort()).toEqual(expected.map((x) => expect.closeTo(x, 8)));
  });

  it("gives the regular octagon as one cell, or as six triangles", () => {
    const args = ["delaunay", fixture("octagon-in-doubles.json")];
    expect(summary(args)).toMatchObject({ cellCount: 1, edgeCount: 4, vertexCount: 1 });
    expect(summary([...args, "--triangulate"])).toMatchObject({ cellCount: 6, edgeCount: 9 });
  });

  it("keeps flat vertices only on --keep-flat", () => {
    const args = ["delaunay", fixture("hexagon-keep-flat.json")];
    expect(summary(args).vertexCount).toBe(1);
    expect(summary([...args, "--keep-flat"]).vertexCount).toBe(2);
  });

  it("passes on the tolerance", () => {
    const input = JSON.stringify({
      polygons: [{ lengths: [3, 4, 5] }, { lengths: [5.00001, 3, 4] }],
      gluings: JSON.parse("[[[0, 2], [1, 0]]]"),
    });
    expect(portalgon(["delaunay", "-"], { input }).status).toBe(2);
    expect(summary(["delaunay", "-", "--tolerance", "1e-4"], { input }).cellCount).toBe(1);
  });

  it.each(["flip", "paper"])("says that the %s engine ran", (engine) => {
    const { report } = summary(["delaunay", fixture("torus-1e1.json"), "--engine", engine]);
    expect(report.engine).toBe(engine);
  });

  it("writes a labelled portalgon file that it reads back as already Delaunay", () => {
    const out = join(scratch(), "cells.json");
    expect(summary(["delaunay", fixture("cube-quads.obj"), "-o", out]).cellCount).toBe(6);
    const { version, labels } = readJson(out);
    expect([version, new Set(labels.flat()).size]).toEqual([1, 8]);
    expect(summary(["delaunay", out])).toMatchObject({ cellCount: 6, edgeCount: 12 });
  });

  it("summarises a surface whose lengths no double holds", () => {
    const input = `{"polygons": [{"lengths": [3e400, 4e400, 5e400]}], "gluings": []}`;
    expect(portalgon(["delaunay", "-"], { input }).stdout).toMatch(/^cells +1\n/);
  });
});
