import { describe, expect, it } from "vitest";
import { fixture, portalgon, summary } from "./cli.js";

describe("portalgon info", () => {
  it("describes a cube", () => {
    const { stdout } = portalgon(["info", fixture("cube-quads.obj")]);
    expect(stdout).toMatch(/^components +1\ngenus +0\nboundary +none\ntriangles +12\n/);
    expect(stdout).toMatch(/^vertices +8 \(8 singular\)$/m);
    expect(stdout).toMatch(/^cone angles +8 × 1.5π$/m);
  });

  it("tells the corners of a boundary from cone points", () => {
    const { stdout } = portalgon(["info", "examples/l-shaped-room.json"]);
    expect(stdout).toMatch(/^boundary +1 curve, 6 edges$/m);
    expect(stdout).toMatch(/^area +5\ncone angles +none\nboundary angles +5 × 0.5π, 1 × 1.5π$/m);
  });

  it("lists a few components, and gives only the range of many angles", () => {
    const polygons = [3, 4, 5].map((a) => ({ lengths: [a, a + 1, a + 3] }));
    const { stdout } = portalgon(["info", "-"], {
      input: JSON.stringify({ polygons, gluings: [] }),
    });
    expect(stdout).toMatch(/^components +3\n {2}0 +genus 0, 1 boundary curve, area 5.33268/);
    expect(stdout).toMatch(/^boundary angles +9, from 0.1\d+π to 0.6\d+π$/m);
  });

  it("gives the measures of the example mesh as JSON", () => {
    expect(summary(["info", "examples/house.obj"])).toMatchObject({
      genus: 0,
      vertices: 10,
      area: expect.closeTo(18 + 6 * Math.SQRT2, 12),
    });
  });
});
