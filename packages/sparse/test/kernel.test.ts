import { afterEach, describe, expect, it, vi } from "vitest";
import { compile } from "../assembly/build.js";
import { COMPILED } from "../src/compiled.js";
import { graphLaplacian, seeded, torusEdges, untidyEdges } from "./matrices.js";

/** A fresh copy of the solver, for which WebAssembly has the given members instead of its own. */
async function solverWith(members) {
  vi.resetModules();
  const { cholesky } = await import("../src/cholesky.js");
  const { inWorkspace } = await import("../src/workspace.js");
  const replaced = Object.setPrototypeOf({ ...members }, WebAssembly);
  const under =
    (work) =>
    (...args) => {
      vi.stubGlobal("WebAssembly", replaced);
      try {
        return work(...args);
      } finally {
        vi.unstubAllGlobals();
      }
    };
  const isCompiled = under(() => inWorkspace((space) => typeof space.ints(1) === "number"));
  return { cholesky: under(cholesky), inWorkspace, isCompiled };
}

function forbidden() {
  throw new WebAssembly.CompileError("refused by the content security policy");
}

const grid = graphLaplacian(900, torusEdges(30, 30), () => 1);
const right = Float64Array.from({ length: 900 }, seeded(1));

afterEach(() => vi.unstubAllGlobals());

describe("the kernel in WebAssembly", () => {
  it("is what `node assembly/build.js` makes of its source", { timeout: 180_000 }, async () => {
    expect((await compile()) === COMPILED).toBe(true);
  });

  it("gives the same bits and refusals as on a page that forbids it", async () => {
    const solvers = [await solverWith({}), await solverWith({ Module: forbidden })];
    expect(solvers.map(({ isCompiled }) => isCompiled())).toEqual([true, false]);
    const kinds = new Set();
    for (let seed = 1; seed <= 120; seed++) {
      const random = seeded(seed);
      const size = seed < 6 ? seed - 1 : Math.floor(random() ** 2 * (seed % 20 ? 200 : 1200));
      // Some negative weights make the pivots come from the diagonal, and some of them negative.
      const weight = () => random() - (seed % 3 ? 0 : 0.2);
      const edges = untidyEdges(size, random).map(([i, j]) => [i, j, weight()]);
      const matrix = graphLaplacian(size, edges, () => (seed % 7 ? 0.3 : 0));
      const fixed = Array.from({ length: size }, (_, row) => row).filter(() => random() < 0.05);
      const given = Float64Array.from({ length: size }, random);
      const [fast, plain] = solvers.map(({ cholesky }) => {
        try {
          const factor = cholesky(matrix, { fixed });
          return { entries: factor.entries, solution: factor.solve(given).join() };
        } catch ({ kind, message }) {
          return { kind, message };
        }
      });
      expect(fast).toEqual(plain);
      kinds.add(fast.message ? fast.kind : "solved");
    }
    expect([...kinds].sort()).toEqual(["indefinite", "singular", "solved"]);
  });

  it("leaves a task to JavaScript if it gets no instance, or would pass 4 GB", async () => {
    const [usual, crowded] = [await solverWith({}), await solverWith({ Instance: forbidden })];
    const expected = usual.cholesky(grid).solve(right);
    expect(crowded.cholesky(grid).solve(right)).toEqual(expected);
    const tries = [];
    usual.inWorkspace((space) => {
      tries.push(typeof space.ints(1));
      if (tries.length === 1) space.doubles(2 ** 29 - 1);
    });
    expect(tries).toEqual(["number", "object"]);
    expect(usual.cholesky(grid).solve(right)).toEqual(expected);
  });

  it("never reuses memory that a large result lies in, even beyond 2 GB", async () => {
    const { cholesky, inWorkspace } = await solverWith({});
    const kept = inWorkspace((space) => {
      const near = space.lendDoubles(right);
      space.doubles(2 ** 28);
      return [near, space.lendDoubles(right)].map((array) => space.keepDoubles(array, 900));
    });
    cholesky(grid);
    for (const array of kept) expect([...array]).toEqual([...right]);
  });

  it("solves with many factors in any turn", async () => {
    const [fast, plain] = [await solverWith({}), await solverWith({ Module: forbidden })];
    const matrices = [1, 2, 3, 4, 5, 6].map((k) =>
      graphLaplacian(900, torusEdges(30, 30), () => k),
    );
    const expected = matrices.map((matrix) => plain.cholesky(matrix).solve(right).join());
    const factors = matrices.map((matrix) => fast.cholesky(matrix));
    const random = seeded(1);
    for (let turn = 0; turn < 60; turn++) {
      const k = Math.floor(6 * random());
      expect(factors[k].solve(right).join()).toBe(expected[k]);
    }
  });

  it("is not disturbed by a factoring inside `onProgress`, or after one that was cancelled", async () => {
    const { cholesky } = await solverWith({});
    const expected = cholesky(grid).solve(right);
    const other = graphLaplacian(400, torusEdges(20, 20), () => 2);
    expect(cholesky(grid, { onProgress: () => cholesky(other) }).solve(right)).toEqual(expected);
    expect(() => cholesky(other, { signal: AbortSignal.abort() })).toThrow(/cancelled/);
    expect(cholesky(grid).solve(right)).toEqual(expected);
  });
});
