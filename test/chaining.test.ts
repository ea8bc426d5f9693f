import * as P from "portalgon";
import { describe, expect, it } from "vitest";
import { refusal } from "./support/fixtures.js";

describe("on a mesh that is welded without keepNumbers", () => {
  // A 4 × 3 sheet. By first appearance, vertex 3 would be the far corner; as given, it is (0, 3).
  const mesh = { positions: [0, 0, 0, 4, 0, 0, 0, 3, 0, 0, 3, 0, 4, 0, 0, 4, 3, 0], weld: true };
  const through = [{ vertex: 0 }, { vertex: 3 }];

  it("curves number the vertices as given", () => {
    expect(P.curve(mesh, { through }).length).toBeCloseTo(3, 12);
    expect(P.shorten(mesh, { through }).length).toBeCloseTo(3, 12);
    expect(P.allPairs(mesh).between(0, 3)).toBeCloseTo(3, 12);
    const { distances } = P.curveDistances(mesh, { through });
    expect([...distances].map(Math.round)).toEqual([0, 4, 0, 0, 4, 4]);
    const edges = P.loops(mesh).boundaries[0].vertices;
    expect(P.cut(mesh, { edges, closed: true }).length).toBe(0);
  });
});

describe("what holds a surface is refused with the remedy", () => {
  it("a promise, and a result with a surface", () => {
    expect(() => P.describe(Promise.resolve())).toThrow(refusal("argument", /await/));
    const refined = P.refine(P.flatTorus());
    for (const call of [P.delaunay, P.writePortalgon, (s) => P.streamMesh(s, "obj")]) {
      expect(() => call(refined)).toThrow(refusal("argument", /\.surface/));
    }
  });
});

it("a line takes its direction in exact numbers", () => {
  const paths = P.geodesics(P.flatTorus());
  for (const direction of [
    ["3", "sqrt(16)"],
    [3n, P.exactNumber(4)],
  ]) {
    const { endDirection } = paths.trace({ polygon: 0, x: 0.1, y: 0.2 }, direction, 0.1);
    expect(endDirection.map((x) => +x.toFixed(12))).toEqual([0.6, 0.8]);
  }
});

it("a certificate may be bytes, or begin with a byte-order mark", () => {
  const text = `\uFEFF${JSON.stringify(P.certify(P.flatTorus()))}`;
  for (const given of [text, Buffer.from(text)])
    expect(P.verify(P.flatTorus(), given).valid).toBe(true);
});
