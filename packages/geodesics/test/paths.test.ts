import { bumpyTorus } from "@portalgon/gallery";
import { geodesics } from "@portalgon/geodesics";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import { noiseOf, pathFaults, positionAt, someMeshPoint } from "./mesh-checks.js";
import { book, doubleSided, moebius, terrain, unevenGrid } from "./meshes.js";
import { bothSearches, hills, MESHES, THIN } from "./samples.js";
import { error, gap, lengthOf, randomOf } from "./support.js";

const ROOM = {
  polygons: [
    [
      [0, 0],
      [3, 0],
      [3, 1],
      [1, 1],
      [1, 3],
      [0, 3],
    ],
  ],
  gluings: [],
};

describe.each(Object.keys(MESHES))("on %s", (name) => {
  it.each([1, 2])("paths are whole, and agree both ways and in both searches (seed %i)", (seed) => {
    const random = randomOf(seed);
    const mesh = MESHES[name](random);
    const [usual, precise] = bothSearches(mesh);
    for (let i = 0; i < 10; i++) {
      const [p, q] = [someMeshPoint(mesh, random), someMeshPoint(mesh, random)];
      const length = usual.distance(p, q);
      const runs = [[usual, p, q], [usual, q, p], ...(i < 4 ? [[precise, p, q]] : [])];
      for (const [surface, from, to] of runs) {
        const path = surface.path(from, to);
        const where = JSON.stringify([from, to]);
        if (length === Infinity) expect(path, where).toBeNull();
        else {
          expect(Math.abs(path.length - length), where).toBeLessThan(
            1e-10 * length + noiseOf(mesh) / 1e3,
          );
          expect(pathFaults(mesh, path, from, to), where).toEqual([]);
        }
      }
    }
  });
});

describe("a path round a reflex corner", () => {
  it("bends there, even when it runs along a wall", () => {
    const room = geodesics(ROOM);
    for (const [from, to] of [
      [2, 5],
      [5, 2],
    ]) {
      const path = room.path({ vertex: from }, { vertex: to });
      expect(path.bends).toEqual([3]);
      expect(path.segments.map((s) => s.to)[0]).toEqual([1, 1]);
      expect(lengthOf(path)).toBeCloseTo(path.length, 12);
    }
  });

  it("does not bend if it only grazes the corner", () => {
    const path = geodesics(ROOM).path({ polygon: 0, x: 2, y: 0 }, { polygon: 0, x: 0, y: 2 });
    expect(path.bends).toEqual([]);
    expect(path.segments).toHaveLength(1);
  });

  it("bends by as little as 10⁻¹² in a long corridor", () => {
    const corridor = [
      [0, 0],
      ["1e12", 1],
      ["2e12", 0],
      ["2e12", 3],
      [0, 3],
    ];
    const path = geodesics({ polygons: [corridor], gluings: [] }).path(
      { vertex: 0 },
      { vertex: 2 },
    );
    expect(path.bends).toEqual([1]);
    expect(path.segments.map((s) => s.to)).toEqual([
      [1e12, 1],
      [2e12, 0],
    ]);
  });
});

describe("on a plane with slivers", () => {
  const random = randomOf(5);
  const mesh = unevenGrid(THIN, [0, 2, 3, 5], random);
  const surface = geodesics(mesh);

  it("distances from any point are Euclidean", () => {
    for (let i = 0; i < 25; i++) {
      const point = someMeshPoint(mesh, random);
      const position = positionAt(mesh, point);
      surface.distances(i % 2 ? point : { position }).forEach((d, vertex) => {
        expect(Math.abs(d - gap(position, positionAt(mesh, { vertex })))).toBeLessThan(1e-14);
      });
    }
  });

  it("weights may be a rounding below zero, and no more", () => {
    const corner = { vertex: mesh.indices[2] };
    expect(surface.distance({ face: 0, barycentric: [-5.6e-17, 0, 1] }, corner)).toBe(0);
    const outside = () => surface.distance({ face: 0, barycentric: [-0.001, 0, 1] }, corner);
    expect(outside).toThrow(refusal("point", /outside its face/));
  });
});

