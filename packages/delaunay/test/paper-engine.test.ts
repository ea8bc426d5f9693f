import { describe, expect, it } from "vitest";
import { delaunay } from "@portalgon/delaunay";
import { solve, tessellationOf } from "@portalgon/delaunay/internal";
import {
  coneTube,
  flatTorus,
  origami,
  paperTorus,
  platonic,
  randomOrigami,
  shear,
  wind,
} from "@portalgon/gallery";
import { loadSource, toPortalgon } from "@portalgon/surface/internal/source";
import { samePortalgon } from "../../../test/support/same-portalgon.js";
import { verify } from "../../../test/support/verify.js";
import { paperEngine } from "../src/paper-engine.js";
import { doughnut, KINDS, seededSurface, together } from "../../../test/support/seeded-surfaces.js";

const cells = (input, options) => delaunay(input, options).toPortalgon();

describe("the paper engine", () => {
  it.each([1, 12, 60])("reads ⌊x⌋ off the cells of T_x for x = 10^%i + 3/8", (digits) => {
    const { cells, report } = delaunay(paperTorus(`1${"0".repeat(digits)}.375`), {
      engine: "paper",
    });
    expect(report.engine).toBe("paper");
    expect(cells.map(({ corners }) => corners[2])).toEqual([
      [expect.closeTo(0.375, 12), expect.closeTo(2, 12)],
      [expect.closeTo(0.375, 12), expect.closeTo(2, 12)],
    ]);
  });

  it("is Delaunay before the finish, which alone may flip", () => {
    const source = loadSource(wind(origami("(1,2,3)", "(1,4)"), { aspectRatio: 1e6, seed: 1 }));
    const { surface } = paperEngine(source, { keepFlat: true, tolerance: 1e-9 });
    expect(surface.twin).toHaveLength(24);
    expect(verify(toPortalgon(surface), { triangulate: true })).toEqual([]);
  });

  it("says that it needs a closed surface", () => {
    expect(() => delaunay(coneTube({ open: true }), { engine: "paper" })).toThrow(
      expect.objectContaining({ code: "boundary", message: expect.stringMatching(/closed/) }),
    );
  });

  it("needs few waves on a tall surface, whose tubes shed bifaces in every round", () => {
    const tall = shear(randomOrigami({ squares: 12, seed: 1 }), [
      [1, 1e5],
      [0, 1e6],
    ]);
    const { cellCount, report } = delaunay(tall, { engine: "paper", keepFlat: true });
    expect(cellCount).toBe(12);
    expect(report.inactiveBifaces).toBeGreaterThan(50);
    expect(report.events).toBeLessThan(32 * report.inputTriangles);
  });

  it("refuses what the waves have no room for, before it untangles", () => {
    const onProgress = ({ stage }) => expect(stage).not.toBe("untangle");
    expect(() => delaunay(doughnut(300, 100), { engine: "paper", onProgress })).toThrow(
      /at most 5\d{4} triangles at \d+ bits, and this surface has 60000/,
    );
  });

  it("solves each of several components", () => {
    const input = together(paperTorus(1000.5), platonic("cube"), flatTorus());
    const result = delaunay(input, { engine: "paper" });
    expect(result.cells.map(({ lengths }) => lengths.length).sort()).toEqual([
      3, 3, 4, 4, 4, 4, 4, 4, 4,
    ]);
  });

  it("gives a mesh the cells that flips give", () => {
    const mesh = doughnut(7, 5, (u, v) => 1 + 0.3 * Math.sin(17 * u + 29 * v));
    expect(samePortalgon(cells(mesh, { engine: "paper" }), cells(mesh, { engine: "flip" }))).toBe(
      true,
    );
  });

  it("shows an observer the untangling, then the waves, and can be cancelled in them", () => {
    const source = loadSource(platonic("cube"));
    const seen = [];
    const observer = ({ routine }) => seen.push(routine);
    const onWaves = (surface, sources) => seen.push(surface.twin.length / sources.length);
    solve(source, { engine: "paper" }, { observer, onWaves });
    expect([seen[0], ...seen.slice(-2)]).toEqual(["start", "restoreCaps", 3]);

    const signal = { aborted: false };
    const onProgress = ({ stage }) => (signal.aborted = stage === "waves");
    expect(() => solve(source, { engine: "paper", signal, onProgress })).toThrow(
      "cancelled during waves",
    );
  });
});

describe("the auto engine", () => {
  const torus = paperTorus("1000000000000.25");

  it("hands a closed surface to the paper engine when the flip budget ends", () => {
    const source = loadSource(torus);
    const result = tessellationOf(solve(source, {}, { budget: () => 2 }), source, {});
    expect(result.report.engine).toBe("paper");
    expect(samePortalgon(result.toPortalgon(), cells(flatTorus([1, 0], [0.25, 2])))).toBe(true);
  });

  it("stays with flips within the budget, and when told to", () => {
    const engineOf = (input, options, budget) =>
      solve(loadSource(input), options, { budget }).report.engine;
    expect(engineOf(torus, {})).toBe("flip");
    expect(engineOf(torus, { engine: "flip" }, () => 2)).toBe("flip");
  });
});

describe("the two engines agree on seeded surfaces", () => {
  it.each(Object.keys(KINDS))("%s", (kind) => {
    for (let seed = 1; seed <= 4; seed++) {
      const { surface, keepFlat } = seededSurface(kind, seed, 6);
      const byPaper = cells(surface, { engine: "paper", keepFlat });
      expect(verify(byPaper)).toEqual([]);
      expect(samePortalgon(byPaper, cells(surface, { engine: "flip", keepFlat }))).toBe(true);
    }
  });
});
