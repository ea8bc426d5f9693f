import { origami, regularPolygonSurface, unfoldedTriangle } from "@portalgon/gallery";
import { exactNumber } from "@portalgon/geometry";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import {
  automorphisms,
  cylinders,
  flatDelaunay,
  inVeechGroup,
  saddleConnections,
  transform,
  translationEquivalent,
  unfold,
  veechMembership,
} from "../src/index.js";
import { traceCylinders } from "../src/internal.js";

const double = (x) => exactNumber(x).toNumber();
const places = (n) => (x) => exactNumber(x).toFixed(n);
const written = ({ polygons, gluings }, write) => ({
  polygons: polygons.map((corners) => corners.map((xy) => xy.map(write))),
  gluings,
});
const shares = ({ cylinders, area }) => cylinders.map((c) => c.area / area).sort((a, b) => a - b);
const octagon = regularPolygonSurface(8, { exact: true });
const threeSquares = origami("(1,2)", "(1,3)");

describe("cylinders of a rounded surface", () => {
  const [cos, sin] = [Math.cos(0.3), Math.sin(0.3)];
  const WAYS = [
    [[1, 0, 0, 1], places(8)],
    [[1, 0, 0, 1], (x) => double(x).toFixed(30)],
    [[cos, -sin, sin, cos], double],
    [[1e20, 0, 0, 1e20], double],
    [[1, 1000, 0, 1], places(25)],
  ];

  it.each([
    ["octagon", octagon],
    ["unfolded triangle", unfoldedTriangle(2, 3, 4, { exact: true })],
  ])("are those of the exact %s, however it is written", (_, exact) => {
    const { connections } = saddleConnections(exact, { length: 4 });
    for (const { exactVector, vector } of [connections[0], connections.at(-1)]) {
      const twin = cylinders(exact, { direction: exactVector });
      expect(twin).toMatchObject({ isPeriodic: true, proved: true });
      for (const [[a, b, c, d], write] of WAYS) {
        const direction = [a * vector[0] + b * vector[1], c * vector[0] + d * vector[1]];
        const result = cylinders(written(transform(exact, [a, b, c, d]), write), { direction });
        expect(result).toMatchObject({ isPeriodic: true, undecidedArea: 0, proved: false });
        expect(shares(result)).toEqual(shares(twin).map((x) => expect.closeTo(x, 5)));
      }
    }
  });

  it("reach as far as the digits do, and are undecided beyond", () => {
    const direction = [1000, 1];
    const result = cylinders(written(octagon, places(40)), { direction });
    const twin = shares(cylinders(octagon, { direction }));
    expect(shares(result)).toEqual(twin.map((x) => expect.closeTo(x, 9)));
    expect(result.cylinders[0].circumference).toBeGreaterThan(1e6);
    expect(cylinders(written(octagon, places(12)), { direction })).toMatchObject({
      cylinders: [],
      isPeriodic: false,
      reason: expect.stringMatching(/12 digits of the surface/),
    });
  });

  it("are not those of a simpler direction that an exact one nearly hits", () => {
    for (const direction of [
      [985, 408],
      [33461, 13860],
    ]) {
      const result = cylinders(written(octagon, places(30)), { direction });
      expect(result).toMatchObject({ cylinders: [], isPeriodic: false, proved: false });
      for (const { height, circumference } of cylinders(octagon, { direction }).cylinders) {
        expect(height / circumference).toBeLessThan(10 ** -result.budget);
      }
    }
  });

  it("survive an irrational matrix, which writes the rounding as expressions", () => {
    const turn = ["sqrt(3)/2", "-1/2", "1/2", "sqrt(3)/2"];
    const options = { direction: [Math.cos((7 * Math.PI) / 24), Math.sin((7 * Math.PI) / 24)] };
    const twin = shares(cylinders(octagon, { direction: [1, "tan(pi/8)"] }));
    for (const write of [places(10), double, places(40)]) {
      const result = cylinders(transform(written(octagon, write), turn), options);
      expect(result).toMatchObject({ isPeriodic: true, proved: false });
      expect(shares(result)).toEqual(twin.map((x) => expect.closeTo(x, 7)));
    }
  });

  it("claim no more of the rest than the digits show", () => {
    const [rounded, direction] = [written(octagon, double), [1, "sqrt(3)"]];
    const result = cylinders(rounded, { direction });
    expect(result).toMatchObject({ cylinders: [], isPeriodic: false, proved: false });
    expect(result.budget).toBeLessThan(16);
    expect(() => cylinders(rounded, { direction, budget: 50 })).toThrow(refusal("rounding"));
  });

  it("are found on the unfolding of a rounded table, and drawn on its cells", () => {
    const table = (y) => unfold({ polygons: [[[0, 0], [1, 0], [1, y]]], gluings: [] }); // prettier-ignore
    const options = { direction: [1, 1] };
    const { decomposition, bands } = traceCylinders(table("0.41421356237"), options, () => 200);
    const twin = shares(cylinders(table("tan(pi/8)"), options));
    expect(shares(decomposition)).toEqual(twin.map((x) => expect.closeTo(x, 8)));
    expect(bands).toHaveLength(2);
  });
});

describe("no tolerance applies", () => {
  it.each(["1/10^12", "1/10^15", "1/10^16", "1/(3*10^20)"])("to an origami sheared by %s", (t) => {
    const shear = [1, t, 0, 1];
    const image = transform(threeSquares, shear);
    expect(veechMembership(threeSquares, shear)).toEqual({ inVeechGroup: false, proved: true });
    expect(translationEquivalent(threeSquares, image)).toMatchObject({
      equivalent: false,
      proved: true,
    });
    expect(flatDelaunay(image)).toMatchObject({ cellCount: 6, report: { proved: true } });
    expect(cylinders(image, { direction: ["10^40", 1] })).toMatchObject({
      isPeriodic: true,
      proved: true,
    });
  });

  it("to long whole numbers", () => {
    const n = 10n ** 12n;
    const [a, b] = [n, n + 1n].map((width) => transform(threeSquares, [width, 0, 0, n]));
    expect(translationEquivalent(a, b).equivalent).toBe(false);
    expect([a, b].map((s) => inVeechGroup(s, [0, -1, 1, 0]))).toEqual([true, false]);
    expect(automorphisms(b)).toMatchObject([{ proved: true }]);
  });

  it.each([places(8), double, places(40)])("to the matrix, on a rounded surface", (write) => {
    const rounded = written(octagon, write);
    expect(inVeechGroup(rounded, [1, "1/10^12", 0, 1])).toBe(false);
    expect(inVeechGroup(rounded, ["1 + 1/10^10", 0, 0, 1])).toBe(false);
    const turn = ["sqrt(2)/2", "-sqrt(2)/2", "sqrt(2)/2", "sqrt(2)/2"];
    expect(veechMembership(rounded, turn, { tolerance: 1e-7 })).toEqual({
      inVeechGroup: true,
      proved: false,
    });
  });
});

it("lowers the default budget in a large field, and reports one search", () => {
  const stages = new Set();
  const result = cylinders(transform(origami([0], [0]), [1, 0, 0, "cos(pi/53)"]), {
    direction: [1, 2],
    onProgress: ({ stage }) => stages.add(stage),
  });
  expect(result).toMatchObject({ isPeriodic: false, proved: true });
  expect(result.budget).toBeLessThan(40);
  expect(stages).toContain("cylinders");
});
