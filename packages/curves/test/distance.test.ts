import { curve, curveDistances, curveField } from "@portalgon/curves";
import { flatTorus, paperTorus } from "@portalgon/gallery";
import { geodesics } from "@portalgon/geodesics";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import {
  book,
  CUBE,
  moebius,
  positionOf,
  prism,
  terrain,
  unevenGrid,
} from "../../geodesics/test/meshes.js";
import { LINES, MESHES, THIN } from "../../geodesics/test/samples.js";
import { gap, randomOf } from "../../geodesics/test/support.js";
import { meshFaults, preciseField } from "./distance-checks.js";

const at = (x, y, z = 0) => ({ position: [x, y, z] });
const loop = (points) => ({ through: points.map((p) => at(...p)), closed: true });
const signed = { signed: true };

/** The distance in the plane from a closed polygon, negative inside it. */
function fromPolygon(points, [x, y]) {
  let [least, isInside] = [Infinity, false];
  points.forEach(([ax, ay], i) => {
    const [bx, by] = points[(i + 1) % points.length];
    const [dx, dy] = [bx - ax, by - ay];
    const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)));
    least = Math.min(least, Math.hypot(ax + t * dx - x, ay + t * dy - y));
    if (ay > y !== by > y && x < ax + ((y - ay) * dx) / dy) isInside = !isInside;
  });
  return isInside ? -least : least;
}

/** A counter-clockwise polygon round (2, 2); often with its corners at vertices or on edges. */
function someStar(random) {
  const count = 4 * (1 + Math.floor(2 * random()));
  const grain = [1, 0.5, 1e-9][Math.floor(3 * random())];
  return Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / count, 1 + random()];
    return [Math.cos, Math.sin].map((f) => 2 + grain * Math.round((radius * f(angle)) / grain));
  });
}

describe("the distance from a curve", () => {
  it.each(Object.keys(MESHES))("is that from many of its points, on %s", (name) => {
    for (let seed = 0; seed < 3; seed++) {
      const random = randomOf(seed);
      const mesh = MESHES[name](random);
      const fieldsOf = (given) => [curveField(mesh, given), seed < 1 && preciseField(mesh, given)];
      expect(meshFaults(mesh, random, fieldsOf, 16), `seed ${seed}`).toEqual([]);
    }
  });

  it("is the plane's, with its sign, on flat grids", () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = randomOf(seed);
      const mesh = unevenGrid(seed % 20 === 0 ? THIN : LINES, seed % 3 ? LINES : [0, 4], random);
      const [points, sign] = [someStar(random), random() < 0.5 ? 1 : -1];
      const given = loop(sign > 0 ? points : points.toReversed());
      const field = curveField(mesh, given, signed);
      const errors = [field, curveDistances(mesh, given, signed)].flatMap(({ distances }) =>
        Array.from(distances, (d, v) => d - sign * fromPolygon(points, positionOf(mesh, v))),
      );
      for (let i = 0; i < 8; i++) {
        const p = [0, 1].map(() => (i < 4 ? 4 * random() : Math.round(8 * random()) / 2));
        errors.push(field.at(at(...p)).distance - sign * fromPolygon(points, p));
      }
      expect(Math.max(...errors.map(Math.abs)), `seed ${seed}`).toBeLessThan(1e-10);
    }
  });

  it("is the height above a ring round a prism", () => {
    const mesh = prism(5, [0, 1, 2.5, 3]);
    const { distances } = curveField(mesh, { edges: [5, 6, 7, 8, 9], closed: true }, signed);
    distances.forEach((d, v) => expect(d).toBeCloseTo(1 - positionOf(mesh, v)[2], 13));
  });

  it("crosses the spine of a book at any angle", () => {
    const mesh = book(3, randomOf(1));
    const given = { through: [at(0.5, 0), at(2.5, 1)] };
    const point = at(-0.1, 2.9, -0.1 * Math.sqrt(3));
    for (const field of [curveField(mesh, given), preciseField(mesh, given)]) {
      expect(field.at(point).distance).toBeCloseTo((0.7 + 2 * 2.9) / Math.sqrt(5), 12);
    }
  });

  it("is right on wound and on thin tori", () => {
    const ring = (y, shift = 0) => ({
      through: [0.1, 0.4, 0.8].map((x) => ({ polygon: 0, x: x + shift, y })),
      closed: true,
    });
    const thin = curveField(flatTorus([1, 0], [0, "1e30"]), [ring(1), ring("3e29")]);
    expect(thin.at({ polygon: 0, x: 0.3, y: 1.25 }).distance).toBeCloseTo(0.25, 14);
    expect(thin.at({ polygon: 0, x: 0.3, y: "4e29" })).toEqual({
      distance: expect.closeTo(1e29, -15),
      source: 1,
    });
    const torus = paperTorus("1e12");
    const [circle] = geodesics(torus).field({ vertex: 0 }).isolines([0.25]);
    const field = curveField(torus, circle, signed);
    expect(circle.segments).toBeNull();
    expect(field.distances[0]).toBeCloseTo(-0.25, 3);
    const lengths = field.isolines([-0.125, 0.125]).map(({ length }) => length / Math.PI);
    expect(lengths).toEqual([expect.closeTo(0.25, 2), expect.closeTo(0.75, 2)]);
  });

  it("stops at its radius, and names the nearest curve", () => {
    const mesh = terrain(6, 2);
    const lines = [{ edges: [0, 7, 14] }, { edges: [5, 12, 19] }];
    for (const find of [curveField, curveDistances]) {
      const { vertices, distances, sources, vertexCount } = find(mesh, lines, { radius: 1.5 });
      expect([vertexCount, vertices.length, ...vertices.slice(0, 5)]).toEqual([
        21, 15, 0, 1, 4, 5, 6,
      ]);
      expect([...sources.slice(0, 5)]).toEqual([0, 0, 1, 1, 1]);
      expect([...distances.slice(0, 5)]).toEqual([0, 1, 1, 0, 1].map((d) => expect.closeTo(d, 13)));
    }
  });

  it("of length 0 is that from its point", () => {
    const { distances } = curveDistances(CUBE, { through: [{ vertex: 0 }] });
    expect(distances).toEqual(geodesics(CUBE).distances({ vertex: 0 }));
  });
});

