import { coneTube, curve, flatTorus, geodesics, prepare, shorten, wind } from "portalgon";
import { expect, test } from "vitest";
import { doughnut } from "../../../test/support/seeded-surfaces.js";
import { griddedBox } from "../../../test/support/shapes.js";
import { untidyMesh } from "../../../test/support/untidy-meshes.js";
import { curveFaults, someMeshPoint } from "../../geodesics/test/mesh-checks.js";
import { book, moebius, prism, terrain, unevenGrid } from "../../geodesics/test/meshes.js";
import { gap, randomOf } from "../../geodesics/test/support.js";

const at = (...position) => ({ position });
const codeOf = (call) => {
  try {
    call();
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  }
};

test("a wavy loop on a flat torus becomes the lattice vector of its class", () => {
  for (let seed = 1; seed <= 16; seed++) {
    const random = randomOf(seed);
    const [p, q] = [0, 0].map(() => (seed < 3 ? 1 : Math.floor(7 * random()) - 3));
    const height = [1e-9, 1e-30][seed - 1] ?? 3 * random();
    const count = 4 * Math.max(Math.abs(p), Math.abs(q), 1);
    const through = Array.from({ length: count }, (_, i) => {
      const [x, y] = [p, q].map((n) => (4 + (n * i) / count + 0.2 * random()) % 1);
      return { polygon: 0, x, y: y * height };
    });
    const { length } = shorten(flatTorus([1, 0], [0, height]), { through, closed: true });
    const expected = Math.hypot(p, q * height);
    expect(Math.abs(length - expected), `seed ${seed}`).toBeLessThanOrEqual(1e-12 * expected);
  }
});

test("a curve with no segments is still whole, and another call takes it", () => {
  const wound = wind(flatTorus([3, 0], [1, 4]), { aspectRatio: "1e30", seed: 2 });
  const ray = geodesics(wound).trace({ vertex: 0 }, [1, 0.3], 1);
  const path = geodesics(wound).path({ vertex: 0 }, ray.end);
  expect(path.segments).toBeNull();
  const taut = shorten(wound, path);
  expect(taut.length).toBeCloseTo(1, 12);
  expect(geodesics(wound).distance({ vertex: 0 }, taut.pointAt(0.25))).toBeCloseTo(0.25, 12);
  expect(codeOf(() => shorten(wound, { ...path }))).toMatch(/^argument: .*no segments/);
});

test.each([1e-12, 1e-6, 0.5])("a loop slides to the narrow rim of a cone of flare %d", (flare) => {
  const through = [-0.4, -0.1, 0.3].map((x, i) => ({ polygon: 0, x, y: 0.6 + i / 10 }));
  const taut = shorten(coneTube({ flare, open: true }), { through, closed: true });
  expect(taut.length).toBeCloseTo(1, 13);
  expect(Number(taut.pointAt(0.3).y)).toBeCloseTo(0, 9);
});

test("a loop slips off a corner of a box, and stays round its middle, once or twice", () => {
  const box = griddedBox(4, [0.25, 0.5, 0.75]);
  const corner = [at(0.3, 0.2, 0), at(0, 0.3, 0.2), at(0.2, 0, 0.3)];
  const gone = shorten(box, { through: corner, closed: true });
  expect([gone.length, gone.segments, gone.bends]).toEqual([0, [], []]);
  expect(Math.hypot(...gone.pointAt(0).position)).toBeLessThan(1);
  const belt = [at(0.5, 0, 1.2), at(1, 1, 1.9), at(0.5, 2, 1.1), at(0, 1, 1.7)];
  expect(shorten(box, { through: belt, closed: true }).length).toBeCloseTo(6, 12);
  expect(shorten(box, { through: [...belt, ...belt], closed: true }).length).toBeCloseTo(12, 12);
});

test("pins stay, by number or by distance", () => {
  const sheet = terrain(6, 6);
  const through = [at(0, 0, 0), at(1, 3, 0), at(3, 4, 0), at(5, 3, 0), at(6, 0, 0)];
  const toPin = Math.sqrt(10) + Math.sqrt(5);
  expect(shorten(sheet, { through }).length).toBeCloseTo(6, 12);
  expect(shorten(sheet, { through }, { pinned: [2] }).length).toBeCloseTo(10, 12);
  expect(shorten(sheet, curve(sheet, { through }), { pinnedAt: [toPin] }).length).toBeCloseTo(
    10,
    12,
  );
  const loop = { through, closed: true };
  expect(shorten(sheet, loop, { pinned: [0, 2, 4] }).length).toBeCloseTo(16, 12);
  expect(shorten(sheet, loop, { pinned: [2, 4] }).length).toBeCloseTo(10, 12);
  const point = shorten(sheet, loop, { pinned: [2] });
  expect(point.length).toBe(0);
  point.pointAt(0).position.forEach((x, k) => expect(x).toBeCloseTo([3, 4, 0][k], 12));
});

