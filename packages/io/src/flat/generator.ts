import { fromDouble, quotientAsDouble, rootsOfUnity } from "@portalgon/geometry/internal";
import type { Coordinate } from "./coordinate.js";

// libflatsurf prints neither its number field nor more than 8 digits, which would split the regular
// octagon into triangles. But the fields in use are few, and 8 digits tell them apart.

/** 2·cos(2πk/n) is tried for every k up to the first n, and for k = 1 up to the second. */
const [EVERY_COSINE, FIRST_COSINE] = [200, 2000];
/** By degree, the bound on a monic polynomial's coefficients other than the constant. */
const HEIGHTS = [
  [2, 20],
  [3, 4],
  [4, 2],
];
/** A looser estimate than this would match some candidate by chance. */
const LOOSEST = 3e-7;
const SAMPLE = 64;

/** A polynomial in doubles, as coefficients and powers. */
type Polynomial = readonly (readonly [coefficient: number, power: number])[];

interface Estimate {
  readonly value: number;
  readonly error: number;
}

/** The value, the derivative, and the rounding error of the value. */
function evaluate(polynomial: Polynomial, x: number): [number, number, number] {
  let [value, slope, size] = [0, 0, 0];
  for (const [coefficient, power] of polynomial) {
    value += coefficient * x ** power;
    size += Math.abs(coefficient * x ** power);
    if (power > 0) slope += power * coefficient * x ** (power - 1);
  }
  return [value, slope, 16 * Number.EPSILON * size];
}

/** A number at which each polynomial comes out as printed. */
function estimate(coordinates: readonly Coordinate[]): Estimate | undefined {
  const clues = coordinates
    .filter((c) => c.printed)
    .slice(0, SAMPLE)
    .map(({ terms, printed }) => ({
      ...printed!,
      polynomial: terms.map(
        ({ coefficient: c, power }) =>
          [quotientAsDouble(c.numerator, c.denominator, 0), power] as const,
      ),
    }));
  const step = (clue: (typeof clues)[number], x: number): Estimate => {
    const [value, slope, rounding] = evaluate(clue.polynomial, x);
    return {
      value: x - (value - clue.value) / slope,
      error: (clue.error + rounding) / Math.abs(slope),
    };
  };
  for (let i = 0; i < 512 && clues.length > 0; i++) {
    let x = (i % 2 ? -i : i + 1) / 128;
    for (let k = 0; k < 60; k++) x = step(clues[0], x).value;
    const steps = clues.map((clue) => step(clue, x));
    const best = steps.reduce((a, b) => (b.error < a.error ? b : a));
    if (steps.every(({ value, error }) => Math.abs(value - best.value) <= 2 * error)) return best;
  }
  return undefined;
}

function asCosine({ value, error }: Estimate, unit: bigint): bigint | undefined {
  const turns = Math.acos(value / 2) / (2 * Math.PI);
  for (let n = 5; n <= FIRST_COSINE; n++) {
    const k = n <= EVERY_COSINE ? Math.round(turns * n) : 1;
    if (Math.abs(2 * Math.cos((2 * Math.PI * k) / n) - value) <= error)
      return rootsOfUnity(n, 2n * unit)[k].x;
  }
  return undefined;
}

/** Newton's method on integer coefficients, the highest first. */
function refine(coefficients: readonly number[], near: number, unit: bigint): bigint {
  let x = (fromDouble(near, -64) * unit) >> 64n;
  for (let right = 4n; right < unit * unit; right *= right) {
    let [value, slope] = [0n, 0n];
    for (const c of coefficients)
      [value, slope] = [(value * x) / unit + BigInt(c) * unit, (slope * x) / unit + value];
    x -= (value * unit) / slope;
  }
  return x;
}

function asSmallRoot({ value: x, error }: Estimate, unit: bigint): bigint | undefined {
  for (const [degree, height] of HEIGHTS) {
    const choices = 2 * height + 1;
    for (let code = 0; code < choices ** (degree - 1); code++) {
      const middle = Array.from(
        { length: degree - 1 },
        (_, i) => (Math.floor(code / choices ** i) % choices) - height,
      );
      const upper = [1, ...middle];
      const [value, slope] = evaluate(
        upper.map((c, i) => [c, degree - i]),
        x,
      );
      const constant = -Math.round(value);
      const slack = error * Math.abs(slope);
      if (Math.abs(slope) > 0.1 && slack < 1e-4 && Math.abs(value + constant) <= slack)
        return refine([...upper, constant], x, unit);
    }
  }
  return undefined;
}

/** The generator in units of 1 / unit, if the printed decimals match a familiar algebraic number. */
export function recogniseGenerator(
  coordinates: readonly Coordinate[],
  unit: bigint,
): bigint | undefined {
  const near = estimate(coordinates);
  if (!near || !(near.error <= LOOSEST * Math.max(1, Math.abs(near.value)))) return undefined;
  return asCosine(near, unit) ?? asSmallRoot(near, unit);
}
