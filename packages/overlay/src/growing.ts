import { resized } from "@portalgon/surface/internal/edits";

/** The array if it has room for `length` numbers, or else a copy with room for those and more. */
export function withRoom<T extends Float64Array | Int32Array | Uint32Array>(
  array: T,
  length: number,
): T {
  if (length <= array.length) return array;
  return resized(array, Math.max(length, Math.ceil(1.5 * array.length)));
}
