import { describe, expect, it } from "vitest";
import { countPlainFlips, delaunayTriangulation } from "@portalgon/flips";
import { flipEngine } from "@portalgon/flips/internal";
import {
  bumpySphere,
  bumpyTorus,
  flatTorus,
  paperTorus,
  randomOrigami,
  wind,
} from "@portalgon/gallery";
import { loadSource, toPortalgon } from "@portalgon/surface/internal/source";
import { sideLengths } from "@portalgon/surface/internal/triangulation";
import { refusal } from "../../../test/support/fixtures.js";
import { verify } from "../../../test/support/verify.js";

const torus = (digits) => paperTorus(`1${"0".repeat(digits)}.25`);
const LATTICE = [1, Math.hypot(0.25, 2), Math.hypot(0.75, 2)].flatMap((x) => [x, x]);

function worstError(lengths, exact) {
  const sorted = Float64Array.from(exact).sort();
  expect(lengths).toHaveLength(sorted.length);
  return lengths.toSorted().reduce((most, x, i) => Math.max(most, Math.abs(x / sorted[i] - 1)), 0);
}

const preciseLengths = (input) =>
  sideLengths(flipEngine(loadSource(input), { precise: true }).surface);

describe("delaunayTriangulation", () => {
  it.each([1e-150, 1e-9, 1, 1e9, 1e150])("flips the long diagonal of a rhombus of size %d", (s) => {
    const positions = [-4, 0, 0, 4, 0, 0, 0, 3, 0, 0, -3, 0].map((x) => s * x);
    const result = delaunayTriangulation({ positions, indices: [0, 1, 2, 1, 0, 3] });
    const inner = [...result.halfedges.keys()].filter((h) => result.halfedges[h] >= 0);
    expect(inner.map((h) => result.triangles[h]).sort()).toEqual([2, 3]);
    expect(
      worstError(
        result.lengths,
        [5, 5, 5, 5, 6, 6].map((x) => s * x),
      ),
    ).toBeLessThan(1e-14);
    expect(result.report).toMatchObject({ flips: 1, precision: 53 });
  });

  it("leaves a cocircular diagonal alone", () => {
    expect(delaunayTriangulation(flatTorus()).report.flips).toBe(0);
  });

  it("reports progress, and stops when cancelled", () => {
    const signal = { aborted: false };
    const onProgress = ({ stage }) => (signal.aborted = stage === "flips");
    expect(() => delaunayTriangulation(torus(30), { signal, onProgress })).toThrow(
      refusal("cancelled", /flips/),
    );
  });
});

describe("twists", () => {
  it.each([1, 3, 6, 12, 30, 300, 3000])("unwind T_x for x = 10^%i in a few steps", (digits) => {
    const { lengths, report } = delaunayTriangulation(torus(digits));
    expect(worstError(lengths, LATTICE)).toBeLessThan(1e-12);
    expect(report.flips + report.twists).toBeLessThan(20);
  });

  it("do what takes plain flips about x steps", () => {
    const plain = (limit) => countPlainFlips(torus(4), { limit });
    expect(plain(Infinity)).toBe(10_000);
    expect(plain(9999)).toBeNull();
  });

  it("unwind a Fibonacci torus, where each turn crosses the one before", () => {
    let [a, b] = [1n, 1n];
    for (let i = 0; i < 400; i++) [a, b] = [b, a + b];
    const { lengths } = delaunayTriangulation(flatTorus([b - a, a], [a, b]));
    expect(worstError(lengths, [1, 1, 1, 1, Math.SQRT2, Math.SQRT2])).toBeLessThan(1e-12);
  });

  it("keep the work for each triangle of a wound origami level as it grows", () => {
    const [small, large] = [25, 250].map((squares) => {
      const wound = wind(randomOrigami({ squares, seed: 1 }), { aspectRatio: "2^100", seed: 1 });
      const { surface, work } = flipEngine(loadSource(wound));
      const sides = Array.from({ length: 6 * squares }, (_, h) => (h % 3 ? 1 : Math.SQRT2));
      expect(worstError(sideLengths(surface), sides)).toBeLessThan(1e-12);
      return work / squares;
    });
    expect(large).toBeLessThan(2 * small);
  });

  it("stop at the end of a budget", () => {
    expect(flipEngine(loadSource(torus(30)), { budget: () => 2 }).finished).toBe(false);
  });
});

describe("the two kernels", () => {
  it.each([
    ["torus", bumpyTorus],
    ["sphere", bumpySphere],
  ])("agree on a mesh of a %s, where doubles suffice", (_, make) => {
    const mesh = make({ faces: 1500, seed: 3 });
    const { surface, report } = flipEngine(loadSource(mesh));
    expect(report).toMatchObject({ precision: 53, preciseTriangles: 0 });
    expect(report.flips).toBeGreaterThan(100);
    expect(worstError(sideLengths(surface), preciseLengths(mesh))).toBeLessThan(1e-12);
    expect(verify(toPortalgon(surface), { triangulate: true })).toEqual([]);
  });

  it.each([1e-7, 1e-10, 1e-14])("share a mesh with a needle and a cap of width %d", (width) => {
    const mesh = bumpyTorus({ faces: 4000, seed: 1 });
    const { positions: p, indices } = mesh;
    for (const [h, share] of [
      [0, 0],
      [6000, 0.5],
    ]) {
      const [a, b, c] = [0, 1, 2].map((i) => 3 * indices[h + i]);
      for (let k = 0; k < 3; k++) {
        const foot = p[a + k] + share * (p[b + k] - p[a + k]);
        p[c + k] = foot + width * (p[c + k] - foot);
      }
    }
    const { lengths, report } = delaunayTriangulation(mesh);
    expect(report.preciseTriangles).toBeGreaterThan(0);
    expect(report.preciseTriangles).toBeLessThan(100);
    expect(worstError(lengths, preciseLengths(mesh))).toBeLessThan(1e-10);
  });
});
