import { describe as measure } from "@portalgon/surface";
import { describe, expect, it } from "vitest";
import { readSurface } from "../src/index.js";

/** The square to the right of each square, and the one above. */
async function neighbours(text) {
  const glued = (await readSurface(text)).gluings.map(([, [square]]) => square);
  return [0, 1].map((side) => glued.filter((_, i) => i % 2 === side));
}

describe("the origami (2,4), (1,4,3,2)", () => {
  it("is in H(1,1)", async () => {
    const surface = await readSurface("Origami('(0)(1,3)(2)', '(0,3,2,1)', as_tuple=True)");
    expect(measure(surface).stratum).toEqual([1, 1]);
  });

  it.each([
    "Origami('(0)(1,3)(2)', '(0,3,2,1)', as_tuple=True)",
    'Origami([0,3,2,1], "(0,3,2,1)", as_tuple = 1)',
    "Origami((0,3,2,1), [3,0,1,2], as_tuple=True)",
    "Origami('(1,3)', '(0,3,2,1)', False, True, True)",
    "r = (0,3,2,1)\nu = '(0,3,2,1)'\no = Origami(r, u, as_tuple=True)",
    "Origami('(2,4)', '(1,4,3,2)', as_tuple=False, check=True,)",
    "Origami('(2,4)', '(1,4,3,2)', name='as_tuple=True, (1,2)')",
    "Origami('(2,4)', '(1,4,3,2)', positions=[(0,0), (1,0), (1,1), (2,1)])",
    "Origami('(2,4)', '(1,4,3,2)', name='my origami (b)')",
    "Origami(u='(1,4,3,2)', r='(2,4)')",
    "a = '(2,4)'\nb = '(1,4,3,2)'\nOrigami(u=b, r=a)",
    "Origami([(1,), (2,4)], '(1,4,3,2)')",
    "surface_dynamics.Origami(‘(2,4)’, ‘(1,4,3,2)’)",
    "S = SymmetricGroup(4)\nr = S('(2,4)')\nu = S('(1,4,3,2)')\nM = translation_surfaces.origami(r, u)",
    "sage: S4 = SymmetricGroup(4)\nsage: u = S4((1,4,3,2)); r = S4([(1,), (2,4)])\nsage: M = translation_surfaces.origami(r,u)\nsage: M\nOrigami defined by r=(2,4) and u=(1,4,3,2)",
    "G = SymmetricGroup(4); r = G([1,4,3,2]); u = G('(1,4,3,2)')",
    "r = SymmetricGroup(4)('(2,4)')\nu = SymmetricGroup(4)('(1,4,3,2)')",
    "Sym = SymmetricGroup(4)\ntranslation_surfaces.origami(Sym('(2,4)'), Sym('(1,4,3,2)'))",
    "r = Permutation('(2,4)')\nu = PermutationGroupElement([4,1,2,3])\nflatsurf.translation_surfaces.origami(r, u)",
    "Origami defined by r=(2,4) and u=(1,4,3,2)",
    "(1)(2,4)(3)\n(1,4,3,2)",
  ])("is read from %j", async (text) => {
    expect(await neighbours(text)).toEqual([
      [0, 3, 2, 1],
      [3, 0, 1, 2],
    ]);
  });
});

it.each([
  ["Origami('(1,2)', '(1,3)', mirror=True)", /column 27: .*mirror=True/],
  ["Origami('(1,2)', '(1,3)', as_tuple=flag)", /True or False for as_tuple/],
  ["Origami('(1,2)', '(1,3)', '(2,3)')", /cannot use the argument/],
  ["Origami([2,1,3], [3,2,1], as_tuple=True)", /0 to 2 once/],
  ["Origami('(0,1)', '(0,2)')", /from 1/],
  ["r='(1,2)'\nu='(1,3)'\nOrigami(r, u)\nOrigami(u, r)", /line 4.*second origami/],
  ["r='(1,2)'\nu='(1,3)'\nOrigami(r, u*r)", /expected cycles/],
  ["r='(1,2)'\nu='(1,3)'\nOrigami(r, u('(1,2)'))", /./],
  ["S = SymmetricGroup(5)\nr = S('(1,2)')\nu = S('(1,3)')", /degree is 5/],
  ["S = SymmetricGroup(3)\nr = S('(1,2)') * S('(2,3)')\nu = S('(1,3)')", /expected cycles/],
  ["S = SymmetricGroup(3)\nr = S('(1,2)')\nu = S('(1,3)')\nr = u\nOrigami(r, u)", /line 4/],
  ["sage: o = Origami('(1,2)', '(1,3)')\nsage: o = o.mirror()", /expected cycles/],
])("%j is refused", async (text, message) => {
  await expect(readSurface(text)).rejects.toThrow(message);
});
