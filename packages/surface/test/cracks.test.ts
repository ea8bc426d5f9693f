import { geodesics } from "@portalgon/geodesics";
import { readSurface } from "@portalgon/io";
import { describe as measure } from "@portalgon/surface";
import * as THREE from "three";
import { OBJExporter } from "three/addons/exporters/OBJExporter.js";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { describe, expect, it } from "vitest";
import { seeded } from "./junction-meshes.js";
import { arraysOf } from "./three.js";

const kinds = ({ repairs }) => repairs.map(({ kind }) => kind);
const outline = (x, y, X, Y) =>
  [
    [x, y],
    [X, y],
    [X, Y],
    [x, Y],
  ].map((p) => new THREE.Vector2(...p));
const advised = ({ repairs }) =>
  Number(/distance (\S+)/.exec(repairs.find(({ kind }) => kind === "open-seam").message)[1]);

describe("a back that repeats the front only within rounding", () => {
  const turned = (g) => g.clone().rotateY(Math.PI);
  const mirrored = (g) => g.clone().scale(-1, 1, 1);
  it.each([
    ["plane", new THREE.PlaneGeometry(2, 2, 20, 20), turned],
    ["strip", new THREE.PlaneGeometry(2, 2, 5, 1), turned],
    ["disc", new THREE.CircleGeometry(1, 12), turned],
    ["disc with only its centre on the axis", new THREE.CircleGeometry(1, 10), turned],
    ["tube", new THREE.CylinderGeometry(1, 1, 2, 16, 4, true), mirrored],
    ["sphere", new THREE.SphereGeometry(1, 12, 8), mirrored],
    ["torus", new THREE.TorusGeometry(2, 1, 6, 8), turned],
  ])("is dropped from a %s", (_, front, back) => {
    const [one, both] = [front, mergeGeometries([front, back(front)])].map((g) => measure(g));
    expect(both.area).toBeCloseTo(one.area, 5);
    expect([both.components.length, both.genus, both.boundaries]).toEqual([
      1,
      one.genus,
      one.boundaries,
    ]);
    expect(kinds(both).filter((kind) => kind !== "welded-seam")).toEqual(["repeated-face"]);
  });

  it("is not seen in a solid that is thinner than the rounding", () => {
    const plate = measure(new THREE.BoxGeometry(1, 1, 1e-8, 3, 3, 1));
    expect([plate.boundaries, kinds(plate)]).toEqual([0, []]);
    expect(plate.area).toBeCloseTo(2, 5);
  });
});

it("concave polygons with backs on vertices of their own count once", () => {
  const flat = [0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2, 3, 0, 3, 3, 0, 3, 4, 0, 4, 3];
  const points = flat.flatMap((x, i) => (i % 2 ? [x, 0] : [x]));
  const fronts = [
    [0, 1, 2, 3, 4, 5],
    [1, 6, 7, 8, 5, 4, 3, 2],
    [6, 9, 10, 7],
  ];
  const random = seeded(5);
  const anyStart = (face, by = Math.floor(random() * face.length)) => [
    ...face.slice(by),
    ...face.slice(0, by),
  ];
  for (let i = 0; i < 60; i++) {
    const backs = fronts.map((face) => face.map((v) => v + 11).reverse());
    const faces = [...fronts, ...backs].map((face) => anyStart(face));
    const found = measure({
      positions: [...points, ...points],
      indices: faces.flat(),
      faceSizes: faces.map((face) => face.length),
      weld: true,
    });
    expect([found.components.length, kinds(found)]).toEqual([1, ["repeated-face"]]);
    expect(found.area).toBeCloseTo(12, 12);
  }
});

describe("single floats that were moved", () => {
  it("close, or name a distance that closes them, in tiles written as doubles", async () => {
    const random = seeded(11);
    let closed = 0;
    for (let i = 0; i < 40; i++) {
      const x = i === 0 ? 0.2 : 0.1 + 0.8 * random();
      const mesh = new THREE.Mesh(
        mergeGeometries([
          new THREE.PlaneGeometry(x, 0.1).translate(x / 2, 0.05, 0),
          new THREE.PlaneGeometry(1 - x, 0.1, 2, 2).translate((1 + x) / 2, 0.05, 0),
        ]),
      );
      mesh.rotation.set(1.3, 0.7 + i, 1.1);
      mesh.position.set(3, -1.2, 0.7);
      mesh.updateMatrixWorld();
      const text = new OBJExporter().parse(mesh);
      let found = geodesics(await readSurface(text, { weld: true }));
      if (i > 0 && kinds(found).includes("open-seam")) {
        found = geodesics(await readSurface(text, { weld: advised(found) }));
      } else closed++;
      const [a, b] = [-0.01, 0.01].map((d) =>
        mesh.localToWorld(new THREE.Vector3(x + d, 0.045, 0)),
      );
      expect(found.distance(a, b)).toBeCloseTo(0.02, 6);
      expect(kinds(found)).toEqual(["welded-seam"]);
    }
    expect(closed).toBeGreaterThan(20);
  });

  it.each([100, 1000])("close in a wall that was centred from %d away", (far) => {
    const wall = new THREE.Shape(outline(0, 0, 10, 4));
    wall.holes = [1, 4, 7].map((x) => new THREE.Path(outline(x, 1, x + 2, 2.1)));
    for (let turn = 1; turn <= 30; turn++) {
      const g = new THREE.ShapeGeometry(wall)
        .rotateZ(turn / 10)
        .translate(far, far / 2, 0)
        .center();
      const found = measure(g);
      expect([found.components.length, found.boundaries]).toEqual([1, 4]);
      expect(kinds(found)).not.toContain("open-seam");
    }
  });
});

describe("a slit", () => {
  const slit = (width, rows) => ({
    ...arraysOf(
      mergeGeometries([
        new THREE.PlaneGeometry().translate(-0.5, 0, 0),
        new THREE.PlaneGeometry(1, 1, 1, rows).translate(0.5 + width, 0, 0),
      ]),
    ),
    weld: true,
  });

  it.each([
    [2 ** -16, 1],
    [1e-5, 3],
    [3e-4, 2],
  ])("of width %d stays, and is reported with its remedy", (width, rows) => {
    const found = measure(slit(width, rows));
    expect([found.components.length, kinds(found)]).toEqual([2, ["open-seam"]]);
    const closed = measure({ ...slit(width, rows), weld: advised(found) });
    expect([closed.components.length, closed.boundaries]).toEqual([1, 1]);
  });

  it("that can be seen is no fault", () => {
    expect(measure(slit(0.01, 3)).repairs).toEqual([]);
  });
});
