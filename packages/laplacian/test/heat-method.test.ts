import { geodesics } from "@portalgon/geodesics";
import { approximateGeodesics } from "@portalgon/laplacian";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import { apart, globe, largestGap, sampled, scaled, sheet } from "./surfaces.js";

/** The mean error, as a share of the largest distance. */
function errorOf(found, wanted) {
  expect(found.length).toBe(wanted.length);
  const sum = wanted.reduce((total, d, v) => total + Math.abs(found[v] - d), 0);
  return sum / wanted.length / wanted.reduce((a, b) => Math.max(a, b));
}

describe("approximateGeodesics", () => {
  it("measures straight across an edge between two near points", () => {
    const mesh = sheet(4, 4, 4, 4, 0);
    const heat = approximateGeodesics(mesh);
    // Across a level edge, an upright one and either diagonal, in both directions.
    for (const [x, y] of [
      [1.5, 2],
      [2, 1.4],
      [1.3, 1.3],
      [1.3, 1.7],
    ]) {
      const [a, b] = [-1, 1].map((k) => ({ position: [x + k * 0.003, y + k * 0.004, 0] }));
      expect(heat.distance(a, b)).toBeCloseTo(0.01, 12);
      expect(heat.distance(b, a)).toBeCloseTo(0.01, 12);
    }
  });

  it("takes no short cut outside two triangles that meet at a reflex corner", () => {
    const dart = { positions: [0, 0, 0, 0, 1, 0, -4, 4, 0, 4, 4, 0], indices: [0, 1, 2, 0, 3, 1] };
    const [a, b] = [-3, 3].map((x) => ({ position: [x, 3.1, 0] }));
    // The way round the corner is 7.32, and the chord through the air is 6.
    expect(approximateGeodesics(dart).distance(a, b)).toBeGreaterThan(6.5);
  });

  it("nears the distances of a plane as its triangles shrink", () => {
    const [coarse, fine] = [10, 40].map((n) => {
      const mesh = sheet(2, 1, 2 * n, n, 0.4);
      return errorOf(
        approximateGeodesics(mesh).distances({ vertex: 0 }),
        sampled(mesh, (x, y) => Math.hypot(x, y)),
      );
    });
    expect(fine).toBeLessThan(0.006);
    expect(fine).toBeLessThan(0.6 * coarse);
  });

  it("crosses the seam of a sphere", () => {
    const sphere = globe(48, 32);
    const wanted = sampled(sphere, (x) => Math.acos(-x));
    const found = approximateGeodesics(sphere).distances({ vertex: 16 * 49 });
    expect(found[16 * 49 + 48]).toBe(0);
    expect(errorOf(found, wanted)).toBeLessThan(0.01);
  });

  it("measures from the nearest of several sources, and from a whole side", () => {
    const mesh = sheet(2, 1, 40, 20, 0.4);
    const method = approximateGeodesics(mesh);
    for (const vertices of [[0, 40], [0, 430, 700, 700], Array.from({ length: 41 }, (_, v) => v)]) {
      const from = vertices.map((vertex) => ({ vertex }));
      const found = method.distances(from);
      expect(errorOf(found, geodesics(mesh).distances(from))).toBeLessThan(0.025);
      expect(vertices.every((v) => found[v] === 0)).toBe(true);
    }
  });

  it("treats each component at its own scale, and reaches no other", () => {
    const part = sheet(2, 1, 8, 4, 0.4);
    const own = approximateGeodesics(part).distances({ vertex: 3 });
    const found = approximateGeodesics(
      apart(scaled(part, 2 ** 300), part, scaled(part, 2 ** -300)),
    ).distances([{ vertex: 3 }, { vertex: 95 }]);
    expect(
      largestGap(
        found.slice(0, 45).map((d) => d / 2 ** 300),
        own,
      ),
    ).toBeLessThan(1e-10);
    expect(
      largestGap(
        found.slice(92, 137).map((d) => d * 2 ** 300),
        own,
      ),
    ).toBeLessThan(1e-10);
    expect(found.slice(45, 92).every((d) => d === Infinity)).toBe(true);
  });

  it("goes from page to page of a book", () => {
    const page = sheet(1, 1, 16, 16);
    const turned = [0, 2, 4].map((angle) => ({
      ...page,
      positions: page.positions.map(
        (x, i, p) => [x, p[i] * Math.cos(angle), p[i - 1] * Math.sin(angle)][i % 3],
      ),
    }));
    const found = approximateGeodesics({ ...apart(...turned), weld: true }).distances({
      vertex: 8 * 17 + 8,
    });
    const wanted = sampled(page, (x, y) => Math.hypot(x - 0.5, y + 0.5));
    for (const first of [290, 580])
      expect(errorOf(found.slice(first, first + 289), wanted)).toBeLessThan(0.02);
  });

  it.each([1 / 5000, 1e-9, 1e-30])(
    "reaches the end of a strip of 5,000 cells and width %d",
    (width) => {
      // Heat would fall below the least double long before.
      const mesh = sheet(1, width, 5000, 1);
      const method = approximateGeodesics(mesh);
      const middle = method.distances({ vertex: 2500 });
      expect(
        largestGap(
          method.distances({ vertex: 0 }),
          sampled(mesh, (x) => x),
        ),
      ).toBeLessThan(1e-3);
      expect(method.distances({ vertex: 2500 })).toEqual(middle);
    },
  );

  it("is not misled by a crowd of tiny triangles", () => {
    const even = sheet(2, 2, 60, 60, 0.3);
    const mesh = {
      ...even,
      positions: even.positions.map((x, i) => (i % 3 === 2 ? 0 : (x - 1) ** 5)),
    };
    const found = approximateGeodesics(mesh).distances({ vertex: 0 });
    expect(
      errorOf(
        found,
        sampled(mesh, (x, y) => Math.hypot(x + 1, y + 1)),
      ),
    ).toBeLessThan(0.015);
  });

  it("names a source that is not on the surface", () => {
    const method = approximateGeodesics(apart(sheet(1, 1, 1, 1)));
    expect(() => method.distances({ vertex: 4 })).toThrow(refusal("point", /^from: vertex 4/));
    expect(() => method.distances({ vertex: 5 })).toThrow(refusal("point", /no vertex 5/));
    expect(() => method.distances(3)).toThrow(refusal("point", /vertex: 0/));
    expect(() => method.distances([])).toThrow(refusal("argument", /^from/));
  });
});
