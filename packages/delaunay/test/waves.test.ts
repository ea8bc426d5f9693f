import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { delaunay } from "@portalgon/delaunay";
import { flatTorus, origami, platonic } from "@portalgon/gallery";
import { bigTriangulation, loadSource, toPortalgon } from "@portalgon/surface/internal/source";
import { findVertices, isFlat } from "@portalgon/surface/internal/triangulation";
import { samePortalgon } from "../../../test/support/same-portalgon.js";
import { checkDual } from "../src/waves/check.js";
import { traceDiagram } from "../src/waves/diagram.js";
import { dualOf } from "../src/waves/dual.js";
import { Envelope } from "../src/waves/envelope.js";
import { propagateWaves } from "../src/waves/waves.js";
import { dice, KINDS } from "../../../test/support/seeded-surfaces.js";

const SETTINGS = { tie: 1n << 384n, near: 1n << 248n };

/** The waves on a surface as it is given, with no untangling. */
function runWaves(input, isSite) {
  const s = bigTriangulation(loadSource(input), 256, 128);
  const { at, corner } = findVertices(s.twin);
  const chosen = corner.map((h) => +(isSite(s.label[h]) || !isFlat(s, h)));
  const sites = Uint8Array.from(at, (v) => chosen[v]);
  const waves = propagateWaves(s, sites, SETTINGS);
  const diagram = traceDiagram(s.twin, waves, SETTINGS);
  return { s, sites, waves, diagram, dual: dualOf(s, diagram, 96) };
}

/** The n × n torus as unit squares. Vertex 0 is a corner of square 0. */
function gridTorus(n) {
  const squares = [...Array(n * n).keys()];
  return origami(
    squares.map((i) => i - (i % n) + ((i + 1) % n)),
    squares.map((i) => (i + n) % (n * n)),
  );
}

describe("the cells along a side", () => {
  // Sources on a small grid, seen from the side from (0, 0) to (4, 0): ties of every kind abound.
  const lineOf = ([x, y]) => ({ constant: BigInt(x * x + y * y), slope: BigInt(8 * x) });
  const points = fc.uniqueArray(
    fc.tuple(fc.integer({ min: -3, max: 7 }), fc.integer({ min: -5, max: 5 })),
    { selector: String, minLength: 1, maxLength: 14 },
  );
  // Every border lies at a multiple of 1 / (8 · 2520) of the side.
  const touches = (line, lines) =>
    [0n, 20160n]
      .concat(
        lines
          .filter((other) => other.slope !== line.slope)
          .map((other) => (20160n * (other.constant - line.constant)) / (other.slope - line.slope)),
      )
      .some(
        (u) =>
          u >= 0n &&
          u <= 20160n &&
          lines.every((l) => 20160n * (l.constant - line.constant) >= (l.slope - line.slope) * u),
      );

  it("are those that touch it, if only in a point, and every change is reported", () => {
    const property = fc.property(points, (sources) => {
      const envelope = new Envelope(0n);
      const lines = sources.map(lineOf);
      const reported = new Map();
      const places = new Map();
      const cellOf = (l) =>
        envelope.cell(places.get(l)).map(([top, bottom]) => (20160n * top) / bottom);
      for (const line of lines) {
        envelope.insert(line, (l, place) => {
          places.set(l, place);
          if (place) reported.set(l, cellOf(l));
          else reported.delete(l);
        });
      }
      const kept = envelope.cells().map(({ line }) => line);
      expect(new Set(kept)).toEqual(new Set(lines.filter((l) => touches(l, lines))));
      expect(reported).toEqual(new Map(kept.map((l) => [l, cellOf(l)])));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it("cost a bounded number of changes for each source, as the paper's lemma says", () => {
    const envelope = new Envelope(0n);
    let changes = 0;
    for (let i = 0n; i < 2000n; i++) {
      const x = (i * 733n) % 2000n;
      envelope.insert({ constant: x * x + 1n, slope: 4000n * x }, () => changes++);
    }
    expect(envelope.cells()).toHaveLength(2000);
    expect(changes).toBeLessThanOrEqual(5 * 2000);
  });
});

describe("the wave algorithm", () => {
  it.each([1, 2, 3, 4, 6])(
    "finds one square on the %i-fold grid torus, whose diagram runs along or across edges",
    (n) => {
      const { diagram, dual } = runWaves(gridTorus(n), (v) => v === 0);
      expect(diagram.vertices.map(({ length }) => length)).toEqual([4]);
      const result = delaunay(toPortalgon(dual.surface)).toPortalgon();
      expect(samePortalgon(result, flatTorus([n, 0], [0, n]))).toBe(true);
    },
  );

  it("finds a Voronoi vertex of degree five in each face of the dodecahedron", () => {
    const { diagram } = runWaves(platonic("dodecahedron"), () => false);
    expect(diagram.vertices.map(({ length }) => length)).toEqual(Array(12).fill(5));
  });

  it("takes any set of vertices that holds the singularities", () => {
    for (let seed = 0; seed < 60; seed++) {
      const roll = dice(seed);
      const input = seed % 2 ? gridTorus(roll(2, 6)) : KINDS["squares glued anyhow"](roll);
      const { s, sites, dual } = runWaves(input, (v) => v === 0 || roll(0, 4) === 0);
      expect(() => checkDual(s, sites, dual)).not.toThrow();
      expect(new Set(dual.surface.label)).toEqual(new Set(s.label.filter((_, h) => sites[h])));
    }
  });

  it("takes events in order of date, and gives no triangle one source twice", () => {
    const { waves } = runWaves(gridTorus(5), (v) => v === 0 || v === 7);
    const arrivals = waves.sources.flat().sort((a, b) => a.id - b.id);
    expect(waves.events).toBeGreaterThan(50);
    arrivals.slice(1).forEach(({ squaredDate }, i) => {
      expect(squaredDate + SETTINGS.tie).toBeGreaterThanOrEqual(arrivals[i].squaredDate);
    });
    const names = arrivals.map(({ triangle, point }) => `${triangle} ${point.x} ${point.y}`);
    expect(new Set(names).size).toBe(names.length);
  });

  it("has checks that notice a wrong result", () => {
    const torus = flatTorus([1, 0], [2.25, 1]);
    const { s, sites, dual } = runWaves(torus, () => true);
    const check = (surface, origin = dual.origin) => checkDual(s, sites, { surface, origin });
    const side = dual.surface.side.map(({ x, y }) => ({ x: x + (x >> 60n), y }));
    expect(() => check({ ...dual.surface, side })).toThrow("the area changed");
    expect(() => check(s)).toThrow("a disc is not empty");
    expect(() => check({ ...dual.surface, twin: Int32Array.of(3, 5, 4, 0, 2, 1) })).toThrow(
      /lost its precision/,
    );
  });
});
