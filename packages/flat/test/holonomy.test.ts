import {
  automorphisms,
  canonicalForm,
  cylinders,
  flatDelaunay,
  flatStratum,
  transform,
  translationEquivalent,
  unfold,
  veechGroup,
} from "@portalgon/flat";
import {
  arnouxYoccoz,
  bouwMoller,
  generate,
  mcMullenPrototype,
  origami,
  platonic,
  regularPolygonSurface,
} from "@portalgon/gallery";
import { describe as describeSurface } from "@portalgon/surface";
import { describe, expect, it } from "vitest";
import { seeded, shuffled, upsideDown } from "./surfaces.js";
import { disguised, turned } from "./turned.js";

const L = origami("(1,2)", "(1,3)");

describe("holonomy, not the drawing", () => {
  it("gives the tetrahedron its cylinders and the modular group", () => {
    const tetrahedron = platonic("tetrahedron", { exact: true });
    expect(flatStratum(tetrahedron)).toEqual({
      structure: "half-translation",
      orders: [-1, -1, -1, -1],
      component: null,
    });
    const { cylinders: found, area } = cylinders(tetrahedron, { direction: [1, "sqrt(3)"] });
    expect(found.map((cylinder) => cylinder.area)).toEqual([area]);
    expect(veechGroup(tetrahedron).eulerCharacteristic).toBe("-1/6");
    const folded = {
      polygons: [{ lengths: [4, 5, 6] }],
      gluings: [0, 1, 2].map((i) => [
        [0, i],
        [0, i],
      ]),
    };
    expect(cylinders(folded, { direction: [1, 0] }).cylinders).toMatchObject([
      { circumference: 4 },
    ]);
    expect(flatStratum(platonic("cube")).structure).toBe("cone");
  });

  it("finds an L with a square upside down in H(2), and keeps what is stored of it", () => {
    const drawn = upsideDown(L, (p) => p === 1);
    expect(flatStratum(drawn)).toEqual({
      structure: "translation",
      orders: [2],
      component: "hyperelliptic",
    });
    expect(veechGroup(drawn).lyapunovSum).toBe("4/3");
    expect(automorphisms(drawn)).toHaveLength(1);
    expect(describeSurface(drawn)).toMatchObject({ structure: "half-translation", stratum: [4] });
    expect(flatDelaunay(drawn).structure).toBe("half-translation");
    expect(canonicalForm(drawn)).toMatch(/^half-translation;/);
  });

  it("takes turned polygons in the frame of the first", () => {
    for (let seed = 1; seed <= 8; seed++) {
      const random = seeded(seed);
      const plain = transform(origami(shuffled(6, random), [1, 2, 3, 4, 5, 0]), [
        2,
        "sqrt(3)",
        0,
        1,
      ]);
      const drawn = turned(plain, random, 6);
      expect(translationEquivalent(drawn, plain).equivalent).toBe(true);
      const [a, b] = [drawn, plain].map((surface) => transform(surface, [1, 2, 3, 4]));
      expect(translationEquivalent(a, b).equivalent).toBe(true);
    }
  });
});

