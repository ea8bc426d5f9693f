import { cylinders, flow, transform, translationEquivalent } from "@portalgon/flat";
import { arnouxYoccoz, flatTorus, origami, regularPolygonSurface } from "@portalgon/gallery";
import { readField, readNumber } from "@portalgon/geometry/internal";
import { describe, expect, it } from "vitest";
import { randomSquares, seeded, shuffled, VEECH } from "./surfaces.js";
import { disguised } from "./turned.js";

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const areas = (parts) => parts.map(({ area }) => area).sort((a, b) => a - b);

/** Checks that the parts add up, and that each exchange is one and has the SAF invariant given. */
function checkedFlow(surface, options) {
  const result = flow(surface, options);
  const read = (text) => readNumber(text, "", surface.field && readField(surface.field));
  const others = [...result.minimalComponents, ...result.undecidedComponents];
  expect(sum(areas([...result.cylinders, ...others])) / result.area).toBeCloseTo(1, 12);
  for (const { intervalExchange, saf } of [result, ...others]) {
    if (!intervalExchange) continue;
    const [lengths, translations] = [intervalExchange.lengths, intervalExchange.translations].map(
      (list) => list.map(read),
    );
    const { permutation } = intervalExchange;
    const before = (isBefore) =>
      lengths.reduce((total, n, j) => (isBefore(j) ? total.add(n) : total), read(0));
    lengths.forEach((length, i) => {
      expect(length.sign()).toBe(1);
      expect(
        before((j) => j < i)
          .add(translations[i])
          .equals(before((j) => permutation[j] < permutation[i])),
      ).toBe(true);
    });
    // a ∧ b ↦ a·b′ − a′·b, where ′ is a conjugation of the field, is well defined.
    if (!/sqrt\(2\)/.test(options.direction) || surface.field) continue;
    const conjugate = (text) => read(`${text}`.replaceAll("sqrt(2)", "(-sqrt(2))"));
    const wedge = (a, b) =>
      read(a)
        .mul(conjugate(b))
        .sub(conjugate(a).mul(read(b)));
    const own = intervalExchange.lengths.map((length, i) =>
      wedge(length, intervalExchange.translations[i]),
    );
    expect(
      [...own, ...saf.map(([c, a, b]) => read(c).mul(wedge(b, a)))]
        .reduce((a, b) => a.add(b))
        .isZero(),
    ).toBe(true);
  }
  return result;
}

/** Tori with sides (1, −a) and (1, b), joined in a cycle along horizontal slits. */
function slitTori(shapes) {
  const polygons = shapes.flatMap(([a, b]) => {
    const corners = [
      [0, 0],
      [1, `-(${a})`],
      [2, `${b} - (${a})`],
      [1, b],
    ];
    return corners.map((corner, i) => [corner, corners[(i + 1) % 4], ["1/2", 0]]);
  });
  const gluings = shapes.flatMap((_, k) => [
    [
      [4 * k, 0],
      [4 * k + 2, 0],
    ],
    [
      [4 * k + 1, 0],
      [4 * k + 3, 0],
    ],
    [
      [4 * k, 2],
      [4 * ((k + 1) % shapes.length) + 3, 1],
    ],
    ...[0, 1, 2].map((i) => [
      [4 * k + i, 1],
      [4 * k + i + 1, 2],
    ]),
  ]);
  return { polygons, gluings };
}

