import { describe, expect, it } from "vitest";
import { untangle } from "@portalgon/caps";
import { delaunay, isometric } from "@portalgon/delaunay";
import { origami, platonic, wind } from "@portalgon/gallery";
import { disagreements } from "../../../test/support/engines-agree.js";
import { refusal } from "../../../test/support/fixtures.js";
import { dice } from "../../../test/support/seeded-surfaces.js";
import { FORMS, turnedAndRounded, untidySurface } from "../../../test/support/untidy-surfaces.js";

describe("the two engines agree, and untangling keeps the surface,", () => {
  it.each(Object.keys(FORMS))("on surfaces %s", (form) => {
    const small = Array.from({ length: 11 }, (_, i) => untidySurface(form, i + 1, 4)).filter(
      ({ surface }) => surface.polygons.length <= 4,
    );
    const answered = small.map(disagreements).filter((faults) => faults !== "refused");
    expect(answered.length).toBeGreaterThan(2);
    expect(answered.flat()).toEqual([]);
  });
});

it.each([
  ["removes flat vertices without turning a triangle over", 40],
  ["merges no triangles merely because they are nearly in line", 54],
  ["leaves no cell with a straight corner", 498],
])("on a bordered surface far longer than wide, the finish %s", (_, seed) => {
  expect(disagreements(untidySurface("with a boundary", seed, 24))).toEqual([]);
});

describe("the paper's algorithm on rounded input", () => {
  const torus = origami("(1,2)", "(1)(2)");

  it.each([1, 2, 3, 4])("finds the rectangle of a wound torus, turned by seed %i", (seed) => {
    const rounded = turnedAndRounded(wind(torus, { aspectRatio: 2e4, seed }), dice(seed));
    const { cells } = delaunay(rounded, { engine: "paper" });
    expect(cells.map(({ lengths }) => lengths)).toEqual([
      [1, 2, 1, 2].map((x) => expect.closeTo(x, 9)),
    ]);
    expect(isometric(rounded, torus, { engine: "paper" }).isometric).toBe(true);
    expect(isometric(rounded, untangle(rounded).toPortalgon()).isometric).toBe(true);
  });

  it("asks for digits where the cells would show its distortion, and then has enough", () => {
    const exact = wind(platonic("tetrahedron"), { aspectRatio: 1e5, seed: 1 });
    const [coarse, fine] = [15, 20].map((digits) => turnedAndRounded(exact, dice(1), digits));
    expect(delaunay(coarse).report.engine).toBe("flip");
    for (const run of [untangle, (input) => delaunay(input, { engine: "paper" })]) {
      expect(() => run(coarse)).toThrow(refusal("rounding", /needs [1-5] more digits/));
      expect(isometric(exact, run(fine).toPortalgon()).isometric).toBe(true);
    }
  });
});
