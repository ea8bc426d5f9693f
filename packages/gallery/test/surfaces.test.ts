import { describe, expect, it } from "vitest";
import { delaunay, isometric } from "@portalgon/delaunay";
import {
  catalogue,
  flatTorus,
  generate,
  origami,
  platonic,
  randomSurface,
  scramble,
  shear,
  wind,
} from "@portalgon/gallery";
import { describe as measure } from "@portalgon/surface";
import { refusal } from "../../../test/support/fixtures.js";

const PHI = (1 + Math.sqrt(5)) / 2;
const logAspect = (surface) => {
  const [mantissa, exponent] = String(measure(surface).aspectRatio).split("e");
  return Math.log10(Number(mantissa)) + Number(exponent ?? 0);
};

describe("the named surfaces have their known genus, area and cone angles (in half turns):", () => {
  it.each([
    ["paper-torus", {}, 1, 2, []],
    ["torus", { width: 3, height: "1/2" }, 1, 1.5, []],
    ["octagon", {}, 2, 2 * Math.SQRT2, [6]],
    ["double-pentagon", {}, 2, 5 * Math.sin((2 * Math.PI) / 5), [6]],
    ["regular-polygon", { sides: 10 }, 2, 5 * Math.sin(Math.PI / 5), [4, 4]],
    ["l-shape", { width: 3, height: 5 }, 2, 7, [6]],
    ["golden-l", {}, 2, 2 * PHI - 1, [6]],
    ["origami", {}, 3, 8, [4, 4, 4, 4]],
    ["unfolding", { a: 1, b: 1, c: 2 }, 1, 8, []],
    ["unfolding", {}, 3, 6 * (3 + Math.sqrt(3)), [10]],
    ["tetrahedron", {}, 0, Math.sqrt(3), Array(4).fill(1)],
    ["cube", {}, 0, 6, Array(8).fill(1.5)],
    ["octahedron", {}, 0, 2 * Math.sqrt(3), Array(6).fill(4 / 3)],
    ["dodecahedron", {}, 0, 3 * Math.sqrt(25 + 10 * Math.sqrt(5)), Array(20).fill(1.8)],
    ["icosahedron", {}, 0, 5 * Math.sqrt(3), Array(12).fill(5 / 3)],
    ["pillowcase", { width: 2 }, 0, 4, [1, 1, 1, 1]],
    ["cone-tube", { flare: 2 }, 1, 4, [1, 3]],
  ])("%s %j", (name, parameters, genus, area, angles) => {
    const found = measure(generate(name, parameters));
    expect(found).toMatchObject({ genus, boundaries: 0, area: expect.closeTo(area, 10) });
    const halfTurns = found.coneAngles.map(({ angle }) => angle / Math.PI);
    expect(halfTurns.filter((x) => Math.abs(x - 2) > 1e-9).sort()).toEqual(
      angles.map((x) => expect.closeTo(x, 10)),
    );
  });
});

describe("random surfaces", () => {
  it("have the genus and vertices asked for, whatever the seed", () => {
    for (let seed = 0; seed < 200; seed++) {
      const [genus, vertices, spikes] = [seed % 7, 3 + (seed % 5), seed % 4];
      const found = measure(randomSurface({ seed, genus, vertices, spikes }));
      expect(found).toMatchObject({ genus, singularities: vertices + spikes });
    }
  });

  it.each(catalogue.map(({ name }) => name))("%s is disguised alike by one seed only", (name) => {
    const [a, b, c] = [1, 1, 2].map((seed) => generate(name, { seed, scramble: true }));
    expect(a).toEqual(b);
    expect(a).not.toEqual(c);
  });
});

describe("disguises", () => {
  it.each(["torus", "octagon", "origami", "cube", "tetrahedron"])(
    "wind %s as far as asked",
    (name) => {
      expect(Math.abs(logAspect(generate(name, { wind: "1e60" })) - 60)).toBeLessThan(
        Math.log10(4),
      );
    },
  );

  it("give irrational corners the digits that a shear needs", () => {
    // Twice cot(π/8) is the octagon's own shear, so a multiple of it changes nothing.
    const multiple =
      "482842712474619009760337744841.9396157139343750753896146353359475981464956924";
    expect(delaunay(generate("octagon", { shear: multiple })).cellCount).toBe(1);
  });

  it("shear to another surface, and wind and scramble to the same", () => {
    const ell = origami("(1,2)", "(1,3)");
    const same = scramble(wind(ell), { flatVertices: 5 });
    expect([isometric(ell, shear(ell, 1)).isometric, isometric(ell, same).isometric]).toEqual([
      false,
      true,
    ]);
    expect(measure(same).vertices).toBe(6);
  });
});

it.each([
  ["argument", /no surface "klein".*octagon/, () => generate("klein")],
  ["argument", /no parameter "x"/, () => generate("cube", { x: 1 })],
  ["argument", /^sides: /, () => generate("regular-polygon", { sides: 2 })],
  ["argument", /parallel/, () => flatTorus([1, 2], [2, 4])],
  ["argument", /not parallel/, () => shear(platonic("cube"), 1)],
  ["argument", /^aspectRatio: /, () => wind(flatTorus(), { aspectRatio: "1e4000" })],
  ["limit", /digits/, () => generate("paper-torus", { x: "9^999999999" })],
  ["syntax", /square 2 appears twice/, () => origami("(1,2)(2,3)", "()")],
])("the gallery refuses with %s: %s", (code, message, make) => {
  expect(make).toThrow(refusal(code, message));
});
