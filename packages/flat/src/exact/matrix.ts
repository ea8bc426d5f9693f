import { type ExactOperand, PortalgonError } from "@portalgon/geometry";
import {
  abs,
  type Algebraic,
  checkDigits,
  explained,
  inOneField,
  namedAmong,
  type NamedNumber,
  opposite,
  quote,
  rational,
  readNumber,
  type Vector,
} from "@portalgon/geometry/internal";
import type { Exact, WithExactNumbers } from "@portalgon/surface";
import { next, prev } from "@portalgon/surface/internal/triangulation";
import { type ExactTriangulation, uniform } from "./triangulation.js";

/** The most digits of a power. Each costs a few products of matrices. */
const MAX_POWER_DIGITS = 1000;

/** The map (x, y) ↦ (ax + by, cx + dy). Its numbers may use the `field` of the surface. */
export type PlaneMatrix = readonly [a: Exact, b: Exact, c: Exact, d: Exact];

/** A `PlaneMatrix` that has been read. */
export type Linear = readonly Algebraic[];

export function determinant([a, b, c, d]: Linear): Algebraic {
  return a.mul(d).sub(b.mul(c));
}

export function applied([a, b, c, d]: Linear, { x, y }: Vector): Vector {
  return { x: a.mul(x).add(b.mul(y)), y: c.mul(x).add(d.mul(y)) };
}

export function composed(m: Linear, [a, b, c, d]: Linear): Linear {
  const [first, second] = [applied(m, { x: a, y: c }), applied(m, { x: b, y: d })];
  return [first.x, second.x, first.y, second.y];
}

export function inverted(m: Linear): Linear {
  const unit = determinant(m).inverse();
  return [m[3], m[1].neg(), m[2].neg(), m[0]].map((entry) => entry.mul(unit));
}

function raised(m: Linear, exponent: bigint): Linear {
  const digitsOf = (power: Linear): number => Math.max(...power.map((entry) => entry.digits()));
  const settled = 1000 + 8 * digitsOf(m);
  const bits = exponent.toString(2);
  let power: Linear = [1n, 0n, 0n, 1n].map((n) => rational(n));
  for (let i = 0; i < bits.length; i++) {
    power = composed(power, power);
    if (bits[i] === "1") power = composed(power, m);
    // Unless the eigenvalues are roots of unity, the digits of the trace double with each squaring.
    // That shows early whether the result would be too long.
    const digits = power[0].add(power[3]).simplified().digits();
    checkDigits(digits > settled ? 0.8 * digits * 2 ** (bits.length - 1 - i) : 0);
    checkDigits(digitsOf(power));
  }
  return power;
}

/** Checks a matrix, typed or not, and raises it to a whole power of either sign. */
export function readMatrix(
  matrix: WithExactNumbers<PlaneMatrix>,
  power: ExactOperand = 1,
  named?: NamedNumber,
): Linear {
  if (!Array.isArray(matrix) || matrix.length !== 4) {
    const cause = `expected four numbers a, b, c, d, found ${quote(matrix)}`;
    throw new PortalgonError("argument", cause, "matrix");
  }
  named = namedAmong([...matrix, power], "matrix", named);
  const entries = Array.from(matrix, (value, i) =>
    readNumber(value, `matrix, entry ${"abcd"[i]}`, named),
  );
  const m = explained("", "matrix", () => inOneField(entries));
  if (determinant(m).isZero()) {
    throw new PortalgonError("argument", "it is not invertible: its determinant is zero", "matrix");
  }
  const exponent = readNumber(power, "power", named).toInteger();
  if (exponent === undefined) {
    throw new PortalgonError("argument", `expected a whole number, found ${quote(power)}`, "power");
  }
  if (abs(exponent) >= 10n ** BigInt(MAX_POWER_DIGITS)) {
    throw new PortalgonError(
      "limit",
      `it is past the limit of ${MAX_POWER_DIGITS} digits`,
      "power",
    );
  }
  return explained("", "power", () => raised(exponent < 0n ? inverted(m) : m, abs(exponent)));
}

/**
 * The image of a triangulation. Half-edges keep their numbers, unless the determinant is negative:
 * then each runs the other way, and the second and third of each triangle change places.
 */
export function transformed(s: ExactTriangulation, m: Linear): ExactTriangulation {
  const { twin, label, named, classes } = s;
  const side = uniform(s.side.map((v) => applied(m, v)));
  if (determinant(m).sign() > 0) {
    return { twin: twin.slice(), label: label.slice(), side, named, classes: classes?.slice() };
  }
  const mirror = (h: number): number => [h, next(h), prev(h)][h % 3];
  return {
    twin: twin.map((_, h) => mirror(twin[mirror(h)])),
    label: label.map((_, h) => label[next(mirror(h))]),
    side: side.map((_, h) => opposite(side[mirror(h)])),
    named,
    classes: classes?.map((_, h) => classes[mirror(h)].map((n) => -n)),
  };
}
