import { describe, expect, it } from "vitest";
import { voronoi } from "@portalgon/delaunay";
import { flatTorus, paperTorus, platonic, regularPolygonSurface } from "@portalgon/gallery";
import { describe as measure } from "@portalgon/surface";
import {
  dice,
  doughnut,
  KINDS,
  rectangle,
  seededSurface,
} from "../../../test/support/seeded-surfaces.js";

const sum = (values) => values.reduce((total, x) => total + x, 0);
const distance = ([a, b], [c, d]) => Math.hypot(a - c, b - d);
const lengthsOf = ({ edges }) => edges.map(({ length }) => length).sort((a, b) => a - b);
const areasOf = ({ cells }) => cells.map(({ area }) => area);
const expectNear = (found, expected) =>
  expect(found.map((x, i) => x / expected[i])).toEqual(expected.map(() => expect.closeTo(1, 10)));

/** Segments lie in their cells, in order, and make up their edges. */
function expectSoundSegments({ edges, segments, delaunay }) {
  const size = Math.max(...delaunay.cells.flatMap(({ lengths }) => lengths));
  const totals = edges.map(() => 0);
  for (const { edge, cell, from, to } of segments) {
    totals[edge] += distance(from, to);
    const { corners } = delaunay.cells[cell];
    corners.forEach(([x, y], i) => {
      const [u, v] = corners[(i + 1) % corners.length];
      for (const [px, py] of [from, to]) {
        const height = ((u - x) * (py - y) - (v - y) * (px - x)) / Math.hypot(u - x, v - y);
        expect(height / size).toBeGreaterThan(-1e-10);
      }
    });
  }
  expect(totals.filter((total, e) => Math.abs(total - edges[e].length) > 1e-10 * size)).toEqual([]);
}

describe.each(["flip", "paper"])("the Voronoi diagram by the %s engine", (engine) => {
  it("of the cube has a vertex in each face, 12 unit edges and 8 equal cells", () => {
    const diagram = voronoi(platonic("cube"), { engine });
    expect(diagram).toMatchObject({ vertexCount: 6, edgeCount: 12, cellCount: 8 });
    expectNear(lengthsOf(diagram), Array(12).fill(1));
    expectNear(areasOf(diagram), Array(8).fill(0.75));
    for (const { center, radius } of diagram.vertices) {
      expectNear([...center, radius], [0.5, 0.5, Math.SQRT1_2]);
    }
  });

  it("of a wound torus is the hexagon of its lattice", () => {
    const diagram = voronoi(paperTorus("1000000000000.25"), { engine });
    expect(diagram.cells).toEqual([{ vertex: 0, area: expect.closeTo(2, 12) }]);
    expectNear(lengthsOf(diagram), [Math.hypot(0.75, 2) / 8, Math.hypot(0.25, 2) * 0.375, 1.90625]);
  });

  it("keeps the short edges of a 1 × 10^100 torus", () => {
    const diagram = voronoi(flatTorus([1, 0], [0.25, 1e100]), { engine });
    expectNear(lengthsOf(diagram), [0.25, 0.75, 1e100]);
    expectNear(areasOf(diagram), [1e100]);
  });

  it("keeps the digits of an edge between nearly cocircular cells", () => {
    const [shortest] = lengthsOf(
      voronoi(flatTorus([0.6, 0.8], [-0.799999994, 0.600000008]), { engine }),
    );
    expectNear([shortest], [1e-8 * Math.hypot(1 - 1e-8, 1)]);
  });

  it("has no edge of length zero, even when cells are cut into triangles", () => {
    const diagram = voronoi(regularPolygonSurface(8), { engine, triangulate: true });
    expect(diagram).toMatchObject({ vertexCount: 1, edgeCount: 4, delaunay: { cellCount: 6 } });
    expectSoundSegments(diagram);
  });
});

