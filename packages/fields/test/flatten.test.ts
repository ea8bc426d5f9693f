import * as P from "portalgon";
import {
  BoxGeometry,
  ConeGeometry,
  CylinderGeometry,
  SphereGeometry,
  TorusGeometry,
  Vector3,
} from "three";
import { describe, expect, it } from "vitest";
import {
  apart,
  grid,
  misfit,
  pointOf,
  randomFrom,
  signedAreas,
  validate,
} from "./flatten-support.js";

const sum = (list) => list.reduce((a, b) => a + b, 0);
const flatArea = ({ mesh }) => sum(signedAreas(mesh.uv, mesh.indices));
const arraysOf = ({ attributes, index }) => ({
  positions: attributes.position.array,
  indices: index.array,
});

/** The upper half of the unit sphere, and where the stereographic projection takes each vertex. */
function hemisphere(n) {
  const expected = [];
  const mesh = grid(n, n, (i, j) => {
    const [s, t] = [(2 * i) / n - 1, (2 * j) / n - 1];
    const polar = (Math.PI / 2) * Math.max(Math.abs(s), Math.abs(t));
    const [cos, sin] = [Math.cos(Math.atan2(t, s)), Math.sin(Math.atan2(t, s))];
    expected.push([Math.tan(polar / 2) * cos, Math.tan(polar / 2) * sin]);
    return [Math.sin(polar) * cos, Math.sin(polar) * sin, Math.cos(polar)];
  });
  return { mesh, expected };
}

/** A sheet with holes and slivers, folded along its columns, and its shape before that. */
function foldedPanel(seed, size = 1) {
  const random = randomFrom(seed);
  const steps = (n) => Array.from({ length: n + 1 }, () => size * 10 ** (-4 * random() ** 3));
  const [across, up] = [steps(9), steps(7)];
  const section = [[0, 0, 0]];
  for (let i = 0, angle = 0; i < 9; i++, angle += 2 * random() - 1) {
    const [x, z, s] = section[i];
    section.push([x + across[i] * Math.cos(angle), z + across[i] * Math.sin(angle), s + across[i]]);
  }
  const expected = [];
  const at = (i, j) => {
    const y = sum(up.slice(0, j));
    expected.push([section[i][2], y]);
    return [section[i][0], y, section[i][1]];
  };
  const keeps = (i, j) => i % 2 === 0 || j % 2 === 0 || random() < 0.7;
  return { mesh: grid(9, 7, at, keeps, random), expected };
}

