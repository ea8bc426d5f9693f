import { describe, expect, it } from "vitest";
import { portalgon, summary } from "./cli.js";

const generated = (...args) => portalgon(["generate", ...args]).stdout;

describe("portalgon generate", () => {
  it("pipes a surface with its own parameters into another command", () => {
    const input = generated("torus", "--width", "7/2", "--height", "2", "--skew", "-1");
    expect(summary(["info", "-"], { input })).toMatchObject({ genus: 1, area: expect.closeTo(7) });
  });

  it("winds and scrambles without changing the surface", () => {
    const input = generated("octagon", "--wind", "2^100", "--flat-vertices", "3");
    const { aspectRatio, vertices } = summary(["info", "-"], { input });
    expect([aspectRatio > 2 ** 95, vertices]).toEqual([true, 4]);
    expect(summary(["delaunay", "-"], { input })).toMatchObject({ cellCount: 1, edgeCount: 4 });
  });

  it("follows the seed", () => {
    const [a, b, c] = ["1", "1", "2"].map((seed) => generated("random", "--seed", seed));
    expect([a === b, a === c]).toEqual([true, false]);
  });

  it("summarises under --json", () => {
    expect(summary(["generate", "cube"])).toMatchObject({ polygonCount: 6, gluingCount: 12 });
  });

  it.each([
    [["cub"], /choices are .*cube/],
    [["cube", "--sides", "5"], /cube: .*no parameter "sides"/],
    [["regular-polygon", "--sides", "many"], /sides/],
  ])("refuses %j", (args, message) => {
    const { status, stdout, stderr } = portalgon(["generate", ...args]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(message);
  });
});