describe("the flow in a direction", () => {
  it("splits slit tori into cylinders and minimal components by their slopes", () => {
    for (let seed = 1; seed <= 12; seed++) {
      const random = seeded(seed);
      const whole = () => 1 + Math.floor(random() * 5);
      const shapes = Array.from({ length: 2 + (seed % 3) }, () => [
        whole(),
        random() < 0.4 ? whole() : `${whole()}*sqrt(${[2, 7][seed % 2]})`,
      ]);
      const surface = disguised(transform(slitTori(shapes), [1, 0, "10^9", 1]), random);
      const result = checkedFlow(surface, { direction: [1, "10^9"] });
      const expected = (isRational) =>
        shapes
          .filter(([, b]) => (typeof b === "number") === isRational)
          .map(([a, b]) => ({ area: readNumber(`${a} + ${b}`, "").toNumber() }));
      expect([areas(result.cylinders), areas(result.minimalComponents)]).toEqual(
        [true, false].map((is) => areas(expected(is))),
      );
      for (const { boundary } of result.minimalComponents) expect(boundary).toHaveLength(2);
    }
  });

  it("gives cylinders from which the surface can be built again", () => {
    for (let seed = 1; seed <= 30; seed++) {
      const random = seeded(seed);
      const plain = transform(origami(shuffled(7, random), shuffled(7, random)), [
        2,
        "sqrt(2)",
        0,
        1,
      ]);
      const keepFlat = seed % 2 === 0;
      const result = checkedFlow(plain, { direction: [1, 0], keepFlat });
      const sides = result.connections.map(() => []);
      const polygons = result.cylinders.map(({ bottom, top, twist, exact }, p) => {
        const width = exact.vector[0];
        const rim = (numbers, x, y) =>
          [0, ...numbers].map((_, i) => [
            [x, ...numbers.slice(0, i).map((n) => result.connections[n].vector[0])].join(" + "),
            y,
          ]);
        bottom.forEach((n, i) => sides[n].push([p, i]));
        top.forEach((n, i) => sides[n].push([p, bottom.length + top.length - i]));
        sides.push([
          [p, bottom.length],
          [p, bottom.length + top.length + 1],
        ]);
        return [
          ...rim(bottom, 0, 0),
          ...rim(top, `(${twist})*(${width})`, `(${exact.modulus})*(${width})`).reverse(),
        ];
      });
      expect(
        translationEquivalent({ polygons, gluings: sides }, plain, { keepFlat }).equivalent,
      ).toBe(true);
    }
  });

  it("agrees with cylinders on square-tiled surfaces, and is minimal at irrational slopes", () => {
    for (let seed = 1; seed <= 30; seed++) {
      const random = seeded(seed);
      const surface =
        seed % 2 ? randomSquares(5, random) : origami(shuffled(6, random), shuffled(6, random));
      const options = { direction: [`10^20 + ${seed}`, 7], keepFlat: seed % 3 === 0 };
      const periodic = checkedFlow(surface, options);
      expect(periodic.cylinders).toMatchObject(cylinders(surface, options).cylinders);
      expect([periodic.saf, periodic.undecidedArea]).toEqual([[], 0]);
      const dense = checkedFlow(surface, { ...options, direction: [seed, "sqrt(2)"] });
      expect([dense.cylinders, dense.connections, dense.undecidedArea]).toEqual([[], [], 0]);
    }
  });

  it("is a rotation on a torus", () => {
    const [{ intervalExchange }] = checkedFlow(flatTorus([1, 0], [0, 1]), {
      direction: [1, "sqrt(2)"],
    }).minimalComponents;
    expect(intervalExchange.permutation).toEqual([1, 0]);
  });

  it("proves the Arnoux–Yoccoz flow minimal, though its SAF invariant is zero", () => {
    const surface = disguised(arnouxYoccoz({ exact: true }), seeded(3));
    for (const direction of [
      [1, 0],
      [0, 1],
    ]) {
      const { saf, minimalComponents, area } = checkedFlow(surface, { direction });
      expect([saf, areas(minimalComponents)]).toEqual([[], [area]]);
      const { kind, ratio } = minimalComponents[0].certificate;
      const exponent =
        Math.log(readNumber(ratio, "", readField(surface.field)).toNumber()) /
        Math.log(0.5436890126920764);
      expect(kind).toBe("self-similar");
      expect(exponent).toBeCloseTo(Math.max(1, Math.round(exponent)), 9);
    }
  });

  it("calls nothing minimal that only looks so within the budget", () => {
    const { surface } = VEECH["golden L"];
    const [, [x, y]] = transform(
      { ...flatTorus([1, 0], [0, 1]), field: surface.field },
      ["2 + g", "g", "g", 1],
      { power: 200 },
    ).polygons[0];
    const cut = checkedFlow(surface, { direction: [x, y], budget: 10 });
    expect([cut.minimalComponents, cut.undecidedArea]).toEqual([[], cut.area]);
    expect(flow(surface, { direction: [x, y] }).cylinders).toHaveLength(2);
  });

  it("refuses what is rounded", () => {
    expect(() => flow(regularPolygonSurface(8), { direction: [1, 0] })).toThrow(/looks rounded/);
    expect(() => flow(VEECH.octagon.surface, { direction: [1, Math.SQRT2] })).toThrow(
      /direction.*rounded/,
    );
  });
});
