import { untangle } from "@portalgon/caps";
import { delaunay, voronoi } from "@portalgon/delaunay";
import { bumpySphere, flatTorus, lShape, paperTorus, scramble } from "@portalgon/gallery";
import { correspondence, geodesics } from "@portalgon/geodesics";
import { describe, expect, it } from "vitest";
import { inputOf, refusal } from "../../../test/support/fixtures.js";
import { KINDS, seededSurface } from "../../../test/support/seeded-surfaces.js";
import { CUBE, positionOf } from "./meshes.js";
import { asDouble, error, gap, lengthOf, pointIn, randomOf, widestBreak } from "./support.js";

const seeds = [1, 2, 3];
const total = (edges) => edges.reduce((sum, { length }) => sum + length, 0);

describe("a point", () => {
  describe.each(Object.keys(KINDS))("of a surface that is %s", (kind) => {
    it.each(seeds)("survives the round trip (seed %i)", (seed) => {
      const { surface, keepFlat } = seededSurface(kind, seed, 30);
      const triangles = scramble(surface, { seed });
      const map = correspondence(triangles, { keepFlat });
      const random = randomOf(seed);
      for (let polygon = 0; polygon < Math.min(6, triangles.polygons.length); polygon++) {
        const point = pointIn(
          triangles,
          polygon,
          [0, 1, 2].map(() => Math.ceil(99 * random())),
        );
        const back = map.toInput(map.toResult(point));
        const [p, q] = [point, back].map(({ x, y }) => [asDouble(x), asDouble(y)]);
        expect(back.polygon).toBe(polygon);
        expect(gap(p, q)).toBeLessThan(1e-9 * Math.hypot(...p));
      }
    });
  });

  it("keeps its distance to another across 10^30 turns", () => {
    const torus = paperTorus(`1${"0".repeat(30)}.25`);
    const map = correspondence(torus);
    const points = [pointIn(torus, 0, [1, 2, 4]), pointIn(torus, 1, [6, 2, 3])];
    const images = points.map(map.toResult).map(({ cell, x, y }) => ({ polygon: cell, x, y }));
    const onResult = geodesics(map.tessellation.toPortalgon()).distance(...images);
    expect(error(onResult, geodesics(torus).distance(...points))).toBeLessThan(1e-9);
  });

  it("outside its cell is refused", () => {
    const outside = () => correspondence(flatTorus()).toInput({ cell: 0, x: 2, y: 2 });
    expect(outside).toThrow(refusal("point", /outside cell 0/));
  });
});

describe("traced edges", () => {
  const mesh = bumpySphere({ faces: 400, seed: 3 });
  const map = correspondence(mesh, { keepFlat: true });

  it("of the tessellation run unbroken from vertex to vertex of a mesh", () => {
    const edges = map.delaunayEdges();
    expect(edges).toHaveLength(delaunay(mesh, { keepFlat: true }).edgeCount);
    expect(edges.some(({ segments }) => segments.length > 1)).toBe(true);
    for (const edge of edges) {
      expect(error(lengthOf(edge), edge.length)).toBeLessThan(1e-9);
      expect(widestBreak(edge)).toBeLessThan(1e-9);
      expect(gap(edge.segments[0].from, positionOf(mesh, edge.vertices[0]))).toBeLessThan(1e-9);
      expect(gap(edge.segments.at(-1).to, positionOf(mesh, edge.vertices[1]))).toBeLessThan(1e-9);
    }
  });

  it("of the Voronoi diagram are as far from one site as from the other", () => {
    const edges = map.voronoiEdges();
    expect(total(edges)).toBeCloseTo(total(voronoi(mesh, { keepFlat: true }).edges), 9);
    const surface = geodesics(mesh);
    for (const { segments, vertices } of edges.filter((_, i) => i % 20 === 0)) {
      const distances = surface.distances({ position: segments[0].to });
      for (const v of vertices) expect(distances[v]).toBeCloseTo(Math.min(...distances), 9);
    }
  });

  it("say when they cross too many sides", () => {
    const edges = correspondence(paperTorus("1000000000000.25")).delaunayEdges();
    expect(edges.map(({ segments }) => segments?.length ?? null).sort()).toEqual([1, null, null]);
    const few = correspondence(paperTorus("10.25")).delaunayEdges();
    for (const edge of few) expect(lengthOf(edge)).toBeCloseTo(edge.length, 10);
  });
});

describe("a straight line", () => {
  it("wraps round a torus", () => {
    const ray = geodesics(flatTorus()).trace({ polygon: 0, x: 0.5, y: 0.25 }, [3, 4], 13);
    expect([ray.stoppedBy, ray.length]).toEqual(["length", 13]);
    expect(gap([ray.end.x, ray.end.y].map(asDouble), [0.3, 0.65])).toBeLessThan(1e-12);
    expect(lengthOf(ray)).toBeCloseTo(13, 11);
  });

  it("goes round a cube", () => {
    const ray = geodesics(CUBE).trace({ position: [0.5, 0, 0.3] }, [1, 0, 0], 5);
    expect(gap(ray.end.position, [1, 0.5, 0.3])).toBeLessThan(1e-12);
  });

  it("stops at the boundary, and at a singularity", () => {
    const from = { polygon: 0, x: 0.5, y: 0.5 };
    const inRoom = geodesics(inputOf("l-shaped-room")).trace(from, [0, -1], 9);
    expect([inRoom.stoppedBy, inRoom.length]).toEqual(["boundary", 0.5]);
    const atCone = geodesics(lShape()).trace(from, [-1, -1], 9);
    expect(atCone.stoppedBy).toBe("vertex");
    expect(atCone.length).toBeCloseTo(Math.SQRT1_2, 12);
  });
});

describe("happiness", () => {
  it("grows with x on T_x, and is small after untangle or delaunay", () => {
    const torus = paperTorus("300.25");
    const visits = (surface) => geodesics(surface).happiness().visits;
    // A shortest path climbs at most 1.1, and comes back to a triangle for every 2/x of that.
    expect(visits(torus)).toBeGreaterThan(100);
    expect(visits(torus)).toBeLessThan(167);
    expect(visits(untangle(torus).toPortalgon())).toBeLessThan(12);
    expect(visits(delaunay(torus).toPortalgon())).toBeLessThan(4);
  });

  it("stops at its cap", () => {
    const found = geodesics(paperTorus("1e30")).happiness({ cap: 50 });
    expect(found).toMatchObject({ visits: 50, capped: true });
  });
});