describe("flatten, against closed forms", () => {
  it("converges on the stereographic projection of a hemisphere", () => {
    const errors = [8, 16, 32].map((n) => {
      const { mesh, expected } = hemisphere(n);
      const layout = P.flatten(mesh);
      validate(layout, mesh);
      expect(layout.scale.min).toBeCloseTo(0.5, 1);
      expect(layout.pieces[0].seams.length).toBe(0);
      return misfit(
        expected.map((_, v) => pointOf(layout.uv, v)),
        expected,
      );
    });
    expect(errors[0] / errors[1]).toBeGreaterThan(3);
    expect(errors[1] / errors[2]).toBeGreaterThan(3);
    expect(errors[2]).toBeLessThan(2e-3);
  });

  it("gives a folded panel with holes its true shape, and no cut, at any size", () => {
    for (let seed = 0; seed < 60; seed++) {
      const size = [1, 1e-9, 1e9][seed % 3];
      const { mesh, expected } = foldedPanel(seed, size);
      const layout = P.flatten(seed % 5 ? mesh : P.refine(mesh, { minAngle: 1 }).surface, {
        cones: 2,
      });
      validate(layout, mesh);
      expect(
        misfit(
          expected.map((_, v) => pointOf(layout.uv, v)),
          expected,
        ),
      ).toBeLessThan(1e-8 * size);
      expect(layout.pieces).toMatchObject([{ seams: { length: 0 }, overlaps: false }]);
      expect([layout.subdivided, layout.cones.length]).toEqual([false, 0]);
    }
  });

  it("leaves no cut in a panel with holes whose coordinates are rounded", () => {
    const rolled = (i, j) => [4 * Math.sin(i / 4), j + 0.123456789, 4 * Math.cos(i / 4)];
    const { positions, indices } = grid(9, 7, rolled, (i, j) => i % 3 !== 1 || j % 3 !== 2);
    const axis = new Vector3(1, 2, 3).normalize();
    const turned = (_, i) =>
      new Vector3()
        .fromArray(positions, i - (i % 3))
        .applyAxisAngle(axis, 1)
        .getComponent(i % 3);
    for (const digits of [4, 6, 8]) {
      const layout = P.flatten({
        positions: positions.map(turned).map((x) => +x.toFixed(digits)),
        indices,
      });
      expect(layout.pieces).toMatchObject([{ seams: { length: 0 }, overlaps: false }]);
      expect(layout.width).toBeCloseTo(72 * Math.sin(1 / 8), digits - 1);
    }
  });

  it("opens a long thin torus, and keeps sizes whose squares no double holds", () => {
    const polygons = [[[0, 0], [1e12, 0], [1e12, 1], [0, 1]]]; // prettier-ignore
    const gluings = [[[0, 0], [0, 2]], [[0, 1], [0, 3]]]; // prettier-ignore
    expect(flatArea(P.flatten({ polygons, gluings })) / 1e12).toBeCloseTo(1, 3);
    const { width } = P.flatten(foldedPanel(1).mesh);
    for (const size of [1e-200, 1e200]) {
      expect(P.flatten(foldedPanel(1, size).mesh).width / size).toBeCloseTo(width, 8);
    }
  });

  it("unrolls a cylinder to a rectangle, with one cut", () => {
    const layout = P.flatten(new CylinderGeometry(1, 1, 2, 24, 3, true));
    expect(layout.width).toBeCloseTo(48 * Math.sin(Math.PI / 24), 5);
    expect(layout.height).toBeCloseTo(2, 5);
    expect(layout.pieces[0].seams.length).toBe(2 * 2 * 3);
  });

  it("opens a cone to a sector, if the cut reaches its tip", () => {
    const cone = new ConeGeometry(3, 4, 32, 1, true);
    for (const cones of [1, [{ vertex: 5 }], [{ position: [0, 1.9, 0] }]]) {
      const { uv, scale, cones: found } = P.flatten(cone, { cones });
      expect([...found]).toEqual([0]);
      expect(scale).toEqual({ min: expect.closeTo(1, 6), max: expect.closeTo(1, 6) });
      for (let v = 33; v < 66; v++) expect(apart(pointOf(uv, v), pointOf(uv, 0))).toBeCloseTo(5, 5);
    }
  });

  it("follows the power map on a cone that is not cut, the closer the more it is refined", () => {
    // A cone of angle 2πk and slant 1 goes to a disc of radius k, by r ↦ k · r^(1/k).
    const k = 0.8;
    const cone = new ConeGeometry(k, 0.6, 48, 2, true);
    const errors = [cone, P.refine(cone, { maxArea: 0.002 }).surface].map((surface) => {
      const { uv } = P.flatten(surface, { cones: 0 });
      return Math.abs(apart(pointOf(uv, 60), pointOf(uv, 0)) - k * 0.5 ** (1 / k));
    });
    expect(errors[1]).toBeLessThan(Math.min(1e-3, errors[0] / 4));
  });

  it("finds the corners of a box, and gives its net", () => {
    const box = new BoxGeometry(1, 2, 3, 3, 3, 3);
    for (const options of [{ cones: 20 }, { maxStretch: 1.001 }]) {
      const layout = P.flatten(box, options);
      validate(layout, arraysOf(box));
      expect(flatArea(layout)).toBeCloseTo(22, 5);
      expect(layout.cones.length).toBeLessThanOrEqual(8);
    }
  });

  it("lays out a portalgon's Delaunay triangles, however it is wound", () => {
    const torus = P.paperTorus("1e30");
    const layout = P.flatten(torus);
    expect(flatArea(layout)).toBeCloseTo(P.describe(torus).area, 9);
    expect(Object.keys(layout.mesh).sort()).toEqual(["indices", "inputVertices", "uv"]);
    expect(layout.pieces[0].boundary.length).toBe(0);
    const cube = P.meshToPortalgon(new BoxGeometry());
    const refined = P.refine(cube, { maxArea: 0.1 }).surface;
    for (const surface of [cube, refined]) {
      const net = P.flatten(surface, { cones: 8 });
      expect(flatArea(net)).toBeCloseTo(6, 6);
      expect(net.uv.length).toBe(16);
    }
  });
});

