import { flatDelaunay, homology, transform } from "@portalgon/flat";
import { arnouxYoccoz, origami, regularPolygonSurface } from "@portalgon/gallery";
import { readField, readNumber } from "@portalgon/geometry/internal";
import { describe as describeSurface } from "@portalgon/surface";
import { describe, expect, it } from "vitest";
import { seeded, shuffled, VEECH } from "./surfaces.js";
import { disguised } from "./turned.js";

const L = origami("(1,2)", "(1,3)");
const product = (a, b) =>
  a.map((row) =>
    b[0].map((_, j) => row.reduce((sum, n, k) => sum + BigInt(n) * BigInt(b[k][j]), 0n)),
  );
const transposed = (a) => a.map((_, j) => a.map((row) => row[j]));
const trace = (a) => a.reduce((sum, row, i) => sum + row[i], 0n);

describe("homology", () => {
  function expectAction(surface, matrix, power, keepFlat = false) {
    const { action, intersection, periods, basis } = homology(surface, { matrix, power, keepFlat });
    const read = (text) => readNumber(text, "", surface.field && readField(surface.field));
    const unit = {
      field: surface.field,
      polygons: [
        [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
        ],
      ],
      gluings: [
        [
          [0, 0],
          [0, 2],
        ],
        [
          [0, 1],
          [0, 3],
        ],
      ],
    };
    const [, [a, c], , [b, d]] = transform(unit, matrix, { power }).polygons[0].map((corner) =>
      corner.map(read),
    );
    const sign = a.mul(d).sub(b.mul(c)).toInteger();
    expect(basis).toHaveLength(2 * describeSurface(surface).genus);
    expect(product(product(transposed(action), intersection), action)).toEqual(
      intersection.map((row) => row.map((n) => sign * BigInt(n))),
    );
    const vectors = periods.map((period) => period.map(read));
    vectors.forEach(([x, y], j) => {
      [a.mul(x).add(b.mul(y)), c.mul(x).add(d.mul(y))].forEach((image, axis) => {
        const rest = vectors.reduce(
          (sum, v, i) => sum.sub(v[axis].mul(read(`${action[i][j]}`))),
          image,
        );
        expect(rest.isZero()).toBe(true);
      });
    });
    return action;
  }

  it("acts symplectically, and takes periods to the matrix times the periods", () => {
    const random = seeded(2);
    for (const [name, { surface, generators }] of Object.entries(VEECH)) {
      if (name === "pillowcase") continue;
      const drawn = disguised(surface, random);
      for (const matrix of generators)
        for (const power of [1, "-10^30 - 1"]) expectAction(drawn, matrix, power);
    }
    expectAction(arnouxYoccoz({ exact: true }), ["a", 0, 0, "1/a"], 20);
    for (let seed = 1; seed <= 15; seed++) {
      const surface = origami(shuffled(6, random), [1, 2, 3, 4, 5, 0]);
      expectAction(disguised(surface, random), [3601, 60, 60, 1], (seed % 5) - 2, seed % 2 === 0);
    }
  });

  it("has the traces of Thurston's construction on the golden L", () => {
    const [{ surface }, matrix] = [VEECH["golden L"], ["2 + g", "g", "g", 1]];
    expect([1, 6].map((power) => trace(expectAction(surface, matrix, power)))).toEqual([7n, 7199n]);
  });

  it("gives the powers of one map where there are several", () => {
    const { surface } = VEECH["eierlegende Wollmilchsau"];
    const [once, twice] = [1, 2].map((power) => homology(surface, { matrix: [2, 1, 1, 1], power }));
    expect([twice.action, twice.isUnique]).toEqual([product(once.action, once.action), false]);
  });

  it("has closed loops, whose periods and intersections give the area", () => {
    for (let seed = 1; seed <= 30; seed++) {
      const random = seeded(seed);
      const surface = origami(shuffled(7, random), shuffled(7, random));
      const { basis, periods, intersection } = homology(surface);
      const { cells } = flatDelaunay(surface);
      for (const loop of basis) {
        const heads = loop.map(([c, i]) => cells[c].vertices[(i + 1) % cells[c].vertices.length]);
        expect(loop.map(([c, i]) => cells[c].vertices[i])).toEqual([
          heads.at(-1),
          ...heads.slice(0, -1),
        ]);
      }
      // Riemann's bilinear relation, by splitting off one pair of loops at a time.
      let [form, vectors, area] = [intersection, periods, 0];
      for (let i; (i = form.findIndex((row) => row.some((n) => Math.abs(n) > 1e-9))) >= 0;) {
        const j = form[i].findIndex((n) => Math.abs(n) > 1e-9);
        const [f, u, v, unit] = [form, vectors[i], vectors[j], form[i][j]];
        area += (u[0] * v[1] - u[1] * v[0]) / unit;
        vectors = vectors.map((w, k) =>
          w.map((n, axis) => n + (f[k][i] * v[axis] - f[k][j] * u[axis]) / unit),
        );
        form = f.map((row, k) =>
          row.map((n, l) => n + (f[k][i] * f[j][l] - f[k][j] * f[i][l]) / unit),
        );
      }
      expect(area).toBeCloseTo(7, 9);
    }
  });

  it("acts on a half-translation surface, which has no periods", () => {
    const surface = {
      polygons: [
        [
          [0, 0],
          [1, 0],
          [2, 0],
          [2, 1],
          [1, 1],
          [0, 1],
        ],
      ],
      gluings: [
        [
          [0, 0],
          [0, 4],
        ],
        [
          [0, 1],
          [0, 1],
        ],
        [
          [0, 3],
          [0, 3],
        ],
        [
          [0, 2],
          [0, 5],
        ],
      ],
    };
    const { action, periods } = homology(surface, { matrix: [1, 2, 0, 1], power: "1e20" });
    expect([periods, trace(action)]).toEqual([null, 2n]);
    expect(action.flat().some((n) => n ** 2n === 10n ** 40n)).toBe(true);
  });

  it("refuses what is rounded or no affine map", () => {
    expect(() => homology(regularPolygonSurface(8))).toThrow(/looks rounded/);
    expect(() => homology(L, { matrix: [1, 1, 0, 1] })).toThrow(/not in the Veech group/);
    expect(() => homology(L, { matrix: [2, 0, 0, 2] })).toThrow(/not in the Veech group/);
    expect(() => homology(L, { power: 2 })).toThrow(/needs a matrix/);
  });
});
