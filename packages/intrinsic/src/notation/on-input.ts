import type { SurfacePoint } from "../points.js";

// A point of a triangle or a cell means something only to the result that has those. So that every
// function takes it, it also knows where it lies on the input. A changed copy does not.

const ON_INPUT = Symbol.for("portalgon.point");

export function withInputPoint<T extends object>(point: T, onInput: () => SurfacePoint): T {
  return Object.defineProperty(point, ON_INPUT, { value: onInput, configurable: true });
}

/** The same point in the input's terms, if it knows them; otherwise as it is. */
export function inputPointOf(point: SurfacePoint): SurfacePoint {
  return (point as { [ON_INPUT]?(): SurfacePoint } | null)?.[ON_INPUT]?.() ?? point;
}
