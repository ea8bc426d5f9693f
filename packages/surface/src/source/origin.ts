import type { Source } from "./source.js";
import type { PortalgonRows } from "./to-portalgon.js";

// Results are made in higher packages, yet every function takes one. Each carries this record, and
// so does the source that it is loaded as.

/** What has been, or will be, solved for one source. Each package declares what more it asks. */
export interface Solver {
  readonly source: Source;
}

/** Where a result came from. */
export interface Origin {
  /** The portalgon at the start of the chain. Cells lie in frames of their own; this has directions. */
  readonly input?: Source;
  /** The tolerance that was asked for with that input. */
  readonly tolerance?: number;
  /** What has become of that input's flat vertices. */
  readonly flatVertices?: "kept" | "removed" | "edited";
  /** Whether the result's own polygons keep the directions, as exact cells do. */
  readonly isDirected?: boolean;
  /** Of a prepared surface: what a function asks instead of solving again. */
  readonly solver?: Solver;
  /** The result's polygons, one at a time. */
  rows?(): PortalgonRows;
}

/** The key of the record. It is shared between copies of the library. */
export const ORIGIN: unique symbol = Symbol.for("portalgon.origin");

export function originOf(value: unknown): Origin {
  return (value as { readonly [ORIGIN]?: Origin } | null | undefined)?.[ORIGIN] ?? {};
}

/** The record is not enumerable, so a changed copy of a source, which is another surface, has none. */
export function withOrigin<T extends object>(value: T, origin: Origin): T {
  return Object.defineProperty(value, ORIGIN, { value: origin, configurable: true });
}

/** The origin of a result that is made from a source, by a step that does this to flat vertices. */
export function madeFrom(
  source: Source,
  step: NonNullable<Origin["flatVertices"]>,
  tolerance?: number,
): Origin {
  const earlier = originOf(source);
  const { input = source.kind === "portalgon" ? source : undefined, flatVertices } = earlier;
  return {
    input,
    tolerance: earlier.tolerance ?? tolerance,
    flatVertices: step === "kept" ? (flatVertices ?? step) : step,
  };
}

/** Undefined unless the source is that of a prepared surface. */
export function solverOf<S extends Solver>(source: Source): S | undefined {
  return originOf(source).solver as S | undefined;
}
