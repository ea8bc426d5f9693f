import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { delaunay } from "@portalgon/delaunay";
import { describe as measure } from "@portalgon/surface";
import { refusal } from "../../../test/support/fixtures.js";
import {
  areaInSpace,
  griddedBox,
  MOEBIUS,
  soups,
  TETRAHEDRON,
} from "../../../test/support/shapes.js";
import { verify } from "../../../test/support/verify.js";

const counts = ({ repairs }) => Object.fromEntries(repairs.map((r) => [r.kind, r.count]));
const plane = (...xy) => xy.flatMap((x, i) => (i % 2 ? [x, 0] : [x]));
const face = (positions) => ({ positions, faceSizes: [positions.length / 3] });

describe("a mesh is repaired, and each kind of repair counted:", () => {
  it.each([
    ["nothing", TETRAHEDRON, {}, { boundaries: 0, vertices: 4 }],
    [
      "one face wound the other way",
      { ...TETRAHEDRON, indices: TETRAHEDRON.indices.toSpliced(0, 3, 0, 1, 2) },
      { reoriented: 1 },
      { boundaries: 0 },
    ],
    [
      "two triangles that share only a vertex",
      { positions: plane(0, 0, 1, 0, 0, 1, -1, 0, 0, -1), indices: [0, 1, 2, 0, 3, 4] },
      { "non-manifold-vertex": 1 },
      { vertices: 6, area: 1 },
    ],
    [
      "three faces on one edge",
      {
        positions: [...plane(0, 0, 1, 0, 0, 1, 0, -1), 0, 0, 1],
        indices: [0, 1, 2, 1, 0, 3, 0, 1, 4],
      },
      { "non-manifold-edge": 1, "non-manifold-vertex": 2 },
      { boundaries: 3, area: 1.5 },
    ],
    [
      "a side of no length",
      { positions: plane(0, 0, 2, 0, 0, 2, 0, 2, -2, 0), indices: [0, 1, 2, 0, 2, 3, 0, 3, 4] },
      { "zero-length-edge": 1 },
      { triangles: 2, boundaries: 1, area: 4 },
    ],
    [
      "a face of no area",
      {
        positions: plane(0, 0, 2, 0, 1, 0, 1, 1, 1, -1),
        indices: [0, 1, 2, 0, 2, 3, 2, 1, 3, 1, 0, 4],
      },
      { "zero-area-face": 1 },
      { triangles: 4, singularities: 0, area: 2 },
    ],
    [
      "a face that repeats a vertex",
      { ...TETRAHEDRON, indices: [...TETRAHEDRON.indices, 0, 1, 1] },
      { "repeated-vertex": 1 },
      { boundaries: 0, triangles: 4 },
    ],
    ["a face that crosses itself", face(plane(0, 0, 2, 2, 2, 0, 0, 1)), { "tangled-face": 1 }, {}],
  ])("%s", (_, mesh, repairs, measures) => {
    const description = measure(mesh);
    expect(counts(description)).toEqual(repairs);
    expect(description).toMatchObject(measures);
  });

  it("a Möbius band is cut across once", () => {
    const description = measure(MOEBIUS);
    expect(counts(description)["non-orientable-edge"]).toBe(1);
    expect(description).toMatchObject({ eulerCharacteristic: 1, boundaries: 1 });
  });

  it("any soup of triangles keeps the area of its distinct faces and comes out Delaunay", () => {
    const check = (mesh) => {
      fc.pre(areaInSpace(mesh) > 0);
      const result = delaunay(mesh).toPortalgon();
      expect(verify(result)).toEqual([]);
      const lost = areaInSpace(mesh) - measure(result).area;
      // No triangle on this grid has an area above 2√3.
      expect(lost).toBeLessThan(1e-9 + 3.5 * (counts(measure(mesh))["repeated-face"] ?? 0));
      expect(lost).toBeGreaterThan(-1e-9);
    };
    fc.assert(fc.property(soups, check), { seed: 1, numRuns: 300 });
  });
});

describe("a polygon face", () => {
  it.each([
    ["concave", plane(2, 1, 1, 1, 1, 2, 0, 2, 0, 0, 2, 0), 3],
    ["with straight corners", plane(0, 0, 1, 0, 2, 0, 3, 0, 0, 2), 3],
    ["round a hole", plane(0, 0, 3, 0, 3, 3, 0, 3, 0, 0, 1, 1, 1, 2, 2, 2, 2, 1, 1, 1), 8],
    ["standing upright", [0, 0, 0, 0, 2, 0, 0, 1, 1, 0, 0, 4], 3],
  ])("%s keeps its area", (_, positions, area) => {
    expect(measure({ ...face(positions), weld: false })).toMatchObject({
      area: expect.closeTo(area, 12),
      repairs: [],
    });
  });

  it("that is not planar is cut along its short diagonal", () => {
    const positions = [-2, 0, 0, 0, -1, 1, 2, 0, 0, 0, 1, 1];
    expect(measure(face(positions)).area).toBeCloseTo(2 * Math.sqrt(5), 12);
  });
});

describe("a mesh's arrays", () => {
  it("are welded by equal coordinates only when asked", () => {
    const box = griddedBox(1);
    expect([measure(box).vertices, measure({ ...box, weld: false }).vertices]).toEqual([8, 24]);
  });

  it("may be of any numeric type, and need no indices", () => {
    const positions = Float32Array.from(plane(0, 0, 3, 0, 0, 4));
    expect(measure({ positions }).area).toBe(6);
    expect(measure({ positions, indices: Uint8Array.of(2, 0, 1) }).area).toBeCloseTo(6, 12);
  });

  it.each([1e-300, 1e300])("may have coordinates of size %d", (size) => {
    const mesh = { ...TETRAHEDRON, positions: TETRAHEDRON.positions.map((x) => x * size) };
    const lengths = delaunay(mesh).cells.flatMap((cell) => cell.lengths.map((x) => x / size));
    expect(lengths).toEqual(Array(12).fill(expect.closeTo(Math.sqrt(8), 12)));
  });

  it.each([
    ["mesh", /^face 1: there is no vertex 4/, { indices: [0, 1, 2, 0, 1, 4] }],
    ["mesh", /^face 0: there is no vertex 0.5/, { indices: [0.5, 1, 2] }],
    ["mesh", /no face/, { indices: [] }],
    ["mesh", /no face of positive area/, { indices: [0, 0, 1] }],
    ["mesh", /whole triangles/, { indices: [0, 1, 2, 3] }],
    ["mesh", /^faceSizes: /, { faceSizes: [4] }],
    ["mesh", /^positions: /, { positions: [0, 0] }],
    ["number", /^vertex 1: z is NaN/, { positions: TETRAHEDRON.positions.with(5, NaN) }],
    ["argument", /^positions\[0\]: .*flat array/, { positions: [[0, 0, 0]] }],
  ])("are refused as %s: %s", (code, message, change) => {
    expect(() => measure({ ...TETRAHEDRON, ...change })).toThrow(refusal(code, message));
  });
});
