import { FLIP, STEP } from "@portalgon/surface/internal/edits";
import {
  type Connectivity,
  NONE,
  prev,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import { eachTouched } from "./edits.js";

/**
 * For each half-edge of a result with a log, the half-edge of the input that it still is, or NONE.
 * Only flips are followed: an edge counts as new if other edits have touched both its triangles.
 */
export function unflippedEdges(input: Connectivity, { twin, log }: Triangulation): Int32Array {
  const origin = new Int32Array(Math.max(input.twin.length, twin.length)).fill(NONE);
  const { chain, count, steps } = log!;
  if (chain) return origin.subarray(0, twin.length);
  for (let h = 0; h < input.twin.length; h++) origin[h] = h;
  const forget = (t: number): unknown => origin.fill(NONE, 3 * t, 3 * t + 3);
  for (let i = 0; i < count; i++) {
    if (steps[STEP * i] !== FLIP) {
      eachTouched(log!, i, forget);
      continue;
    }
    // From h: abc and g: bad to h: dbc and g: cad. A triangle past the end came and went again.
    const h = steps[STEP * i + 1];
    const g = steps[STEP * i + 2];
    origin[h] = origin[prev(g)] ?? NONE;
    origin[g] = origin[prev(h)] ?? NONE;
    origin[prev(h)] = origin[prev(g)] = NONE;
  }
  for (let h = 0; h < twin.length; h++) {
    if (origin[h] !== NONE || twin[h] === NONE || origin[twin[h]] === NONE) continue;
    origin[h] = input.twin[origin[twin[h]]];
  }
  return origin.subarray(0, twin.length);
}
