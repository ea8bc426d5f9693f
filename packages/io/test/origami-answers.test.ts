import { origami } from "@portalgon/surface/internal/portalgon";
import { describe, expect, it } from "vitest";
import { refusal } from "../../../test/support/fixtures.js";
import { readSurface } from "../src/index.js";

const DEFINITION = "sage: o = Origami('(1,2,3)','(1,4)')";

describe("a pasted session", () => {
  it.each([
    "sage: o.u()\n(1,4)\nsage: o.r()\n(1,2,3)",
    "sage: o.r()\n(1,2,3)\nsage: o.u()\n(1,4)",
    "sage: print(o.u())\n(1,4)\nsage: print(o.r())\n(1,2,3)",
    "sage: u\n(1,4)\nsage: r\n(1,2,3)",
    "gap> VerticalPerm(o);\n(1,4)\ngap> HorizontalPerm(o);\n(1,2,3)",
    `${DEFINITION}\nsage: G = o.veech_group()\nsage: G.index()\n9`,
    `${DEFINITION}; n = o.veech_group().index()\nsage: k = len(o.widths())`,
    "gap> o := Origami((1,2,3), (1,4));\ngap> G := VeechGroup(o);;\ngap> Index(G);\n9",
  ])("gives right and up in %j", async (text) => {
    expect((await readSurface(text)).gluings).toEqual(origami("(1,2,3)", "(1,4)").gluings);
  });

  it.each([
    `${DEFINITION}\nsage: o = o.mirror()`,
    "sage: a = S('(1,2,3)'); b = S('(1,4)')\nsage: a = a.inverse()\nsage: Origami(a, b)",
    "sage: o.r()\n(1,2,3)\nsage: o.u_inv()\n(1,4)",
  ])("is refused where it may mean another origami: %j", async (text) => {
    await expect(readSurface(text)).rejects.toThrow(refusal("syntax"));
  });
});
