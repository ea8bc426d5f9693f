import { regularPolygonSurface } from "@portalgon/gallery";
import { rational } from "@portalgon/geometry/internal";
import { describe, expect, it } from "vitest";
import { Finder } from "../src/connections/finder.js";
import { Lattice } from "../src/connections/lattice.js";
import { searchableCells } from "../src/connections/searchable.js";
import { saddleConnections } from "../src/index.js";

const vector = (x, y) => ({ x: rational(x), y: rational(y) });
const long = regularPolygonSurface(8);
const inDoubles = { ...long, polygons: long.polygons.map((p) => p.map((c) => c.map(Number))) };

describe("coefficients in doubles", () => {
  it.each([1n, 2n ** 32n, 2n ** 32n + 1n, 2n ** 64n - 1n, 3n ** 200n])(
    "add up exactly: %s",
    (n) => {
      const lattice = new Lattice([vector(n, -n), vector(-1n, 7n - n)]);
      const [a, b] = [lattice.inDoubles(0), lattice.inDoubles(1)];
      const { x, y } = lattice.vector(a.map((limb, i) => 1000 * limb - 999 * b[i]));
      expect([...x.coefficients, ...y.coefficients]).toEqual([1000n * n + 999n, -n - 6993n]);
    },
  );

  it("give the sign of a cross product that doubles would round to zero", () => {
    const lattice = new Lattice([vector(1n, 0n)]);
    for (const n of [5, 2 ** 26, 2 ** 40]) {
      expect(lattice.crossSign([n, n - 1], [n + 1, n])).toBe(1);
      expect(lattice.crossSign([n + 1, n], [n, n - 1])).toBe(-1);
      expect(lattice.crossSign([n, n - 1], [3 * n, 3 * n - 3])).toBe(0);
    }
  });
});

describe.each([
  ["40 digits", long],
  ["doubles", inDoubles],
])("the octagon in %s", (_, octagon) => {
  it("has the lengths of the exact one", () => {
    const [found, exact] = [octagon, regularPolygonSurface(8, { exact: true })].map(
      (surface) => saddleConnections(surface, { length: 30 }).connections,
    );
    expect(found.length).toBe(exact.length);
    const gaps = found.map(({ length }, i) => Math.abs(length - exact[i].length));
    expect(Math.max(...gaps)).toBeLessThan(1e-11);
  });

  it("gets the same exact vectors in doubles as in BigInts, with no help from those", () => {
    const { searchable } = searchableCells(octagon, {});
    const listed = (unused, search) => {
      const finder = new Finder(searchable, false, {});
      finder[unused].search = search;
      const listing = finder.find({ longest: finder.boundAt(rational(6n)) }, Infinity);
      return [...listing.sorted()]
        .map(({ start, end, key }) => {
          const { x, y } = listing.exactVector(key);
          return `${start} ${end} ${x.coefficients} ${y.coefficients}`;
        })
        .sort();
    };
    const fast = listed("precise", () => expect.unreachable());
    expect(fast.length).toBeGreaterThan(200);
    expect(fast).toEqual(listed("fast", () => false));
  });
});
