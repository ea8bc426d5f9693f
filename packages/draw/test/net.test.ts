import { readdirSync, readFileSync } from "node:fs";
import { delaunay } from "@portalgon/delaunay";
import { bumpyTorus, catalogue, generate, origami, paperTorus } from "@portalgon/gallery";
import { readPortalgon } from "@portalgon/io";
import { describe as describeSurface } from "@portalgon/surface";
import { loadSource } from "@portalgon/surface/internal/source";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { drawnLength, layNet } from "../src/net/net.js";
import { coordinatesOf, placeAt, pointOf } from "../src/net/places.js";

const netOf = (input, options = {}) => layNet(loadSource(input), options);
const fixtures = new URL("../../../test/fixtures/input/", import.meta.url);

const trianglesOf = ({ xy }) =>
  Array.from({ length: xy.length / 6 }, (_, t) =>
    [0, 2, 4].map((i) => [xy[6 * t + i], xy[6 * t + i + 1]]),
  );
const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const areaOf = (polygon) =>
  polygon.reduce((sum, p, i) => sum + turn(polygon[0], p, polygon[(i + 1) % polygon.length]), 0) /
  2;

/** By clipping, which the layout does not use. */
function commonArea(first, second) {
  let part = first;
  second.forEach((a, i) => {
    const depth = (p) => turn(a, second[(i + 1) % 3], p);
    part = part.flatMap((p, k) => {
      const q = part[(k + 1) % part.length];
      const share = depth(p) / (depth(p) - depth(q));
      const crossing = [p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])];
      return [...(depth(p) >= 0 ? [p] : []), ...(depth(p) * depth(q) < 0 ? [crossing] : [])];
    });
  });
  return areaOf(part);
}

function expectSound(net) {
  expect(net.xy.every(Number.isFinite)).toBe(true);
  const triangles = trianglesOf(net).filter((triangle) => areaOf(triangle) > 1e-13);
  const total = trianglesOf(net).reduce((sum, triangle) => sum + Math.abs(areaOf(triangle)), 0);
  // None is mirrored, so those that count as positive make up the whole.
  expect(triangles.reduce((sum, t) => sum + areaOf(t), 0) / total).toBeCloseTo(1, 6);
  let overlap = 0;
  triangles.forEach((t, i) => triangles.slice(0, i).forEach((u) => (overlap += commonArea(t, u))));
  expect(overlap / total).toBeLessThan(1e-6);
}

