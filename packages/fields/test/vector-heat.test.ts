import { vectorHeat } from "@portalgon/fields";
import { paperTorus, platonic } from "@portalgon/gallery";
import { prepare, refine } from "@portalgon/intrinsic";
import { describe, expect, it } from "vitest";
import { editAtRandom, untidyMesh } from "../../../test/support/untidy-meshes.js";
import { dot, gap, globe, most, row, sheet, sum, wall } from "./samples.js";

describe("the vector heat method", () => {
  it("is exact on walls with holes, however they are sheared, edited or refined", () => {
    for (let seed = 0; seed < 60; seed++) {
      const mesh = wall(seed);
      const forms = [
        () => mesh,
        () => editAtRandom(prepare(mesh), seed),
        () => refine(mesh, { minAngle: 0, maxArea: 0.2 }).surface,
      ];
      const heat = vectorHeat(forms[seed % 3]());
      const [a, b, c] = mesh.indices.map((v) => row(mesh.positions, v)).slice(12);
      const centre =
        seed % 2 ? row(mesh.positions, seed % 56) : a.map((x, k) => (x + b[k] + c[k]) / 3);
      const at = seed % 2 ? { vertex: seed % 56 } : { position: centre };
      const { vectors, coarse, reached } = heat.transport({ at, vector: [3, 4, 0] });
      // An edit may remove a vertex.
      expect(sum(reached.slice(0, 56))).toBeGreaterThan(seed % 3 === 1 ? 25 : 55);
      expect(most(56, (v) => reached[v] * gap(row(vectors, v), [3, 4, 0]))).toBeLessThan(1e-7);
      expect(coarse).toBe(false);
      const direction = [0, 1, 0];
      const expected = (v) => [
        mesh.positions[3 * v + 1] - centre[1],
        centre[0] - mesh.positions[3 * v],
      ];
      const map = heat.logMap(at, { direction });
      expect(most(56, (v) => gap(map.at({ vertex: v }), expected(v)))).toBeLessThan(1e-6);
      expect(map.folded).toBe(0);
      const near = heat.logMap(at, { direction, radius: 2 });
      for (const v of near.vertices.filter((v) => v < 56))
        expect(gap(near.at({ vertex: v }), expected(v))).toBeLessThan(1e-6);
    }
  });

  it("converges on a sphere, and says when that is coarse", () => {
    const errors = [4, 12, 24].map((n) => {
      const mesh = globe(n);
      const heat = vectorHeat(mesh);
      const at = { vertex: (n / 2) * (2 * n + 1) };
      const { vectors, coarse } = heat.transport({ at, vector: [0, 1, 0] });
      expect(coarse).toBe(n === 4);
      const map = heat.logMap(at, { direction: [0, 1, 0], radius: 1.1 });
      const carried = [...map.vertices].map((v) => {
        const [x, y, z] = row(mesh.positions, v);
        return gap(row(vectors, v), [-y, 1 - (y * y) / (1 + x), (-y * z) / (1 + x)]);
      });
      const mapped = [...map.vertices].map((v, i) => {
        const [x, y, z] = row(mesh.positions, v);
        const factor = Math.acos(x) / Math.hypot(y, z) || 0;
        return gap(row(map.uv, i, 2), [y * factor, z * factor]);
      });
      return [Math.max(...carried), Math.max(...mapped)];
    });
    for (const k of [0, 1]) {
      expect(errors[2][k]).toBeLessThan(0.75 * errors[1][k]);
      expect(errors[2][k]).toBeLessThan(0.015);
    }
  });

  it("gives each vertex what its nearest source has, along a strip longer than heat reaches", () => {
    const heat = vectorHeat(sheet(4000, 1, (s, t) => [4000 * s, t, 0]));
    const [a, b] = [{ vertex: 0 }, { vertex: 4000 }];
    const { values } = heat.extend([
      { at: a, value: -2 },
      { at: b, value: 5 },
    ]);
    expect(gap([values[1900], values[2100]], [-2, 5])).toBeLessThan(1e-6);
    const { vectors } = heat.transport([
      { at: a, vector: [1, 0, 0] },
      { at: b, vector: [0, 3, 0] },
    ]);
    expect(gap(row(vectors, 1900), [1, 0, 0]) + gap(row(vectors, 2100), [0, 3, 0])).toBeLessThan(
      1e-3,
    );
  });

  it("keeps the polygon's directions on a torus that is wound 10³⁰ times", () => {
    const { surface } = refine(paperTorus("1000000000000000000000000000000.25"), { maxArea: 0.1 });
    const { vectors, dimension } = vectorHeat(surface).transport({
      at: { vertex: 0 },
      vector: [3, 4],
    });
    expect(dimension).toBe(2);
    const count = vectors.length / 2;
    expect(
      most(count, (v) => Math.abs(Math.abs(dot(row(vectors, v, 2), [3, 4])) - 25)),
    ).toBeLessThan(1e-9);
  });

  it("keeps lengths on untidy meshes at any scale", () => {
    for (let seed = 0; seed < 60; seed++) {
      const heat = vectorHeat(untidyMesh(seed));
      const at = { face: 0, barycentric: [1, 2, 3] };
      const { vectors, reached } = heat.transport({ at, vector: [1, 2, 2] });
      expect(sum(reached)).toBeGreaterThan(0);
      const error = (v) => Math.abs(Math.hypot(...row(vectors, v)) - 3 * reached[v]);
      expect(most(reached.length, error)).toBeLessThan(1e-9);
      expect(heat.logMap(at).uv.every(Number.isFinite)).toBe(true);
    }
  });

  it("makes a decal that goes on behind a hole, and factors only its disc", () => {
    const mesh = sheet(
      60,
      60,
      (s, t) => [60 * s, 60 * t, 0],
      (i, j) => i === 31 && j === 30,
    );
    const sizes = [];
    const onProgress = ({ stage, total }) => stage === "ordering" && sizes.push(total);
    const options = { radius: 4, direction: [1, 0, 0], onProgress };
    const { positions, uv } = vectorHeat(mesh)
      .logMap({ position: [30.2, 30.4, 0] }, options)
      .decal();
    expect(Math.max(...sizes)).toBeLessThan(150);
    const expected = (k) => [
      0.5 + (positions[3 * k] - 30.2) / 8,
      0.5 + (positions[3 * k + 1] - 30.4) / 8,
    ];
    expect(most(uv.length / 2, (k) => gap(row(uv, k, 2), expected(k)))).toBeLessThan(1e-9);
    let area = 0;
    for (let k = 0; 2 * k < uv.length; k++) {
      const [a, b] = [row(uv, k, 2), row(uv, k % 3 === 2 ? k - 2 : k + 1, 2)];
      area += 32 * (a[0] * b[1] - a[1] * b[0]);
    }
    expect(area).toBeCloseTo(16 * Math.PI - 1, 0);
  });

  it("names what is wrong", () => {
    const heat = vectorHeat(wall(1));
    const at = { vertex: 0 };
    expect(() => heat.transport([])).toThrow(/expected a source/);
    expect(() => heat.transport({ at, vector: [0, 0, 1] })).toThrow(/normal to the surface/);
    expect(() => heat.transport({ at, vector: [1, 0] })).toThrow(/3 finite numbers/);
    expect(() => heat.extend({ at, value: NaN })).toThrow(/finite number/);
    expect(() => heat.extend({ at: { vertex: 99 }, value: 1 })).toThrow(/99/);
    expect(vectorHeat(platonic("cube")).logMap(at).coarse).toBe(true);
  });
});
