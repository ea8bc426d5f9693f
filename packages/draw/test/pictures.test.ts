import { draw, fitView, toCanvas, toSvg } from "@portalgon/draw";
import { catalogue, flatTorus, generate, paperTorus } from "@portalgon/gallery";
import { describe, expect, it } from "vitest";
import { inputOf, refusal } from "../../../test/support/fixtures.js";

const legendOf = ({ legend }) => legend.map(({ text }) => text);
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map((match) => match[1]);

/** The drawn length of the lines of some layers. */
function lengthOf({ layers }, name) {
  let sum = 0;
  for (const { points, starts } of layers.filter(
    (l) => l.name === name && l.style.kind === "line",
  )) {
    for (let i = 2; i < points.length; i += 2) {
      if (starts.includes(i / 2)) continue;
      sum += Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
    }
  }
  return sum;
}

describe("a picture", () => {
  it.each(catalogue.map(({ name }) => name))("of %s has each letter on two sides", (name) => {
    for (const surface of [generate(name), generate(name, { wind: "1e20" })]) {
      const scene = draw(surface, { delaunay: true, voronoi: true });
      const letters = scene.labels.filter(({ kind }) => kind === "side").map(({ text }) => text);
      expect(letters.length).toBeGreaterThan(0);
      for (const letter of letters) expect(letters.filter((l) => l === letter)).toHaveLength(2);
      expect(toSvg(scene)).not.toMatch(/NaN|Infinity|undefined/);
    }
  });

  it("marks vertices by their angles", () => {
    expect(legendOf(draw(generate("octagon")))).toContain("angle 6π");
    expect(legendOf(draw(generate("tetrahedron")))).toContain("angle π");
  });

  it("says when it is squeezed, and when edges are too long to draw", () => {
    const svg = toSvg(draw(paperTorus("1e12"), { delaunay: true }));
    expect(textsOf(svg).join(" ")).toMatch(/squeezed .* : 1.*too often to draw/);
    expect(toSvg(draw(flatTorus()))).not.toMatch(/squeezed/i);
  });

  it("draws overlays to the scale of the polygons", () => {
    const side = ({ bounds }) => bounds.maxX - bounds.minX;
    const square = draw(flatTorus(), { voronoi: true });
    expect(lengthOf(square, "voronoi") / side(square)).toBeCloseTo(2, 9);
    const [from, to] = [
      { polygon: 0, x: 2, y: 0.5 },
      { polygon: 0, x: 0.75, y: 2 },
    ];
    const room = draw(inputOf("l-shaped-room"), { paths: [{ from, to }] });
    const length = Math.hypot(1, 0.5) + Math.hypot(0.25, 1);
    expect(lengthOf(room, "path") / side(room)).toBeCloseTo(length / 2, 9);
  });

  it("keeps a title as text", () => {
    const svg = toSvg(draw(flatTorus(), { title: "</text><script>&\u0000" }));
    expect(svg).not.toMatch(/<script/);
    expect(svg).not.toContain("\u0000");
    expect(svg).toContain("&#60;script&#62;&#38;");
  });

  it("has the same letters on a canvas as in SVG", () => {
    const scene = draw(generate("cube"));
    const painted = [];
    const context = new Proxy(
      {},
      {
        get: (_, method) => (text) => void (method === "fillText" && painted.push(text)),
      },
    );
    toCanvas(scene, context, { view: fitView(scene, 640, 640) });
    const letters = (texts) => texts.filter((text) => /^[a-z]$/.test(text)).sort();
    expect(letters(painted)).toHaveLength(14);
    expect(letters(painted)).toEqual(letters(textsOf(toSvg(scene))));
  });

  it("refuses options that mean nothing", () => {
    expect(() => draw(flatTorus(), { on: "paper" })).toThrow(refusal("argument", /^on:/));
  });
});
