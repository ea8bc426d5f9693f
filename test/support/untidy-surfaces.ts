import {
  randomOrigami,
  randomTranslationSurface,
  regularPolygonSurface,
  scramble,
  shear,
  wind,
} from "@portalgon/gallery";
import { logAspectRatio } from "@portalgon/surface/internal/source";
import { fraction, quotient, size } from "./exact.js";
import { dice, KINDS, seededSurface } from "./seeded-surfaces.js";

// The seeded surfaces in the forms that try an engine hardest.

/** A translation surface made up to 10^digits tall, with a slant from steep to barely any. */
function stretched(roll, seed, digits) {
  const surface = [
    () => randomOrigami({ squares: roll(1, 8), seed }),
    () => randomTranslationSurface({ genus: roll(1, 3), seed }),
    () => regularPolygonSurface(2 * roll(2, 5)),
  ][roll(0, 2)]();
  const height = roll(1, digits);
  return shear(surface, [
    [1, `${roll(-999, 999)}e${roll(0, height) - 2}`],
    [0, `1e${height}`],
  ]);
}

/** The same polygons with one gluing undone, and each other one by a chance of one in four. */
export function opened({ polygons, gluings }, roll) {
  const cut = roll(0, gluings.length - 1);
  return { polygons, gluings: gluings.filter((_, i) => i !== cut && roll(0, 3) > 0) };
}

function cornersOf(polygon) {
  if (!polygon.lengths) return polygon;
  const [c, a, b] = polygon.lengths.map(Number);
  const x = (b * b + c * c - a * a) / (2 * c);
  return [
    [0, 0],
    [c, 0],
    [x, Math.sqrt(b * b - x * x)],
  ];
}

/** Each polygon turned exactly by an angle of its own, then rounded: to doubles, or to `digits`. */
export function turnedAndRounded({ polygons, gluings }, roll, digits) {
  const round = (top, bottom) => {
    if (digits === undefined) return quotient(top, bottom);
    const places = digits - String(size(top)).length + String(bottom).length;
    const ten = 10n ** BigInt(Math.abs(places));
    return `${places < 0 ? top / (bottom * ten) : (top * ten) / bottom}e${-places}`;
  };
  const turn = (polygon) => {
    const [p, q] = [BigInt(roll(-999, 999)), BigInt(roll(1, 999))];
    const [cos, sin, norm] = [p * p - q * q, 2n * p * q, p * p + q * q];
    return cornersOf(polygon).map((corner) => {
      const [[x, u], [y, v]] = corner.map(fraction);
      const bottom = norm * u * v;
      return [round(cos * x * v - sin * y * u, bottom), round(sin * x * v + cos * y * u, bottom)];
    });
  };
  return { polygons: polygons.map(turn), gluings };
}

/** A closed exact surface of any kind, stretched one time in three. */
function anyKind(roll, seed, digits) {
  if (roll(0, 2) === 0) return stretched(roll, seed, digits);
  const kinds = Object.keys(KINDS);
  return seededSurface(kinds[roll(0, kinds.length - 1)], seed, digits).surface;
}

/** Each gives `surface`, and `exact` if that is rounded. */
export const FORMS = {
  stretched(roll, seed, digits) {
    const surface = stretched(roll, seed, digits);
    if (roll(0, 1)) return { surface };
    const disguise = roll(0, 1) ? scramble : wind;
    return { surface: disguise(surface, { seed, aspectRatio: `1e${digits}`, flatVertices: 1 }) };
  },
  "with a boundary": (roll, seed, digits) => ({
    surface: opened(anyKind(roll, seed, digits), roll),
  }),
  "rounded to doubles, each polygon turned"(roll, seed) {
    const exact = anyKind(roll, seed, 4);
    return { exact, surface: turnedAndRounded(exact, roll) };
  },
  "stretched, turned and rounded to few enough digits to matter"(roll, seed, digits) {
    const exact = stretched(roll, seed, digits);
    return { exact, surface: turnedAndRounded(exact, roll, roll(digits + 10, 2 * digits + 14)) };
  },
};

/** A surface in one of the forms, and whether to keep its flat vertices. */
export function untidySurface(form, seed, digits = 8) {
  const roll = dice(seed + 2 ** 20);
  return { ...FORMS[form](roll, seed, digits), keepFlat: roll(0, 1) === 1 };
}

/** The count of flips and twists that docs/algorithm.md states. */
export const mostSteps = (source) => 256 + (source.twin.length / 3) * (48 + logAspectRatio(source));
