import { platonic } from "@portalgon/gallery";
import { geodesics } from "@portalgon/geodesics";
import { describe as measure } from "@portalgon/surface";
import { expect, it } from "vitest";

/** Aborts at the nth checkpoint of a stage, and keeps the work that each reported. */
function abortAt(name, n) {
  const [counts, signal] = [[], { aborted: false }];
  const onProgress = ({ stage, done }) => {
    if (stage === name && counts.push(done) === n) signal.aborted = true;
  };
  return { counts, signal, onProgress };
}

const cancelled = expect.objectContaining({ code: "cancelled" });

it("one expression can be cancelled while its field is built, and read again after", () => {
  const side = "sqrt(3 + cos(pi/7) + cos(pi/15))";
  const triangle = { polygons: [[[0, 0], [side, 0], [0, 2]]], gluings: [] }; // prettier-ignore
  const monitor = abortAt("exact numbers", 3);
  expect(() => measure(triangle, monitor)).toThrow(cancelled);
  expect(monitor.counts).toHaveLength(3);
  expect(monitor.counts[2]).toBeLessThan(200_000);
  const expected = Math.sqrt(3 + Math.cos(Math.PI / 7) + Math.cos(Math.PI / 15));
  expect(measure(triangle).area).toBeCloseTo(expected, 12);
  expect(monitor.counts).toHaveLength(3);
});

it("a long line can be cancelled", () => {
  const monitor = abortAt("tracing", 2);
  const cube = geodesics(platonic("cube"));
  const from = { polygon: 0, x: 0.3, y: 0.2 };
  const options = { ...monitor, maxCrossings: 1e6 };
  expect(() => cube.trace(from, [1, Math.SQRT2], 1e5, options)).toThrow(cancelled);
  expect(monitor.counts).toHaveLength(2);
});
