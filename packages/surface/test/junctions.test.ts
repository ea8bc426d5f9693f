import * as THREE from "three";
import { describe, expect, it } from "vitest";
import { geodesics } from "@portalgon/geodesics";
import { readSurface } from "@portalgon/io";
import { laplacian } from "@portalgon/laplacian";
import { describe as measure } from "@portalgon/surface";
import { bricks, floor, meshOf, patchedCube, patches, placed, seeded } from "./junction-meshes.js";
import { arraysOf } from "./three.js";

const SEEDS = 6;
const kinds = ({ repairs }) => repairs.map(({ kind }) => kind);
const pointOf = ({ positions }, v) => [0, 1, 2].map((k) => positions[3 * v + k]);
const between = (p, q) => Math.hypot(...p.map((x, k) => x - q[k]));

function expectSurface(mesh, [components, genus, boundaries], area, error = 1e-12) {
  const found = measure(mesh);
  expect([found.components.length, found.genus, found.boundaries]).toEqual([
    components,
    genus,
    boundaries,
  ]);
  expect(Math.abs(found.area / area - 1)).toBeLessThan(error);
  expect(kinds(found).filter((kind) => !/welded-seam|zero-area-face/.test(kind))).toEqual([]);
}

const stored = (round, far) => (mesh, random) => placed(mesh, random, round, far);
describe.each([
  ["whole numbers", (mesh) => mesh, 1e-12],
  ["doubles", stored((x) => x), 1e-12],
  ["doubles far away", stored((x) => x, 1e6), 1e-8],
  ["single floats", stored(Math.fround), 1e-5],
  ["single floats far away", stored(Math.fround, 1000), 1e-3],
  ["six decimals", stored((x) => Number(x.toFixed(6))), 1e-5],
  ["six digits", stored((x) => Number(x.toPrecision(6))), 1e-3],
])("T-junctions in %s", (_, write, error) => {
  const each = (check) => {
    for (let seed = 1; seed <= SEEDS; seed++) check(seeded(7919 * seed), seed);
  };

  it("close in floors and slabs with pillars in line", () => {
    each((random, seed) => {
      const { shape, holes, area } = floor(random, 2 + (seed % 4), 1 + (seed % 5));
      const [flat, slab] = [
        new THREE.ShapeGeometry(shape),
        new THREE.ExtrudeGeometry(shape, { depth: 1, bevelEnabled: false }),
      ].map((geometry) => write({ ...arraysOf(geometry), weld: true }, random));
      expectSurface(flat, [1, 0, holes + 1], area, error);
      expectSurface(
        slab,
        [1, holes, 0],
        2 * area + shape.getLength() + 4 * holes + 3 + 2 * (seed % 5),
        error,
      );
    });
  });

  it("close between patches and bricks, where paths are then straight", () => {
    each((random, seed) => {
      const faces = seed % 3 ? patches(random, 5) : bricks(3 + (seed % 5));
      const mesh = { ...write(meshOf(faces, seed % 2 === 0), random), keepNumbers: true };
      expectSurface(mesh, [1, 0, 1], 64, error);
      const errors = geodesics(mesh)
        .distances({ vertex: seed })
        .map((d, v) => Math.abs(d - between(pointOf(mesh, seed), pointOf(mesh, v))));
      expect(Math.max(...errors)).toBeLessThan(8 * error);
    });
  });

  it("close on a cube", () => {
    each((random, seed) => {
      const mesh = write(meshOf(patchedCube(random), seed % 2 === 0), random);
      expectSurface(mesh, [1, 0, 0], 384, error);
      expect(laplacian(mesh).tufted).toBe(false);
    });
  });

  it("are reported unless `weld` is settled", () => {
    each((random) => {
      const mesh = write(meshOf(bricks(3)), random);
      const { repairs } = measure({ ...mesh, weld: undefined });
      expect(repairs.find(({ kind }) => kind === "t-junction").count).toBe(10);
      expect(kinds(measure({ ...mesh, weld: false }))).toEqual([]);
    });
  });
});

