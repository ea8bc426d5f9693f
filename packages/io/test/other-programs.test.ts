import { readSurface, streamMesh } from "@portalgon/io";
import { describe as measure } from "@portalgon/surface";
import { Triangle } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";

const fileOf = (...args) => new Blob([...streamMesh(...args)]).arrayBuffer();

async function areaInThree(mesh, format) {
  const file = await fileOf(mesh, format);
  const { geometry } = await {
    ply: () => ({ geometry: new PLYLoader().parse(file) }),
    obj: () => new OBJLoader().parse(new TextDecoder().decode(file)).children[0],
    glb: async () => (await new GLTFLoader().parseAsync(file, "")).scene.children[0],
  }[format]();
  const { position } = (geometry.index ? geometry.toNonIndexed() : geometry).attributes;
  let area = 0;
  for (let i = 0; i < position.count; i += 3) {
    area += new Triangle().setFromAttributeAndIndices(position, i, i + 1, i + 2).getArea();
  }
  return area;
}

describe.each(["ply", "obj", "glb"])("three.js finds the area in %s", (format) => {
  it("of tilted faces of 4 to 9 corners, convex or not", async () => {
    let seed = 1;
    const random = () => (seed = (16807 * seed) % 2147483647) / 2147483647;
    for (let trial = 0; trial < 120; trial++) {
      const n = 4 + (trial % 2 ? 0 : (trial / 2) % 6);
      const turn = (2 * Math.PI) / n;
      // A quadrilateral is concave only if its corners are spread unevenly.
      const angles = Array.from({ length: n }, (_, i) => turn * (i + 0.9 * random()));
      const radii = angles.map(() => 0.05 + random() ** 2);
      const positions = angles.flatMap((angle, i) => {
        const [x, y] = [radii[i] * Math.cos(angle), radii[i] * Math.sin(angle)];
        return [0.6 * x, y, 0.8 * x];
      });
      const sector = (i, j) => (radii[i] * radii[j] * Math.sin(angles[j] - angles[i])) / 2;
      const area = angles.reduce((sum, _, i) => sum + sector(i, (i + 1) % n), 0);
      expect(await areaInThree({ positions, faceSizes: [n] }, format)).toBeCloseTo(area, 5);
    }
  });

  it.each([0, 1, 2, 3])("of a bent quadrilateral, from corner %d", async (first) => {
    const indices = [0, 1, 2, 3].map((i) => (first + i) % 4);
    const mesh = { positions: [0, 0, 0, 2, 0, 0, 3, 2, 2, 0, 1, 0], indices, faceSizes: [4] };
    expect(await areaInThree(mesh, format)).toBeCloseTo(measure(mesh).area, 5);
  });
});

it.each([1e-200, 1, 1e200])("cuts a dart and keeps a square, at scale %s", async (scale) => {
  const square = [0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1];
  const positions = [0, 0, 0, 2, 1, 0, 4, 0, 0, 2, 3, 0, ...square].map((x) => scale * x);
  const mesh = { positions, faceSizes: [4, 4], faceValues: { a: Int32Array.of(7, 8) } };
  for (const format of ["ply", "obj"]) {
    expect([...(await readSurface(await fileOf(mesh, format))).faceSizes]).toEqual([3, 3, 4]);
  }
  const rows = new DataView((await fileOf(mesh, "ply")).slice(-(17 + 17 + 21)));
  expect([13, 30, 51].map((at) => rows.getInt32(at, true))).toEqual([7, 7, 8]);
});

describe("PLY in single floats", () => {
  const positions = [0.1, 0, 0, 1, 1 / 3, 0, 0, 1, Math.PI];

  it("has no double, and keeps infinite values apart from large ones", async () => {
    const uv = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
    const values = { vertexValues: { a: [0.1, 1e300, Infinity] }, faceValues: { b: [0.5] } };
    const file = await fileOf({ positions, uv, ...values }, "ply", { single: true });
    expect(new TextDecoder().decode(file)).not.toContain("double");
    const loader = new PLYLoader();
    loader.setCustomPropertyNameMapping({ a: ["a"] });
    const { attributes } = loader.parse(file);
    expect(attributes.position.array).toEqual(new Float32Array(positions));
    expect(attributes.uv.array).toEqual(new Float32Array(uv));
    expect(attributes.a.array).toEqual(Float32Array.of(0.1, 2 ** 128 - 2 ** 104, Infinity));
  });

  it.each([
    [1, 1e7],
    [1e-60, 0],
    [1e60, 0],
  ])("is refused at scale %s and offset %s, which would spoil the shape", (scale, offset) => {
    const mesh = { positions: positions.map((x) => offset + scale * x) };
    expect(() => streamMesh(mesh, "ply", { single: true })).toThrow(refusal("limit", /GLB/));
  });
});
