import { gaussianCurvature, tangentOperators } from "@portalgon/fields";
import { refine } from "@portalgon/intrinsic";
import { poissonSolver, spectrum } from "@portalgon/laplacian";
import { addMatrices, cholesky, multiplyMatrix } from "@portalgon/sparse";
import { describe, expect, it } from "vitest";
import { disc, dot, gap, globe, most, row, sheet, sum, wall } from "./samples.js";

describe("operators", () => {
  it("are exact for linear data on walls, and balance Poisson's equation", () => {
    for (let seed = 0; seed < 40; seed++) {
      const mesh = wall(seed);
      const { positions } = mesh;
      const operators = tangentOperators(mesh);
      const { areas, frames } = operators;
      const gradient = operators.gradient(areas.map((_, v) => dot(row(positions, v), [2, -5, 0])));
      expect(most(56, (v) => gap(row(gradient, v), [2, -5, 0]))).toBeLessThan(1e-7);
      expect(most(56, (v) => gap(row(frames.normals, v), [0, 0, 1]))).toBeLessThan(1e-12);
      expect(Math.max(...operators.divergence(positions).map((d) => Math.abs(d - 2)))).toBeLessThan(
        1e-7,
      );
      expect(sum(operators.flux(positions))).toBeCloseTo(2 * sum(areas), 7);
      const density = areas.map(() => 3);
      const u = poissonSolver(mesh, { fixBoundary: true }).solve(density);
      expect(sum(operators.gradientFlux(u, density))).toBeCloseTo(-3 * sum(areas), 7);
    }
  });

  it("match the closed forms of a welded sphere", () => {
    const mesh = globe(24);
    const operators = tangentOperators(mesh);
    const { areas, frames } = operators;
    const z = areas.map((_, v) => mesh.positions[3 * v + 2]);
    const gradient = operators.gradient(z);
    const exact = (v) => row(mesh.positions, v).map((x, k) => +(k === 2) - z[v] * x);
    expect(most(z.length, (v) => gap(row(gradient, v), exact(v)))).toBeLessThan(0.05);
    const divergence = operators.divergence(gradient);
    expect(
      sum(areas.map((a, v) => a * Math.abs(divergence[v] + 2 * z[v]))) / sum(areas),
    ).toBeLessThan(0.03);

    // The gradient of a height is an eigenvector of the connection Laplacian, with eigenvalue 1.
    const { stiffness, mass, rowOf } = operators.connectionLaplacian();
    const field = new Float64Array(mass.size);
    rowOf.forEach((r, v) =>
      field.set(
        [frames.x, frames.y].map((axis) => dot(row(axis, v), exact(v))),
        2 * r,
      ),
    );
    const energy = (matrix) => dot(field, multiplyMatrix(matrix, field));
    expect(energy(stiffness) / energy(mass)).toBeCloseTo(1, 1);
    expect(cholesky(addMatrices(stiffness, mass)).size).toBe(mass.size);

    for (const surface of [mesh, refine(globe(24)).surface]) {
      const { curvatures, defects, coarse } = gaussianCurvature(surface);
      expect(most(z.length, (v) => Math.abs(curvatures[v] - 1))).toBeLessThan(0.02);
      expect([sum(defects), coarse]).toEqual([expect.closeTo(4 * Math.PI, 9), false]);
    }
    expect(gaussianCurvature(globe(3)).coarse).toBe(true);
  });
});

describe("a Dirichlet spectrum", () => {
  it("is that of a rectangle and of a round drum", () => {
    const rectangle = sheet(1, 1, (s, t) => [2 * s, t, 0]);
    const { surface } = refine(rectangle, { maxArea: 0.002 });
    const { eigenvalues, eigenfunctions, coarse } = spectrum(surface, {
      fixBoundary: true,
      count: 4,
    });
    [1.25, 2, 3.25, 4.25].forEach((n, k) =>
      expect(eigenvalues[k] / Math.PI ** 2 / n).toBeCloseTo(1, 1),
    );
    expect([eigenfunctions[0][0], coarse]).toEqual([0, false]);
    const drum = spectrum(disc(16), { fixBoundary: true, count: 3 }).eigenvalues;
    [2.4048, 3.8317, 3.8317].forEach((root, k) => expect(Math.sqrt(drum[k])).toBeCloseTo(root, 1));
  });

  it("says when the mesh is coarse, or has no inner vertex", () => {
    const square = (n) => sheet(n, n, (s, t) => [s, t, 0]);
    const { eigenvalues, coarse } = spectrum(square(2), { fixBoundary: true, mass: "voronoi" });
    expect([...eigenvalues, coarse]).toEqual([expect.closeTo(16, 9), true]);
    expect(() => spectrum(square(1), { fixBoundary: true })).toThrow(/refine/);
    expect(() => spectrum(globe(4), { fixBoundary: true })).toThrow(/no boundary/);
  });
});
