import { describe, expect, it } from "vitest";
import { untangle } from "@portalgon/caps";
import { delaunay } from "@portalgon/delaunay";
import { countPlainFlips } from "@portalgon/flips";
import { generate, paperTorus, platonic, scramble, shear } from "@portalgon/gallery";
import { loadSource, logAspectRatio } from "@portalgon/surface/internal/source";
import { expectedOf, inputOf, refusal } from "../../../test/support/fixtures.js";
import { samePortalgon } from "../../../test/support/same-portalgon.js";

const labelsOf = (result) => new Set(result.toPortalgon().labels.flat());

describe("untangle", () => {
  it.each([
    "torus-1e12",
    "torus-thin",
    "hexagon-in-doubles",
    "octagon-sheared",
    "folded-sides",
    "obtuse-pillow",
    "cone-tube-with-boundary",
  ])("gives triangles of the same surface as %s", (name) => {
    const result = untangle(inputOf(name)).toPortalgon();
    expect(result.polygons.filter(({ length }) => length !== 3)).toEqual([]);
    expect(samePortalgon(delaunay(result).toPortalgon(), expectedOf(name))).toBe(true);
  });

  it("keeps the labels of singularities, and with keepFlat of all vertices", () => {
    const cube = scramble(platonic("cube"), { flatVertices: 4 });
    const singular = delaunay(cube).cells.flatMap(({ vertices }) => vertices);
    expect([...labelsOf(untangle(cube))]).toEqual(expect.arrayContaining(singular));
    expect(labelsOf(untangle(cube, { keepFlat: true }))).toEqual(
      new Set([...Array(12).keys(), null]),
    );
  });

  it("raises the precision by itself when a check fails", () => {
    const input = generate("pillowcase", { wind: 1e20, layers: 0 });
    const attempts = [];
    const observer = ({ routine, precision }) => routine === "start" && attempts.push(precision);
    const result = untangle(input, { precision: 1, observer });
    expect(attempts.length).toBeGreaterThan(1);
    expect(result.report.precision).toBe(attempts[0] * 2 ** (attempts.length - 1));
    const [got, want] = [result.toPortalgon(), input].map((s) => delaunay(s).toPortalgon());
    expect(samePortalgon(got, want)).toBe(true);
  });

  it("lends a snapshot only while the observer runs", () => {
    let last;
    untangle(paperTorus(3), { observer: (step) => (last = step) });
    expect(() => last.snapshot()).toThrow(refusal("argument", /before the observer returns/));
  });

  it("counts its rounds as progress, and can be cancelled", () => {
    const signal = { aborted: false };
    const onProgress = ({ done, total }) => (signal.aborted = done >= 3 && total > done);
    expect(() => untangle(inputOf("octagon-sheared"), { signal, onProgress })).toThrow(
      refusal("cancelled"),
    );
  });
});

describe("what needs 10^12 plain flips or more needs at most n log r of them once untangled:", () => {
  it.each([
    ["T_x for x = 10^12", paperTorus("1000000000000.25")],
    ["T_x for x = 10^40", paperTorus(`1${"0".repeat(40)}.25`)],
    ["an L sheared by 10^12", shear(generate("l-shape"), "1000000000000.25")],
    ["an origami sheared by 10^14", generate("random-origami", { squares: 6, shear: 1e14 })],
    ["a pillowcase wound to 10^26", generate("pillowcase", { wind: 1e26, layers: 0 })],
  ])("%s", (_, input) => {
    const source = loadSource(input);
    const bound = (source.twin.length / 3) * logAspectRatio(source);
    expect(countPlainFlips(input, { limit: 20 * bound })).toBeNull();
    expect(countPlainFlips(untangle(input).toPortalgon(), { limit: bound })).not.toBeNull();
  });
});
