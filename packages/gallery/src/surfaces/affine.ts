import { PortalgonError } from "@portalgon/geometry";
import {
  Algebraic,
  cosPi,
  explained,
  gcd,
  inOneField,
  plus,
  rational,
  readField,
  readNumber,
  scaled,
  sinPi,
  type Vector,
} from "@portalgon/geometry/internal";
import type { ExactPortalgon } from "@portalgon/surface";
import { integerIn } from "../arguments.js";
import {
  type Corners,
  cornersAt,
  type Gluing,
  gluing,
  type Rounded,
  unitFor,
} from "../coordinates.js";

// Translation surfaces that are known for their affine maps.

const MOST_ENTRY = 1_000_000;
const MOST_SIDES = 100;
const ORIGIN: Vector = { x: /* @__PURE__ */ rational(0n), y: /* @__PURE__ */ rational(0n) };

/** Unless they are exact, only the basis of the field is rounded, so that glued sides stay opposite. */
function written(polygons: readonly (readonly Vector[])[], options: Rounded): Corners[] {
  let numbers = inOneField(polygons.flat().flatMap(({ x, y }) => [x, y]));
  if (!options.exact) {
    const unit = unitFor(options, numbers.length / 2);
    const { field, coefficients } = numbers[0];
    const basis = coefficients.map((_, i) => {
      const own = coefficients.map((_, j) => (i === j ? unit : 0n));
      return new Algebraic(field, own, 1n).floor();
    });
    numbers = numbers.map((n) => {
      const top = n.coefficients.reduce((sum, c, i) => sum + c * basis[i], 0n);
      return rational(top, unit * n.denominator);
    });
  }
  let at = 0;
  return polygons.map(({ length }) => cornersAt(...numbers.slice(at, (at += 2 * length))));
}

/**
 * The Arnoux–Yoccoz surface of genus 3, as its Delaunay triangles. With a³ + a² + a = 1, the matrix
 * [a, 0, 0, 1/a] is in its Veech group.
 */
export function arnouxYoccoz(options: Rounded = {}): ExactPortalgon {
  const field = { name: "a", polynomial: "a^3 + a^2 + a - 1", near: "0.5437" };
  const named = readField(field);
  // Six edges, each with its mirror image in the y axis.
  const [[p, P], [q, Q], [r, R], [s, S], [t, T], [u, U]] = [
    ["1", "(1 - a)^2"],
    ["1 - a^2", "2 - 2*a"],
    ["a", "a^2 + 2*a - 1"],
    ["a^2", "1 - a^2"],
    ["1 - a", "2*a^2"],
    ["a + a^2", "2*a^3"],
  ].map((texts) => {
    const [x, y] = texts.map((text) => readNumber(`(${text})/2`, "edge", named));
    return [x, x.neg()].map((own): Vector => ({ x: own, y }));
  });
  // prettier-ignore
  const triangles = [
    [p, q], [r, S], [q, S], [t, R], [T, P], [S, U], [p, t], [u, s], [s, Q], [r, T], [s, R], [Q, P],
  ];
  // The side that each side is glued to, where side i of triangle k is 3k + i.
  // prettier-ignore
  const across = [
    10, 5, 6, 13, 17, 1, 2, 18, 15, 20, 0, 22, 29, 3, 25, 8, 27, 4,
    7, 32, 9, 31, 11, 24, 23, 14, 33, 16, 35, 12, 34, 21, 19, 26, 30, 28,
  ];
  return {
    ...(options.exact && { field }),
    polygons: written(
      triangles.map((corners) => [ORIGIN, ...corners]),
      options,
    ),
    gluings: across.flatMap((g, h) =>
      g > h ? [gluing((h / 3) | 0, h % 3, (g / 3) | 0, g % 3)] : [],
    ),
  };
}

/**
 * McMullen's prototype (a, b, c, e) in H(2), of discriminant D = e² + 4bc: a square of side
 * (e + √D)/2 on the parallelogram with sides (b, 0) and (a, c).
 */
export function mcMullenPrototype(
  a: number,
  b: number,
  c: number,
  e: number,
  options: Rounded = {},
): ExactPortalgon {
  const [width, height] = Object.entries({ b, c }).map(([name, n]) =>
    BigInt(integerIn(name, n, 1, MOST_ENTRY)),
  );
  const common = gcd(width, height);
  const twist = BigInt(integerIn("a", a, 0, Number(common) - 1));
  const trace = BigInt(integerIn("e", e, -MOST_ENTRY, b - c - 1));
  if (gcd(gcd(common, twist), BigInt(Math.abs(e))) !== 1n) {
    throw new PortalgonError("argument", "a, b, c and e must have no common factor");
  }
  const root = rational(trace * trace + 4n * width * height).sqrt();
  const side = root.add(rational(trace)).mul(rational(1n, 2n));
  const base = [ORIGIN.x, side, rational(width)].map((x) => ({ ...ORIGIN, x }));
  const raised = (points: readonly Vector[], by: Vector): Vector[] => [
    ...points,
    ...points.map((point) => plus(point, by)).reverse(),
  ];
  const slant = { x: rational(twist), y: rational(height) };
  const square = raised(base.slice(0, 2), { ...ORIGIN, y: side }).map((point) =>
    plus(point, slant),
  );
  return {
    polygons: written([raised(base, slant), square], options),
    gluings: [
      gluing(0, 0, 1, 2),
      gluing(0, 1, 0, 3),
      gluing(0, 2, 0, 5),
      gluing(0, 4, 1, 0),
      gluing(1, 1, 1, 3),
    ],
  };
}

/**
 * The Bouw–Möller surface, as Hooper's m semiregular 2n-gons. Its Veech group is the triangle group
 * (m, n, ∞), or has index 2 in that if both are even.
 */
export function bouwMoller(m: number, n: number, options: Rounded = {}): ExactPortalgon {
  integerIn("m", m, 2, MOST_SIDES);
  integerIn("n", n, 3, MOST_SIDES);
  const fractions = (parts: number, count: number, of: typeof sinPi): Algebraic[] =>
    Array.from({ length: count }, (_, k) => of(BigInt(k), BigInt(parts)));
  const numbers = explained("", "m and n", () =>
    inOneField([
      ...fractions(n, 2 * n, cosPi),
      ...fractions(n, 2 * n, sinPi),
      ...fractions(m, m + 1, sinPi),
    ]),
  );
  const directions = numbers.slice(0, 2 * n).map((x, i) => ({ x, y: numbers[2 * n + i] }));
  const lengths = numbers.slice(4 * n);
  // Every other side of polygon k is glued to polygon k + 1, and the rest to polygon k − 1.
  const leadsOn = (k: number, i: number): boolean => (i + k * (n + 1)) % 2 === 0;
  const present = lengths
    .slice(1)
    .map((_, k) => [...directions.keys()].filter((i) => (leadsOn(k, i) ? k < m - 1 : k > 0)));
  const polygons = present.map((sides, k) => {
    const corners = [ORIGIN];
    for (const i of sides.slice(0, -1)) {
      corners.push(
        plus(corners.at(-1)!, scaled(directions[i], lengths[leadsOn(k, i) ? k + 1 : k])),
      );
    }
    return corners;
  });
  const gluings = present.flatMap((sides, k) =>
    sides.flatMap((i, j): Gluing[] =>
      leadsOn(k, i) ? [gluing(k, j, k + 1, present[k + 1].indexOf((i + n) % (2 * n)))] : [],
    ),
  );
  return { polygons: written(polygons, options), gluings };
}
