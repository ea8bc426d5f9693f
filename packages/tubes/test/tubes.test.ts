import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { delaunay } from "@portalgon/delaunay";
import { coneTube, flatTorus, scramble, wind } from "@portalgon/gallery";
import { classifyTube, goodBiface } from "@portalgon/tubes";
import { sub } from "@portalgon/geometry/internal";
import { shortcutsOf } from "../src/shortcuts.js";
import { signed } from "../src/vector.js";
import { judgeBiface } from "../../../test/support/bifaces.js";
import { refusal } from "../../../test/support/fixtures.js";
import { samePortalgon } from "../../../test/support/same-portalgon.js";
import { glued, polygon } from "../../../test/support/shapes.js";

/** A cylinder of circumference 1, as two triangles whose top is shifted by x. */
const cylinder = (x, y) => ({
  polygons: [polygon(0, 0, 1, 0, x + 1, y), polygon(0, 0, x + 1, y, x, y)],
  gluings: glued(0, 2, 1, 0, 0, 1, 1, 2),
});

/** Rings one above the other, each rim a loop. */
const stack = (skews, height) => ({
  polygons: skews.map((x) => polygon(0, 0, 1, 0, x + 1, height, x, height)),
  gluings: skews.flatMap((_, p) => glued(p, 1, p, 3, ...(p > 0 ? [p - 1, 2, p, 0] : []))),
});

function expectGoodBifaceOf(tube, plain = tube) {
  const biface = goodBiface(tube);
  expect(judgeBiface(biface)).toBe(biface.thin ? "thin" : "thick");
  const [got, want] = [biface, plain].map((surface) => delaunay(surface).toPortalgon());
  expect(samePortalgon(got, want)).toBe(true);
}

describe("classifyTube", () => {
  const cone = { polygons: [{ lengths: [1, 1, 1] }], gluings: glued(0, 1, 0, 2) };
  const bent = {
    polygons: [polygon(0, 0, 4, 0, 2, 1, -2, 1), polygon(0, 0, 4, 0, 3, 1, 1, 1)],
    gluings: glued(0, 1, 0, 3, 1, 1, 1, 3, 0, 2, 1, 0),
  };

  it.each([
    ["a torus", "not a tube", flatTorus()],
    ["a disc", "not a tube", cone],
    ["an annulus with a singularity", "not a tube", bent],
    ["a stack of rings", "tube", stack([0, 0.5], 1)],
  ])("calls %s: %s", (_, kind, surface) => expect(classifyTube(surface)).toBe(kind));

  it.each([
    [3.25, 2, "biface", "no interior edge is a shortest path"],
    [0.25, 2, "biface", "the longer interior edge is no shortcut"],
    [-0.25, 2, "thin good biface", "thin"],
    [-0.25, 0.5, "thick good biface", "thick"],
    [0, 1, "thick good biface", "thick"],
  ])("calls the cylinder shifted by %d, of height %d, a %s", (x, y, kind, judgement) => {
    expect(classifyTube(cylinder(x, y))).toBe(kind);
    expect(judgeBiface(cylinder(x, y))).toBe(judgement);
  });
});

describe("goodBiface", () => {
  const heights = fc.constantFrom(0.01, 0.9, 1, 30);

  it.each([0, 1e-30, 1e-9, 1e-3, 0.5, -0.5])("makes good a wound cone of flare %d", (flare) => {
    const check = (seed, height) => {
      const plain = coneTube({ flare, height, open: true });
      expectGoodBifaceOf(wind(plain, { aspectRatio: 1e20, seed }), plain);
    };
    fc.assert(fc.property(fc.nat(), heights, check), { seed: 3, numRuns: 6 });
  });

  it("deletes the flat vertices of a wound cylinder", () => {
    const check = (seed, height, flatVertices) => {
      const plain = cylinder(0.25, height);
      const wound = wind(plain, { aspectRatio: 1e20, seed });
      expectGoodBifaceOf(scramble(wound, { seed, flatVertices }), plain);
    };
    fc.assert(fc.property(fc.nat(), heights, fc.nat(30), check), { seed: 5, numRuns: 12 });
  });

  it("merges the bands of a cone", () => {
    const polygons = [9, 10, 11, 12].map((y) =>
      polygon(-y, 8 * y, y, 8 * y, y + 1, 8 * y + 8, -y - 1, 8 * y + 8),
    );
    const { gluings } = stack([0, 0, 0, 0], 1);
    expectGoodBifaceOf({ polygons, gluings });
  });

  it("merges a concatenation of bifaces", () => {
    const skews = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 2, maxLength: 9 });
    const check = (eighths, height) =>
      expectGoodBifaceOf(
        stack(
          eighths.map((n) => n / 8),
          height,
        ),
      );
    fc.assert(fc.property(skews, fc.constantFrom(0.125, 2), check), { seed: 4, numRuns: 30 });
  });

  it("undoes 10^300 turns, and keeps the labels of the rims", () => {
    const x = 10n ** 300n;
    const polygons = [polygon(0, 0, 1, 0, x + 1n, 2), polygon(0, 0, x + 1n, 2, x, 2)];
    const wound = { ...cylinder(0, 2), polygons };
    expectGoodBifaceOf(wound, cylinder(0, 2));
    expect(goodBiface(wound).labels.flat().sort()).toEqual([0, 0, 0, 1, 1, 1]);
  });

  it("refuses what is no tube", () => {
    expect(() => goodBiface(flatTorus())).toThrow(refusal("argument", /not a tube/));
  });
});

describe("shortcuts", () => {
  const cut = (...xy) => {
    const corners = polygon(...xy.map((n) => BigInt(n) << 200n)).map(([x, y]) => ({ x, y }));
    const sides = corners.map((p, i) => signed(sub(corners[(i + 1) % corners.length], p)));
    return shortcutsOf(sides, 100);
  };

  it("take the shorter diagonal", () => {
    expect(cut(0, 0, 2, 0, 3, 1, 1, 1)).toEqual([0b1010]);
  });

  it("stay inside a concave polygon, though the chord outside is shorter", () => {
    expect(cut(0, 0, 1, 1, 2, 0, 1, 9)).toEqual([0b1010]);
  });

  it("never run along a side or through a corner", () => {
    expect(cut(0, 0, 1, 0, 2, 0, 1, 9)).toEqual([0b1010]);
  });
});