describe("the component of the stratum", () => {
  /** One cylinder, whose top has the unit segments of its bottom in this order. */
  const oneCylinder = (up) =>
    origami(
      up.map((_, i) => (i + 1) % up.length),
      up,
    );

  it("is that of the published surfaces, however they are written", () => {
    const exact = { exact: true };
    const random = seeded(1);
    for (const [surface, orders, component] of [
      [regularPolygonSurface(12, exact), [4], "hyperelliptic"],
      [regularPolygonSurface(14, exact), [2, 2], "hyperelliptic"],
      [generate("unfolding", { a: 3, b: 4, c: 5, ...exact }), [4], "odd"],
      [generate("unfolding", { a: 2, b: 3, c: 4, ...exact }), [3, 1], null],
      [arnouxYoccoz(exact), [2, 2], "odd"],
      [origami("(1,2,3,4)(5,6,7,8)", "(1,5,3,7)(2,8,4,6)"), [1, 1, 1, 1], null],
      // The Ornithorynque.
      [
        origami("(1,2,3,4,5,6)(7,8,9,10,11,12)", "(1,7,5,9,3,11)(2,8,4,12,6,10)"),
        [2, 2, 2],
        "even",
      ],
    ]) {
      expect(flatStratum(disguised(surface, random))).toEqual({
        structure: "translation",
        orders,
        component,
      });
    }
    expect(flatStratum(regularPolygonSurface(18, { digits: 12 })).component).toBe("hyperelliptic");
    expect(flatStratum(generate("unfolding", { a: 3, b: 5, c: 7 })).component).toBe("even");
  });

  it("takes the values that Kontsevich and Zorich list, and is kept by shears", () => {
    const found = {};
    for (let seed = 1; seed <= 400; seed++) {
      const surface = oneCylinder(shuffled(5 + (seed % 4), seeded(seed)));
      const { orders, component } = flatStratum(surface);
      (found[orders] ??= new Set()).add(component);
      if (seed % 4 === 2)
        expect(flatStratum(transform(surface, [2, 7, 1, 4])).component).toBe(component);
    }
    for (const up of [
      [6, 5, 4, 3, 2, 1, 0],
      [7, 6, 5, 4, 3, 2, 1, 0],
    ]) {
      const { orders, component } = flatStratum(oneCylinder(up));
      found[orders].add(component);
    }
    const listed = (orders) => [...found[orders]].sort().join();
    expect(["4", "2,2", "6", "3,3", "4,2"].map(listed)).toEqual([
      "hyperelliptic,odd",
      "hyperelliptic,odd",
      "even,hyperelliptic,odd",
      "hyperelliptic,nonhyperelliptic",
      "even,odd",
    ]);
    expect([...found["5,1"]]).toEqual([null]);
  });
});

describe("surfaces known for their affine maps", () => {
  it("have their published Veech groups", () => {
    const exact = { exact: true };
    for (const [surface, genus, euler] of [
      [mcMullenPrototype(0, 3, 1, 0, exact), 2, "-3/2"],
      [mcMullenPrototype(1, 4, 2, -1, exact), 2, "-9/2"],
      [bouwMoller(2, 5, exact), 2, "-3/10"],
      [bouwMoller(3, 4, exact), 3, "-5/12"],
      [bouwMoller(4, 3, exact), 3, "-5/12"],
      [bouwMoller(4, 6, exact), 7, "-7/6"],
    ]) {
      expect([describeSurface(surface).genus, veechGroup(surface).eulerCharacteristic]).toEqual([
        genus,
        euler,
      ]);
    }
    expect(() => mcMullenPrototype(0, 6, 2, 2)).toThrow(/common factor/);
  });
});

describe("the covering map of an unfolding", () => {
  it("takes each side to one of the same length, and glued sides to one side of the table", () => {
    const corners = [
      [0, 0],
      [3, 0],
      [3, 1],
      [1, 1],
      [1, 5],
      [0, 5],
    ];
    for (const table of [corners, corners.toReversed()]) {
      const { polygons, gluings, covering, sheets } = unfold({ polygons: [table], gluings: [] });
      const length = (points, i, j) =>
        Math.hypot(points[i][0] - points[j][0], points[i][1] - points[j][1]);
      expect(new Set(covering.map(({ sheet, mirrored }) => `${sheet} ${mirrored}`)).size).toBe(
        2 * sheets,
      );
      covering.forEach(({ polygon, vertices, sides }, p) => {
        expect(polygon).toBe(0);
        sides.forEach((side, i) => {
          expect([vertices[i], vertices[(i + 1) % 6]].sort()).toEqual(
            [side, (side + 1) % 6].sort(),
          );
          expect(length(polygons[p], 0, i)).toBe(length(table, vertices[0], vertices[i]));
        });
      });
      for (const [[p, i], [q, j]] of gluings)
        expect(covering[p].sides[i]).toBe(covering[q].sides[j]);
    }
  });

  it("takes glued corners to one vertex, exact or rounded", () => {
    for (const exact of [true, false]) {
      const { gluings, covering } = unfold(
        platonic("octahedron", exact ? { exact } : { digits: 14 }),
      );
      for (const [[p, i], [q, j]] of gluings)
        expect(covering[p].vertices[i]).toBe(covering[q].vertices[(j + 1) % 3]);
    }
  });
});
