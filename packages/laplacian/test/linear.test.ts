import { scatter } from "@portalgon/geometry/internal";
import { prepare, refine } from "@portalgon/intrinsic";
import { heatSolver, laplacian, poissonSolver, spectrum } from "@portalgon/laplacian";
import { cholesky } from "@portalgon/sparse";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import { soups } from "../../../test/support/shapes.js";
import { apart, integral, largestGap, sampled, sheet } from "./surfaces.js";

const SEEDS = Array.from({ length: 12 }, (_, seed) => seed);
const random = (seed, k) => scatter(1000 * seed + k + 1) / 2 ** 32;
const slope = (x, y) => 3 * x - 2 * y + 1;

/** A unit square whose inner vertices crowd towards its sides, which they see under obtuse angles. */
function squeezed(seed) {
  const n = 3 + (seed % 4);
  const mesh = sheet(1, 1, n, n);
  const positions = mesh.positions.map((x, k) => {
    if (k % 3 === 2 || x === 0 || x === 1) return x;
    if (k % 3 === 0) return x + (0.5 * (random(seed, k) - 0.5)) / n;
    return 0.01 + (0.98 * (x * n - 1)) / (n - 2);
  });
  return { ...mesh, positions, n };
}

/** The ends of the edges that have one face. */
function rimOf({ indices }) {
  const edges = indices.map((v, h) => [v, indices[h % 3 === 2 ? h - 2 : h + 1]].sort());
  const names = edges.map(String);
  return [
    ...new Set(
      edges.filter((_, h) => names.indexOf(names[h]) === names.lastIndexOf(names[h])).flat(),
    ),
  ];
}

/** How far Poisson's and the heat equation move a function that they should keep. */
function drift(surface, options, wanted) {
  const poisson = poissonSolver(surface, options);
  const held = Array.from(poisson.fixed, (v) => wanted[v]);
  const found = [
    poisson.solve(
      wanted.map(() => 0),
      held,
    ),
    heatSolver(surface, { ...options, time: 1, steps: 2 }).solve(wanted),
  ];
  const inUse = (u) => u.map((value, v) => (poisson.areas[v] > 0 ? value : wanted[v]));
  return Math.max(...found.map((u) => largestGap(inUse(u), wanted)));
}

const corner = {
  positions: [0, 0, 0, 10, 0, 0, 10, 10, 0, 0, 10, 0, 1, 1, 0],
  indices: [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4],
};

const WAYS = {
  plain: (mesh) => mesh,
  "with a hole": ({ positions, indices, n }) => ({
    positions,
    indices: indices.toSpliced(6 * (n + 1), 6),
  }),
  "with faces reversed": ({ positions, indices }) => ({
    positions,
    indices: indices.map((_, h) => indices[h % 9 < 3 ? h + 2 - 2 * (h % 3) : h]),
  }),
  "two-sided": ({ positions, indices }) => ({
    positions,
    indices: [...indices, ...indices.toReversed()],
  }),
  "in two parts": (mesh) => apart(mesh, corner),
};

