import { describe as group, expect, it } from "vitest";
import { countSymmetries, delaunay, isometric } from "@portalgon/delaunay";
import { delaunayTriangulation } from "@portalgon/flips";
import { geodesics } from "@portalgon/geodesics";
import { readPortalgon, writePortalgon } from "@portalgon/io";
import { describe } from "@portalgon/surface";

const opposite = (n) =>
  Array.from({ length: n / 2 }, (_, i) => [
    [0, i],
    [0, i + n / 2],
  ]);

/** The regular n-gon with opposite sides glued, sheared by this much. */
function regular(n, shear = "0") {
  const corners = Array.from({ length: n }, (_, k) => {
    const [x, y] = [`cos(${2 * k}*pi/${n})`, `sin(${2 * k}*pi/${n})`];
    return [`${x} + (${shear})*${y}`, y];
  });
  return { polygons: [corners], gluings: opposite(n) };
}

const field = { name: "g", polynomial: "g^2 - g - 1", near: "1.618" };
const goldenTorus = {
  field,
  polygons: [
    [
      [0, 0],
      ["g", 0],
      ["g", "1/g"],
      [0, "1/g"],
    ],
  ],
  gluings: opposite(4),
};

group("a portalgon with expressions", () => {
  it.each(["flip", "paper"])("is never short of digits for the %s engine", (engine) => {
    const { cells } = delaunay(regular(8, "10^12 * 2/tan(pi/8)"), { engine });
    expect(cells).toHaveLength(1);
    for (const length of cells[0].lengths)
      expect(length).toBeCloseTo(2 * Math.sin(Math.PI / 8), 12);
  });

  it("has tolerance 0 unless one is given", () => {
    const nudged = regular(8, "(sqrt(2) - 1)^150");
    expect(delaunay(nudged).cellCount).toBeGreaterThan(1);
    expect(delaunay(nudged, { tolerance: 1e-9 }).cellCount).toBe(1);
    expect(isometric(regular(8), nudged).isometric).toBe(false);
    expect(isometric(regular(4), regular(4, "1e-60")).isometric).toBe(false);
    expect(isometric(regular(8, "-1e-60"), regular(8, "1e-60")).isometric).toBe(true);
    expect([regular(8), nudged].map((surface) => countSymmetries(surface))).toEqual([16n, 2n]);
    expect(isometric(regular(8, "2/tan(pi/8)"), regular(8)).isometric).toBe(true);
    const misfit = {
      polygons: [
        [
          [0, 0],
          ["sqrt(2)", 0],
          ["1.41421356237309505", 1],
          [0, 1],
        ],
      ],
      gluings: [
        [
          [0, 0],
          [0, 2],
        ],
      ],
    };
    expect(() => describe(misfit)).toThrow(/gluing 0.*exact numbers, or a tolerance/);
    expect(describe(misfit, { tolerance: 1e-9 }).genus).toBe(0);
  });

  it("may use more square roots than one field could hold", () => {
    const primes = [101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163];
    const polygons = primes
      .slice(1)
      .map((p, i) => ({ lengths: [`sqrt(${primes[i]})`, 9, `sqrt(${p})`] }));
    const gluings = primes.slice(2).map((_, i) => [
      [i, 2],
      [i + 1, 0],
    ]);
    const heron = (a, b, c) => Math.sqrt(4 * a * b - (a + b - c) ** 2) / 4;
    const area = primes.slice(1).reduce((sum, p, i) => sum + heron(primes[i], 81, p), 0);
    expect(describe({ polygons, gluings }).area).toBeCloseTo(area, 9);
  });

  it("has its polygons checked exactly", () => {
    const alone = (polygon) => () => describe({ polygons: [polygon], gluings: [] });
    expect(
      alone([
        [0, 0],
        ["sqrt(2)", "sqrt(3)"],
        [2, "sqrt(6)"],
      ]),
    ).toThrow(/polygon 0: it has no area/);
    expect(alone({ lengths: ["sqrt(2)", "sqrt(8)", "sqrt(18)"] })).toThrow(/make no triangle/);
    expect(alone({ lengths: [1, "1 - sqrt(2)", 1] })).toThrow(/side 1: .*positive/);
    expect(
      alone([
        [0, 0],
        [1, 0],
        [1, "1/(sqrt(4) - 2)"],
      ]),
    ).toThrow(/polygon 0, corner 2: .*zero/);
    expect(
      alone([
        [0, 0],
        ["sqrt(2)", "sqrt(3)"],
        [2, "sqrt(6)"],
        [0, 5],
      ])().area,
    ).toBeCloseTo(5, 12);
  });

  it("takes expressions for points", () => {
    const paths = geodesics(goldenTorus);
    const distance = paths.distance(
      { polygon: 0, x: "g", y: "g - 1" },
      { polygon: 0, x: "g/2", y: "sqrt(2)/8" },
    );
    expect(distance).toBeCloseTo(Math.hypot((1 + Math.sqrt(5)) / 4, Math.SQRT2 / 8), 12);
    expect(() => paths.distance({ vertex: 0 }, { polygon: 0, x: "g + 1e-6", y: 0 })).toThrow(
      /outside/,
    );
  });

  it("is written as version 2, and others as version 1", () => {
    const text = writePortalgon(goldenTorus);
    expect(JSON.parse(text)).toEqual({ version: 2, ...goldenTorus });
    expect(readPortalgon(text)).toEqual(goldenTorus);
    expect(JSON.parse(writePortalgon(regular(4))).version).toBe(2);
    const plain = {
      polygons: [
        [
          [0, 0],
          ["3/2", 0],
          [" -1e-3 / 7", 1],
        ],
      ],
      gluings: [],
    };
    expect(JSON.parse(writePortalgon(plain)).version).toBe(1);
  });

  it("leaves a version 1 file its other keys", () => {
    const plain = {
      polygons: [
        [
          [0, 0],
          [1, 0],
          [0, 1],
        ],
      ],
      gluings: [],
    };
    for (const field of ["QQ", { name: "rationals" }, null, 7]) {
      expect(readPortalgon(JSON.stringify({ version: 1, field, ...plain }))).toEqual(plain);
    }
  });

  it("is taken by delaunayTriangulation", () => {
    const { lengths } = delaunayTriangulation(regular(8));
    const [side, ...chords] = [...lengths].sort((a, b) => a - b);
    expect(lengths).toHaveLength(18);
    for (const chord of chords) {
      const misses = [1, 2, 3, 4].map((k) =>
        Math.abs(chord / side - Math.sin((k * Math.PI) / 8) / Math.sin(Math.PI / 8)),
      );
      expect(Math.min(...misses)).toBeLessThan(1e-12);
    }
  });
});
