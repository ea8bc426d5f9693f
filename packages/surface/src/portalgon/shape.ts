import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import { expected } from "../expected.js";
import type { Portalgon } from "../input.js";

/** The most corners in one polygon. */
export const MAX_POLYGON_CORNERS = 1_000_000;
/** The most corners in all the polygons together. */
export const MAX_CORNERS = 6_000_000;
/** The most that all exponents may add up to: each stands for digits that take memory and time. */
const MAX_TOTAL_EXPONENT = 200_000_000;

function isList(value: unknown, length?: number): value is unknown[] {
  return Array.isArray(value) && (length === undefined || value.length === length);
}

function field(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;
}

/** Exponents that doubles could have are free, and one that is too large alone is refused by name. */
function costlyExponent(value: unknown): number {
  const match = typeof value === "string" && /[eE][+-]?0*(\d{4,5})\s*(?:\/|$)/.exec(value);
  return match ? Number(match[1]) : 0;
}

/** Checks one polygon's lists, and returns its number of corners and the sum of its exponents. */
function checkPolygon(polygon: unknown, p: number): [number, number] {
  if (!isList(polygon)) {
    const lengths = field(polygon, "lengths");
    if (isList(lengths, 3)) return [3, lengths.reduce<number>((n, x) => n + costlyExponent(x), 0)];
    throw lengths === undefined
      ? expected("polygon", 'a list of corners or {"lengths": [a, b, c]}', polygon, `polygon ${p}`)
      : expected("polygon", "the 3 lengths of a triangle", lengths, `polygon ${p}`);
  }
  if (polygon.length < 3) throw expected("polygon", "at least 3 corners", polygon, `polygon ${p}`);
  if (polygon.length > MAX_POLYGON_CORNERS) {
    throw new PortalgonError(
      "limit",
      `${polygon.length} corners are past the limit of ${MAX_POLYGON_CORNERS}`,
      `polygon ${p}`,
    );
  }
  let exponents = 0;
  for (let i = 0; i < polygon.length; i++) {
    const corner = polygon[i];
    if (!isList(corner, 2)) {
      throw expected("polygon", "two numbers [x, y]", corner, `polygon ${p}, corner ${i}`);
    }
    exponents += costlyExponent(corner[0]) + costlyExponent(corner[1]);
  }
  return [polygon.length, exponents];
}

function checkPolygons(polygons: unknown): number[] {
  if (!isList(polygons)) throw expected("syntax", "a list of polygons", polygons, '"polygons"');
  if (polygons.length === 0) throw new PortalgonError("polygon", "the list is empty", '"polygons"');
  const sizes: number[] = [];
  let corners = 0;
  let exponents = 0;
  for (let p = 0; p < polygons.length; p++) {
    const [size, exponent] = checkPolygon(polygons[p], p);
    sizes.push(size);
    if ((corners += size) > MAX_CORNERS) {
      throw new PortalgonError("limit", `the polygons pass the limit of ${MAX_CORNERS} corners`);
    }
    if ((exponents += exponent) > MAX_TOTAL_EXPONENT) {
      throw new PortalgonError(
        "limit",
        `the exponents of the numbers add up past the limit of ${MAX_TOTAL_EXPONENT}`,
      );
    }
  }
  return sizes;
}

function isIndex(value: unknown, count: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

function checkSide(side: unknown, sizes: readonly number[], g: number): void {
  if (!isList(side, 2)) throw expected("gluing", "a pair [polygon, side]", side, `gluing ${g}`);
  const [p, i] = side;
  if (isIndex(p, sizes.length) && isIndex(i, sizes[p])) return;
  const cause = isIndex(p, sizes.length)
    ? `polygon ${p} has no side ${quote(i)}; its sides are 0 to ${sizes[p] - 1}`
    : `there is no polygon ${quote(p)}; the polygons are 0 to ${sizes.length - 1}`;
  throw new PortalgonError("gluing", cause, `gluing ${g}`);
}

function checkGluings(gluings: unknown, sizes: readonly number[]): void {
  if (!isList(gluings)) {
    throw expected("syntax", "a list of gluings, which may be []", gluings, '"gluings"');
  }
  for (let g = 0; g < gluings.length; g++) {
    const pair = gluings[g];
    if (!isList(pair, 2)) {
      throw expected("gluing", "two pairs [polygon, side]", pair, `gluing ${g}`);
    }
    checkSide(pair[0], sizes, g);
    checkSide(pair[1], sizes, g);
  }
}

function checkLabels(labels: unknown, sizes: readonly number[]): void {
  if (!isList(labels, sizes.length)) {
    throw expected("syntax", `a list of ${sizes.length}, one for each polygon`, labels, '"labels"');
  }
  sizes.forEach((size, p) => {
    const row = labels[p];
    if (isList(row, size) && row.every((v) => v === null || isIndex(v, Infinity))) return;
    throw new PortalgonError(
      "syntax",
      `expected a vertex number or null for each of the ${size} corners`,
      `"labels", polygon ${p}`,
    );
  });
}

/** Checks the version, the nesting of the lists and the indices: all but numbers and geometry. */
export function checkShape(value: unknown): asserts value is Portalgon {
  if (typeof value !== "object" || value === null || isList(value)) {
    throw expected("syntax", 'an object with "polygons" and "gluings"', value);
  }
  const version = field(value, "version") ?? 1;
  if (version !== 1 && version !== 2) {
    throw (typeof version === "number" || typeof version === "string") && Number(version) > 2
      ? new PortalgonError(
          "version",
          `version ${quote(version)} of the format is newer than this release, which reads 1 and 2`,
        )
      : expected("version", "the number 1 or 2", version, '"version"');
  }
  const sizes = checkPolygons(field(value, "polygons"));
  checkGluings(field(value, "gluings"), sizes);
  const labels = field(value, "labels");
  if (labels !== undefined) checkLabels(labels, sizes);
}
