import * as P from "portalgon";
import { Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { refusal } from "./support/fixtures.js";
import { glued, polygon } from "./support/shapes.js";
import { editAtRandom, flatGrid, randomOf } from "./support/untidy-meshes.js";

const ORIGIN = { vertex: 0 };
const square = { polygons: [polygon(0, 0, 6, 0, 6, 6, 0, 6)], gluings: [] };

describe.each([
  ["a mesh", flatGrid(1, 3), (x, y) => ({ position: [x + 3 * y, y, 0] }), 3],
  ["a portalgon", square, (x, y) => ({ polygon: 0, x, y }), 0],
])("on %s, every function takes the points that any other returns", (_, input, pointAt, shear) => {
  const east = "positions" in input ? [1, 0, 0] : [1, 0];
  const random = randomOf(5);

  it.each([1, 2, 3, 4, 5])("seed %i", (seed) => {
    const [x, y] = [0.5 + 4 * random(), 0.5 + 5 * random()];
    const point = pointAt(x, y);
    const edited = editAtRandom(P.refine(input, { maxArea: 2 }).surface, seed, 5);
    const other = P.refine(input, { maxArea: 3 }).surface;
    const [paths, map] = [P.geodesics(input), P.correspondence(input)];
    const points = [
      edited.locate(point),
      edited.locate({ ...edited.locate(point) }),
      edited.toInput(point),
      map.toResult(point),
      map.toInput({ ...map.toResult(point) }),
      paths.locate(point),
      paths.trace(pointAt(x - 0.25, y), east, 0.25).end,
    ];
    edited.splitEdge(0);
    const distance = Math.hypot(x + shear * y, y);
    const heat = P.approximateGeodesics(other);
    for (const p of points) {
      const found = [
        paths.distance(ORIGIN, p),
        P.geodesics(other).path(p, ORIGIN).length,
        paths.field(ORIGIN).at(p).distance,
        Math.hypot(...paths.logMap(p).at(ORIGIN)),
        paths.distance(ORIGIN, other.toInput(other.locate(p))),
        paths.distance(ORIGIN, edited.toInput(p)),
        paths.distance(ORIGIN, P.correspondence(input, { keepFlat: true }).toInput(p)),
        P.nets(input).distance(ORIGIN, p),
      ];
      for (const length of found) expect(length).toBeCloseTo(distance, 9);
      expect(paths.trace(p, east, 99).length).toBeCloseTo(6 - x, 9);
      expect(heat.distance(ORIGIN, p)).toBeCloseTo(heat.distance(ORIGIN, point), 9);
      expect(P.draw(input, { paths: [{ from: ORIGIN, to: p }] }).legend.length).toBeGreaterThan(0);
    }
    // A copy has only its members, which mean the triangles of the surface that it is given to.
    const copy = structuredClone(other.locate(point));
    expect(P.geodesics(other).distance(ORIGIN, copy)).toBeCloseTo(distance, 9);
    expect(() => paths.distances({ ...map.toResult(point) })).toThrow(refusal("point", /toInput/));
  });

  it("also those of a picture", () => {
    const nets = P.nets(input);
    const { minX, maxX, minY, maxY } = nets.scene().bounds;
    const point = nets.pointAt("input", (minX + maxX) / 2 + 0.01, (minY + maxY) / 2 + 0.02);
    const [paths, surface] = [P.geodesics(input), P.prepare(input)];
    const found = paths.locate(point);
    const [x, y] = found.position ?? [Number(found.x), Number(found.y)];
    expect(nets.distance(ORIGIN, point)).toBeCloseTo(Math.hypot(x, y), 9);
    expect(paths.distance(ORIGIN, surface.locate(point))).toBeCloseTo(Math.hypot(x, y), 9);
    expect(paths.trace(point, east, 99).length).toBeCloseTo(6 + shear * y - x, 9);
  });
});

describe("a position", () => {
  it("says how far it was moved", () => {
    const mesh = flatGrid(2, 0);
    const { position, snapDistance } = P.geodesics(mesh).locate(new Vector3(9, 2.5, 4));
    expect([...position, snapDistance].map((x) => +x.toFixed(9))).toEqual([6, 2.5, 0, 5]);
    expect(P.prepare(mesh).locate({ position: [1, 1.5, -2] }).snapDistance).toBeCloseTo(2, 12);
    expect(P.geodesics(mesh).locate({ vertex: 3 }).snapDistance).toBe(0);
  });
});

describe("a traced line", () => {
  it("goes on from its end and its direction as if it had not stopped", () => {
    for (let seed = 1; seed <= 40; seed++) {
      const random = randomOf(seed);
      const isMesh = seed % 2 === 1;
      const paths = P.geodesics(isMesh ? P.bumpyTorus({ faces: 60, seed }) : P.scramble(P.platonic("cube"), { seed })); // prettier-ignore
      const from = paths.locate({ triangle: 3, weights: [1, 2, 3] });
      const direction = [random(), random() - 0.5, random()].slice(0, isMesh ? 3 : 2);
      const first = paths.trace(from, direction, 3);
      expect(Math.hypot(...first.endDirection)).toBeCloseTo(1, 12);
      const second = paths.trace(first.end, first.endDirection, 2);
      expect(paths.distance(second.end, paths.trace(from, direction, 5).end)).toBeLessThan(1e-9);
    }
  });

  it("names the edge of the boundary that it met", () => {
    const grid = P.geodesics(flatGrid(3, 0));
    const ray = grid.trace({ position: [3, 2.25, 0] }, new Vector3(12, 5, 7), 99);
    expect(ray.boundaryEdge).toEqual({ vertices: [27, 34] });
    expect(ray.endDirection.map((x) => +(13 * x).toFixed(9) + 0)).toEqual([12, 5, 0]);
    const still = grid.trace(ray.end, ray.endDirection, 1);
    expect([still.length, still.boundaryEdge]).toEqual([0, ray.boundaryEdge]);
    expect(grid.trace({ vertex: 8 }, [0, 2, 0], 0).endDirection[1]).toBeCloseTo(1, 12);

    // A tube that is wound a million times.
    const tube = {
      polygons: [polygon(0, 0, 1, 0, 1e6 + 1, 1, 1e6, 1)],
      gluings: glued(0, 1, 0, 3),
    };
    const up = P.geodesics(tube).trace({ polygon: 0, x: 0.25, y: 0 }, [0, 3], 9);
    expect([up.segments, up.boundaryEdge]).toEqual([null, { vertices: [1, 1], side: [0, 2] }]);
    expect(up.endDirection.map((x) => +x.toFixed(9) + 0)).toEqual([0, 1]);
  });
});
