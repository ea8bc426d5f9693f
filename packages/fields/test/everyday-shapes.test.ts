import * as P from "portalgon";
import * as T from "three";
import { describe, expect, it } from "vitest";
import { apart, pointOf } from "./flatten-support.js";
import { dot, gap, most, row } from "./samples.js";

const outline = (...points) => points.map((p) => new T.Vector2(...p));

/** A wall with a square window and a round one. */
function wallShape() {
  const shape = new T.Shape(outline([0, 0], [6, 0], [6, 3], [0, 3]));
  shape.holes.push(new T.Path(outline([1, 1], [1, 2], [2, 2], [2, 1])));
  shape.holes.push(new T.Path().absarc(4, 1.5, 0.7, 0, 2 * Math.PI, true));
  return shape;
}

describe("a field along the boundary", () => {
  it("goes round a ring or a tube in one sense, which a constraint decides", () => {
    const tube = new T.CylinderGeometry(1, 1, 2, 32, 10, true).rotateX(Math.PI / 2);
    for (const surface of [new T.RingGeometry(0.5, 1, 48, 4), tube]) {
      const { array, count } = surface.attributes.position;
      const around = (v, sense) => {
        const [x, y] = row(array, v);
        return [-y, x, 0].map((c) => (sense * c) / Math.hypot(x, y));
      };
      for (const symmetry of [1, 3])
        expect(P.directionField(surface, { symmetry, alignBoundary: true }).singularities).toEqual(
          [],
        );
      for (const sense of [1, -1]) {
        const constraints = [{ at: { vertex: 110 }, direction: around(110, sense) }];
        const { vectors } = P.directionField(surface, { alignBoundary: true, constraints });
        expect(most(count, (v) => gap(row(vectors, v), around(v, sense)))).toBeLessThan(0.05);
      }
    }
  });

  it("of lines crosses a square diagonally, with no singularity", () => {
    for (const n of [6, 12, 24, 36]) {
      const square = new T.PlaneGeometry(2, 2, n, n).rotateZ(n);
      const field = P.directionField(square, { symmetry: 2, alignBoundary: true });
      expect(field.singularities).toEqual([]);
      const middle = row(field.vectors, (n * (n + 2)) / 2);
      expect(Math.abs(dot(middle, [Math.cos(n), Math.sin(n), 0]))).toBeCloseTo(Math.SQRT1_2, 1);
    }
  });

  it("has streamlines that stop only at listed singularities", () => {
    const { surface } = P.refine(new T.ShapeGeometry(wallShape(), 8), { maxArea: 0.03 });
    const stops = [1, 2].flatMap((symmetry) => {
      const field = P.directionField(surface, { symmetry, alignBoundary: true });
      const gapTo = ({ point }, line) => gap(point.position, line.pointAt(line.length).position);
      return field
        .streamlines(30)
        .filter(({ stoppedBy }) => stoppedBy === "singularity")
        .map((line) => Math.min(...field.singularities.map((s) => gapTo(s, line))));
    });
    expect(Math.max(...stops)).toBeLessThan(0.5);
  });
});

describe("a layout", () => {
  it("reports the stretch of its own edges, and keeps it within the limit", () => {
    const options = { depth: 0.3, bevelEnabled: false, curveSegments: 6 };
    const shapes = [
      new T.ExtrudeGeometry(wallShape(), options),
      new T.CylinderGeometry(1, 1, 3, 32),
    ];
    for (const shape of shapes) {
      for (const maxStretch of [1000, 2, 1.2, 1.05]) {
        const { mesh, scale } = P.flatten(shape, { cones: 0, maxStretch });
        const ratios = Array.from(mesh.indices, (a, h) => {
          const b = mesh.indices[h % 3 === 2 ? h - 2 : h + 1];
          const length = gap(row(mesh.positions, a), row(mesh.positions, b));
          return length > 1e-5 ? apart(pointOf(mesh.uv, a), pointOf(mesh.uv, b)) / length : 1;
        });
        expect(scale.min).toBeCloseTo(Math.min(...ratios), 6);
        expect(scale.max).toBeCloseTo(Math.max(...ratios), 6);
        expect(Math.max(1 / scale.min, scale.max)).toBeLessThanOrEqual(maxStretch);
      }
    }
  });

  it("opens a cone to its sector by default, and claims true size only then", () => {
    const cone = new T.ConeGeometry(1, 2, 32, 4, true);
    const [sector, disc] = [P.flatten(cone), P.flatten(cone, { cones: 0 })];
    for (let v = 4 * 33; v < 5 * 33; v++)
      expect(apart(pointOf(sector.uv, v), pointOf(sector.uv, 0))).toBeCloseTo(Math.sqrt(5), 5);
    const claims = (layout) => [
      layout.trueSize,
      [...P.streamPattern(layout)].join("").includes("true size"),
    ];
    expect([sector, disc].map(claims)).toEqual([
      [true, true],
      [false, false],
    ]);
    expect(P.flatten(new T.BoxGeometry(1, 2, 3)).trueSize).toBe(true);
  });
});

describe("heat on few triangles", () => {
  it("is coarse where sources blend into each other", () => {
    const sources = [0, 1].map((value) => ({ at: { position: [value - 0.5, 0, 0] }, value }));
    const extended = (n) => P.vectorHeat(new T.PlaneGeometry(2, 2, n, n)).extend(sources);
    expect([1, 2, 4, 32].map((n) => extended(n).coarse)).toEqual([true, true, true, false]);
  });

  it("maps across a slot once the way round it is within the radius", () => {
    const shape = new T.Shape(outline([0, 0], [10, 0], [10, 10], [0, 10]));
    shape.holes.push(new T.Path(outline([5, 2], [5, 8], [5.1, 8], [5.1, 2])));
    const heat = P.vectorHeat(new T.ShapeGeometry(shape));
    const across = (radius) =>
      heat
        .logMap({ position: [4.8, 5, 0] }, { radius, direction: [1, 0, 0] })
        .at({ position: [5.3, 5, 0] });
    expect(across(1)).toBeNull();
    expect(gap(across(3.1), [0.5, 0])).toBeLessThan(1e-9);
  });
});
