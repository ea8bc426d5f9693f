import fc from "fast-check";
import { expect, test } from "vitest";
import { fromDouble, log2, ratio, sqrt, toDecimal, toDouble } from "@portalgon/geometry/internal";

const seeded = { seed: 1, numRuns: 300 };

test("sqrt is the floor of the root at every size", () => {
  const sized = fc.nat(3000).chain((bits) => fc.bigInt(0n, 1n << BigInt(bits)));
  fc.assert(
    fc.property(sized, (n) => {
      const root = sqrt(n);
      expect(root * root <= n && n < (root + 1n) ** 2n).toBe(true);
      expect(sqrt(n * n)).toBe(n);
      expect(sqrt(n * n + 2n * n)).toBe(n);
    }),
    seeded,
  );
});

test("log2 and ratio hold far beyond the range of doubles", () => {
  expect(log2(10n ** 5000n)).toBeCloseTo(5000 * Math.log2(10), 10);
  expect(log2(-(1n << 2000n))).toBe(2000);
  expect(log2(0n)).toBe(-Infinity);
  expect(ratio(-3n * 10n ** 900n, 4n * 10n ** 900n)).toBeCloseTo(-0.75, 15);
  expect(ratio(0n, 10n ** 900n)).toBe(0);
});

test("every double survives the grid", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
      expect(toDouble(fromDouble(x, -1200), -1200)).toBe(x + 0);
    }),
    seeded,
  );
});

test.each([
  [5n, -2, 5, 1.25],
  [-1n, -3, 2, -0.13],
  [1n, -20, 2, 0],
  [1n, 10, -2, 1000],
  [1n, -30, 40, "9.31322574615478515625e-10"],
  [(1n << 70n) + 1n, -1, 1, "590295810358705651712.5"],
  [10n ** 400n, 0, 0, "1e400"],
])("toDecimal writes %s · 2^%i to %i places as %s", (n, exponent, places, written) => {
  expect(toDecimal(n, exponent, places)).toBe(written);
});
