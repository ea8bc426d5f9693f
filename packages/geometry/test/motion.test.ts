import { expect, test } from "vitest";
import {
  angleBetween,
  apex,
  compose,
  invert,
  motionBetween,
  move,
  ORIGIN,
  power,
  squaredLength,
  sub,
  turn,
} from "@portalgon/geometry/internal";

const UNIT = 1n << 80n;
const at = (x, y) => ({ x: BigInt(x) * UNIT, y: BigInt(y) * UNIT });
const expectClose = (p, q) => expect(squaredLength(sub(p, q))).toBeLessThan(100n);
/** The turn of a 3-4-5 triangle, then a shift by (1, 2). */
const motion = motionBetween(ORIGIN, at(5, 0), at(1, 2), at(4, 6), 128n);

test("a motion carries a third point along", () => {
  expectClose(move(motion, at(0, 5)), at(-3, 5));
});

test("composing applies the inner motion first", () => {
  const shift = motionBetween(ORIGIN, at(1, 0), at(0, 5), at(1, 5), 128n);
  expectClose(move(compose(motion, shift), ORIGIN), at(-3, 5));
  expectClose(move(compose(shift, motion), ORIGIN), at(1, 7));
});

test("the inverse undoes a motion", () => {
  expectClose(move(invert(motion), at(-3, 5)), at(0, 5));
});

test("a turn by nothing or by a half is exact", () => {
  const v = { x: 7n, y: -3n };
  expect(turn(at(2, 1), at(2, 1))(v)).toEqual(v);
  expect(turn(at(2, 1), at(-2, -1))(v)).toEqual({ x: -7n, y: 3n });
});

test("an angle far below the precision of doubles keeps its digits", () => {
  expect(angleBetween({ x: 10n ** 900n, y: 0n }, { x: 10n ** 900n, y: 10n ** 700n })).toBeCloseTo(
    1e-200,
    212,
  );
});

test("three lengths give an apex only if they make a triangle", () => {
  const square = (n) => (BigInt(n) * UNIT) ** 2n;
  expectClose(apex(square(3), square(5), square(4)), at(3, 4));
  expect(apex(square(3), square(1), square(2))).toBeUndefined();
});

test("a power of a slight turn is that many turns", () => {
  const slight = motionBetween(ORIGIN, at(1000, 0), at(1, 0), at(1001, 1), 256n);
  let point = at(3, 4);
  for (let i = 0; i < 5; i++) point = move(slight, point);
  expectClose(move(power(slight, 5n), at(3, 4)), point);
});
