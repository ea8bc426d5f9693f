import * as P from "portalgon";
import { describe, expect, it } from "vitest";
import { together } from "../../../test/support/seeded-surfaces.js";
import { griddedBox } from "../../../test/support/shapes.js";
import { flatGrid, untidyMesh, untidyPortalgon } from "../../../test/support/untidy-meshes.js";
import { checkSamples, planarArea, planarSites } from "./region-checks.js";

const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);
const square = (low, high) => [[low, low], [high, low], [high, high], [low, high]]; // prettier-ignore
const closeTo = (list, digits = 9) => list.map((x) => expect.closeTo(x, digits));
const inPolygon = ([x, y]) => ({ polygon: 0, x, y });

describe("voronoiRegions", () => {
  it("agrees with clipping by bisectors on a sheet, ties and sites on the boundary included", () => {
    for (const seed of seeds(12)) {
      const sites = planarSites(seed, 12).map((site) => site.map((x) => 6 * x));
      const points = sites.map((site) => ({ position: [...site, 0] }));
      const wanted = sites.map((site) => planarArea(square(0, 6), site, sites));
      expect([...P.voronoiRegions(flatGrid(seed, 0), points).areas]).toEqual(closeTo(wanted));
    }
  });

  it("agrees on a torus, where regions meet each other from several sides", () => {
    for (const seed of [...seeds(6), 11, 13, 33, 45]) {
      const sites = planarSites(seed, 4);
      const all = sites.flatMap(([x, y]) =>
        seeds(9).map((k) => [x + ((k % 3) - 1), y + (Math.ceil(k / 3) - 2)]),
      );
      const wanted = sites.map((site) => planarArea(square(-1, 2), site, all));
      const { areas } = P.voronoiRegions(P.flatTorus(), sites.map(inPolygon));
      expect([...areas]).toEqual(closeTo(wanted, 8));
    }
  });

  it("follows a hyperbola behind a reflex corner as closely as it says", () => {
    const corners = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]; // prettier-ignore
    const sites = [[1.5, 0.9], [0.1, 0.1]]; // prettier-ignore
    const found = P.voronoiRegions({ polygons: [corners], gluings: [] }, sites.map(inPolygon));
    const [border] = found.borders;
    expect([found.borders.length, border.sites, border.closed]).toEqual([1, [0, 1], false]);
    const misses = seeds(200).map((k) => {
      const { x, y } = border.pointAt((k / 200) * border.length);
      const to = ([u, v]) => Math.hypot(u - Number(x), v - Number(y));
      const isHidden = Number(y) > 1 - 0.2 * (Number(x) - 1);
      return Math.abs((isHidden ? Math.hypot(0.5, 0.1) + to([1, 1]) : to(sites[0])) - to(sites[1]));
    });
    expect(found.borderError).toBeLessThan(3e-5);
    expect(Math.max(...misses)).toBeLessThan(2.5 * found.borderError);
    expect(Math.max(...misses)).toBeGreaterThan(0.1 * found.borderError);
  });

  it("gives borders that cut a cube into its regions", () => {
    const cube = griddedBox(1);
    const sites = [[0.3, 0.4, 1], [1, 0.8, 0.1], [0.2, 0, 0.5], [0, 0, 0]].map((position) => ({ position })); // prettier-ignore
    const { areas, borders } = P.voronoiRegions(cube, sites);
    const pieces = P.describe(P.cut(cube, borders).surface).components.map(({ area }) => area);
    expect(pieces.sort()).toEqual(closeTo([...areas].sort(), 7));
  });

  it("gives a repeated site nothing, and leaves out a component that has none", () => {
    const site = inPolygon([0.3, 0.4]);
    const { areas, radius, farthest } = P.voronoiRegions(together(P.flatTorus(), P.flatTorus()), [
      site,
      site,
    ]);
    expect([[...areas], radius, farthest.polygon]).toEqual([closeTo([1, 0]), Infinity, 1]);
  });

  it("relaxes four sites of a square to the middles of its quarters", () => {
    const sites = [[0, 0], [0.9, 0.1], [0.6, 0.7], [0.2, 0.6]].map(inPolygon); // prettier-ignore
    const found = P.voronoiRegions({ polygons: [square(0, 1)], gluings: [] }, sites, { relax: 20 });
    const wanted = [0.25, 0.25, 0.75, 0.25, 0.75, 0.75, 0.25, 0.75];
    expect(found.points.flatMap(({ x, y }) => [Number(x), Number(y)])).toEqual(closeTo(wanted, 3));
    expect(found.lastMove).toBeGreaterThan(0);
    expect(found.lastMove).toBeLessThan(1e-3);
  });
});

describe("sample", () => {
  it("goes from the middle of a cube's side to the opposite one, which no vertex is near", () => {
    const cube = griddedBox(1);
    const { farthest, radius } = P.sample(cube, { count: 1, from: { position: [0.5, 0.5, 1] } });
    expect([...farthest.position, radius]).toEqual(closeTo([0.5, 0.5, 0, 2]));
    expect(P.sample(cube, { count: 1 }).radius).toBeCloseTo(Math.sqrt(5), 9);
  });

  it("spreads evenly over a wound torus, and along a very thin one", () => {
    const torus = (a, b, c) => ({
      polygons: [[[0, 0], [a, 0], [a + b, c], [b, c]]], // prettier-ignore
      gluings: [[[0, 0], [0, 2]], [[0, 1], [0, 3]]], // prettier-ignore
    });
    const wound = P.sample(torus(1n, 10n ** 30n, 1), { count: 8 });
    expect([wound.radius, ...wound.areas]).toEqual(closeTo([0.25, ...Array(8).fill(1 / 8)]));
    const thin = P.sample(torus(1n, 0n, 1e12), { count: 4 });
    const shares = [thin.radius, ...thin.areas].map((x) => x / 1e12);
    expect(shares).toEqual(closeTo([1 / 8, 1 / 4, 1 / 4, 1 / 4, 1 / 4]));
  });

  it("takes the farthest point each time, and borders are equally far, on untidy input", () => {
    for (const seed of [2, 4, 14, 20, 22, 23, 24]) checkSamples(untidyMesh(seed), seed);
    for (const seed of [3, 5, 7, 8, 9, 13]) checkSamples(untidyPortalgon(seed), seed);
    checkSamples(P.bumpySphere({ faces: 1200, seed: 1 }), 3);
  });

  it("names what is wrong with its options", () => {
    const call = (options) => () => P.sample(P.flatTorus(), options);
    expect(call(undefined)).toThrow("count: expected a whole number from 1 up");
    expect(call({ count: 1e6 })).toThrow("count: 1000000 is more than the limit");
    expect(call({ count: 2, relax: -1 })).toThrow("relax: expected");
    expect(call({ count: 2, from: inPolygon([3, 3]) })).toThrow("from: the point is outside");
    expect(call({ count: 1, from: [{ vertex: 0 }, { vertex: 0 }] })).toThrow("count: 1 is less");
    expect(call({ count: 9, signal: { aborted: true } })).toThrow("cancelled");
  });
});
