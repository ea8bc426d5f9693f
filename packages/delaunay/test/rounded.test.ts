import { expect, it } from "vitest";
import { untangle } from "@portalgon/caps";
import { delaunay, isometric, voronoi } from "@portalgon/delaunay";
import { pillowcase, platonic, wind } from "@portalgon/gallery";
import { dice } from "../../../test/support/seeded-surfaces.js";
import { turnedAndRounded } from "../../../test/support/untidy-surfaces.js";

const paper = { engine: "paper" };
const sidesOf = ({ cells }) => cells.flatMap(({ lengths }) => lengths).sort((a, b) => a - b);
const near = (x) => expect.toSatisfy((y) => Math.abs(y / x - 1) <= 1e-9);
const rounded = (exact, aspectRatio, seed) =>
  turnedAndRounded(wind(exact, { aspectRatio, seed }), dice(seed));

it("solves a wound tetrahedron in doubles by the paper's algorithm", () => {
  const [a, b, c] = [
    [2.5, 18.186533479473212],
    [11, 79.67433714816835],
    [13.500000000000002, 97.86087062764156],
  ];
  const input = {
    polygons: [
      [[-a[0], -a[1]], b],
      [b, c],
      [c, a],
      [[11, 79.67433714816836], c],
    ].map((far) => [[0, 0], ...far]),
    gluings: [
      [0, 0, 2, 2],
      [0, 1, 3, 2],
      [0, 2, 1, 0],
      [1, 1, 3, 1],
      [1, 2, 2, 0],
      [2, 1, 3, 0],
    ].map(([p, i, q, j]) => [
      [p, i],
      [q, j],
    ]),
  };
  const result = delaunay(input, paper);
  expect(result.report.engine).toBe("paper");
  expect(sidesOf(result)).toEqual(Array(12).fill(near(1)));
  expect(voronoi(input, paper).edges.map(({ length }) => length)).toEqual(
    Array(6).fill(near(3 ** -0.5)),
  );
  expect(isometric(input, platonic("tetrahedron"), paper).isometric).toBe(true);
  expect(sidesOf(delaunay(untangle(input).toPortalgon()))).toEqual(Array(12).fill(near(1)));
});

it("gives the Voronoi edges of rounded tetrahedra rightly or asks for digits", () => {
  for (const seed of [1, 2, 3]) {
    let outcome;
    try {
      outcome = voronoi(rounded(platonic("tetrahedron"), 1e4, seed), paper).edges.map(
        ({ length }) => length,
      );
    } catch (error) {
      outcome = error.code;
    }
    expect(["rounding", Array(6).fill(near(3 ** -0.5))]).toContainEqual(outcome);
  }
});

it.each([
  ["tetrahedra", platonic("tetrahedron")],
  ["pillowcases", pillowcase()],
])("answers rounded %s rightly or asks for digits", (_, exact) => {
  const right = sidesOf(delaunay(exact)).map(near);
  const outcomes = [1e4, 1e5].flatMap((aspectRatio) =>
    [1, 2, 3, 4, 5, 6].map((seed) => {
      try {
        return sidesOf(delaunay(rounded(exact, aspectRatio, seed), paper));
      } catch (error) {
        return error.code;
      }
    }),
  );
  const answers = outcomes.filter((outcome) => outcome !== "rounding");
  expect(answers.length).toBeGreaterThanOrEqual(2);
  expect(answers).toEqual(answers.map(() => right));
});
