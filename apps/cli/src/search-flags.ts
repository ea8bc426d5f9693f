import type { Curve } from "@portalgon/geodesics";
import { Option } from "commander";
import { counted } from "./format.js";
import { integerIn, numberIn } from "./options.js";

// What `distance`, `logmap` and `trace` share.

export const radiusOption = new Option(
  "--radius <distance>",
  "search no farther than this",
).argParser(numberIn(0, Number.MAX_VALUE));

export const maxCrossingsOption = new Option(
  "--max-crossings <n>",
  "trace no path that crosses more edges of the input (default: 10000)",
).argParser(integerIn(0, 1e6));

export function segmentCount({ segments }: Curve): string {
  return segments ? counted(segments.length, "segment") : "not traced: see --max-crossings";
}

const MOST_LISTED = 12;

/** The vertices at which a path turns, for a summary. */
export function vertexList(vertices: readonly number[]): string {
  const more = vertices.length > MOST_LISTED ? [`... (${vertices.length} in all)`] : [];
  return [...vertices.slice(0, MOST_LISTED), ...more].join(", ") || "none";
}

/** A value for each vertex: that of its place in `vertices`, or else Infinity. */
export function byVertex(
  vertices: Int32Array,
  count: number,
  valueOf: (place: number) => number,
): Float64Array {
  const values = new Float64Array(count).fill(Infinity);
  vertices.forEach((v, i) => (values[v] = valueOf(i)));
  return values;
}
