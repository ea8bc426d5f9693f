import { PortalgonError } from "@portalgon/geometry";
import { type Spokes, spokesTo } from "@portalgon/surface/internal/edits";
import {
  logLength,
  next,
  type Plane,
  prev,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { Editor } from "./editor.js";

/** log₂ of the part of a triangle's least height within which a point is on a side or corner. */
const LOG_SNAP = -40;
/** log₂ of the part of the way from a corner that is only rounding, in doubles. */
const LOG_ROUNDING = -50;
/** log₂ of the shortest edge in doubles: products of six lengths must stay in range. */
const LOG_SHORTEST = -160;
/** In BigInts, an edge has at least this many bits more than the guard. */
const SPARE_BITS = 8;

function logSize(plane: Plane, v: Vec): number {
  return plane.log2(plane.dot(v, v)) / 2;
}

/** log₂ of the shortest edge that the editor's arithmetic can hold. */
export function logResolution({ s }: Editor): number {
  return s.kind === "big" ? s.guard + SPARE_BITS : LOG_SHORTEST;
}

function checkedInsert(editor: Editor, h: number, spokes: Spokes, isOnEdge: boolean): number {
  const shortest = Math.min(...spokes.map((spoke) => logSize(editor.plane, spoke)));
  if (shortest >= logResolution(editor)) return editor.insert(h, spokes, isOnEdge);
  const cause = "the point is too close to a vertex for the precision of the triangulation";
  throw new PortalgonError("precision", cause);
}

/** The spokes to the point a fraction of the way along h, measured from the nearer end. */
export function spokesAlong({ plane, s }: Editor, h: number, fraction: number): Spokes {
  const side = plane.side(s, h);
  return fraction <= 0.5
    ? spokesTo(plane, s, h, h, plane.times(side, fraction))
    : spokesTo(plane, s, h, next(h), plane.times(side, fraction - 1));
}

/** Returns the label of the new vertex. */
export function insertOnEdge(editor: Editor, h: number, fraction: number): number {
  return checkedInsert(editor, h, spokesAlong(editor, h, fraction), true);
}

/**
 * Adds a vertex at a point of a triangle, given from its first corner, and returns the label. A
 * point on a side splits that side, and one at a corner is that corner's vertex.
 */
export function insertAt(editor: Editor, triangle: number, point: Vec): number {
  const { plane, s } = editor;
  const first = 3 * triangle;
  const offsets = spokesTo(plane, s, first, first, point);
  const reaches = offsets.map((offset) => logSize(plane, offset));
  const lengths = offsets.map((_, i) => logLength(plane, s, first + i));
  const logHeight = plane.log2(plane.corner(s, first).y) - Math.max(...lengths);
  const snap = Math.max(
    logHeight + LOG_SNAP,
    plane.kind === "double" ? reaches[0] + LOG_ROUNDING : -Infinity,
  );
  const near = reaches.indexOf(Math.min(...reaches));
  if (reaches[near] <= snap + 1) return s.label[first + near];

  const distances = offsets.map((offset, i) => {
    const area = plane.cross(plane.side(s, first + i), offset);
    return area > 0 ? plane.log2(area) - lengths[i] : -Infinity;
  });
  const h = first + distances.indexOf(Math.min(...distances));
  if (distances[h % 3] > snap) {
    return checkedInsert(editor, h, spokesTo(plane, s, h, first + near, offsets[near]), false);
  }
  const side = plane.side(s, h);
  const end = reaches[h % 3] <= reaches[next(h) % 3] ? h : next(h);
  const reach = plane.dot(side, offsets[end % 3]);
  if (end === h ? reach <= 0 : reach >= 0) return s.label[end];
  const spokes = spokesTo(plane, s, h, end, plane.scaled(side, reach, plane.dot(side, side)));
  // In a sliver the foot on one side can be the corner across from it.
  if (logSize(plane, spokes[2]) <= snap) return s.label[prev(h)];
  return checkedInsert(editor, h, spokes, true);
}
