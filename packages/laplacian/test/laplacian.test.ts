import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { voronoi } from "@portalgon/delaunay";
import { bumpySphere, origami, wind } from "@portalgon/gallery";
import { laplacian } from "@portalgon/laplacian";
import { describe as measure } from "@portalgon/surface";
import { refusal } from "../../../test/support/fixtures.js";
import {
  areaInSpace,
  glued,
  MOEBIUS,
  polygon,
  soups,
  TETRAHEDRON,
} from "../../../test/support/shapes.js";

function dense({ size, rowStart, columns, values }) {
  return Array.from({ length: size }, (_, i) => {
    const row = Array(size).fill(0);
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) row[columns[k]] = values[k];
    return row;
  });
}

const close = (rows) => rows.map((row) => row.map((x) => expect.closeTo(x, 12)));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Symmetric with sorted rows that sum to zero, no negative weight, and the whole area. */
function expectSound({ stiffness, mass }, area) {
  const rows = dense(stiffness);
  rows.forEach((row, i) => {
    const columns = stiffness.columns.slice(stiffness.rowStart[i], stiffness.rowStart[i + 1]);
    expect(columns).toEqual(columns.toSorted());
    expect(row).toEqual(rows.map((other) => other[i]));
    expect(row.filter((x, j) => !(j === i ? x >= 0 : x <= 0))).toEqual([]);
    expect(Math.abs(sum(row))).toBeLessThanOrEqual(1e-12 * row[i]);
  });
  expect(sum(mass.values) / area).toBeCloseTo(1, 11);
}

describe("the Laplacian", () => {
  it.each([1e-9, 1, 1e9])("of a regular tetrahedron of size %d has the weights cot 60°", (size) => {
    const positions = TETRAHEDRON.positions.map((x) => x * size);
    const { stiffness, mass, tufted } = laplacian({ ...TETRAHEDRON, positions });
    const row = (i) => [0, 1, 2, 3].map((j) => (i === j ? 3 : -1) / Math.sqrt(3));
    expect(dense(stiffness)).toEqual(close([0, 1, 2, 3].map(row)));
    expect([[...mass.values].map((x) => x / size ** 2)]).toEqual(
      close([Array(4).fill(Math.sqrt(12))]),
    );
    expect(tufted).toBe(false);
  });

  it("of one right triangle is the usual one, since the cover's matrices are halved", () => {
    const { stiffness, tufted } = laplacian({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] });
    expect(dense(stiffness)).toEqual(
      close([
        [1, -0.5, -0.5],
        [-0.5, 0.5, 0],
        [-0.5, 0, 0.5],
      ]),
    );
    expect(tufted).toBe(true);
  });

  it("of one obtuse triangle has no negative weight, as a mesh or as a portalgon", () => {
    // The long side flips into a loop, which leaves each short side facing two angles of cotangent ¼.
    const expected = close([
      [0.25, 0, -0.25],
      [0, 0.25, -0.25],
      [-0.25, -0.25, 0.5],
    ]);
    const mesh = { positions: [-4, 0, 0, 4, 0, 0, 0, 1, 0] };
    const portalgon = { polygons: [polygon(-4, 0, 4, 0, 0, 1)], gluings: [] };
    const halved = (input) => dense(laplacian(input).stiffness).map((row) => row.map((x) => 2 * x));
    expect([halved(mesh), halved(portalgon)]).toEqual([expected, expected]);
  });

  it("of a wound torus of four squares is that of the square grid", () => {
    const wound = wind(origami("(1,2,3,4)", "()"), { aspectRatio: 1e40 });
    const { stiffness, mass } = laplacian(wound, { mass: "voronoi" });
    expect(dense(stiffness).map((row) => row.sort((a, b) => a - b))).toEqual(
      close(Array(4).fill([-1, -1, 0, 2])),
    );
    expect([[...mass.values]]).toEqual(close([[1, 1, 1, 1]]));
  });

  it("has the areas of the Voronoi cells as masses, when asked", () => {
    const mesh = bumpySphere({ faces: 200 });
    const result = laplacian(mesh, { mass: "voronoi" });
    const cells = voronoi(mesh, { keepFlat: true }).cells.toSorted((a, b) => a.vertex - b.vertex);
    expect([[...result.mass.values]]).toEqual(close([cells.map(({ area }) => area)]));
    expectSound(result, areaInSpace(mesh));
  });

  it("cuts nothing from a Möbius band", () => {
    const result = laplacian(MOEBIUS);
    expect(result).toMatchObject({ tufted: true, repairs: [] });
    expectSound(result, areaInSpace(MOEBIUS));
  });

  it("names the empty rows, and the vertex that stands for each", () => {
    const positions = [0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 2, 0, -2, 0, 0, 9, 9, 9];
    const { emptyRows, rowOf, stiffness } = laplacian({
      positions,
      indices: [0, 1, 2, 0, 2, 3, 0, 3, 4],
    });
    expect([[...emptyRows], [...rowOf]]).toEqual([
      [3, 5],
      [0, 1, 2, 2, 4, -1],
    ]);
    expect(dense(stiffness)[3]).toEqual(Array(6).fill(0));
  });

  it("gives the midpoint of a folded side a row after the input's", () => {
    const folded = { polygons: [{ lengths: [2, 2, 2] }], gluings: glued(0, 0, 0, 0) };
    const result = laplacian(folded);
    expect(result.stiffness.size).toBe(3);
    expectSound(result, Math.sqrt(3));
  });

  it("is sound on any soup of triangles", () => {
    const check = (mesh, mass) => {
      fc.pre(areaInSpace(mesh) > 0);
      const result = laplacian(mesh, { mass });
      const hasRepeats = result.repairs.some(({ kind }) => kind === "repeated-face");
      expectSound(result, hasRepeats ? measure(mesh).area : areaInSpace(mesh));
    };
    fc.assert(fc.property(soups, fc.constantFrom("lumped", "voronoi"), check), {
      seed: 2,
      numRuns: 300,
    });
  });

  it("refuses an unknown mass, and masses that no double holds", () => {
    expect(() => laplacian(TETRAHEDRON, { mass: "heavy" })).toThrow(refusal("argument", /^mass: /));
    const positions = TETRAHEDRON.positions.map((x) => x * 1e200);
    expect(() => laplacian({ ...TETRAHEDRON, positions })).toThrow(refusal("limit", /mass/));
  });
});
