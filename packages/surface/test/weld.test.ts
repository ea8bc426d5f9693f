import * as THREE from "three";
import { describe, expect, it } from "vitest";
import { delaunayTriangulation } from "@portalgon/flips";
import { geodesics } from "@portalgon/geodesics";
import { laplacian } from "@portalgon/laplacian";
import { describe as measure } from "@portalgon/surface";
import { refusal } from "../../../test/support/fixtures.js";
import { arraysOf, dome, soupOf } from "./three.js";

const kinds = ({ repairs }) => repairs.map(({ kind }) => kind);
const topologyOf = (mesh) => {
  const { components, genus, boundaries } = measure(mesh);
  return [components.length, genus, boundaries];
};
const flat = (...xy) => xy.flatMap((x, i) => (i % 2 ? [x, 0] : [x]));

describe("welding", () => {
  const sphere = () => new THREE.SphereGeometry();
  /** A soup in which each copy of a vertex has its own error, of up to one step. */
  const cracked = (geometry, round) => ({
    positions: [...soupOf(geometry).positions].map((x, i) => round(x, (((i * i) % 7) - 3) / 3)),
    weld: true,
  });
  const knot = () => new THREE.TorusKnotGeometry(1, 0.3, 24, 5).rotateX(1).rotateY(2);

  it.each([
    ["single floats", (x, error) => Math.fround(x + 1e-7 * error)],
    ["single floats far away", (x, error) => Math.fround(x + 5000 + 2e-4 * error)],
    ["doubles", (x, error) => x / 3 + 2e-16 * error],
    ["doubles at 1e-300", (x, error) => (x / 3 + 2e-16 * error) * 1e-300],
    ["doubles at 1e300", (x, error) => (x / 3 + 2e-16 * error) * 1e300],
    ["six decimals", (x, error) => Number((x + 4e-7 * error).toFixed(6))],
    ["six decimals far away", (x, error) => Number((x + 4e6 + 4e-7 * error).toFixed(6))],
    ["six digits", (x, error) => Number((100 * x + 4e-4 * error).toPrecision(6))],
  ])("closes cracks in %s, and reports it", (_, round) => {
    const mesh = cracked(knot(), round);
    expect(measure(mesh)).toMatchObject({ genus: 1, boundaries: 0, vertices: 120 });
    expect(kinds(measure(mesh))).toEqual(["welded-seam"]);
    expect(topologyOf({ ...mesh, weld: 0 })[2]).toBeGreaterThan(0);
  });

  /** Two squares side by side, with a slit between them. */
  const slit = (width, type = Array) => ({
    positions: type.from(flat(0, 0, 1, 0, 1, 1, 0, 1, 1 + width, 0, 2, 0, 2, 1, 1 + width, 1)),
    faceSizes: [4, 4],
  });

  it.each([
    [1e-5, Float32Array],
    [1e-5, Array],
    [1e-11, Array],
  ])(
    "leaves a slit of %d that rounding does not explain, unless given a distance",
    (width, type) => {
      const mesh = slit(width, type);
      expect(kinds(measure(mesh))).toEqual([]);
      expect(topologyOf({ ...mesh, weld: true })).toEqual([2, 0, 2]);
      expect(topologyOf({ ...mesh, weld: 0.9 * width })).toEqual([2, 0, 2]);
      expect(topologyOf({ ...mesh, weld: 1.1 * width })).toEqual([1, 0, 1]);
    },
  );

  it.each([-1, NaN, Infinity])("is refused the distance %d", (weld) => {
    expect(() => measure({ ...slit(1), weld })).toThrow(refusal("argument", /^weld: /));
  });

  it("keeps a strip that is thinner than the rounding, and closes a tube as thin", () => {
    const strip = new THREE.PlaneGeometry(1, 1e-9, 4, 1);
    expect(measure(strip)).toMatchObject({ vertices: 10, boundaries: 1, repairs: [] });
    expect(kinds(measure(arraysOf(strip)))).toEqual([]);
    expect(topologyOf(new THREE.CylinderGeometry(1e-8, 1e-8, 1, 8, 1, true))).toEqual([1, 0, 2]);
  });

  it("closes a pole of which only a part is there", () => {
    expect(measure(new THREE.LatheGeometry(dome, 6, 0, 2)).vertices).toBe(7 * 7 + 2);
  });

  it("closes a Möbius band with its twist", () => {
    const band = new THREE.PlaneGeometry(1, 1, 12, 1);
    const { position } = band.attributes;
    for (let v = 0; v < position.count; v++) {
      const [turn, side] = [(Math.PI * (v % 13)) / 6, position.getY(v)];
      const radius = 2 + side * Math.cos(turn / 2);
      position.setXYZ(
        v,
        radius * Math.cos(turn),
        radius * Math.sin(turn),
        side * Math.sin(turn / 2),
      );
    }
    const { repairs, boundaryEdges } = measure(band);
    expect(repairs).toContainEqual(
      expect.objectContaining({ kind: "non-orientable-edge", count: 1 }),
    );
    expect([boundaryEdges, laplacian(band).emptyRows.length]).toEqual([26, 2]);
  });

  const cube = (x, y, z) => new THREE.BoxGeometry().translate(x, y, z);

  it.each([
    ["at a vertex", [cube(1, 1, 1)]],
    ["along an edge", [cube(1, 1, 0)]],
    ["in a face", [cube(1, 0, 0)]],
    [
      "in a face that is cut the other way",
      [
        cube(0, 0, 0)
          .rotateX(Math.PI / 2)
          .translate(1, 0, 0),
      ],
    ],
    ["nearly", [cube(1 + 2 ** -23, 0, 0)]],
    ["in a block of eight", [1, 2, 3, 4, 5, 6, 7].map((i) => cube(i & 1, (i >> 1) & 1, i >> 2))],
  ])("keeps apart closed parts that touch %s", (_, others) => {
    for (const angle of [0, 1]) {
      const all = [cube(0, 0, 0), ...others].map((part) =>
        part.clone().rotateX(angle).rotateZ(angle),
      );
      for (const weld of [true, 1e-3]) {
        const { components, repairs } = measure({ ...soupOf(...all), weld });
        const whole = { vertices: 8, boundaries: 0, area: expect.closeTo(6, 5) };
        expect(components).toMatchObject(all.map(() => whole));
        expect(repairs.filter(({ kind }) => kind !== "welded-seam")).toEqual([]);
      }
    }
  });

  it("takes a solid that is given twice for one, and says so", () => {
    const { components, repairs } = measure({
      ...soupOf(cube(0, 0, 0), cube(0, 0, 0)),
      weld: true,
    });
    expect(components).toMatchObject([{ vertices: 8, boundaries: 0, area: 6 }]);
    expect(repairs).toMatchObject([{ kind: "repeated-face", count: 12 }]);
  });

  it("closes two spheres that touch at a pole, and lets no path cross", () => {
    const pair = soupOf(sphere().translate(0, 1, 0), sphere().translate(0, -1, 0));
    expect(topologyOf(pair)).toEqual([2, 0, 0]);
    const distances = geodesics({ ...pair, keepNumbers: true }).distances({ vertex: 0 });
    expect(distances.filter(Number.isFinite)).toHaveLength(distances.length / 2);
  });

  it("still joins open sheets at a non-manifold edge", () => {
    const page = (angle) => new THREE.PlaneGeometry().translate(0.5, 0, 0).rotateY(angle);
    const book = soupOf(page(0), page(1), page(2), page(3));
    expect(laplacian(book).stiffness.size).toBe(10);
  });

  it("is advised where boundary vertices coincide", () => {
    const mesh = arraysOf(new THREE.TorusGeometry(1, 0.4, 8, 16));
    const advice = { kind: "open-seam", count: 8 + 16 + 1, message: expect.stringMatching(/weld/) };
    for (const result of [measure(mesh), laplacian(mesh), delaunayTriangulation(mesh)]) {
      expect(result.repairs).toEqual([advice]);
    }
  });

  it("numbers distinct positions by first appearance, also those that it joins", () => {
    const mesh = { ...arraysOf(sphere()), weld: true };
    const keys = Array.from({ length: 561 }, (_, v) =>
      mesh.positions.subarray(3 * v, 3 * v + 3).join(),
    );
    const numbers = [...new Set(keys)];
    const byPosition = geodesics(mesh).distances({ vertex: numbers.indexOf(keys[300]) });
    const asGiven = geodesics({ ...mesh, keepNumbers: true }).distances({ vertex: 300 });
    expect(byPosition).toHaveLength(497);
    expect([...asGiven]).toEqual(
      keys.map((key) => expect.closeTo(byPosition[numbers.indexOf(key)], 12)),
    );
  });

  it("names vertices in the triangles as they were given, if asked", () => {
    const geometry = new THREE.IcosahedronGeometry(1, 1);
    const at = (v) => new THREE.Vector3().fromBufferAttribute(geometry.attributes.position, v);
    const { triangles, halfedges, lengths } = delaunayTriangulation(geometry);
    triangles.forEach((v, h) => {
      expect(at(v).distanceTo(at(triangles[halfedges[h]]))).toBeCloseTo(lengths[h], 6);
    });
  });
});