describe("T-junctions", () => {
  /** A square, and two halves of one beyond a slit. */
  const slit = (width) =>
    meshOf([
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ],
      [
        [1 + width, 0],
        [2, 0],
        [2, 0.5],
        [1 + width, 0.5],
      ],
      [
        [1 + width, 0.5],
        [2, 0.5],
        [2, 1],
        [1 + width, 1],
      ],
    ]);

  it("leave a slit that is wider than the rounding or the distance", () => {
    const single = { ...slit(1e-5), positions: new Float32Array(slit(1e-5).positions) };
    for (const mesh of [slit(1e-12), single, { ...slit(1e-3), weld: 9e-4 }]) {
      expect(measure(mesh).components).toHaveLength(2);
      expect(kinds(measure({ ...mesh, weld: undefined }))).not.toContain("t-junction");
    }
    expectSurface({ ...slit(1e-3), weld: 2e-3 }, [1, 0, 1], 2, 1e-3);
    expectSurface({ ...slit(0), weld: 0 }, [1, 0, 1], 2);
  });

  it("close in a two-sided export", () => {
    const random = seeded(2);
    const { shape, holes, area } = floor(random, 4, 3);
    for (const [{ positions, indices }, boundaries, expected] of [
      [meshOf(patches(random, 5)), 1, 64],
      [arraysOf(new THREE.ShapeGeometry(shape)), holes + 1, area],
    ]) {
      const front = [...(indices ?? Array(positions.length / 3).keys())];
      const found = measure({ positions, indices: [...front, ...front.toReversed()], weld: true });
      expect([found.components.length, found.boundaries]).toEqual([1, boundaries]);
      expect(found.area).toBeCloseTo(expected, 10);
    }
  });

  it("close where each copy of a vertex has its own error", () => {
    for (let seed = 1; seed <= 10; seed++) {
      const random = seeded(7919 * seed);
      const round = (x) => Math.fround(x + 1e-6 * (random() - 0.5));
      expectSurface(placed(meshOf(patchedCube(random)), random, round), [1, 0, 0], 384, 1e-5);
    }
  });

  it("join a third sheet that meets the seam, as equal edges do", () => {
    const fin = [
      [1, 0.25, 0],
      [1, 0.75, 0],
      [1, 0.5, 1],
    ].flat();
    const mesh = { positions: [...slit(0).positions, ...fin], weld: true };
    const paths = geodesics(mesh);
    const from = { position: [0, 0.5, 0] };
    expect(kinds(measure(mesh))).toContain("non-manifold-edge");
    expect(paths.distance(from, { position: [2, 0.6, 0] })).toBeCloseTo(Math.hypot(2, 0.1), 10);
    expect(paths.distance(from, { position: [1, 0.5, 1] })).toBeCloseTo(2, 10);
  });

  it("close at any scale", () => {
    const mesh = meshOf(bricks(3));
    for (const scale of [1e-300, 1e300]) {
      const positions = mesh.positions.map((x) => x * scale);
      expect(measure({ ...mesh, positions })).toMatchObject({
        boundaries: 1,
        eulerCharacteristic: 1,
      });
    }
  });

  it("leave thin strips, slivers on the rim, and a corner that only touches", () => {
    const w = 2 ** -30;
    const strip = {
      positions: [0, 0, 0, 2, 0, 0, 4, 0, 0, 1, w, 0, 3, w, 0],
      indices: [0, 1, 3, 1, 4, 3, 1, 2, 4],
    };
    const rim = {
      positions: [0, 0, 0, 2, 0, 0, 1, w, 0, 1, 1, 0],
      indices: [0, 1, 2, 0, 2, 3, 2, 1, 3],
    };
    const tip = { positions: [0, 0, 0, 2, 0, 0, 1, 1, 0, 1, 0, 0, 0, -1, 0, 2, -1, 0] };
    for (const mesh of [strip, rim, tip]) {
      expect(measure({ ...mesh, weld: true })).toEqual(measure({ ...mesh, weld: false }));
      expect(kinds(measure(mesh))).toEqual([]);
    }
  });

  it("leave closed parts that touch apart", () => {
    const random = seeded(5);
    for (const offset of [
      [8, 8, 8],
      [8, 3, 3],
      [8, 8, 3],
      [8, 8, 0],
      [8, 0, 0],
    ]) {
      const box = new THREE.BoxGeometry(8, 8, 8)
        .toNonIndexed()
        .translate(4, 4, 4)
        .translate(...offset);
      const { positions } = meshOf(patchedCube(random));
      const both = { positions: [...positions, ...box.attributes.position.array], weld: true };
      expect([offset, measure(both).components.length, kinds(measure(both))]).toEqual([
        offset,
        2,
        ["welded-seam"],
      ]);
      const two = meshOf([...patchedCube(random), ...patchedCube(random, offset)]);
      expectSurface(two, [2, 0, 0], 768);
    }
  });

  it.each([false, true])("keep the meaning of faces and weights (polygons: %s)", (whole) => {
    const random = seeded(3);
    const mesh = meshOf(patches(random, 4), whole);
    const size = whole ? 4 : 3;
    const at = (face, weights) =>
      [0, 1, 2].map((k) =>
        weights.reduce((sum, w, i) => sum + w * pointOf(mesh, size * face + i)[k], 0),
      );
    const paths = geodesics(mesh);
    for (let i = 0; i < 40; i++) {
      const [from, to] = [0, 1].map(() => {
        const weights = Array.from({ length: size }, random);
        const sum = weights.reduce((a, b) => a + b);
        return {
          face: Math.floor(random() * mesh.faceSizes.length),
          barycentric: weights.map((w) => w / sum),
        };
      });
      const { length, segments } = paths.path(from, to);
      expect(length).toBeCloseTo(
        between(at(from.face, from.barycentric), at(to.face, to.barycentric)),
        10,
      );
      expect([segments[0].polygon, segments.at(-1).polygon]).toEqual([from.face, to.face]);
      for (const s of segments)
        expect(between(at(s.polygon, s.toBarycentric), s.to)).toBeLessThan(1e-10);
    }
  });

  it("close in what `readSurface` gives for STL", async () => {
    const random = seeded(9);
    const mesh = placed(meshOf(patchedCube(random)), random, (x) => x);
    const facets = mesh.faceSizes.map((_, f) => {
      const corners = [0, 1, 2].map(
        (i) =>
          `vertex ${pointOf(mesh, 3 * f + i)
            .map((x) => x.toExponential(6))
            .join(" ")}\n`,
      );
      return `facet normal 0 0 0\nouter loop\n${corners.join("")}endloop\nendfacet\n`;
    });
    expectSurface(await readSurface(`solid\n${facets.join("")}endsolid\n`), [1, 0, 0], 384, 1e-5);
  });

  it("are refused where hundreds of sheets overlap along one line", () => {
    const pages = Array.from({ length: 700 }, (_, i) => [
      [i, 0],
      [i + 700, 0],
      [i, 700 * Math.cos(i), 700 * Math.sin(i)],
    ]);
    expect(() => measure(meshOf(pages))).toThrow(/too many boundary edges/);
  });
});
