import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { delaunay } from "@portalgon/delaunay";
import {
  catalogue,
  coneTube,
  generate,
  randomSurface,
  randomTranslationSurface,
  scramble,
  wind,
} from "@portalgon/gallery";
import { samePortalgon } from "../../../test/support/same-portalgon.js";
import { verify } from "../../../test/support/verify.js";

function expectSameCells(disguised, plain) {
  const cells = delaunay(disguised, { engine: "flip" }).toPortalgon();
  expect(verify(cells)).toEqual([]);
  expect(samePortalgon(cells, delaunay(plain).toPortalgon())).toBe(true);
}

function forDisguises(numRuns, check) {
  const disguise = fc.record({
    seed: fc.nat(),
    digits: fc.integer({ min: 1, max: 40 }),
    flatVertices: fc.nat(12),
  });
  fc.assert(fc.property(fc.noBias(disguise), check), { seed: 2026, numRuns });
}

const disguised = (surface, { seed, digits, flatVertices }) =>
  scramble(wind(surface, { aspectRatio: `1e${digits}`, seed }), { seed, flatVertices });

describe("a surface wound, scrambled and given flat vertices has the cells that it had:", () => {
  it.each(catalogue.map(({ name }) => name))("%s", (name) => {
    forDisguises(3, ({ seed, digits, flatVertices }) => {
      const surface = generate(name, { seed, wind: `1e${digits}`, scramble: true, flatVertices });
      expectSameCells(surface, generate(name, { seed }));
    });
  });

  it.each([0, 1, 2, 3, 4, 5, 6])("a generic one of genus %i", (genus) => {
    forDisguises(3, (how) => {
      const plain = randomSurface({ genus, spikes: how.seed % 3, seed: how.seed });
      expectSameCells(disguised(plain, how), plain);
    });
  });

  it.each([1, 2, 3, 4, 5, 6])("a translation surface of genus %i", (genus) => {
    forDisguises(3, (how) => {
      const plain = randomTranslationSurface({ genus, seed: how.seed });
      expectSameCells(disguised(plain, how), plain);
    });
  });

  it.each([0, "1e-30", "1e-6", 0.1])("a tube with boundary and a flare of %s", (flare) => {
    const plain = coneTube({ flare, open: true });
    forDisguises(4, (how) => expectSameCells(disguised(plain, how), plain));
  });

  it("one whose new vertices lie on the edge to the tip of a spike, and have loops", () => {
    for (let seed = 0; seed < 24; seed++) {
      const plain = randomSurface({ seed, genus: 0, vertices: 3, spikes: 2 });
      expectSameCells(scramble(plain, { seed, flatVertices: 20 }), plain);
    }
  });
});
