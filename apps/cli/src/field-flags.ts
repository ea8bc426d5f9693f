import type { VectorLayout } from "@portalgon/fields";
import { prepare } from "@portalgon/intrinsic";
import type { AnySurface } from "@portalgon/surface";
import type { Option } from "commander";
import type { Context } from "./job.js";
import { toleranceOption } from "./options.js";
import { refinedIfAsked, type RefinementFlags, refinementOptions } from "./refinement.js";
import { warn } from "./terminal.js";

// What `transport`, `field` and the smooth `logmap` share.

export interface FieldFlags extends RefinementFlags {
  readonly tolerance?: number;
}

export const fieldFlags: readonly Option[] = [...refinementOptions, toleranceOption];

/** The input, refined if the flags ask, and prepared so that all functions share its map. */
export function fieldSurface({ inputs: [{ surface }], options }: Context<FieldFlags>): AnySurface {
  const refined = refinedIfAsked(surface, options);
  return refined === surface ? prepare(surface, options) : refined;
}

export function warnIfCoarse({ coarse }: { readonly coarse: boolean }): void {
  if (coarse) warn("the triangles are too large for an accurate answer: refine with --max-area");
}

/** The vectors of the input's own vertices, each as a list. */
export function vectorsJson(
  { vectors, dimension, polygons }: VectorLayout & { readonly vectors: Float64Array },
  count: number,
): { vectors: number[][]; polygons?: Int32Array } {
  const at = (v: number): number[] => [...vectors.subarray(dimension * v, dimension * (v + 1))];
  return {
    vectors: Array.from({ length: count }, (_, v) => at(v)),
    polygons: polygons?.slice(0, count),
  };
}

/** The same as a column for each coordinate. */
export function vectorColumns(
  { vectors, dimension }: VectorLayout & { readonly vectors: Float64Array },
  length: number,
): Record<string, Float64Array> {
  const names = ["vector_x", "vector_y", "vector_z"].slice(0, dimension);
  const column = (k: number): Float64Array =>
    Float64Array.from({ length }, (_, v) => vectors[dimension * v + k]);
  return Object.fromEntries(names.map((name, k) => [name, column(k)]));
}

/** For a flag that may be repeated. */
export function appended(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}
