import * as P from "portalgon";
import { at, byVertex, heightsOf, sizeOf, sum } from "./answers.js";

export const EQUATIONS = {
  laplacian: {
    call: (s) => P.laplacian(s, { mass: "voronoi" }),
    read({ stiffness, mass, rowOf }, w) {
      const [row, last] = [(v) => rowOf[w.vertex(v)], w.vertices.at(-1)];
      const spike = Array.from({ length: mass.size }, (_, i) => +(i === row(last)));
      const [column, cells] = [P.multiplyMatrix(stiffness, spike), P.multiplyMatrix(mass, spike)];
      return [...w.vertices.map((v) => column[row(v)]), cells[row(last)] / w.scale ** 2];
    },
  },
  poissonSolver: {
    call: (s, w) => P.poissonSolver(s, { mass: "voronoi", fixed: [at(w, 0).vertex] }),
    read: (solver, w) => byVertex(w, solver.solve(solver.areas.map(() => 1)), w.scale ** 2), // prettier-ignore
  },
  heatSolver: {
    call: (s, w) => P.heatSolver(s, { mass: "voronoi", time: sizeOf(w) ** 2 / 50, steps: 3 }),
    read: (solver, w, s) => byVertex(w, solver.solve(heightsOf(s, w))),
  },
  spectrum: {
    call: (s, w) => P.spectrum(s, { mass: "voronoi", count: Math.min(3, w.vertices.length) }),
    read: ({ eigenvalues }, w) => [...eigenvalues].map((value) => value * w.scale ** 2),
  },
  approximateGeodesics: {
    // Where corners are cocircular, the method's error depends on the diagonal that is chosen.
    on: /bumpy/,
    call: (s) => P.approximateGeodesics(s),
    read: (g, w) => byVertex(w, g.distances(at(w, 0)), w.scale),
  },
  vectorHeat: {
    // Away from a source the answer depends on the diagonals of cocircular corners.
    call: (s) => P.vectorHeat(s),
    read(heat, w) {
      const { values } = heat.extend({ at: at(w, 0), value: 3 });
      const centre = heat.logMap(at(w, 0)).at(at(w, 0));
      return { values: byVertex(w, values), isCentred: Math.hypot(...centre) < 1e-9 * sizeOf(w) };
    },
  },
  directionField: {
    call: (s) => P.directionField(s, { symmetry: 4 }),
    read: ({ indexSum, vectors, dimension: d }, w, s) => ({
      indexSum: P.describe(s).boundaries > 0 || indexSum,
      sizes: w.vertices.map(w.vertex).map((v) => Math.hypot(...vectors.subarray(d * v, d * v + d))),
    }),
  },
  tangentOperators: {
    call: (s) => P.tangentOperators(s),
    read: ({ areas, gradientFlux }, w) => ({
      area: sum(areas) / w.scale ** 2,
      flux: sum(gradientFlux(areas.map(() => 1))),
    }),
  },
  gaussianCurvature: {
    call: (s) => P.gaussianCurvature(s),
    read: ({ defects, areas }, w) => [sum(defects), sum(areas) / w.scale ** 2],
  },
};
