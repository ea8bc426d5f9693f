import { type FieldDefinition, PortalgonError } from "@portalgon/geometry";
import {
  type Algebraic,
  asWritten,
  explained,
  inOneField,
  isExactNumber,
  isExpression,
  namedAmong,
  type NamedNumber,
  rational,
  readField,
  readNumber,
  type Vector,
} from "@portalgon/geometry/internal";
import type { Exact, ExactPortalgon, Polygon, Portalgon, WithExactNumbers } from "../input.js";
import { refuseLength, refuseLengths } from "./polygons.js";
import { checkShape } from "./shape.js";

/** The most digits that a file's expressions may stand for beyond their own length. */
const MAX_TOTAL_DIGITS = 20_000_000;

function someExpression({ polygons }: Portalgon): boolean {
  const test = (value: unknown): boolean => isExpression(value) || isExactNumber(value);
  return polygons.some((polygon) =>
    "lengths" in polygon
      ? polygon.lengths.some(test)
      : polygon.some((corner) => test(corner[0]) || test(corner[1])),
  );
}

/**
 * A checked copy of a portalgon's `field`. Version 1 ignored other keys, so a `field` that has no
 * polynomial is still ignored in a file without expressions.
 */
export function fieldOf(portalgon: ExactPortalgon): FieldDefinition | undefined {
  const { field } = portalgon;
  if (field === undefined || field === null) return undefined;
  if (field.polynomial === undefined && !someExpression(portalgon)) return undefined;
  readField(field);
  return { name: field.name, polynomial: field.polynomial, near: field.near };
}

/**
 * A copy of a portalgon as a file holds it: each `ExactNumber` becomes its text, and gives the copy its
 * `field`. Every function does this itself, but TypeScript needs the call.
 */
export function exactPortalgon(given: WithExactNumbers<ExactPortalgon>): ExactPortalgon {
  checkShape(given);
  const { polygons, gluings, labels } = given as Portalgon;
  let named = readField(fieldOf(given));
  const written = (value: Exact): Exact => {
    if (isExactNumber(value)) named = namedAmong([value], '"field"', named);
    return asWritten(value);
  };
  return {
    polygons: polygons.map((p) =>
      "lengths" in p
        ? { lengths: p.lengths.map(written) as [Exact, Exact, Exact] }
        : p.map(([x, y]) => [written(x), written(y)] as const),
    ),
    gluings: gluings.map(([a, b]) => [[...a], [...b]]),
    ...(labels && { labels: labels.map((row) => [...row]) }),
    ...(named && { field: { ...named.definition } }),
  };
}

/** Whether a portalgon of the right shape is exact by declaration, and needs version 2. */
export function usesExpressions(portalgon: Portalgon): boolean {
  return someExpression(portalgon) || fieldOf(portalgon) !== undefined;
}

/** The counter-clockwise triangle with these sides, the first from the origin along x. */
function fromLengths(lengths: Algebraic[], written: readonly Exact[], p: number): Algebraic[] {
  lengths.forEach((length, i) => length.sign() > 0 || refuseLength(written, p, i));
  const [aa, bb, cc] = lengths.map((length) => length.mul(length).simplified());
  const twiceDot = aa.add(cc).sub(bb);
  const heron = rational(4n).mul(aa).mul(cc).sub(twiceDot.mul(twiceDot));
  if (heron.sign() <= 0) refuseLengths(written, p);
  const [zero, unit] = [rational(0n), rational(1n, 2n).div(lengths[0])];
  return [zero, zero, lengths[0], zero, twiceDot.mul(unit), heron.sqrt().mul(unit)];
}

/** Gives the corners of each polygon in a field of its own, so that one file may use many roots. */
export function polygonReader(named?: NamedNumber): (polygon: Polygon, p: number) => Vector[] {
  const known = new Map<Exact, Algebraic>();
  let digits = 0;
  const read = (value: Exact, place: () => string): Algebraic => {
    let number = known.get(value);
    if (number) return number;
    known.set(value, (number = readNumber(value, place, named)));
    if (isExpression(value) && (digits += number.digits() - value.length) > MAX_TOTAL_DIGITS) {
      const cause = `the expressions add up past the limit of ${MAX_TOTAL_DIGITS} digits`;
      throw new PortalgonError("limit", cause, place());
    }
    return number;
  };
  return (polygon, p) => {
    const numbers =
      "lengths" in polygon
        ? Array.from(polygon.lengths, (x, i) => read(x, () => `polygon ${p}, side ${i}`))
        : polygon.flatMap((corner, i) =>
            [corner[0], corner[1]].map((x) => read(x, () => `polygon ${p}, corner ${i}`)),
          );
    const xy = explained("", `polygon ${p}`, () =>
      inOneField("lengths" in polygon ? fromLengths(numbers, polygon.lengths, p) : numbers),
    );
    return Array.from({ length: xy.length / 2 }, (_, i) => ({ x: xy[2 * i], y: xy[2 * i + 1] }));
  };
}

/** The corners of all polygons of a portalgon of the right shape, as they are listed. */
export function algebraicPolygons(portalgon: Portalgon): Vector[][] {
  const { polygons, field } = exactPortalgon(portalgon);
  return polygons.map(polygonReader(readField(field)));
}
