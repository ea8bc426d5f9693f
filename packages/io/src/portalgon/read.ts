import type { Monitor } from "@portalgon/geometry";
import type { Portalgon } from "@portalgon/surface";
import { checkShape, fieldOf, Packer, unpackLazily } from "@portalgon/surface/internal/portalgon";
import { asUtf8 } from "../mesh/scanner.js";
import { asBytes, checkTextSize } from "../text.js";
import { parseJson } from "./json.js";

const FIELD_KEYS = ["field", "name", "polynomial", "near"];
const KEYS = ["version", "polygons", "gluings", "labels", "lengths", ...FIELD_KEYS];

const LISTS = ["polygons", "gluings", "labels"] as const;
/** From this many bytes on, a file is kept packed until its lists are asked for. */
const LARGE_FILE = 2 ** 20;
/** Few files have less than this. */
const BYTES_PER_NUMBER = 8;

/** Undefined if the file has a fault or expressions, which the plain reader then deals with. */
function readPacked(text: Uint8Array, monitor: Monitor): Portalgon | undefined {
  const packer = new Packer(text.length / BYTES_PER_NUMBER);
  const sinks = new Map(LISTS.map((key) => [key, packer[key].bind(packer)]));
  const value = parseJson(text, new Set(KEYS), monitor, sinks);
  const { version = 1, field, polygons, gluings, labels } = Object(value);
  const areLists = [polygons, gluings, labels === undefined ? [] : labels].every(Array.isArray);
  if (!areLists || field !== undefined || (version !== 1 && version !== 2)) return undefined;
  const packed = packer.finish(labels !== undefined);
  return packed && unpackLazily(packed);
}

/**
 * Reads a portalgon file in UTF-8 or UTF-16. A number that a double would round comes back as a
 * string. Syntax and indices are checked here, and geometry when the surface is first used.
 *
 * From 1 MB on, the file is kept in typed arrays, and `polygons` and `gluings` are made only if
 * they are read. Pass the result on untouched to save most of the time and memory.
 */
export function readPortalgon(
  data: Uint8Array | ArrayBuffer | string,
  options: Monitor = {},
): Portalgon {
  const text = asUtf8(typeof data === "string" ? new TextEncoder().encode(data) : asBytes(data));
  checkTextSize(text);
  const packed = text.length >= LARGE_FILE ? readPacked(text, options) : undefined;
  if (packed) return packed;
  const value = parseJson(text, new Set(KEYS), options);
  checkShape(value);
  const { polygons, gluings, labels } = value;
  const field = fieldOf(value);
  return { ...(field && { field }), polygons, gluings, ...(labels && { labels }) };
}
