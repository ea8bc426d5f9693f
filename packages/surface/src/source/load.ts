import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  type AnySurface,
  DEFAULT_TOLERANCE,
  type Portalgon,
  type SurfaceResult,
} from "../input.js";
import { isMesh } from "../mesh/geometry.js";
import { meshSource } from "../mesh/source.js";
import { portalgonSource } from "../portalgon/algebraic-source.js";
import { type Origin, originOf, withOrigin } from "./origin.js";
import { labelledAs } from "./relabel.js";
import type { PortalgonSource, Source } from "./source.js";

/** Beyond this, "nearly flat" and "nearly cocircular" stop describing one surface. */
const LARGEST_TOLERANCE = 0.01;

export function checkTolerance(tolerance: number = DEFAULT_TOLERANCE): number {
  if (typeof tolerance === "number" && tolerance >= 0 && tolerance <= LARGEST_TOLERANCE) {
    return tolerance;
  }
  throw new PortalgonError(
    "argument",
    `expected a number from 0 to ${LARGEST_TOLERANCE}, found ${String(tolerance)}`,
    "tolerance",
  );
}

type LoadOptions = Monitor & { readonly tolerance?: number };

export function isResult(input: unknown): input is SurfaceResult {
  return typeof (input as SurfaceResult | null | undefined)?.toPortalgon === "function";
}

/** A result's digits are rounded, so they are read with the default tolerance and not the user's. */
export function loadResult(
  result: Portalgon,
  origin: Origin,
  { onProgress, signal }: Monitor,
): PortalgonSource {
  const source = labelledAs(portalgonSource(result, { onProgress, signal }), result.labels);
  return withOrigin({ ...source, undirected: !origin.isDirected }, origin);
}

/** Refuses, with the remedy, what is not a surface but holds one. */
export function refuseWrapped(input: unknown): void {
  const { then, surface } = (input ?? {}) as {
    readonly then?: unknown;
    readonly surface?: unknown;
  };
  if (then) throw new PortalgonError("argument", "expected a surface, found a promise; await it");
  if (surface)
    throw new PortalgonError("argument", "this result holds a surface; pass its .surface");
}

/** Checks any input and cuts it into triangles. */
export function loadSource(input: AnySurface, options: LoadOptions = {}): Source {
  checkTolerance(options.tolerance);
  if (isResult(input)) {
    const origin = originOf(input);
    return origin.solver?.source ?? loadResult(input.toPortalgon(), origin, options);
  }
  if (typeof input === "object" && input !== null) {
    if ("polygons" in input) return portalgonSource(input, options);
    if (isMesh(input)) return meshSource(input, options);
  }
  refuseWrapped(input);
  throw new PortalgonError("argument", "expected { polygons, gluings } or { positions, indices }");
}