describe("a net", () => {
  it.each(catalogue.map(({ name }) => name))("of %s has no overlap, plain or wound", (name) => {
    expectSound(netOf(generate(name)));
    expectSound(netOf(generate(name, { wind: "1e40", flatVertices: 3 })));
  });

  it("of every sample portalgon has no overlap", () => {
    const names = readdirSync(fixtures).filter((name) => /^(?!refuse).*\.json$/.test(name));
    expect(names.length).toBeGreaterThan(30);
    for (const name of names) {
      expectSound(netOf(readPortalgon(readFileSync(new URL(name, fixtures)))));
    }
  });

  it("of a random surface, or of its cells, has no overlap", () => {
    const parameters = fc.record({ genus: fc.nat(4), seed: fc.nat(1e6), flatVertices: fc.nat(8) });
    fc.assert(
      fc.property(parameters, (given) => {
        const surface = generate("random", given);
        expectSound(netOf(surface));
        expectSound(netOf(delaunay(surface).toPortalgon(), { mayTurn: true }));
      }),
      { seed: 7, numRuns: 20 },
    );
  });

  it("of a mesh with saddles has no overlap, and keeps every length to the scale that its piece states", () => {
    const mesh = bumpyTorus({ faces: 400 });
    const net = netOf(mesh, { keepSlivers: true });
    expectSound(net);
    const at = (h) => [0, 1, 2].map((k) => mesh.positions[3 * net.source.label[h] + k]);
    const scales = Array.from(net.source.twin, (g, h) => {
      const [a, b] = [at(h), at(g)];
      const [x, y] = pointOf(net, Math.floor(h / 3), [1 / 3, 1 / 3, 1 / 3]);
      const { logZoom } = net.pieces.find(
        ({ box }) => box.minX < x && x < box.maxX && box.minY < y && y < box.maxY,
      );
      return drawnLength(net, h) / Math.hypot(...a.map((x, k) => x - b[k])) / 2 ** logZoom;
    });
    expect(Math.max(...scales) / Math.min(...scales)).toBeCloseTo(1, 9);
  });

  it("of a cube is one piece with five folds", () => {
    const net = netOf(generate("cube"));
    const folds = net.joined.filter((mark, h) => mark && net.source.sideOf(h) >= 0).length / 2;
    expect([net.pieces.length, folds]).toEqual([1, 5]);
    expect(net.pieces[0]).toMatchObject({ logSqueeze: 0, logZoom: 0 });
  });

  it("leaves polygons side by side where the input has them so", () => {
    const square = (x, y) => [0, 1, 3, 2].map((k) => [x + (k & 1), y + (k >> 1)]);
    const { gluings } = origami("(1,2,3)", "(1,2,3)");
    const { box } = netOf({ polygons: [0, 1, 2].map((x) => square(x, 0)), gluings }).pieces[0];
    expect((box.maxX - box.minX) / (box.maxY - box.minY)).toBeCloseTo(3, 9);
  });

  it.each([3, 30, 300])("of the torus with x = 1e%i is squeezed by about x²", (digits) => {
    const net = netOf(paperTorus(`1e${digits}`));
    const [{ box, logSqueeze }] = net.pieces;
    const drawn = (box.maxX - box.minX) / (box.maxY - box.minY);
    // The parallelogram is x long and 2/x wide.
    expect(Math.log10(drawn) + logSqueeze * Math.log10(2)).toBeCloseTo(
      2 * digits - Math.log10(2),
      2,
    );
    expect(drawn).toBeLessThan(3);
    for (const triangle of trianglesOf(net)) expect(areaOf(triangle)).toBeGreaterThan(0.1);
  });

  it("shows a hair glued to a square, and a speck beside it, in pieces of their own", () => {
    const rectangle = (w, h) => [0, 1, 3, 2].map((k) => [k & 1 ? w : 0, k >> 1 ? h : 0]);
    const polygons = [rectangle(1, 1), rectangle(1, "1e-400"), rectangle("1e-500", "1e-500")];
    const net = netOf({ polygons, gluings: [[0, 1].map((p) => [p, 0])] });
    expectSound(net);
    const looks = net.pieces.map(({ logSqueeze, logZoom }) => [logSqueeze > 0, logZoom > 0]);
    expect(looks).toEqual([
      [false, false],
      [true, true],
      [false, true],
    ]);
    for (const triangle of trianglesOf(net)) expect(areaOf(triangle)).toBeGreaterThan(0.005);
  });

  it("does not squeeze a disc cut into thin sectors", () => {
    const n = 500;
    const rim = Array.from({ length: n }, (_, i) => (2 * Math.PI * i) / n);
    const positions = [0, 0, 0, ...rim.flatMap((a) => [Math.cos(a), Math.sin(a), 0])];
    const disc = { positions, indices: rim.flatMap((_, i) => [0, 1 + i, 1 + ((i + 1) % n)]) };
    const { pieces, joined } = netOf(disc);
    expect(pieces).toHaveLength(1);
    expect(pieces[0].logSqueeze).toBe(0);
    expect(joined.filter(Boolean)).toHaveLength(2 * n);
  });

  it("keeps area in proportion between pieces that are squeezed and those that are not", () => {
    const [thin, fat] = [paperTorus("1e20"), generate("torus")];
    const net = netOf({ polygons: [...thin.polygons, ...fat.polygons], gluings: thin.gluings });
    const areas = trianglesOf(net).map(areaOf);
    const ratio = Number(describeSurface(thin).area) / Number(describeSurface(fat).area);
    expect((areas[0] + areas[1]) / (areas[2] + areas[3])).toBeCloseTo(ratio, 9);
  });

  it("is refused past 250,000 triangles, and can be cancelled", () => {
    expect(() => netOf(bumpyTorus({ faces: 251_000 }))).toThrow(/past the limit of 250000/);
    expect(() => netOf(generate("cube"), { signal: { aborted: true } })).toThrow(/cancelled/);
  });
});

describe("a point of the picture", () => {
  const net = netOf(paperTorus("1e100"));

  it("leads back to exact coordinates, however squeezed the net", () => {
    const [x, y] = pointOf(net, 0, [1 / 3, 1 / 3, 1 / 3]);
    const point = coordinatesOf(net, placeAt(net, x, y, 0));
    expect(point.polygon).toBe(0);
    expect(Number(point.y)).toBeCloseTo(2 / 3, 9);
    // Along the triangle x and y are only as good as doubles, but across it they agree to 100 digits.
    const scaled = (text) => {
      const [whole, part = ""] = String(text).split(".");
      return BigInt(whole + part.padEnd(400, "0").slice(0, 400));
    };
    const across = scaled(point.x) - (scaled(point.y) * 10n ** 100n) / 2n;
    expect(Number(across / 10n ** 390n) / 1e10).toBeCloseTo(1 / 3, 6);
  });

  it("means a vertex when it is near one, and nothing when it is off the net", () => {
    const [x, y] = pointOf(net, 0, [0, 1, 0]);
    expect(placeAt(net, x + 0.001, y, 0.01).weights.toSorted()).toEqual([0, 0, 1]);
    expect(placeAt(net, 50, 50, 0.01)).toBeUndefined();
  });
});
