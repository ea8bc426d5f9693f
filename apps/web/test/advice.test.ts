import * as P from "portalgon";
import { expect, it } from "vitest";
import { dice } from "../../../test/support/seeded-surfaces.js";
import { turnedAndRounded } from "../../../test/support/untidy-surfaces.js";
import { forPage } from "../src/ui/advice.js";

// The messages are the library's own, so that a change of their wording fails here.

const octagon = (digits) => P.regularPolygonSurface(8, { digits });
const table = (y) => ({ polygons: [JSON.parse(`[[0,0], [1,0], [1,${y}]]`)], gluings: [] });
const torus = (y) => ({
  polygons: [JSON.parse(`[[0,0], [1,0], [1,1], [0,"${y}"]]`)],
  gluings: JSON.parse("[[[0,0],[0,2]], [[0,1],[0,3]]]"),
});
const wound = () => P.wind(P.platonic("tetrahedron"), { aspectRatio: 1e5, seed: 1 });
const fins = {
  positions: [0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 0, -1, 0, 0],
  indices: [0, 1, 2, 0, 1, 3, 0, 1, 4],
};
const GAP = 1.23456789e-4;
const cracked = {
  weld: true,
  positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 1 + GAP, 0, 0, 1, 1, 0, GAP, 1, 0],
  indices: [0, 1, 2, 3, 4, 5],
};

function messageOf(call) {
  try {
    return call();
  } catch (error) {
    return error.message;
  }
}

it.each([
  [/needs at least 12 significant digits$/, () => P.describe(torus("1.000001"))],
  [/needs exact numbers$/, () => P.describe(torus("1.0000000000001"), { tolerance: 0 })],
  [/write its numbers exactly, as in "sqrt\(2\)\/2"$/, () => P.veechGroup(octagon(12))],
  [/if it is rounded, give exact numbers$/, () => P.unfold(table(0.4142))],
  [
    /on the last; give more digits if they are rounded$/,
    () => P.cylinders(octagon(4), { direction: [3, 1], budget: 50 }).reason,
  ],
  [
    /not parallel; it looks rounded$/,
    () => P.flatDelaunay(P.generate("cone-tube", { exact: true })),
  ],
  [/^found .*crack[^;]*$/, () => P.describe(cracked).repairs.at(-1).message],
  [
    /ask for a smaller angle$/,
    () => P.refine(P.platonic("cube"), { maxArea: 1e-3, maxInserted: 5 }),
  ],
  [/; the systole needs an oriented surface$/, () => P.loops(fins)],
  [/it needs \d more digits$/, () => P.untangle(turnedAndRounded(wound(), dice(1), 15))],
  [/^winding a cone surface rounds/, () => P.generate("random", { exact: true, wind: 100 })],
  [/; the views Polygons and Meshes take it$/, () => P.delaunay(table(1), { engine: "paper" })],
])("advice about an option that the page lacks becomes %s", (expected, call) => {
  const message = messageOf(call);
  expect(message).not.toMatch(expected);
  expect(forPage(message)).toMatch(expected);
});

it("a message without such advice stays as it is", () => {
  const message = messageOf(() => P.certify(torus("1.0000000000001")));
  expect(message).toMatch(/equal only up to rounding/);
  expect(forPage(message)).toBe(message);
});
