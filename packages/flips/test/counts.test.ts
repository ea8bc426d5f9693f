import { describe, expect, it } from "vitest";
import { delaunayTriangulation } from "@portalgon/flips";
import { flatTorus, origami, shear } from "@portalgon/gallery";
import { flipEngine } from "@portalgon/flips/internal";
import { loadSource, toPortalgon } from "@portalgon/surface/internal/source";
import { FORMS, mostSteps, untidySurface } from "../../../test/support/untidy-surfaces.js";
import { verify } from "../../../test/support/verify.js";

const steps = ({ flips, twists }) => flips + twists;

/** Fails, where plain flips would hang. */
function flipped(input) {
  const source = loadSource(input);
  const { surface, report, finished } = flipEngine(source, { budget: () => 8 * mostSteps(source) });
  expect(finished).toBe(true);
  expect(steps(report)).toBeLessThan(mostSteps(source));
  return surface;
}

describe("a tall, slightly slanted cylinder", () => {
  it.each([
    ["1e11", 1e12],
    ["1e6", 1e12],
    ["1e10", 1e40],
    ["1e150", 1e300],
  ])("is unwound from a slant of %s at a height of %d in a few steps", (slant, height) => {
    const torus = flatTorus([1, 0], [slant, height]);
    for (const input of [torus, { ...torus, gluings: torus.gluings.slice(1) }]) {
      flipped(input);
      const { lengths, report } = delaunayTriangulation(input);
      expect(steps(report)).toBeLessThan(20);
      expect([...lengths].filter((x) => x !== 1).map((x) => x / height)).toEqual(
        Array(4).fill(expect.closeTo(1, 12)),
      );
    }
  });

  it("is unwound when rounding has tilted one rim by 10^20 turns", () => {
    const [height, slant] = [10n ** 30n, 10n ** 25n];
    const corners = [
      [0, 0],
      [1, 0],
      [slant + 1n, `${height}.0000000001`],
      [slant, height],
    ];
    flipped({ ...flatTorus(), polygons: [corners] });
  });

  it("takes linear work to lose a slant of less than one turn round many squares", () => {
    const cycle = `(${Array.from({ length: 200 }, (_, i) => i + 1)})`;
    const slanted = [
      [1, 90],
      [0, 1e9],
    ];
    const { report } = delaunayTriangulation(shear(origami(cycle, "(1,2)"), slanted));
    expect(steps(report)).toBeLessThan(10 * 400);
  });
});

describe("flips and twists stay within their stated count", () => {
  it.each(Object.keys(FORMS))("on surfaces %s", (form) => {
    for (let seed = 1; seed <= 24; seed++) {
      const { surface, exact } = untidySurface(form, seed, [4, 12, 40][seed % 3]);
      try {
        const result = flipped(surface);
        if (!exact) expect(verify(toPortalgon(result), { triangulate: true })).toEqual([]);
      } catch (error) {
        if (!exact || !["rounding", "polygon"].includes(error.code)) throw error;
      }
    }
  });
});
