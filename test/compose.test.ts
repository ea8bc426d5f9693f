import * as P from "portalgon";
import * as THREE from "three";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { describe, expect, it } from "vitest";

const field = { name: "a", polynomial: "2*a^3 + a - 1", near: "0.59" };
const a = P.exactNumber("a", { field });
const other = P.exactNumber("a", { field: { name: "a", polynomial: "a^2 - 2", near: "1.4" } });
const golden = P.exactNumber("(1 + sqrt(5))/2");
const gluings = P.flatTorus().gluings;
const torusOf = (x) => ({ polygons: [[[0, 0], [x, 0], [x, 1], [0, 1]]], gluings }); // prettier-ignore

describe("an ExactNumber tells its coefficients", () => {
  it.each([
    ["-6/4", undefined, "1", [-1, 1], [-3], 2],
    ["(1 + sqrt(5))/2", undefined, "sqrt(5)", [-5, 0, 1], [1, 1], 2],
    ["((1 + sqrt(5))/2)^10", golden, "1/2 + 1/2*sqrt(5)", [-1, -1, 1], [34, 55], 1],
    ["cos(2*pi/7)", undefined, "cos(pi/7)", [1, -4, -4, 8], [-1, 0, 2], 1],
    ["sqrt(2)", "sqrt(2) + sqrt(3)", "sqrt(2) + sqrt(3)", [1, 0, -10, 0, 1], [0, -9, 0, 1], 2],
    ["sqrt(2) + sqrt(3)", undefined, "sqrt(2) + sqrt(3)", [1, 0, -10, 0, 1], [0, 1, 0, 0], 1],
    ["1 + sqrt(6)", "sqrt(2)*sqrt(3)/5", expect.any(String), [-6, 0, 25], [1, 5], 1],
    [a.pow(-1), undefined, "a", [-1, 1, 0, 2], [1, 0, 2], 1],
    [a.sub(a), undefined, "a", [-1, 1, 0, 2], [0, 0, 0], 1],
  ])("%s over %s", (number, over, generator, polynomial, numerators, denominator) => {
    expect(P.exactNumber(number).coefficients(over)).toEqual({
      generator,
      minimalPolynomial: polynomial.map(BigInt),
      numerators: numerators.map(BigInt),
      denominator: BigInt(denominator),
    });
  });

  it("but not over a generator of another field", () => {
    expect(() => golden.coefficients("sqrt(2)")).toThrow(/not in the field that sqrt\(2\)/);
  });

  it("and whether it is rational", () => {
    expect([golden, golden.pow(2).sub(golden)].map((x) => x.isRational())).toEqual([false, true]);
  });
});

describe.each([
  ["a fraction", P.exactNumber("7/3")],
  ["a root", golden],
  ["a named number", a.add(1)],
])("an ExactNumber that is %s", (_, x) => {
  const written = { ...torusOf(String(x)), field: x.field };
  const key = P.canonicalForm(written);

  it("is a coordinate", () => {
    const given = torusOf(x);
    for (const surface of [
      given,
      P.exactPortalgon(given),
      P.readPortalgon(P.writePortalgon(given)),
      P.readPortalgon(P.writePortalgon(P.flatDelaunay(given))),
      P.prepare(structuredClone(P.prepare(given).toState())),
      P.transform(given, [1, 0, 0, 1]),
      P.shear(given, x),
      P.unfold(given),
      P.flatTorus([x, 0], [0, 1]),
    ]) {
      expect(P.canonicalForm(surface)).toBe(key);
    }
    expect(P.wind(given)).toEqual(P.wind(written));
    const areas = [
      P.lShape(x),
      P.pillowcase(given.polygons[0]),
      P.coneTube({ height: x, flare: 0 }),
    ];
    const size = x.toNumber();
    expect(areas.map((s) => P.describe(s).area)).toEqual(
      [size + 1, 2 * size, 2 * size].map((area) => expect.closeTo(area, 12)),
    );
    const point = { polygon: 0, x: x.div(2), y: 0 };
    expect(P.geodesics(given).distance({ vertex: 0 }, point)).toBeCloseTo(size / 2, 12);
  });

  it("is a matrix entry and a power", () => {
    const square = P.flatTorus();
    expect(P.canonicalForm(P.transform(square, [x, 0, 0, 1]))).toBe(key);
    expect(P.canonicalForm(P.shear(square, [[x, 0], [0, 1]]))).toBe(key); // prettier-ignore
    const power = x.div(x).mul(2);
    expect(P.inVeechGroup(written, [1, x.div(2), 0, 1], { power })).toBe(true);
    expect(P.inVeechGroup(written, [1, x.div(2), 0, 1])).toBe(false);
  });

  it("is a direction and a length", () => {
    const { cylinders } = P.cylinders(written, { direction: [x, 1], keepFlat: true });
    expect(cylinders.map((c) => c.circumference)).toEqual([
      expect.closeTo(Math.hypot(x.toNumber(), 1), 12),
    ]);
    const count = (length) => P.saddleConnections(written, { length, keepFlat: true }).count;
    expect(count(x) - count(x.sub("1e-40"))).toBe(2);
  });
});