describe("the Voronoi diagram", () => {
  it.each(Object.keys(KINDS))("covers the surface and is dual to its cells: %s", (kind) => {
    for (let seed = 1; seed <= 4; seed++) {
      const { surface, keepFlat } = seededSurface(kind, seed, 6);
      const diagram = voronoi(surface, { keepFlat, triangulate: seed % 2 === 0 });
      const { area, genus } = measure(surface);
      expectNear([sum(areasOf(diagram))], [area]);
      expect(diagram.vertexCount - diagram.edgeCount + diagram.cellCount).toBe(2 - 2 * genus);
      expectSoundSegments(diagram);
      for (const { side, cells } of diagram.edges) {
        const { vertices } = diagram.delaunay.cells[side[0]];
        const ends = [vertices[side[1]], vertices[(side[1] + 1) % vertices.length]];
        expect(cells.map((c) => diagram.cells[c].vertex)).toEqual(ends);
      }
    }
  });

  it("of a mesh covers it", () => {
    const mesh = doughnut(20, 9, (u, v) => 1 + 0.4 * Math.sin(170 * u + 290 * v));
    const diagram = voronoi(mesh);
    expectNear([sum(areasOf(diagram))], [measure(mesh).area]);
    expectSoundSegments(diagram);
  });

  it("refuses areas that no double holds", () => {
    expect(() => voronoi(flatTorus([1e200, 0], [0, 1e200]))).toThrow(/area .* range of doubles/);
  });
});

describe("at a boundary, the Voronoi diagram", () => {
  const alone = (polygon) => voronoi({ polygons: [polygon], gluings: [] });

  it("of a rectangle is a cross that ends on the sides", () => {
    const diagram = alone(rectangle(4, 2));
    expectNear(lengthsOf(diagram), [1, 1, 2, 2]);
    expect(diagram.edges.map(({ vertices }) => vertices)).toEqual(Array(4).fill([null, 0]));
    expectNear(areasOf(diagram), [2, 2, 2, 2]);
  });

  it("of a right triangle has a vertex on the hypotenuse, and of an obtuse one none", () => {
    expect(alone({ lengths: [3, 4, 5] })).toMatchObject({ vertexCount: 1, edgeCount: 2 });
    expect(alone({ lengths: [3, 4, 6] })).toMatchObject({ vertexCount: 0, edgeCount: 2 });
  });

  /** The part of a convex polygon that is nearer to p than to q. */
  const clip = (polygon, p, q) =>
    polygon.flatMap((a, i) => {
      const b = polygon[(i + 1) % polygon.length];
      const [s, t] = [a, b].map((z) => distance(z, q) ** 2 - distance(z, p) ** 2);
      const cut = a.map((x, k) => x + ((b[k] - x) * s) / (s - t));
      return [...(s >= 0 ? [a] : []), ...(s * t < 0 ? [cut] : [])];
    });
  const areaOf = (polygon) =>
    sum(
      polygon.map(
        ([x, y], i) =>
          x * polygon.at(i + 1 - polygon.length)[1] - y * polygon.at(i + 1 - polygon.length)[0],
      ),
    ) / 2;

  it("of a flat convex polygon is the plane's diagram, clipped to it", () => {
    for (let seed = 0; seed < 40; seed++) {
      const roll = dice(seed);
      const xs = new Set([-40, 0, 40, ...Array.from({ length: 9 }, () => roll(-40, 40))]);
      const squash = 2 ** roll(3, 9);
      const polygon = [...xs].sort((a, b) => a - b).map((x) => [x, (x * x) / squash]);
      const diagram = alone(polygon);
      const planar = (p) =>
        polygon.reduce((cell, q) => (q === p ? cell : clip(cell, p, q)), polygon);
      const expected = diagram.cells.map(({ vertex }) => areaOf(planar(polygon[vertex])));
      expectNear(areasOf(diagram), expected);
      expectSoundSegments(diagram);
    }
  });
});
