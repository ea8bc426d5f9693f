import type { Curve } from "@portalgon/geodesics";
import { Failure } from "./failure.js";
import { readSmallFile } from "./values-file.js";

/** A JSON file that is read beside the surface. */
export function readJsonFile(path: string): unknown {
  const text = new TextDecoder().decode(readSmallFile(path));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Failure(`${path}: not JSON: ${(error as Error).message}`);
  }
}

/** All the curves of a file that a command wrote, or that lists waypoints or edges, at any depth. */
export function readCurves(path: string): Curve[] {
  const curves: Curve[] = [];
  const pending = [{ value: readJsonFile(path), closed: false }];
  for (const { value, closed: outer } of pending) {
    if (typeof value !== "object" || value === null) continue;
    const own = value as Record<string, unknown>;
    const closed = typeof own.closed === "boolean" ? own.closed : outer;
    const isEdgePath = Array.isArray(own.edges) && typeof own.edges[0] === "number";
    if (!("segments" in own || "through" in own || isEdgePath)) {
      for (const inner of Object.values(own)) pending.push({ value: inner, closed });
    } else if (own.length !== 0) curves.push({ ...(value as Curve), closed } as Curve);
  }
  if (curves.length > 0) return curves;
  throw new Failure(`${path}: holds no curve of positive length`);
}
