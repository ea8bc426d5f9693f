import { refine } from "@portalgon/intrinsic";
import { snapshotOf } from "@portalgon/intrinsic/internal";
import { describe, expect, it } from "vitest";

const COUNT = 5000;
const corners = Array.from({ length: COUNT }, (_, k) => {
  const angle = (2 * Math.PI * k) / COUNT;
  return [Math.cos(angle), Math.sin(angle)];
});
const ring = (z) => corners.flatMap((corner) => [...corner, z]);
const fan = corners.slice(2).flatMap((_, k) => [0, k + 1, k + 2]);
const wall = corners.flatMap((_, a) => {
  const b = (a + 1) % COUNT;
  return [a, b, COUNT + b, a, COUNT + b, COUNT + a];
});

describe("refine, where thousands of corners are on one circle", () => {
  it.each([
    ["a fan", { positions: ring(0), indices: fan }],
    ["a portalgon", { polygons: [corners], gluings: [] }],
    [
      "a capped cylinder",
      {
        positions: [...ring(0), ...ring(0.01)],
        indices: [...fan.toReversed(), ...wall, ...fan.map((v) => COUNT + v)],
      },
    ],
  ])("makes a few edits for each new vertex: %s", (_, input) => {
    const { surface, inserted, leastAngle } = refine(input);
    expect(leastAngle).toBeGreaterThanOrEqual(25);
    expect(snapshotOf(surface).triangulation().surface.log.count).toBeLessThan(25 * inserted);
  });
});
