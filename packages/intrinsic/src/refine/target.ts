import { type Spokes, spokesTo } from "@portalgon/surface/internal/edits";
import {
  next,
  NONE,
  type Plane,
  prev,
  type Triangulation,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { Editor } from "../edit/editor.js";

// Finding a point inside a triangle's circumcircle. A Delaunay triangulation covers that disc with
// no vertex in it, so the point is found by crossing whichever side it lies beyond.

/** A point, seen from the corners of the triangle of h: the spokes start at the tail of h. */
export interface Target {
  readonly h: number;
  readonly spokes: Spokes;
}

/** The cotangent of 120°. A point that sees an edge under a wider angle encroaches on it. */
const LENS = -Math.sqrt(1 / 3);
/** Round a thin tube a disc meets the same triangles without end, and only the nearest matter. */
const MOST_VISITS = 256;

/** The same point from the triangle across e. */
function across(plane: Plane, s: Triangulation, e: number, fromTail: Vec, fromHead: Vec): Target {
  const g = s.twin[e];
  const turned = plane.transport(s, g);
  const isTailNearer = plane.dot(fromTail, fromTail) < plane.dot(fromHead, fromHead);
  const spokes = isTailNearer
    ? spokesTo(plane, s, g, next(g), turned(fromTail))
    : spokesTo(plane, s, g, g, turned(fromHead));
  return { h: g, spokes };
}

function sideOf(h: number, i: number): number {
  return i === 0 ? h : i === 1 ? next(h) : prev(h);
}

/** Whether the point is on the far side of e, judged from the nearer end to keep the digits. */
function isBeyond(
  plane: Plane,
  s: Triangulation,
  e: number,
  fromTail: Vec,
  fromHead: Vec,
): boolean {
  const isTailNearer = plane.dot(fromTail, fromTail) < plane.dot(fromHead, fromHead);
  return plane.cross(plane.side(s, e), isTailNearer ? fromTail : fromHead) < 0;
}

/**
 * Goes to the point that stands `height` times the length of h above its middle. Gives the triangle
 * that holds it, or the constrained half-edge that hides it; NONE if rounding makes the way endless.
 */
export function findTarget(editor: Editor, h: number, height: number): Target | number {
  const { plane, s } = editor;
  const offset = plane.times(plane.side(s, h), 0.5, height);
  let target: Target = { h, spokes: spokesTo(plane, s, h, h, offset) };
  for (let steps = editor.halfEdges + MOST_VISITS; steps > 0; steps--) {
    const { h: entry, spokes } = target;
    let i = 1;
    while (i < 3 && !isBeyond(plane, s, sideOf(entry, i), spokes[i], spokes[next(i)])) i++;
    if (i === 3) return target;
    const exit = sideOf(entry, i);
    if (editor.isConstrained(exit)) return exit;
    target = across(plane, s, exit, spokes[i], spokes[next(i)]);
  }
  return NONE;
}

/** A constrained half-edge that a vertex at the target would come too close to; NONE if none. */
export function encroachedBy(editor: Editor, start: Target): number {
  const { plane, s } = editor;
  // These are the triangles that the vertex would replace.
  const cavity = [start];
  for (let visit = 0; visit < cavity.length && visit < MOST_VISITS; visit++) {
    const { h, spokes } = cavity[visit];
    for (let i = visit === 0 ? 0 : 1; i < 3; i++) {
      const e = sideOf(h, i);
      const [u, v] = [spokes[i], spokes[next(i)]];
      const seen = { x: plane.dot(u, v), y: plane.cross(u, v) };
      if (editor.isConstrained(e)) {
        if (seen.x < 0 && (seen.y <= 0 || plane.ratio(seen.x, seen.y) < LENS)) return e;
      } else if (plane.multiply(seen, plane.corner(s, prev(s.twin[e]))).y < 0) {
        cavity.push(across(plane, s, e, u, v));
      }
    }
  }
  return NONE;
}
