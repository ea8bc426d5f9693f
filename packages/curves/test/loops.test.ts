import * as P from "portalgon";
import { expect, test } from "vitest";
import { doughnut, together } from "../../../test/support/seeded-surfaces.js";
import { MOEBIUS } from "../../../test/support/shapes.js";
import { prism, terrain } from "../../geodesics/test/meshes.js";
import { randomOf } from "../../geodesics/test/support.js";

const quick = { maxCrossings: 20 };

/** Gauss's reduction. */
function shortestVector(u, v) {
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
  for (;;) {
    const k = Math.round(dot(u, v) / dot(u, u));
    const w = [v[0] - k * u[0], v[1] - k * u[1]];
    if (dot(w, w) >= dot(u, u)) return Math.hypot(...u);
    [u, v] = [w, u];
  }
}

test("the systole of a flat torus is its shortest lattice vector, however it is cut or wound", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const random = randomOf(seed);
    const [u, v] = [0, 0].map(() => [0, 0].map(() => Math.floor(200 * random()) - 100));
    const scrambled = P.scramble(P.flatTorus(u, v), { seed, flatVertices: seed % 5 });
    const surface = seed % 4 ? scrambled : P.wind(scrambled, { seed, aspectRatio: "1e20" });
    const found = P.loops(surface, quick);
    expect(found.systole.length, `seed ${seed}`).toBeCloseTo(shortestVector(u, v), 9);
    expect([found.loops.length, found.boundaries.length]).toEqual([2, 0]);
  }
  expect(P.loops(P.flatTorus([1, 0], [0.3, 1e-30]), quick).systole.length / 1e-29).toBeCloseTo(
    1,
    9,
  );
});

/**
 * A translation surface has no cone of less than a full turn, so its shortest loop is the shortest
 * cycle of saddle connections.
 */
function shortestCycle(surface, length) {
  const { connections: all } = P.saddleConnections(surface, { length });
  const count = 1 + Math.max(...all.map(({ from }) => from));
  let least = Infinity;
  for (const edge of all) {
    const isReverse = (c) => c.from === edge.to && c.to === edge.from && c.length === edge.length;
    const others = all.toSpliced(all.findIndex(isReverse), 1);
    const distance = new Array(count).fill(Infinity).with(edge.to, 0);
    for (let round = 0; round < count; round++) {
      for (const c of others)
        distance[c.to] = Math.min(distance[c.to], distance[c.from] + c.length);
    }
    least = Math.min(least, edge.length + distance[edge.from]);
  }
  return least;
}

test("the systole of a sheared origami is its shortest cycle of saddle connections", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const origami = P.randomOrigami({ seed, squares: 6 + (seed % 9) });
    const { genus } = P.describe(origami);
    if (genus < 2) continue;
    const surface = P.transform(origami, [2, seed % 5, 1, 3 + (seed % 3)]);
    const { systole, loops } = P.loops(surface, quick);
    expect(loops.length).toBe(2 * genus);
    expect(systole.length, `seed ${seed}`).toBeCloseTo(
      shortestCycle(surface, 1.01 * systole.length),
      9,
    );
  }
});

test("the systole may part the surface, and so be in no basis", () => {
  // Two tori of side 10, joined along a slit of length 1.
  const half = [[0, 0], [1, 0], [5, 0], [10, 0], [10, 10], [5, 10], [1, 10], [0, 10]]; // prettier-ignore
  const gluings = [0, 1].flatMap((p) => [[[p, 0], [1 - p, 6]], [[p, 1], [p, 5]], [[p, 2], [p, 4]], [[p, 3], [p, 7]]]); // prettier-ignore
  const { systole, loops } = P.loops({ polygons: [half, half], gluings });
  expect(systole.length).toBeCloseTo(2, 12);
  expect(loops[0].length).toBeGreaterThan(9.9);
});

