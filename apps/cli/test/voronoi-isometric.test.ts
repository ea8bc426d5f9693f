import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fixture, portalgon, readJson, scratch, summary } from "./cli.js";

describe("portalgon voronoi", () => {
  it.each(["flip", "paper"])("lists the cube's edges and cells by the %s engine", (engine) => {
    const result = summary(["voronoi", fixture("cube-scrambled.json"), "--engine", engine]);
    expect(result).toMatchObject({ vertexCount: 6, report: { engine } });
    expect(result.edges.map(({ length }) => length)).toEqual(Array(12).fill(expect.closeTo(1, 9)));
    expect(result.cells.map(({ area }) => area)).toEqual(Array(8).fill(expect.closeTo(0.75, 9)));
  });

  it("writes the segments with the Delaunay cells that hold them", () => {
    const path = join(scratch(), "diagram.json");
    const { stdout } = portalgon(["voronoi", fixture("cube-quads.obj"), "-o", path]);
    expect(stdout).toMatch(/^cells +8\nedges +12\nvertices +6\ncell 0 +area 0.75, round vertex/);
    const { segments, delaunayCells } = readJson(path);
    expect([segments.length, delaunayCells.length]).toEqual([24, 6]);
  });
});

describe("portalgon isometric", () => {
  const mirrored = ["isometric", fixture("chiral-left.json"), fixture("chiral-right.json")];

  it("exits 0 with the map of cells", () => {
    const { cells, ...rest } = summary(mirrored);
    expect(rest).toMatchObject({ isometric: true, reversesOrientation: true });
    expect(cells[0]).toMatchObject({ first: [0], reversed: true });
  });

  it("exits 1 with the reason", () => {
    const { status, stdout } = portalgon([...mirrored, "--oriented"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^isometric +no\nreason +.*reverses orientation/);
  });

  it("exits 2 and names the file that has a boundary", () => {
    const { status, stderr } = portalgon([
      "isometric",
      fixture("l.json"),
      fixture("l-shaped-room.json"),
    ]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/l-shaped-room\.json: .*closed surface/);
    expect(stderr).not.toContain("l.json");
  });
});

describe("portalgon symmetries", () => {
  it("counts the cube's 48, and says what it leaves out on a flat torus", () => {
    expect(summary(["symmetries", fixture("cube-quads.obj")]).symmetries).toBe(48);
    const { stdout } = portalgon(["symmetries", fixture("torus-1e12.json")]);
    expect(stdout).toMatch(/^symmetries +2, besides the translations/);
  });
});
