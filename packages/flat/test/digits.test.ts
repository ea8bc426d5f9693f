import { origami, regularPolygonSurface, unfoldedTriangle } from "@portalgon/gallery";
import { exactNumber } from "@portalgon/geometry";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import { cylinders, transform, translationEquivalent, veechMembership } from "../src/index.js";

const { cos, sin, tan, PI } = Math;
const IDENTITY = [1, 0, 0, 1];
const TURN = ["sqrt(2)/2", "-sqrt(2)/2", "sqrt(2)/2", "sqrt(2)/2"];
const TWIST = [1, "2 + 2*sqrt(2)", 0, 1];
const UNPROVED = { inVeechGroup: true, proved: false };

const rotation = (t) => [cos(t), -sin(t), sin(t), cos(t)];
const times = ([a, b, c, d], [p, q, r, s]) => [a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s]; // prettier-ignore
const moduli = (result) => result.cylinders.map((c) => c.height / c.circumference).sort();
const corners = (n) =>
  Array.from({ length: n }, (_, k) => ((2 * k - 1) / n - 0.5) * PI).map((t) => [cos(t), sin(t)]);
const moved = (polygon, [a, b, c, d], places) =>
  polygon.map(([x, y]) =>
    [a * x + b * y, c * x + d * y].map((z) => (places ? +z.toFixed(places) : z)),
  );
/** A regular polygon with a horizontal side, under a matrix, in doubles or to some decimal places. */
const gon = (n, matrix = IDENTITY, places = 0) => ({
  polygons: [moved(corners(n), matrix, places)],
  gluings: Array.from({ length: n / 2 }, (_, k) => [[0, k], [0, k + n / 2]]), // prettier-ignore
});
const torus = (height) => transform(origami([0], [0]), [1, 0, 0, height]);
const rectangle = (h) => ({ ...torus(1), polygons: [[[0, 0], [1, 0], [1, h], [0, h]]] }); // prettier-ignore

describe("a matrix in doubles", () => {
  it.each([6, 8, 10, 12])("is in the Veech group of a rounded %i-gon, unproved", (n) => {
    const twist = (k) => times(rotation(0.3), times([1, k / tan(PI / n), 0, 1], rotation(-0.3)));
    expect(veechMembership(gon(n), rotation((2 * PI) / n), { power: -3 })).toEqual(UNPROVED);
    for (const places of [0, 8]) {
      const turned = gon(n, rotation(0.3), places);
      expect(veechMembership(turned, twist(2))).toEqual(UNPROVED);
      for (const other of [twist(0.7), rotation(0.01), [1, PI * 1e-12, 0, 1], [1, 1e-6, 0, 1]]) {
        expect(veechMembership(turned, other).inVeechGroup).toBe(false);
      }
    }
  });

  it("is taken at its word on an exact surface, and the result says so", () => {
    expect(veechMembership(origami("(1,2)", "(1,3)"), rotation(PI / 2))).toEqual({
      inVeechGroup: false,
      proved: true,
      reason: expect.stringMatching(/matrix looks rounded/),
    });
  });
});

describe("a rounded octagon", () => {
  it.each([6, 7, 8, 10])("keeps its Veech group and its equals at %i decimals", (places) => {
    const rounded = gon(8, IDENTITY, places);
    for (const m of [TURN, TWIST]) expect(veechMembership(rounded, m)).toEqual(UNPROVED);
    expect(veechMembership(rounded, [1, "1 + sqrt(2)", 0, 1]).inVeechGroup).toBe(false);
    const twisted = (k) => translationEquivalent(rounded, gon(8, [1, k / tan(PI / 8), 0, 1]));
    expect(twisted(2)).toMatchObject({ equivalent: true, proved: false });
    expect(twisted(2.01).equivalent).toBe(false);
  });

  it("is twisted as often as its digits allow, and refused beyond", () => {
    const error = refusal("rounding", /17 digits of the (\w+ )?surface/);
    expect(veechMembership(gon(8), TWIST, { power: 1000 })).toEqual(UNPROVED);
    for (const power of ["1e6", "1e20"]) {
      expect(() => veechMembership(gon(8), TWIST, { power })).toThrow(error);
    }
    const rounded = gon(8, IDENTITY, 10);
    expect(() => translationEquivalent(rounded, transform(rounded, TWIST, { power: 1e9 }))).toThrow(
      refusal("rounding", /digits of the \w+ surface/),
    );
  });
});