describe("a linear function on a flat surface", () => {
  it.each(Object.keys(WAYS))("is kept by a fixed boundary: %s", (way) => {
    for (const seed of SEEDS) {
      const mesh = WAYS[way](squeezed(seed));
      const rim = rimOf(way === "two-sided" ? squeezed(seed) : mesh);
      const wanted = sampled(mesh, slope);
      const inner = mesh.indices[Math.floor(random(seed, 0) * mesh.indices.length)];
      for (const surface of [mesh, prepare(mesh)]) {
        for (const options of [
          { fixBoundary: true },
          { fixBoundary: true, fixed: [inner], mass: "voronoi" },
          { fixed: rim },
          { fixed: rim, tufted: false },
        ])
          expect(drift(surface, options, wanted)).toBeLessThan(1e-11);
      }
    }
  });

  it("is kept on a welded soup, where one copy of each vertex is listed", () => {
    for (const mesh of SEEDS.map(squeezed)) {
      const positions = mesh.indices.flatMap((v) => mesh.positions.slice(3 * v, 3 * v + 3));
      const soup = { positions, indices: [...mesh.indices.keys()], weld: true };
      const fixed = rimOf(mesh).map((v) => mesh.indices.lastIndexOf(v));
      for (const options of [{ fixed }, { fixBoundary: true }])
        expect(drift(soup, options, sampled(soup, slope))).toBeLessThan(1e-11);
    }
  });

  it("is kept between two fixed sides, with no value out of range at the insulated ones", () => {
    for (const mesh of SEEDS.map(squeezed)) {
      for (const axis of [0, 1]) {
        const wanted = sampled(mesh, (...p) => p[axis]);
        const fixed = [...wanted.keys()].filter((v) => wanted[v] % 1 === 0);
        for (const tufted of [true, false])
          expect(drift(mesh, { fixed, tufted }, wanted)).toBeLessThan(1e-11);
        const heat = heatSolver(mesh, { fixed, time: 1e-4, steps: 1 });
        for (const hot of rimOf(mesh))
          expect(
            Math.min(...heat.solve(wanted.map((_, v) => +(v === hot)))),
          ).toBeGreaterThanOrEqual(0);
      }
    }
  });

  it("is kept after refinement", () => {
    for (const mesh of SEEDS.map(squeezed)) {
      const { surface } = refine(mesh, { minAngle: 10, maxArea: 0.03 });
      const wanted = Float64Array.from({ length: surface.vertexCount }, (_, vertex) => {
        const [x, y] = surface.toInput({ vertex }).position;
        return slope(x, y);
      });
      expect(drift(surface, { fixBoundary: true }, wanted)).toBeLessThan(1e-11);
    }
  });

  it("is kept on a portalgon, wholly or partly fixed", () => {
    const at = (v) => corner.positions.slice(3 * v, 3 * v + 2);
    const portalgon = {
      polygons: [0, 1, 2, 3].map((k) => [k, (k + 1) % 4, 4].map(at)),
      gluings: [0, 1, 2, 3].map((k) => [
        [k, 1],
        [(k + 1) % 4, 2],
      ]),
    };
    // Vertices are numbered as they first appear.
    const wanted = Float64Array.from([0, 1, 4, 2, 3], (v) => slope(...at(v)));
    for (const options of [{ fixBoundary: true }, { fixed: [0, 1, 3, 4] }])
      expect(drift(portalgon, options, wanted)).toBeLessThan(1e-11);
    const level = Float64Array.of(0, 0, 1, 10, 10);
    expect(drift(portalgon, { fixed: [0, 1, 3, 4] }, level)).toBeLessThan(1e-11);
  });

  it("is kept beside a closed and a free component", () => {
    const mesh = apart(corner, corner, {
      positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
      indices: [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3],
    });
    const wanted = sampled(mesh, slope).fill(0, 5);
    expect(drift(mesh, { fixed: [0, 1, 2, 3] }, wanted)).toBeLessThan(1e-11);
  });

  it("is kept on each page of a book whose spine is fixed", () => {
    const pages = [0, 2, 4].map((angle) => ({
      ...corner,
      positions: corner.positions.map(
        (x, i, p) => [x, x * Math.cos(angle), p[i - 1] * Math.sin(angle)][i % 3],
      ),
    }));
    const book = { ...apart(...pages), weld: true };
    const wanted = sampled(book, (x, y, z) => x + 2 * y + 3 * z);
    expect(drift(book, { fixBoundary: true }, wanted)).toBeLessThan(1e-11);
  });

  it("is kept where a face of no area lies along the boundary", () => {
    const mesh = {
      positions: [...corner.positions, 4, 0, 0],
      indices: [0, 1, 5, 0, 5, 4, 5, 1, 4, ...corner.indices.slice(3)],
    };
    expect(drift(mesh, { fixBoundary: true }, sampled(mesh, slope))).toBeLessThan(1e-11);
  });
});

it("on untidy meshes, any fixed vertices leave the area and the range of values as they are", () => {
  let checked = 0;
  fc.sample(soups, { seed: 7, numRuns: 200 }).forEach((mesh, seed) => {
    let area;
    try {
      area = laplacian(mesh).mass.values.reduce((sum, value) => sum + value);
    } catch (error) {
      return expect(error).toEqual(refusal("mesh"));
    }
    const initial = Array.from({ length: mesh.positions.length / 3 }, (_, v) => random(seed, v));
    const fixed = [...initial.keys()].filter((v) => random(seed, 500 + v) < 0.5);
    const mass = seed % 3 ? "lumped" : "voronoi";
    const solver = heatSolver(mesh, {
      fixed,
      fixBoundary: seed % 2 === 0,
      mass,
      time: 0.01,
      steps: 1,
    });
    expect(solver.areas.reduce((sum, value) => sum + value) / area).toBeCloseTo(1, 10);
    expect(solver.solve(initial).every((value) => value >= 0 && value <= 1)).toBe(true);
    checked++;
  });
  expect(checked).toBeGreaterThan(150);
});

describe("tufted: false", () => {
  it("gives the plain cotangent weights, for boundary problems of one's own", () => {
    const { stiffness, tufted } = laplacian(corner, { tufted: false });
    expect(tufted).toBe(false);
    // The side from vertex 0 to 1 is seen from (1, 1) under an angle whose cotangent is −8/10.
    expect(stiffness.values[1]).toBeCloseTo(0.4, 14);
    const u = cholesky(stiffness, { fixed: [0, 1, 2, 3] }).solve([0, 0, 0, 0, 0], [0, 10, 10, 0]);
    expect(u[4]).toBeCloseTo(1, 13);
  });

  it("keeps Voronoi cells inside the surface", () => {
    for (const mesh of SEEDS.map(squeezed)) {
      const [open, closed] = [false, true].map(
        (tufted) => laplacian(mesh, { tufted, mass: "voronoi" }).mass.values,
      );
      expect(largestGap(open, closed)).toBeLessThan(1e-13);
      expect(
        integral(
          open,
          open.map(() => 1),
        ),
      ).toBeCloseTo(1, 13);
    }
  });

  it("gives a spectrum too", () => {
    const { eigenvalues } = spectrum(sheet(1, 1, 20, 20, 0.9), { tufted: false, count: 4 });
    expect(
      largestGap(
        eigenvalues.map((value) => value / Math.PI ** 2),
        [0, 1, 1, 2],
      ),
    ).toBeLessThan(0.03);
  });

  it("is refused if it is not true or false", () => {
    expect(() => laplacian(corner, { tufted: "no" })).toThrow(refusal("argument", /^tufted/));
  });
});
