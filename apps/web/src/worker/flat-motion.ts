import type { PlaneMatrix } from "@portalgon/flat";
import { exactNumber, type ExactNumber } from "@portalgon/geometry";
import type { ExactPortalgon } from "@portalgon/surface";
import type { Choice } from "../state.js";

/** A surface, the matrix that is applied to it, and the time for which it then flows. */
export interface Pose {
  readonly choice: Choice;
  readonly matrix: readonly string[];
  readonly time: number;
}

/** The number field whose generator a typed entry may name. */
export type InField = Pick<ExactPortalgon, "field">;

/** The flow diag(eᵗ, e⁻ᵗ) after the matrix. eᵗ is rounded, and its inverse is exact. */
export function matrixOf({ field }: InField, { matrix, time }: Pose): ExactNumber[] {
  const stretch = Math.exp(time).toPrecision(4);
  return matrix.map((text, i) => {
    const entry = exactNumber(text, { field, place: `entry ${"abcd"[i]}` });
    return i < 2 ? entry.mul(stretch) : entry.div(stretch);
  });
}

export function determinant([a, b, c, d]: readonly ExactNumber[]): ExactNumber {
  return a.mul(d).sub(b.mul(c));
}

export function asText([a, b, c, d]: readonly ExactNumber[]): PlaneMatrix {
  return [String(a), String(b), String(c), String(d)];
}
