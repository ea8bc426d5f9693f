import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import {
  type Exact,
  type ExactPortalgon,
  exactPortalgon,
  type Polygon,
  type Portalgon,
  type SurfaceResult,
} from "@portalgon/surface";
import { fieldOf, usesExpressions } from "@portalgon/surface/internal/portalgon";
import {
  isResult,
  type PortalgonRows,
  originOf,
  refuseWrapped,
} from "@portalgon/surface/internal/source";
import { MAX_TEXT_BYTES } from "../text.js";

const CHUNK_LENGTH = 65536;

/** What a double would round goes in quotes, so that other JSON tools pass it on unharmed. */
function numberText(value: Exact, p: number): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint")
    return Number.isSafeInteger(Number(value)) ? `${value}` : `"${value}"`;
  if (Number.isFinite(value)) return `${value}`;
  const cause = `expected a finite number, found ${quote(value)}`;
  throw new PortalgonError("number", cause, `polygon ${p}`);
}

function polygonText(polygon: Polygon, p: number): string {
  if ("lengths" in polygon) {
    return `{"lengths": [${polygon.lengths.map((x) => numberText(x, p)).join(", ")}]}`;
  }
  let text = "";
  for (const corner of polygon) {
    text += `${text ? ", " : "["}[${numberText(corner[0], p)}, ${numberText(corner[1], p)}]`;
  }
  return `${text}]`;
}

function* section<T>(
  key: string,
  rows: Iterable<T>,
  rowText: (row: T, i: number) => string,
): Iterable<string> {
  let chunk = `,\n  "${key}": [`;
  let i = 0;
  for (const row of rows) {
    chunk += (i === 0 ? "\n    " : ",\n    ") + rowText(row, i++);
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk + (i > 0 ? "\n  ]" : "]");
}

/** The text of a portalgon file in pieces, for results too large to hold as one string. */
function* portalgonChunks(portalgon: ExactPortalgon | PortalgonRows): Iterable<string> {
  const { polygons, gluings, labels } = portalgon;
  // Rows that are made as they are written hold only decimals.
  const listed = Array.isArray(polygons) ? (portalgon as Portalgon) : undefined;
  yield `{\n  "version": ${listed && usesExpressions(listed) ? 2 : 1}`;
  const field = listed && fieldOf(listed);
  if (field) {
    const { name, polynomial, near } = field;
    const text = JSON.stringify;
    yield `,\n  "field": {"name": ${text(name)}, "polynomial": ${text(polynomial)}, "near": ${text(String(near))}}`;
  }
  yield* section("polygons", polygons, polygonText);
  yield* section("gluings", gluings, ([a, b]) => `[[${a[0]}, ${a[1]}], [${b[0]}, ${b[1]}]]`);
  if (labels) yield* section("labels", labels, (row) => `[${row.map(String).join(", ")}]`);
  yield "\n}\n";
}

/**
 * `writePortalgon` in pieces, for a surface whose text is too long to hold as one string. A
 * tessellation or a prepared surface is written a polygon at a time, without `toPortalgon()`.
 */
export function streamPortalgon(surface: ExactPortalgon | SurfaceResult): Iterable<string> {
  const rows = originOf(surface).rows?.();
  if (rows) return portalgonChunks(rows);
  if (!isResult(surface) && !surface?.polygons) refuseWrapped(surface);
  // Copied, because a stream is read after this call has returned.
  return portalgonChunks(exactPortalgon(isResult(surface) ? surface.toPortalgon() : surface));
}

/**
 * A portalgon or a result as the text of a file, one polygon or gluing to a line. No number is rounded.
 *
 * @example
 * import { origami, readPortalgon, writePortalgon } from "portalgon";
 *
 * const text = writePortalgon(origami("(1,2)", "(1,3)"));
 * console.log(readPortalgon(text).polygons.length); // 3
 */
export function writePortalgon(surface: ExactPortalgon | SurfaceResult): string;
export function writePortalgon(portalgon: ExactPortalgon): string;
export function writePortalgon(portalgon: Portalgon): string;
export function writePortalgon(surface: ExactPortalgon | SurfaceResult): string {
  let text = "";
  for (const chunk of streamPortalgon(surface)) {
    if (text.length + chunk.length > MAX_TEXT_BYTES) {
      throw new PortalgonError("limit", `the file would pass the limit of ${MAX_TEXT_BYTES} bytes`);
    }
    text += chunk;
  }
  return text;
}
