import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  formatPowerOfTwo,
  fractionWriter,
  parseExact,
  rootsOfUnity,
  toDecimal,
} from "@portalgon/geometry/internal";
import { refusal } from "../../../test/support/fixtures.js";

function expectValue(written, top, bottom) {
  const { numerator, denominator } = parseExact(written, "here");
  expect(denominator).toBeGreaterThan(0n);
  expect(numerator * bottom).toBe(top * denominator);
}

describe("a number means exactly what is written:", () => {
  it.each([
    [0.1, 1n, 10n],
    ["0.1", 1n, 10n],
    ["4000000000005/4", 4000000000005n, 4n],
    ["1.00000000000025e12", 4000000000001n, 4n],
    [" -1.5 / -0.5E1 ", 3n, 10n],
    ["+.5", 1n, 2n],
    ["5.", 5n, 1n],
    [1e23, 10n ** 23n, 1n],
    [-(10n ** 40n), -(10n ** 40n), 1n],
    ["1e-5000", 1n, 10n ** 5000n],
  ])("%s", expectValue);

  it.each([NaN, Infinity, "", ".", "one", "1,5", "1/0", "1/2/3", "0x10", "1e", null, true, [1]])(
    "%j is refused",
    (value) => expect(() => parseExact(value, "here")).toThrow(refusal("number", /^here: /)),
  );

  it.each(["1e999999999", "1e-100001", "9".repeat(100_001)])("%# is past the limit", (value) => {
    expect(() => parseExact(value, "here")).toThrow(refusal("limit", /100000 digits/));
  });
});

describe("writing", () => {
  it("a fraction loses nothing", () => {
    const denominators = fc.oneof(
      fc.bigInt(1n, 10n ** 30n),
      fc.nat(40).map((k) => 20n ** BigInt(k)),
    );
    const check = (top, bottom) => expectValue(fractionWriter(bottom)(top), top, bottom);
    fc.assert(fc.property(fc.bigInt(), denominators, check), { seed: 1, numRuns: 300 });
  });

  it.each([
    [1n, -2, 5, 0.25],
    [-5n, -3, 2, -0.63],
    [1n, -60, 3, 0],
    [12345n, 0, -2, 12300],
    [(1n << 70n) + 1n, 0, 0, "1180591620717411303425"],
  ])("%i · 2^%i to %i places gives %j", (n, exponent, places, written) => {
    expect(toDecimal(n, exponent, places)).toBe(written);
  });

  it("a size beyond doubles keeps its exponent", () => {
    expect(formatPowerOfTwo(5000 * Math.log2(10) + 1)).toBe("2e+5000");
  });
});

it("the eighth root of unity has the digits of √½", () => {
  const digits = 70710678118654752440084436210484903928484n;
  expect(rootsOfUnity(8, 10n ** 41n)[3]).toEqual({ x: -digits, y: digits });
});
