import { describe, expect, it, vi } from "vitest";

const zeros = "0".repeat(20_000);
const torus = (x, y) => ({
  polygons: [
    [
      [0, 0],
      [x, 0],
      [x, y],
      [0, y],
    ],
  ],
  gluings: [
    [
      [0, 0],
      [0, 2],
    ],
    [
      [0, 1],
      [0, 3],
    ],
  ],
});

describe("an engine that caps a BigInt at 2²⁰ bits", async () => {
  const { asUintN } = BigInt;
  vi.spyOn(BigInt, "asUintN").mockImplementation((bits, n) => {
    if (bits > 2 ** 20) throw new RangeError("BigInt is too large to allocate");
    return asUintN(bits, n);
  });
  const { exactNumber } = await import("@portalgon/geometry");
  const { Algebraic, rational, shift } = await import("@portalgon/geometry/internal");
  const { delaunayTriangulation } = await import("@portalgon/flips");
  const { delaunay } = await import("@portalgon/delaunay");

  it.each([
    ["a long decimal", () => delaunayTriangulation(torus(1, `1${zeros}`))],
    ["a long exponent", () => delaunayTriangulation(torus(1, "1e-20000"))],
    ["a long BigInt", () => delaunayTriangulation(torus(1, 10n ** 20_000n))],
    ["a high power", () => exactNumber("sqrt(2)").pow(200_001)],
    ["a fine grid", () => shift(1n, 2 ** 17)],
    [
      "a long product",
      () => new Algebraic(rational(1n).field, [1n << 300_000n], 1n).mul(rational(3n)),
    ],
  ])("refuses %s as past a limit", (_, run) => {
    expect(run).toThrow(
      expect.objectContaining({ code: "limit", message: expect.stringMatching(/BigInt/) }),
    );
  });

  it("takes an aspect ratio of 10³⁰⁰⁰", () => {
    expect(delaunay(torus(1, "1e3000")).cellCount).toBe(1);
  });

  it("is the only one that refuses", async () => {
    vi.restoreAllMocks();
    vi.resetModules();
    const uncapped = await import("@portalgon/geometry");
    expect(uncapped.exactNumber("1e20000").toFixed(0)).toBe(`1${zeros}`);
  });
});