describe("across what loading cuts", () => {
  it.each([2, 3, 5])("any two of %i pages unfold into a plane", (pages) => {
    const random = randomOf(pages);
    const mesh = book(pages, random);
    const surfaces = bothSearches(mesh);
    for (let i = 0; i < 20; i++) {
      const points = [someMeshPoint(mesh, random), someMeshPoint(mesh, random)];
      const [p, q] = points.map((point) => positionAt(mesh, point));
      const [r, s] = [p, q].map(([x, , z]) => Math.hypot(x, z));
      const isOnePage = p[0] * q[0] + p[2] * q[2] > 0.999 * r * s;
      const expected = Math.hypot(isOnePage ? r - s : r + s, p[1] - q[1]);
      for (const surface of surfaces) expect(surface.distance(...points)).toBeCloseTo(expected, 12);
    }
  });

  it("a Möbius strip has the least distance of its double cover's two", () => {
    const [around, across] = [9, 4];
    const cover = geodesics(moebius(around, across, 2));
    expect(cover.repairs.map(({ kind }) => kind)).not.toContain("non-orientable-edge");
    const row = across + 1;
    const other = (v) => around * row + v - (v % row) + across - (v % row);
    for (const surface of bothSearches(moebius(around, across))) {
      for (const vertex of [0, 7, 23, 41]) {
        const above = cover.distances({ vertex });
        surface.distances({ vertex }).forEach((d, v) => {
          expect(error(d, Math.min(above[v], above[other(v)]))).toBeLessThan(1e-12);
        });
      }
    }
  });

  it("a pinch is passed, as a bend", () => {
    const path = geodesics(terrain(2, 2, undefined, (i, j) => i !== j)).path(
      { vertex: 1 },
      { vertex: 8 },
    );
    expect(path.length).toBeCloseTo(1 + Math.SQRT2, 14);
    expect(path.bends).toEqual([4]);
  });

  it("scattered copies of faces, as scans have, change no distance and multiply no window", () => {
    const random = randomOf(3);
    const mesh = bumpyTorus({ faces: 3000, seed: 1 });
    const indices = [...mesh.indices];
    for (let h = 0; h < mesh.indices.length; h += 3) {
      if (random() < 0.06) indices.push(indices[h], indices[h + 2], indices[h + 1]);
    }
    const expected = geodesics(mesh).distances({ vertex: 0 });
    const found = geodesics({ ...mesh, indices }).distances({ vertex: 0 });
    expect(Math.max(...found.map((d, v) => error(d, expected[v])))).toBeLessThan(1e-10);
  });

  it("faces that lie on each other change no distance", () => {
    const mesh = terrain(16, 16, hills);
    const expected = geodesics(mesh).distances({ vertex: 40 });
    const found = geodesics(doubleSided(mesh)).distances({ vertex: 40 });
    expect(Math.max(...found.map((d, v) => error(d, expected[v])))).toBeLessThan(1e-11);
  });
});

it("paths through merged windows keep to their line before a bend", () => {
  const random = randomOf(11);
  const lines = () => Array.from({ length: 25 }, (_, i) => i + 0.8 * random());
  const mesh = unevenGrid(lines(), lines(), random, { holes: 0.04 });
  const surface = geodesics(mesh);
  for (let i = 0; i < 60; i++) {
    const [p, q] = [someMeshPoint(mesh, random), someMeshPoint(mesh, random)];
    expect(pathFaults(mesh, surface.path(p, q), p, q), JSON.stringify([p, q])).toEqual([]);
  }
});

it("a path along a flat strip is found again through thousands of merged windows", () => {
  const mesh = terrain(4, 1000);
  const far = mesh.positions.length / 3 - 1;
  const path = geodesics(mesh).path({ vertex: 0 }, { vertex: far });
  expect(path.length).toBeCloseTo(Math.hypot(4, 1000), 8);
  expect(pathFaults(mesh, path, { vertex: 0 }, { vertex: far })).toEqual([]);
});

it("paths across a cone of 300 faces are those of its unrolled sector", () => {
  const rim = Array.from({ length: 300 }, (_, i) => (2 * Math.PI * i) / 300);
  const positions = [0, 0, 1, ...rim.flatMap((angle) => [Math.cos(angle), Math.sin(angle), 0])];
  const indices = rim.flatMap((_, i) => [0, 1 + i, 1 + ((i + 1) % 300)]);
  const cone = geodesics({ positions, indices });
  const atApex = 2 * Math.asin(Math.sin(Math.PI / 300) / Math.SQRT2);
  for (const faces of [3, 70, 149]) {
    const chord = 2 * Math.SQRT2 * Math.sin((faces * atApex) / 2);
    expect(error(cone.path({ vertex: 1 }, { vertex: 1 + faces }).length, chord)).toBeLessThan(
      1e-12,
    );
  }
});

it("later changes to the caller's arrays change no answer", () => {
  const mesh = terrain(3, 3, hills);
  const ask = (surface) =>
    surface.path({ face: 1, barycentric: [1, 2, 3] }, { position: [3, 2, 0] });
  const expected = ask(geodesics(mesh));
  const surface = geodesics(mesh, { budget: 0, barycentric: true, engine: "none" });
  mesh.positions.fill(7);
  mesh.indices.reverse();
  expect(ask(surface)).toEqual(expected);
});
