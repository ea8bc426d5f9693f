import * as portalgon from "portalgon";
import { describe, expect, it } from "vitest";

const { approximateGeodesics, geodesics, laplacian, poissonSolver, prepare, spectrum } = portalgon;

// A tetrahedron as four triangles with three positions each. Its corners first appear in order.
const CORNERS = [
  [0, 0, 0],
  [0, 2, 0],
  [1, 0, 0],
  [0, 0, 3],
];
const BY_POSITION = [0, 1, 2, 0, 2, 3, 0, 3, 1, 2, 1, 3];
const AS_GIVEN = BY_POSITION.map((corner) => BY_POSITION.indexOf(corner));
const positions = BY_POSITION.flatMap((corner) => CORNERS[corner]);
const welded = { positions, weld: true };
const kept = { ...welded, keepNumbers: true };

const distinct = (list) => [...new Set(list)].sort((a, b) => a - b);
const apart = (u, v) => Math.hypot(...CORNERS[u].map((x, k) => x - CORNERS[v][k]));

/** Each function, and the vertex numbers that its result names. */
const RENUMBERING = {
  describe: (r) => r.coneAngles.map(({ vertex }) => vertex),
  delaunay: (r) => r.cells.flatMap(({ vertices }) => vertices),
  delaunayTriangulation: (r) => r.triangles,
  meshTriangulation: (r) => r.triangles,
  traceEdges: (r) => r.vertices,
  commonSubdivision: (r) => r.input.vertices,
  laplacian: (r) => r.stiffness.columns,
};

describe("numberOf, on a tetrahedron given as 12 positions", () => {
  it.each(Object.entries(RENUMBERING))("gives the numbers that %s names", (name, named) => {
    const forms = [
      [welded, BY_POSITION],
      [kept, AS_GIVEN],
      ...(name === "meshTriangulation" ? [] : [[prepare(welded), AS_GIVEN]]),
    ];
    for (const [input, numbers] of forms) {
      const result = portalgon[name](input);
      expect([...result.numberOf]).toEqual(numbers);
      expect(distinct(named(result))).toEqual(distinct(numbers));
    }
  });

  it("is on the tessellation of a diagram or a correspondence", () => {
    expect([...portalgon.voronoi(welded).delaunay.numberOf]).toEqual(BY_POSITION);
    expect([...portalgon.correspondence(kept).tessellation.numberOf]).toEqual(AS_GIVEN);
  });

  it("leads to the same distances in either numbering", () => {
    expect(geodesics(welded).distance({ vertex: 0 }, { vertex: 3 })).toBeCloseTo(3, 12);
    expect(geodesics(prepare(welded)).distance({ vertex: 0 }, { vertex: 3 })).toBe(0);
    for (const input of [welded, kept, prepare(welded)]) {
      const { numberOf, distances } = geodesics(input);
      BY_POSITION.forEach((from, u) => {
        const list = distances({ vertex: numberOf[u] });
        BY_POSITION.forEach((to, v) => expect(list[numberOf[v]]).toBeCloseTo(apart(from, to), 12));
      });
    }
  });

  it("is as given for prepare and the solvers, with or without keepNumbers", () => {
    expect(laplacian(welded).stiffness.size).toBe(4);
    for (const input of [welded, kept, prepare(welded)]) {
      const solvers = [
        spectrum(input),
        poissonSolver(input),
        portalgon.heatSolver(input, { time: 1 }),
      ];
      for (const { areas } of solvers) expect(areas).toHaveLength(12);
      for (const { numberOf } of [...solvers, approximateGeodesics(input), prepare(input)]) {
        expect([...numberOf]).toEqual(AS_GIVEN);
      }
    }
  });

  it("survives a structured clone, and is no array of the surface's own", () => {
    const surface = prepare(welded);
    surface.numberOf.fill(7);
    portalgon.describe(surface).numberOf.fill(7);
    const clone = structuredClone(portalgon.delaunayTriangulation(surface));
    expect([...clone.numberOf]).toEqual(AS_GIVEN);
  });
});

describe("numberOf", () => {
  it("follows a collapsed edge, and leaves an unused vertex its number", () => {
    const mesh = {
      positions: [0, 0, 0, 1, 0, 0, 1, 0, 0, 9, 9, 9, 0, 1, 0],
      indices: [0, 1, 4, 1, 2, 4],
    };
    for (const call of [portalgon.delaunayTriangulation, prepare, laplacian, spectrum]) {
      expect([...call(mesh).numberOf]).toEqual([0, 1, 1, 3, 4]);
    }
    expect([...laplacian(mesh).rowOf]).toEqual([0, 1, 1, -1, 4]);
  });

  it("lists no inserted vertex", () => {
    const { surface } = portalgon.refine(welded, { maxArea: 0.3 });
    expect(surface.vertexCount).toBeGreaterThan(12);
    for (const call of [prepare, geodesics, laplacian, spectrum, approximateGeodesics]) {
      expect([...call(surface).numberOf]).toEqual(AS_GIVEN);
    }
  });
});
