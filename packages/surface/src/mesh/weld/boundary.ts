import type { Monitor } from "@portalgon/geometry";
import { findComponents, NONE, triangleOf } from "../../triangulation/connectivity.js";
import { distance3, magnitude, smallestHeight, type TrianglesInSpace } from "../space.js";
import { visitNearby } from "./nearby.js";
import type { Slack } from "./rounding.js";

/** A gap is a crack only if it is under this share of the faces beside it. Else it is a feature. */
export const CRACK = 1 / 4;

/** The half-edges that are glued to nothing. */
export function boundaryOf(twin: Int32Array): number[] {
  const boundary: number[] = [];
  for (let h = twin.indexOf(NONE); h >= 0; h = twin.indexOf(NONE, h + 1)) boundary.push(h);
  return boundary;
}

/**
 * The sheet of each triangle. For each sheet, its largest coordinate, and the widest gap that is no
 * feature of it, as the width of a thin strip is.
 */
export function measureSheets(
  sheets: TrianglesInSpace,
  slack: Slack,
): [sheetOf: Int32Array, size: Float64Array, widest: Float64Array] {
  const { count, of } = findComponents(sheets.twin);
  const size = new Float64Array(count);
  const widest = new Float64Array(count);
  const { positions, label } = sheets;
  for (let h = 0; h < label.length; h++) {
    const sheet = of[triangleOf(h)];
    size[sheet] = Math.max(size[sheet], magnitude(positions, label[h]));
  }
  const enough = size.map((largest) => slack.at(largest));
  for (let t = 0; t < of.length; t++) {
    if (widest[of[t]] > enough[of[t]]) continue;
    widest[of[t]] = Math.max(widest[of[t]], CRACK * smallestHeight(sheets, t));
  }
  return [of, size, widest];
}

/**
 * Gathers the corners that lie within the slack of each other, and calls `join` with the first of a
 * group and each other member. With `cracksOnly`, the two sides of a thin face are left apart.
 */
export function gatherCorners(
  mesh: TrianglesInSpace,
  corners: readonly number[],
  { slack, cracksOnly }: { slack: Slack; cracksOnly: boolean },
  join: (h: number, g: number) => void,
  monitor: Monitor,
): void {
  const { positions, label } = mesh;
  const vertices = corners.map((h) => label[h]);
  const radii = new Float64Array(vertices.map((v) => slack.at(magnitude(positions, v))));
  const height = (i: number): number => smallestHeight(mesh, triangleOf(corners[i]));
  const visit = (i: number, j: number): boolean => {
    const [a, b] = [vertices[i], vertices[j]];
    if (radii[j] < 0 || !slack.covers(a, b, 0)) return false;
    const isCrack = (): boolean =>
      distance3(positions, a, b) < CRACK * Math.min(height(i), height(j));
    if (a !== b && cracksOnly && !isCrack()) return false;
    radii[j] = -1;
    if (a !== b) join(corners[i], corners[j]);
    return false;
  };
  visitNearby(positions, vertices, vertices, radii, visit, monitor);
}