it("two numbers of one name are never taken for each other", () => {
  const surface = torusOf(a);
  for (const call of [
    () => P.describe({ ...torusOf(other), field }),
    () => P.transform(surface, [other, 0, 0, 1]),
    () => P.transform(P.flatTorus(), [other, 0, 0, a]),
    () => P.shear(surface, other),
    () => P.flatTorus([a, 0], [0, other]),
    () => P.cylinders(surface, { direction: [other, 1] }),
    () => P.saddleConnections(surface, { length: other }),
    () => P.geodesics(surface).distance({ vertex: 0 }, { polygon: 0, x: other.div(9), y: 0 }),
  ]) {
    expect(call).toThrow(/two named numbers/);
  }
});

it("writePortalgon takes every result that is a surface", () => {
  const cube = P.platonic("cube");
  const { surface } = P.refine(cube, { maxArea: 0.2 });
  for (const result of [
    P.delaunay(cube),
    P.untangle(cube),
    P.prepare(cube),
    surface,
    P.voronoi(cube).delaunay,
  ]) {
    expect(P.isometric(P.readPortalgon(P.writePortalgon(result)), cube).isometric).toBe(true);
  }
});

describe("streamMesh", () => {
  const bytes = (mesh, format) => Buffer.concat([...P.streamMesh(mesh, format)]);
  const readBack = (mesh) =>
    new OBJLoader().parse(bytes(mesh, "obj").toString()).children[0].geometry.attributes;

  function paintedBox() {
    const box = new THREE.BoxGeometry(1, 2, 3);
    const colors = Float32Array.from({ length: 72 }, (_, i) => i / 71);
    return box.setAttribute("color", new THREE.BufferAttribute(colors, 3));
  }

  function interleaved(geometry) {
    const { position, uv, color } = geometry.attributes;
    const rows = Array.from({ length: position.count }, (_, v) =>
      [position, uv, color].flatMap(({ array, itemSize: n }) => [...array.slice(n * v, n * v + n)]),
    );
    const buffer = new THREE.InterleavedBuffer(new Float32Array(rows.flat()), 8);
    return geometry
      .setAttribute("position", new THREE.InterleavedBufferAttribute(buffer, 3, 0))
      .setAttribute("uv", new THREE.InterleavedBufferAttribute(buffer, 2, 3))
      .setAttribute("color", new THREE.InterleavedBufferAttribute(buffer, 3, 5));
  }

  it.each([
    ["an index", paintedBox()],
    ["no index", paintedBox().toNonIndexed()],
    ["interleaved attributes", interleaved(paintedBox())],
  ])("writes the draw range, uv and colours of a geometry with %s", (_, geometry) => {
    geometry.setDrawRange(6, 12);
    const [back, wanted] = [readBack(geometry), paintedBox().toNonIndexed().attributes];
    for (const [name, { array, itemSize }] of Object.entries(wanted)) {
      if (name === "normal") continue;
      const part = [...array.slice(6 * itemSize, 18 * itemSize)];
      expect([...back[name].array]).toEqual(part.map((x) => expect.closeTo(x, 2)));
    }
  });

  it("adds values and colours to a geometry", () => {
    const heights = Array.from({ length: 24 }, (_, v) => v);
    const added = { vertexValues: { heights }, faceColors: P.colorMap(heights.slice(12)) };
    const box = paintedBox();
    const { position, uv } = box.attributes;
    const arrays = { positions: position.array, indices: box.index.array, uv: uv.array };
    expect(bytes({ ...box, ...added }, "ply")).toEqual(bytes({ ...arrays, ...added }, "ply"));
  });

  it("writes the results that are meshes", async () => {
    const box = new THREE.BoxGeometry(1, 2, 3);
    const areaOf = async (mesh) => P.describe(await P.readSurface(bytes(mesh, "glb"))).area;
    expect(await areaOf(P.commonSubdivision(box))).toBeCloseTo(22, 5);
    expect(await areaOf(await P.readSurface(bytes(box, "ply")))).toBeCloseTo(22, 5);
    const decal = P.geodesics(box)
      .logMap({ position: [0.5, 0, 0] }, { radius: 0.5 })
      .decal();
    expect(await areaOf(decal)).toBeCloseTo(Math.PI / 4, 1);
  });

  it("refuses glued polygons, and their subdivision", () => {
    for (const mesh of [P.goldenL(), P.commonSubdivision(P.goldenL()), null]) {
      expect(() => bytes(mesh, "obj")).toThrow(/no positions in space/);
    }
  });
});

it("a comparison tells which surface it refuses", () => {
  const broken = { polygons: [], gluings: [] };
  for (const compare of [P.isometric, P.translationEquivalent]) {
    const cause = expect.objectContaining({ message: '"polygons": the list is empty' });
    expect(() => compare(P.goldenL(), broken)).toThrow(
      expect.objectContaining({ input: 1, cause }),
    );
  }
});
