import { describe, expect, it } from "vitest";
import { randomOf } from "../../../test/support/untidy-meshes.js";
import { IN_DOUBT } from "../src/arithmetic.js";
import { balls, partsOf } from "../src/balls.js";
import { doubles } from "../src/doubles.js";

// Exact fractions [top, bottom], with a positive bottom.
const dyadic = (m, e) => (e < 0 ? [m, 1n << BigInt(-e)] : [m << BigInt(e), 1n]);
const EXACT = {
  add: ([a, b], [c, d]) => [a * d + c * b, b * d],
  sub: ([a, b], [c, d]) => [a * d - c * b, b * d],
  mul: ([a, b], [c, d]) => [a * c, b * d],
  div: ([a, b], [c, d]) => [a * d, b * c],
  half: ([a, b]) => [a, 2n * b],
};
const atMost = ([a, b], [c, d]) => a * d <= c * b;
const ballEnds = (bits) => (x) => [-1n, 1n].map((s) => dyadic(x.middle + s * x.radius, -bits));

describe.each([
  ["doubles", doubles, (x) => [x.low, x.high].map((end) => dyadic(...partsOf(end))), 500],
  ["coarse balls", balls(6), ballEnds(6), 6],
  ["fine balls", balls(128), ballEnds(128), 140],
])("%s", (_, n, endsOf, range) => {
  it("hold the exact result for every end of their arguments", () => {
    const random = randomOf(1);
    const whole = (size) => Math.round((2 * random() - 1) * size);
    const number = () => {
      const [mantissa, exponent] = [BigInt(whole(2 ** (60 * random()))), whole(range) - 55];
      const error = random() < 0.5 ? 0n : BigInt(Math.abs(whole(2 ** (50 * random()))));
      const x = n.dyadic(mantissa, exponent + (range < 10 ? 45 : 0), error);
      const [low, high] = endsOf(x);
      const end = (sign) => dyadic(mantissa + sign * error, exponent + (range < 10 ? 45 : 0));
      expect(atMost(low, end(-1n)) && atMost(end(1n), high)).toBe(true);
      return x;
    };
    const attempt = (work) => {
      try {
        const result = work();
        return result.low === undefined || Number.isFinite(result.high - result.low)
          ? result
          : null;
      } catch (error) {
        if (error !== IN_DOUBT) throw error;
      }
    };
    let [checks, misses] = [0, 0];
    const check = (holds) => (checks++, holds || misses++);
    for (let i = 0; i < 1000; i++) {
      const [a, b] = [number(), number()];
      for (const [name, exact] of Object.entries(EXACT)) {
        const result = attempt(() => n[name](a, b));
        if (!result) continue;
        const [low, high] = endsOf(result);
        for (const x of endsOf(a)) {
          for (const y of endsOf(b)) check(atMost(low, exact(x, y)) && atMost(exact(x, y), high));
        }
      }
      const root = attempt(() => n.sqrt(a));
      if (!root) continue;
      const [[least, most], [low, high]] = [endsOf(a), endsOf(root)];
      check(low[0] < 0n || atMost(EXACT.mul(low, low), least));
      check(atMost(most, EXACT.mul(high, high)));
      const enclosure = n.enclose(a);
      const scaled = (x) => EXACT.mul(dyadic(...partsOf(x)), dyadic(1n, enclosure.exponent));
      check(atMost(scaled(enclosure.low), least) && atMost(most, scaled(enclosure.high)));
    }
    expect(misses).toBe(0);
    expect(checks).toBeGreaterThan(15_000);
  });

  it("decide no sign of an interval round zero", () => {
    const signs = [-3n, 0n, 3n].map((m) => n.isPositive(n.dyadic(m, 0, 2n)));
    expect(signs).toEqual([false, undefined, true]);
  });
});

it("doubles decide nothing after an overflow or an underflow", () => {
  const [huge, tiny] = [1e200, 1e-200].map((x) => doubles.double(x, 0));
  const overflow = doubles.mul(huge, huge);
  expect(doubles.isPositive(doubles.sub(overflow, overflow))).toBeUndefined();
  expect(doubles.isPositive(doubles.mul(tiny, tiny))).toBeUndefined();
});

it("splits doubles exactly, to the ends of their range", () => {
  expect(partsOf(5e-324)).toEqual([1n, -1074]);
  expect(partsOf(-0.75)).toEqual([-3n << 51n, -53]);
  expect(partsOf(Number.MAX_VALUE)).toEqual([2n ** 53n - 1n, 971]);
});
