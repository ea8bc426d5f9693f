import type { Monitor } from "@portalgon/geometry";
import { DisjointSets } from "@portalgon/geometry/internal";
import { next, NONE, triangleOf } from "../../triangulation/connectivity.js";
import type { CheckedMesh } from "../check.js";
import { distance3, magnitude, smallestHeight } from "../space.js";
import { gatherCorners } from "./boundary.js";
import { roundingSlack, type Slack } from "./rounding.js";
import { glueSheets, type Sheets } from "./sheets.js";

/** Whether one of the `distinct` vertices, other than v, lies within the slack of v. */
function hasNeighbour(
  positions: Float64Array,
  distinct: Int32Array,
  v: number,
  slack: Slack,
): boolean {
  const x = positions[3 * v];
  const y = positions[3 * v + 1];
  const reach = slack.at(magnitude(positions, v));
  for (let i = 0; i < distinct.length; i++) {
    const w = distinct[i];
    if (Math.abs(positions[3 * w] - x) > reach || Math.abs(positions[3 * w + 1] - y) > reach)
      continue;
    if (w !== v && slack.covers(v, w, 0)) return true;
  }
  return false;
}

/**
 * A back that was turned or mirrored into place repeats the front only within rounding. If there is
 * one, glues the faces anew with such positions taken as equal: `first` names one vertex for them all.
 */
export function glueRoundedCopies(
  mesh: CheckedMesh,
  sheets: Sheets,
  equal: Int32Array,
  distinct: Int32Array,
  monitor: Monitor,
): { sheets: Sheets; first: Int32Array; joined: DisjointSets } | undefined {
  const { positions, label, twin } = sheets;
  if (label.length === 0 || mesh.weld === 0) return undefined;
  const slack = roundingSlack(positions, label, label.subarray(-3), mesh.rounding);
  const most = typeof mesh.weld === "number" ? mesh.weld : Infinity;
  const isDoubled = (h: number): boolean => hasNeighbour(positions, distinct, label[h], slack);
  // Two triangles tell whether to look, so that other meshes pay almost nothing. The last tells of an
  // appended copy, but often lies at a seam. The other may have one corner on the axis of the turn.
  const last = label.length - 3;
  const other = 3 * Math.floor((0.809 * label.length) / 3);
  const mayRepeat =
    sheets.hadRepeats ||
    sheets.crowded.length > 0 ||
    [last, last + 1, last + 2].every(isDoubled) ||
    (isDoubled(other)
      ? isDoubled(other + 1) || isDoubled(other + 2)
      : isDoubled(other + 1) && isDoubled(other + 2));
  if (!mayRepeat) return undefined;

  // Each position is judged by its widest triangle. The ends of a tiny inner edge stay as they are,
  // since it may be the side of a thin solid.
  const heights = new Float64Array(equal.length);
  const corners = new Int32Array(equal.length).fill(NONE);
  for (let h = 0, height = 0; h < label.length; h++) {
    const [a, b] = [label[h], label[next(h)]];
    if (h % 3 === 0) height = smallestHeight(sheets, triangleOf(h));
    if (height > heights[a]) [heights[a], corners[a]] = [height, h];
    const isTiny = distance3(positions, a, b) <= slack.at(magnitude(positions, a));
    if (isTiny && twin[h] !== NONE) heights[a] = heights[b] = Infinity;
  }
  const copyOf = equal.slice();
  let isNew = false;
  const join = (h: number, g: number): void => {
    if (distance3(positions, label[h], label[g]) > most) return;
    copyOf[label[g]] = copyOf[label[h]];
    isNew = true;
  };
  const free = [...corners].filter((h, v) => h !== NONE && heights[v] < Infinity);
  gatherCorners(sheets, free, { slack, cracksOnly: true }, join, monitor);
  if (!isNew) return undefined;
  const first = equal.map((v) => copyOf[v]);
  const joined = new DisjointSets(first.length);
  const glued = glueSheets(mesh, first, joined, monitor);
  return glued.hadRepeats ? { sheets: glued, first, joined } : undefined;
}