describe("flatten", () => {
  it("answers by a geometry's own vertices, and lessens the stretch with cones", () => {
    const sphere = new SphereGeometry(1, 16, 8);
    const [plain, coned] = [0, 12].map((cones) => P.flatten(sphere, { cones }));
    for (const layout of [plain, coned]) validate(layout, arraysOf(sphere));
    expect(pointOf(plain.uv, 4 * 17)).toEqual(pointOf(plain.uv, 5 * 17 - 1));
    expect(coned.cones.length).toBe(12);
    expect(coned.scale.min).toBeGreaterThan(2 * plain.scale.min);
    const torus = new TorusGeometry(2, 1, 8, 12);
    validate(P.flatten(torus), arraysOf(torus));
  });

  it("slits a long sock, which would shrink to nothing", () => {
    const around = (i, r) => [r * Math.cos((i * Math.PI) / 4), r * Math.sin((i * Math.PI) / 4)];
    const sock = grid(8, 80, (i, j) => [...around(i % 8, +(j < 80)), j]);
    const layout = P.flatten({ ...sock, weld: true }, { cones: 0 });
    validate(layout, sock);
    expect(layout.cones.length).toBe(1);
  });

  it("packs components apart", () => {
    const parts = [0, 1, 2, 3, 4].map((seed) => foldedPanel(seed, 1 + seed).mesh);
    const positions = parts.flatMap((part) => part.positions);
    const indices = parts.flatMap((part, k) => part.indices.map((v) => v + 80 * k));
    const layout = P.flatten({ positions, indices, weld: false });
    validate(layout, { positions, indices });
    const ranges = layout.pieces.map(({ boundary }) =>
      [0, 1].map((k) => [...boundary].map((v) => layout.mesh.uv[2 * v + k]).sort((a, b) => a - b)),
    );
    const isBefore = (a, b) => a.some((range, k) => range.at(-1) < b[k][0]);
    const meeting = ranges.flatMap((a) => ranges.filter((b) => !isBefore(a, b) && !isBefore(b, a)));
    expect(meeting).toEqual(ranges);
    expect(ranges.length).toBe(5);
  });

  it("says when a piece lies over itself", () => {
    const ramp = (steps) =>
      grid(steps, 1, (i, j) => [(2 - j) * Math.cos(i / 2), (2 - j) * Math.sin(i / 2), i / 100]);
    expect([11, 15].map((steps) => P.flatten(ramp(steps)).pieces[0].overlaps)).toEqual([
      false,
      true,
    ]);
  });

  it("turns no face over on crumpled, holed and badly cut meshes", () => {
    let subdivided = 0;
    for (let seed = 0; seed < 60; seed++) {
      const random = randomFrom(seed);
      let mesh;
      if (seed % 2) {
        mesh = P[seed % 4 === 1 ? "bumpySphere" : "bumpyTorus"]({ faces: 100, seed });
        const squash = [1, 10 ** random(), 10 ** (-3 * random())];
        const moved = (x, i) => Math.fround((x + 0.3 * random()) * squash[i % 3]);
        mesh = { indices: mesh.indices, positions: Array.from(mesh.positions, moved) };
      } else {
        const [thin, tall] = [10 ** (-3 * random()), 10 ** (3 * random() - 2)];
        const at = (i, j) => [
          i + 0.9 * random(),
          thin * (j + 0.9 * random()),
          tall * random() ** 4,
        ];
        mesh = grid(7, 7, at, () => random() < 0.85, random);
      }
      const layout = P.flatten(mesh, { cones: seed % 3 });
      validate(layout, mesh);
      const single = Float32Array.from(P.textureCoordinates(layout, { fit: true, single: true }));
      expect(signedAreas(single, layout.mesh.indices).every((area) => area > 0)).toBe(true);
      subdivided += +layout.subdivided;
    }
    expect(subdivided).toBeGreaterThan(5);
  });

  it("keeps a sliver that is thinner than rounding from turning over", () => {
    for (let seed = 0; seed < 30; seed++) {
      const [x, y] = [1 + seed / 7, 0.3 + seed / 11];
      const positions = [0, 0, 0, 0.3 * x, 0.3 * y, 1e-18, x, y, 0, 1, -1, 0, -1, 2, 0];
      const mesh = { positions, indices: [0, 3, 1, 1, 3, 2, 0, 1, 2, 0, 2, 4] };
      validate(P.flatten(mesh), mesh);
    }
  });

  it("names a bad option, and can be stopped", () => {
    const { mesh } = hemisphere(4);
    expect(() => P.flatten(mesh, { cones: 1.5 })).toThrow(/^cones: /);
    expect(() => P.flatten(mesh, { cones: [{ vertex: 99 }] })).toThrow(/^cones\[0\]/);
    expect(() => P.flatten(mesh, { maxStretch: 1 })).toThrow(/^maxStretch: /);
    expect(() => P.flatten(mesh, { signal: { aborted: true } })).toThrow(/cancelled/);
  });
});

describe("a pattern", () => {
  it("has true size, and shows the front", () => {
    const layout = P.flatten({ positions: [0, 0, 0, 4, 0, 0, 0, 3, 0], indices: [0, 1, 2] });
    const svg = [...P.streamPattern(layout, { unit: "in" })].join("");
    expect(svg).toMatch(/width="([\d.]+)mm" height="([\d.]+)mm" viewBox="0 0 \1 \2"/);
    const corners = /d="M(.*)Z"/.exec(svg)[1].split(/[L ]/).map(Number);
    // The page's y runs down.
    expect(signedAreas(corners, [0, 1, 2])[0]).toBeCloseTo(-6 * 25.4 ** 2, 2);
    expect(() => P.streamPattern(layout, { unit: "ft" })).toThrow(/^unit: /);
  });
});