describe("offsets", () => {
  const square = [[1, 1], [3, 1], [3, 3], [1, 3]]; // prettier-ignore

  it("of a square are a square inside, and have round corners outside", () => {
    const field = curveField(terrain(4, 4), loop(square), signed);
    const lines = field.isolines([-0.3, 0.5]);
    expect(lines.map(({ closed, distance }) => [closed, distance])).toEqual([
      [true, -0.3],
      [true, 0.5],
    ]);
    expect(lines.map(({ length }) => length)).toEqual([
      expect.closeTo(5.6, 1),
      expect.closeTo(8 + Math.PI, 2),
    ]);
    for (const { distance, segments } of lines) {
      const area = segments.reduce((sum, { from: p, to: q }) => sum + p[0] * q[1] - p[1] * q[0], 0);
      expect(area).toBeGreaterThan(0);
      for (const { from, to } of segments) {
        expect(fromPolygon(square, to)).toBeCloseTo(distance, 12);
        expect(gap(from, to)).toBeLessThanOrEqual(Math.abs(distance) / 16 + 1e-12);
      }
    }
    expect(() => field.isolines([0])).toThrow(refusal("argument", /levels\[0\]/));
  });

  it("lie on both sides without a sign, and are curves to measure from", () => {
    const mesh = terrain(4, 4);
    const lines = curveField(mesh, loop(square)).isolines([0.4], { spacing: 0.1 });
    expect(lines).toHaveLength(2);
    const copies = JSON.parse(JSON.stringify(lines));
    const band = curveField(mesh, copies, signed);
    expect(band.at(at(2, 1.1)).distance).toBeCloseTo(-0.3, 12);
    expect(band.at(at(2, 0.1)).distance).toBeCloseTo(0.5, 12);
  });
});

describe("a sign", () => {
  const refused = (input, given, cause) =>
    expect(() => curveField(input, given, signed)).toThrow(refusal("argument", cause));

  it("is refused unless the curve has two sides", () => {
    const sheet = terrain(4, 4);
    refused(sheet, { through: [at(1, 1), at(3, 2)] }, /not closed/);
    refused(sheet, loop([[1, 1]]), /no length/);
    refused(
      sheet,
      loop([
        [1, 1.2],
        [3, 2.1],
      ]),
      /one side/,
    );
    refused(
      sheet,
      loop([
        [1, 1],
        [3, 3],
        [3, 1],
        [1, 3],
      ]),
      /crosses itself/,
    );
    const through = [0.1, 0.4, 0.8].map((x) => ({ polygon: 0, x, y: 0.5 }));
    refused(flatTorus(), { through, closed: true }, /does not separate/);
    refused(moebius(7, 2), { edges: [1, 4, 7, 10, 13, 16, 19], closed: true }, /side|separate/);
  });

  it("survives a curve that goes back on itself, and a loop far smaller than a face", () => {
    const spur = loop([
      [1, 1],
      [3, 1],
      [3.7, 0.4],
      [3, 1],
      [2, 3],
    ]);
    const field = curveField(terrain(4, 4), spur, signed);
    expect([at(2, 1.2), at(3.7, 0.2)].map((p) => field.at(p).distance)).toEqual(
      [-0.2, 0.2].map((d) => expect.closeTo(d, 12)),
    );
    const tiny = curveField(
      terrain(1, 1),
      loop([
        [0.7, 0.2],
        [0.700001, 0.2],
        [0.7, 0.200001],
      ]),
      signed,
    );
    expect(tiny.at(at(0.7000001, 0.2000002)).distance).toBeCloseTo(-1e-7, 14);
  });

  it("holds through a vertex that its edges join to itself", () => {
    const corners = [[0, 0], [0.4, 0.1], [0.1, 0.4]]; // prettier-ignore
    for (let turn = 0; turn < 4; turn++) {
      const point = ([x, y]) => ({ polygon: 0, x: turn & 1 ? 1 - x : x, y: turn & 2 ? 1 - y : y });
      const through = [...corners, [0.9, 0.3]].map(point);
      const field = curveField(flatTorus(), { through, closed: true }, signed);
      const side = turn % 3 === 0 ? -1 : 1;
      expect(field.at(point([0.12, 0.2])).distance * side).toBeGreaterThan(0);
      expect(field.at(point([0.6, 0.7])).distance * side).toBeLessThan(0);
    }
  });

  it("holds across the join of a Möbius strip", () => {
    const mesh = moebius(7, 4);
    for (let i = 0; i < 7; i++) {
      const centre = { vertex: 5 * i + 2 };
      const through = [
        [i + 6, 2],
        [i, 1],
        [i + 1, 2],
        [i, 3],
      ].map(([k, j]) => ({ vertex: 5 * (k % 7) + j }));
      const { distances } = curveField(mesh, curve(mesh, { through, closed: true }), signed);
      const inside = Math.sign(distances[centre.vertex]);
      expect([...distances.keys()].filter((v) => distances[v] * inside > 1e-9)).toEqual([
        centre.vertex,
      ]);
    }
  });
});
