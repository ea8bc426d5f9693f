import { describe, expect, it } from "vitest";
import { untangle } from "@portalgon/caps";
import { coneTube, paperTorus, randomOrigami, wind } from "@portalgon/gallery";
import { loadSource } from "@portalgon/surface/internal/source";
import { sidesIn, withPrecision } from "@portalgon/tubes/internal";
import { glued, polygon } from "../../../test/support/shapes.js";
import { isUntangled } from "../src/enclosure.js";
import { startFlat } from "../src/flat.js";
import { allRegions } from "../src/regions.js";
import { deleteVertices, insertEdges, insertVertices } from "../src/routines.js";

function runOf(surface, options = {}) {
  const source = loadSource(surface);
  return withPrecision(source, {}, (precision) => startFlat(source, precision, options));
}

const woundOrigami = (triangles) =>
  wind(randomOrigami({ squares: triangles / 2, seed: 1 }), { aspectRatio: "2^16", seed: 1 });

describe("the early stop", () => {
  it("passes an edge that has a flat vertex close by on either side", () => {
    const [a, b, above, below] = [
      [0, 0],
      [100, 0],
      [50, 1],
      [50, -1],
    ];
    const [top, bottom] = [
      [50, 80],
      [50, -80],
    ];
    const polygons = [
      [a, b, above],
      [b, top, above],
      [top, a, above],
      [b, a, below],
      [a, bottom, below],
      [bottom, b, below],
    ].map((corners) => polygon(...corners.flat()));
    const fan = (p) => glued(p, 1, p + 1, 2, p + 1, 1, p + 2, 2, p + 2, 1, p, 2);
    const gluings = [...glued(0, 0, 3, 0), ...fan(0), ...fan(3)];
    expect(isUntangled(runOf({ polygons, gluings }).regions)).toBe(true);
  });

  // A loop of length 1 crosses the middle of any edge of the unit square torus.
  it.each([20, 37, 75])("passes no edge longer than 18 on a torus wound %i times", (turns) => {
    const { regions } = runOf({
      polygons: [polygon(0, 0, 1, 0, turns + 1, 1, turns, 1)],
      gluings: glued(0, 0, 0, 2, 0, 1, 0, 3),
    });
    const longest = () =>
      2 **
      (Math.max(...sidesIn(regions.active).map(({ edge }) => edge.logLength)) + regions.exponent);
    let rounds = 0;
    for (; rounds < 12 && !isUntangled(regions); rounds++) {
      for (const routine of [insertVertices, insertEdges, deleteVertices, insertEdges])
        routine(regions);
    }
    expect(longest()).toBeLessThanOrEqual(18);
    expect(rounds).toBeLessThan(12);
  });
});

describe("the work of untangling", () => {
  it("is at most 15 times as much for 10 times the triangles", () => {
    const [small, large] = [40, 400].map((triangles) => {
      let checkpoints = 0;
      const onProgress = ({ stage }) => (checkpoints += +(stage === "untangle"));
      const { report } = untangle(woundOrigami(triangles), { onProgress });
      expect(report.rounds).toBeLessThan(report.roundLimit / 2);
      return checkpoints;
    });
    expect(large).toBeGreaterThan(5 * small);
    expect(large).toBeLessThan(15 * small);
  });

  it("can be cancelled while the input is put on its grid", () => {
    let checkpoints = 0;
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === "untangle" && ++checkpoints === 20 && stop.abort();
    const observer = () => expect.unreachable("the first step came before the cancellation");
    expect(() =>
      untangle(woundOrigami(400), { onProgress, signal: stop.signal, observer }),
    ).toThrow(/cancelled during untangle/);
  });
});

describe("a vertex knows its degree after every routine, snapshots or not:", () => {
  it.each([
    ["a torus", paperTorus("1000000.25")],
    ["a cone", wind(coneTube({ height: 0.25, open: true }), { aspectRatio: 1e4 })],
  ])("%s", (_, surface) => {
    const observer = (step) => {
      if (step.routine === "start") return;
      step.snapshot();
      const degrees = new Map();
      for (const { tail } of allRegions(run.regions).flatMap(sidesIn)) {
        degrees.set(tail, (degrees.get(tail) ?? 0) + 1);
      }
      for (const [vertex, degree] of degrees) expect(vertex.degree).toBe(degree);
    };
    const run = runOf(surface, { observer });
    run.untangle(run.logHeight);
    expect(run.regions.inactive.length).toBeGreaterThan(0);
  });
});