test("edges, isolines, rays and copies of results are curves", () => {
  const tube = prism(8, [0, 1, 2.5, 6]);
  const girth = 8;
  const ring = { edges: [8, 9, 10, 11, 12, 13, 14, 15], closed: true };
  expect(shorten(tube, ring).length).toBeCloseTo(girth, 12);
  expect(shorten(tube, JSON.parse(JSON.stringify(curve(tube, ring)))).length).toBeCloseTo(
    girth,
    12,
  );
  const paths = geodesics(tube);
  const [isoline] = paths.field({ vertex: 0 }).isolines([5]);
  expect(shorten(tube, isoline).length).toBeCloseTo(girth, 12);
  expect(shorten(tube, paths.trace({ vertex: 8 }, [-0.4, 1, 0.1], 9)).length).toBeCloseTo(9, 9);
});

test("in a plane with holes, a loop's length does not depend on where it starts, nor on its sense", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const random = randomOf(seed);
    const steps = () => [0, 1, 2, 3, 4, 5].map((x) => x + (seed % 2) * 0.99 * random());
    const mesh = unevenGrid(steps(), steps(), random, { holes: 0.15 });
    const points = Array.from({ length: 6 }, () => someMeshPoint(mesh, random));
    const paths = geodesics(mesh);
    const through = points.filter((p) => paths.distance(points[0], p) < Infinity);
    const given = curve(mesh, { through, closed: true });
    const back = given.segments.map((s) => ({ ...s, from: s.to, to: s.from })).reverse();
    const turned = [...back.slice(3), ...back.slice(0, 3)];
    if (back.length === 0) continue;
    const other = shorten(mesh, { ...given, segments: turned });
    expect(other.length, `seed ${seed}`).toBeCloseTo(shorten(mesh, given).length, 9);
  }
});

/** A random walk along edges. A closed one goes home by the fewest. */
function stroll({ indices }, random, closed) {
  const neighbours = (v) =>
    indices.flatMap((w, h) =>
      w === v ? [1, 2].map((i) => indices[h - (h % 3) + ((h + i) % 3)]) : [],
    );
  const pick = (list) => list[Math.floor(random() * list.length)];
  const edges = [pick(indices)];
  while (edges.length < 25) edges.push(pick(neighbours(edges.at(-1))));
  const back = new Map([[edges[0], undefined]]);
  for (const v of back.keys()) for (const w of neighbours(v)) if (!back.has(w)) back.set(w, v);
  while (closed && back.get(edges.at(-1)) !== undefined) edges.push(back.get(edges.at(-1)));
  return { edges: closed ? edges.slice(0, -1) : edges, closed };
}

test("on untidy meshes the result is a curve with the same ends, no longer, and taut", () => {
  for (let seed = 1; seed <= 64; seed++) {
    const random = randomOf(seed);
    const plain = [book(3, random), moebius(7, 3), doughnut(7, 5, () => 0.5 + random())][seed % 8];
    const mesh = plain ?? untidyMesh(seed);
    const surface = prepare(mesh);
    const walk = stroll(mesh, random, random() < 0.5);
    const given = curve(surface, walk);
    const taut = shorten(surface, given);
    const [name, noise] = [`seed ${seed}`, 1e-9 * given.length];
    expect(taut.length, name).toBeLessThanOrEqual(given.length + noise);
    expect(shorten(surface, taut).length, name).toBeGreaterThanOrEqual(taut.length - noise);
    if (taut.length === 0) continue;
    const ends = walk.closed
      ? [taut.pointAt(0), taut.pointAt(0)]
      : [given.pointAt(0), given.pointAt(given.length)];
    expect(curveFaults(mesh, taut, ...ends.map((p) => p.position)), name).toEqual([]);
    // Short parts of a geodesic are shortest paths, also where it passes from face to face.
    let along = 0;
    for (const { from, to } of plain ? taut.segments.slice(0, -1) : []) {
      along += gap(from, to);
      const [a, b] = [-1e-6, 1e-6].map((step) => taut.pointAt(along + step));
      expect(geodesics(surface).distance(a, b) / 2e-6, name).toBeCloseTo(1, 6);
    }
  }
});

test("bad input is refused with its place", () => {
  const sheet = terrain(2, 2);
  const two = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 5, 0, 0, 6, 0, 0, 5, 1, 0], indices: [0, 1, 2, 3, 4, 5] }; // prettier-ignore
  const through = [{ vertex: 0 }, { vertex: 4 }];
  const outside = { through: [{ polygon: 0, x: 2, y: 0.5 }] };
  expect(codeOf(() => shorten(two, { through }))).toMatch(/^point: through\[1\].*components/);
  expect(codeOf(() => shorten(flatTorus(), outside))).toMatch(/^point: through\[0\]/);
  expect(codeOf(() => shorten(sheet, { through: [] }))).toMatch(/^argument: through/);
  expect(codeOf(() => shorten(sheet, { edges: [0, 8] }))).toMatch(/edges\[1\].*no edge joins/);
  expect(codeOf(() => shorten(sheet, { through }, { pinned: [2] }))).toMatch(/^argument: pinned/);
  expect(codeOf(() => shorten(sheet, null))).toMatch(/^argument: curve/);
  const open = curve(sheet, { through });
  expect(codeOf(() => shorten(sheet, { ...open, closed: true }))).toMatch(/do not join up/);
  expect(codeOf(() => open.pointAt(9))).toMatch(/^argument: distance/);
  const signal = { aborted: true };
  expect(codeOf(() => shorten(prepare(sheet), { through }, { signal }))).toMatch(/^cancelled/);
});