test("holes count, and the boundary's loops come in order with the surface on their left", () => {
  const isHole = (i, j) => (i === 1 && j === 1) || (i >= 3 && i <= 4 && j === 2);
  const plate = terrain(6, 4, () => 0, isHole);
  const { systole, loops, boundaries } = P.loops(plate);
  expect([systole.length, systole.bends.length, loops.length]).toEqual([4, 4, 2]);
  const areaOf = ({ segments }) =>
    segments.reduce((sum, { from, to }) => sum + (from[0] * to[1] - from[1] * to[0]) / 2, 0);
  expect(boundaries.map((b) => [b.vertices.length, Math.round(b.length), Math.round(areaOf(b))])).toEqual([[20, 20, 24], [4, 4, -1], [6, 6, -2]]); // prettier-ignore
  for (const { vertices, length } of boundaries) {
    expect(P.curve(plate, { edges: vertices, closed: true }).length).toBeCloseTo(length, 12);
  }
});

test("cylinders, cones, spheres, discs and several components", () => {
  expect(P.loops(prism(6, [0, 1, 50])).systole.length).toBeCloseTo(6, 12);
  expect(P.loops(P.coneTube({ flare: -0.5, open: true })).systole.length).toBeCloseTo(0.5, 12);
  expect(P.loops(P.coneTube({ flare: 1e-12, height: 1e6 })).systole.length).toBeCloseTo(1, 13);
  expect(P.loops(P.platonic("cube"))).toMatchObject({ systole: null, loops: [], boundaries: [] });
  expect(P.loops(terrain(2, 2))).toMatchObject({ systole: null, loops: [] });
  const parts = P.loops(
    together(P.flatTorus([5, 0], [0, 4]), P.platonic("cube"), P.flatTorus([3, 0], [0, 7])),
  );
  expect(parts.systole.length).toBeCloseTo(3, 12);
  expect(parts.loops.length).toBe(4);
  expect(P.loops(P.flatTorus(), { systole: false })).not.toHaveProperty("systole");
});

test("on rough tori no loop that a tape finds is shorter, and the triangulation does not matter", () => {
  for (let seed = 1; seed <= 12; seed++) {
    const random = randomOf(seed);
    const [columns, rows] = [8 + (seed % 3), 4 + (seed % 3)];
    const mesh = doughnut(columns, rows, () => 0.8 + random());
    const surface = P.prepare(mesh);
    const { systole, loops } = P.loops(surface);
    const name = `seed ${seed}`;
    expect(P.shorten(surface, systole).length, name).toBeCloseTo(systole.length, 9);
    expect(loops[0].length, name).toBeGreaterThan(systole.length - 1e-9);
    if (seed % 6 === 0) {
      const other = P.scramble(mesh, { seed, flatVertices: 20 });
      expect(P.loops(other, quick).systole.length, name).toBeCloseTo(systole.length, 7);
    }
    for (let i = 0; i < 10; i++) {
      const through = [0, 0, 0].map(() => ({ vertex: Math.floor(random() * columns * rows) }));
      const tape = P.shorten(surface, { through, closed: true });
      // Only a loop that winds round the tube or the axis is known not to contract.
      const turns = (angleOf) =>
        tape.segments.reduce(
          (sum, { from, to }) =>
            sum + ((angleOf(to) - angleOf(from) + 3 * Math.PI) % (2 * Math.PI)) - Math.PI,
          0,
        );
      const angles = [
        ([x, y]) => Math.atan2(y, x),
        ([x, y, z]) => Math.atan2(z, Math.hypot(x, y) - 2.8),
      ];
      if (angles.every((angleOf) => Math.abs(turns(angleOf)) < 6)) continue;
      expect(tape.length, name).toBeGreaterThan(systole.length - 1e-9);
    }
  }
});

test("a non-orientable mesh is refused, with an edge", () => {
  expect(() => P.loops(MOEBIUS)).toThrow(/the edge from vertex \d+ to vertex \d+/);
});
