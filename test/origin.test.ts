import * as P from "portalgon";
import { describe, expect, it } from "vitest";
import { refusal } from "./support/fixtures.js";

// Each takes a surface to a result that is a surface again.
const STEPS = {
  delaunay: P.delaunay,
  voronoi: (s, options) => P.voronoi(s, options).delaunay,
  correspondence: (s, options) => P.correspondence(s, options).tessellation,
  nets: (s, options) => P.nets(s, options).tessellation,
  prepare: (s) => P.prepare(s),
  flatDelaunay: P.flatDelaunay,
};

describe("a result remembers the directions of its input", () => {
  // Four squares, with a flat vertex besides the singular one.
  const surface = P.wind(P.origami("(1,2,3)", "(1,4)"), { aspectRatio: 1000 });
  const [plain, marked] = [false, true].map((keepFlat) => P.canonicalForm(surface, { keepFlat }));

  it.each(Object.entries(STEPS))("through %s and any second step", (_, first) => {
    expect(marked).not.toBe(plain);
    for (const second of Object.values(STEPS)) {
      expect(P.canonicalForm(second(first(surface)))).toBe(plain);
      const keep = { keepFlat: true };
      expect(P.canonicalForm(second(first(surface, keep), keep), keep)).toBe(marked);
      expect(P.canonicalForm(second(P.delaunay(first(surface)), keep), keep)).toBe(plain);
    }
  });

  it("through the isometry test", () => {
    const { tessellations } = P.isometric(surface, P.transform(surface, [0, -1, 1, 0]));
    expect(P.canonicalForm(tessellations[0])).toBe(plain);
    expect(P.canonicalForm(P.transform(tessellations[1], [0, 1, -1, 0]))).toBe(plain);
  });

  it("but not inserted vertices, which are not exact", () => {
    const edited = P.prepare(P.delaunay(surface));
    edited.splitEdge(0);
    const cells = P.delaunay(edited, { keepFlat: true });
    expect(P.canonicalForm(cells)).toBe(plain);
    expect(() => P.canonicalForm(cells, { keepFlat: true })).toThrow(
      refusal("unsupported", /edit/),
    );
  });
});