describe("decimals of 4 to 6 digits", () => {
  it.each([
    [gon(12, IDENTITY, 6), [0.448288, 0.258819], [0.134, 0.134, 0.268]],
    [gon(12, [0.01, 0, 0, 0.01], 8), [cos(PI / 6), sin(PI / 6)], [0.134, 0.134, 0.268]],
    [gon(8, IDENTITY, 6), [1, tan(PI / 8)], [0.207, 0.207]],
    [gon(8, IDENTITY, 6), [1, "sqrt(2) - 1"], [0.207, 0.207]],
  ])("are rounded if that makes the direction periodic", (surface, direction, expected) => {
    const result = cylinders(surface, { direction });
    expect(result).toMatchObject({ isPeriodic: true, proved: false });
    expect(moduli(result)).toEqual(expected.map((x) => expect.closeTo(x, 3)));
  });

  it("are otherwise taken at their word, with a reason if the last digit matters", () => {
    const [surface, direction] = [rectangle(1.2347), [1, 1]];
    const reason = expect.stringMatching(/5 digits at their word/);
    const exact = cylinders(surface, { direction, tolerance: 0 });
    expect(exact.proved).toBe(true);
    expect(cylinders(surface, { direction })).toEqual({ ...exact, proved: false, reason });
    expect(cylinders(surface, { direction: [1, 0] }).proved).toBe(true);
    expect(translationEquivalent(surface, rectangle(1.2348))).toMatchObject({
      equivalent: false,
      proved: false,
      reason,
    });
  });

  it.each([0.5, 1.25, 0.001, 1.0001, 1.0625, 12347])("do not include %d", (height) => {
    expect(cylinders(rectangle(height), { direction: [1001, 7] }).proved).toBe(true);
  });
});

describe("cylinders of a rounded surface", () => {
  it("leave no sliver between them", () => {
    const result = cylinders(gon(10, [1, 3.7, 0, 1], 8), { direction: [-8.09181401, -3.21644081] });
    expect(result).toMatchObject({ isPeriodic: true, undecidedArea: 0 });
    expect(moduli(result)).toEqual([0, 1].map(() => expect.closeTo(0.00081841, 7)));
  });

  it.each([
    ["octagon", regularPolygonSurface(8, { exact: true })],
    ["unfolded triangle", unfoldedTriangle(2, 3, 4, { exact: true })],
  ])("are answered in whole directions on the %s in doubles", (_, exact) => {
    const polygons = exact.polygons.map((p) =>
      p.map((xy) => xy.map((x) => exactNumber(x).toNumber())),
    );
    for (const direction of [
      [1, 0],
      [1, 1],
      [1, 2],
      [2, 3],
    ]) {
      const twin = cylinders(exact, { direction, budget: 12 });
      const result = cylinders({ polygons, gluings: exact.gluings }, { direction });
      expect(moduli(result)).toEqual(moduli(twin).map((x) => expect.closeTo(x, 9)));
      expect(result.undecidedArea).toBeCloseTo(twin.undecidedArea, 9);
      expect("reason" in result).toBe(!twin.isPeriodic);
    }
  });
});

it.each([6, 8, 9])("names a tolerance that takes a double pentagon at %i decimals", (places) => {
  const pentagon = corners(5);
  const polygons = [pentagon, pentagon.map(([x, y]) => [3 - x, -y])];
  const surface = {
    polygons: polygons.map((p) => moved(p, rotation(0.3), places)),
    gluings: pentagon.map((_, k) => [[0, k], [1, k]]), // prettier-ignore
  };
  const solve = (tolerance) => cylinders(surface, { direction: [cos(0.3), sin(0.3)], tolerance });
  let advice;
  try {
    solve(1e-11);
  } catch ({ message }) {
    advice = Number(/a tolerance of (\S+)$/.exec(message)[1]);
  }
  expect(advice).toBeLessThan(10 ** (3 - places));
  expect(moduli(solve(advice))).toEqual([0, 1].map(() => expect.closeTo(0.36327, 4)));
});
