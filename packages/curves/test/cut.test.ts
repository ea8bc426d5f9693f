import * as P from "portalgon";
import { describe, expect, it } from "vitest";
import { griddedBox, MOEBIUS, TETRAHEDRON } from "../../../test/support/shapes.js";
import { flatGrid, untidyMesh, untidyPortalgon } from "../../../test/support/untidy-meshes.js";
import { checkCurves, checkDisc } from "./cut-checks.js";

const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);
const line = (...xy) => ({
  through: xy.flatMap((x, i) => (i % 2 ? [] : [{ position: [x, xy[i + 1], 0] }])),
});
const areasOf = ({ surface }) =>
  P.describe(surface)
    .components.map(({ area }) => +area.toFixed(9))
    .sort((a, b) => a - b);
const fixedLength = (surface) => {
  const { lengths, halfedges } = surface.toTriangles();
  return lengths.reduce((sum, x, h) => sum + (halfedges[h] > h && surface.isFixed(h) ? x : 0), 0);
};

describe("cut", () => {
  const sheet = flatGrid(3, 0);

  it("quarters a sheet by two curves that cross: in a face, along edges, or through vertices", () => {
    const inFace = P.cut(sheet, [line(2.5, 0, 2.5, 6), line(0, 1.25, 6, 1.25)]);
    expect(areasOf(inFace)).toEqual([3.125, 4.375, 11.875, 16.625]);
    const alongEdges = P.cut(sheet, [line(2, 0, 2, 6), line(0, 1, 6, 1)]);
    expect(areasOf(alongEdges)).toEqual([2, 4, 10, 20]);
    expect([alongEdges.inputFaces.length, alongEdges.inputVertices.length]).toEqual([72, 64]);
    expect(areasOf(P.cut(sheet, [line(0, 0, 6, 6), line(6, 0, 0, 6)]))).toEqual([9, 9, 9, 9]);
  });

  it("cuts out a loop within one face, and both lobes of a figure of eight", () => {
    const small = P.cut(sheet, { ...line(1.4, 1.1, 1.6, 1.1, 1.5, 1.3), closed: true });
    expect(areasOf(small)).toEqual([0.02, 35.98]);
    const eight = P.cut(sheet, { ...line(0.5, 1.5, 4.5, 3.5, 4.5, 1.5, 0.5, 3.5), closed: true });
    expect(areasOf(eight)).toEqual([2, 2, 32]);
  });

  it("keeps a slit of one edge open, and cuts a doubled curve once", () => {
    const { surface, length } = P.cut(sheet, [{ edges: [8, 9] }, { edges: [9, 8] }]);
    expect(P.describe(surface)).toMatchObject({ boundaries: 2, eulerCharacteristic: 0 });
    expect(length).toBeCloseTo(1, 12);
  });

  it("cuts nothing along the boundary or at a point", () => {
    const { length, indices } = P.cut(sheet, [line(0, 0, 6, 0), line(2.5, 2.5)]);
    expect([length, [...indices]]).toEqual([0, sheet.indices]);
  });

  it("opens a wound torus to a tube along its systole", () => {
    const torus = P.prepare(P.paperTorus("1e30"));
    const { loops } = P.loops(torus, { maxCrossings: 0 });
    const { surface, length } = P.cut(torus, loops[0]);
    expect(P.describe(surface)).toMatchObject({ boundaries: 2, genus: 0 });
    expect(length).toBeCloseTo(loops[0].length, 9);
  });

  it("keeps faces, areas and lengths, and never leaks, on untidy input", () => {
    for (const seed of [2, 4, 7, 8, 9, 14, 51]) checkCurves(untidyMesh(seed), seed);
    for (const seed of seeds(4)) checkCurves(untidyPortalgon(seed), seed);
  });

  it("names what is wrong with its curves", () => {
    expect(() => P.cut(sheet, [])).toThrow("curves: the list is empty");
    expect(() => P.cut(sheet, [line(0, 0, 1, 1), 7])).toThrow("curves[1]: expected a curve");
    expect(() => P.cut(sheet, line(0, 0, 1, 1), { signal: { aborted: true } })).toThrow(
      "cancelled",
    );
  });
});

describe("cutToDisc", () => {
  it("gives a disc for each component of untidy input, with the given vertices on its rim", () => {
    for (const seed of seeds(40)) checkDisc(untidyMesh(seed), seed);
    for (const seed of seeds(15)) checkDisc(untidyPortalgon(seed), seed);
    for (const mesh of [TETRAHEDRON, MOEBIUS]) checkDisc(mesh, 4);
  });

  it("cuts no more than it must", () => {
    expect(P.cutToDisc(flatGrid(1, 0)).length).toBe(0);
    expect(P.cutToDisc(flatGrid(1, 0), { through: [{ vertex: 23 }] }).length).toBeCloseTo(2, 12);
    expect(P.cutToDisc(P.flatTorus()).length).toBeCloseTo(2, 12);
    expect(P.cutToDisc(griddedBox(4)).length).toBeCloseTo(2, 12);
  });

  it("opens a cube through its corners along seven edges", () => {
    const through = seeds(8).map((k) => ({ position: [1, 2, 4].map((bit) => (k & bit ? 3 : 0)) }));
    expect(P.cutToDisc(griddedBox(3), { through }).length).toBeCloseTo(21, 9);
  });

  it("refuses a point that the surface lacks", () => {
    expect(() => P.cutToDisc(TETRAHEDRON, { through: [{ vertex: 4 }] })).toThrow("through[0]");
  });
});

describe("fixCurves", () => {
  it("adds to the fixed edges of an edited surface, and refinement keeps them all", () => {
    const first = P.fixCurves(flatGrid(2, 0), line(0.5, 0.25, 3.5, 4.25));
    const both = P.fixCurves(P.refine(first).surface, line(0.5, 3.3, 4.5, 3.3));
    expect(fixedLength(first)).toBeCloseTo(5, 9);
    expect(fixedLength(P.refine(both, { maxArea: 0.2 }).surface)).toBeCloseTo(9, 9);
  });

  it("does so on a wound portalgon", () => {
    const torus = P.refine(P.paperTorus("1e30"), { maxArea: 0.2 }).surface;
    const [loop] = P.loops(torus, { maxCrossings: 0 }).loops;
    expect(fixedLength(P.fixCurves(torus, loop))).toBeCloseTo(loop.length, 9);
  });
});
