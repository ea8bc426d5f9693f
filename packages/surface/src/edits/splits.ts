import { squaredLengthOf } from "../triangulation/angles.js";
import { glue, next, NONE, prev } from "../triangulation/connectivity.js";
import { logInDoubles } from "../triangulation/double.js";
import { type BigEdit, logEdit, MOVE, SPLIT, UNITE } from "./log.js";
import type { Plane, Real, Vec } from "../triangulation/plane.js";
import type { DoublePoint, Triangulation } from "../triangulation/triangulation.js";

// Adding and removing a vertex d, in either arithmetic and in constant time. The caller finds room.
//
//          c                      c
//         / \                   / | \
//        /   \               g /  d  \
//       /  h  \       ⟷       / /   \h\
//      a ----- b             a ------- b
//                                 k

/** The vectors from a, b and c to a point. */
export type Spokes = readonly [ad: Vec, bd: Vec, cd: Vec];

type Slots = readonly [h: number, g: number, k: number];

/** log₂ of the largest gap in a squared length that is only rounding, in units of the noise. */
const LOG_ROUNDING = 4;

function record(s: Triangulation, kind: number, slots: Slots, vectors: readonly Vec[]): void {
  if (!s.log) return;
  const big = s.kind === "big" ? (vectors as BigEdit) : undefined;
  const at = logEdit(s.log, kind, slots[0], slots[1], slots[2], big);
  const doubles = vectors as readonly DoublePoint[];
  if (!big) logInDoubles(s.log, at, doubles[0], doubles[1], doubles[2]);
}

/**
 * The spokes to the point at `offset` from the tail of the half-edge `from`, in the triangle of h.
 * In doubles they keep their digits if that tail is the nearest corner.
 */
export function spokesTo(
  plane: Plane,
  s: Triangulation,
  h: number,
  from: number,
  offset: Vec,
): Spokes {
  const out = plane.side(s, from);
  const across = plane.side(s, next(from));
  const back = plane.side(s, prev(from));
  let ahead = plane.sub(offset, out);
  let behind = plane.add(offset, back);
  // Three sides in doubles do not quite close. Going round the longest leaves that gap to the part
  // that is as long as the whole; a short part would hand it down until it was as wide as a triangle.
  if (plane.kind === "double") {
    const [outSquare, backSquare] = [plane.dot(out, out), plane.dot(back, back)];
    const acrossSquare = plane.dot(across, across);
    if (outSquare > acrossSquare && outSquare > backSquare) ahead = plane.add(behind, across);
    else if (backSquare > acrossSquare) behind = plane.sub(ahead, across);
  }
  if (from === h) return [offset, ahead, behind];
  return from === next(h) ? [behind, offset, ahead] : [ahead, behind, offset];
}

/** Moves a side to another place, with its gluing and its mark. Its twin may be moved next. */
function moveSide({ twin, fixed }: Triangulation, from: number, to: number): void {
  glue(twin, to, twin[from]);
  if (fixed) fixed[to] = fixed[from];
}

/** Completes the triangle on the side `rim` with the new vertex, given the spokes of that side's ends. */
function layPart(plane: Plane, s: Triangulation, rim: number, toTail: Vec, toHead: Vec): void {
  plane.setSide(s, next(rim), toHead);
  plane.setSide(s, prev(rim), plane.neg(toTail));
  if (s.fixed) s.fixed[next(rim)] = s.fixed[prev(rim)] = 0;
}

/**
 * Adds a vertex in the triangle of h. The triangles of g and k must be unused. Without k, the
 * vertex is on the boundary side h.
 */
export function splitTriangle(
  plane: Plane,
  s: Triangulation,
  slots: Slots,
  spokes: Spokes,
  vertex: number,
): void {
  const { twin, label } = s;
  const [h, g, k] = slots;
  const [ad, bd, cd] = spokes;
  const ab = plane.side(s, h);
  const ca = plane.side(s, prev(h));
  moveSide(s, prev(h), g);
  plane.setSide(s, g, ca);
  layPart(plane, s, g, cd, ad);
  label[g] = label[prev(h)];
  label[next(g)] = label[h];
  if (k === NONE) twin[next(g)] = NONE;
  else {
    moveSide(s, h, k);
    plane.setSide(s, k, ab);
    layPart(plane, s, k, ad, bd);
    label[k] = label[h];
    label[next(k)] = label[next(h)];
    label[prev(k)] = vertex;
    glue(twin, next(g), prev(k));
    glue(twin, h, next(k));
  }
  layPart(plane, s, next(h), bd, cd);
  label[h] = label[prev(g)] = vertex;
  glue(twin, prev(h), prev(g));
  record(s, SPLIT, slots, [ab, ca, ad]);
}

/**
 * A vertex that was only nearly flat leaves a gap, which the side `base` has taken up. This opens
 * the corner across from it until that side has the squared length `square` again.
 */
function closeGap(plane: Plane, s: Triangulation, base: number, square: Real): void {
  const gap = plane.difference(square, squaredLengthOf(plane, s, base));
  if (plane.logRatio(gap, square) <= plane.logNoise + LOG_ROUNDING) return;
  const { x: oldDot, y: area } = plane.corner(s, prev(base));
  const dot = plane.difference(oldDot, plane.half(gap));
  const growth = plane.half(plane.product(plane.sum(oldDot, dot), gap));
  const squaredArea = plane.product(area, area);
  // A sliver that this would reshape is better left with its gap.
  if (!(Math.abs(plane.ratio(growth, squaredArea)) <= 0.75)) return;
  const opened = { x: dot, y: plane.sqrt(plane.sum(squaredArea, growth)) };
  const kept = plane.side(s, prev(base));
  const moved = plane.turn({ x: plane.dot(kept, kept), y: plane.fromDouble(0, 0) }, opened)(kept);
  plane.setSide(s, next(base), plane.neg(moved));
  plane.setSide(s, base, plane.sub(moved, kept));
}

/**
 * Removes the vertex at the tail of h, which must have three triangles, or two if h is a boundary
 * side. Whatever curvature it has opens along the spoke to a. Returns g and k, whose triangles are
 * now unused; undefined, with nothing changed, if rounding leaves the union no area.
 */
export function uniteTriangles(plane: Plane, s: Triangulation, h: number): number[] | undefined {
  const { twin, label } = s;
  const g = next(twin[prev(h)]);
  const k = twin[h] === NONE ? NONE : prev(twin[h]);
  const db = plane.side(s, h);
  const fromG = plane.transport(s, prev(h));
  const ab =
    k === NONE
      ? plane.add(fromG(plane.side(s, next(g))), db)
      : plane.transport(s, h)(plane.side(s, k));
  const sides = [ab, plane.side(s, next(h)), fromG(plane.side(s, g))];
  // The longest side best absorbs what the three lack of closing.
  let i = 0;
  let square = plane.dot(ab, ab);
  for (let j = 1; j < 3; j++) {
    const other = plane.dot(sides[j], sides[j]);
    if (other <= square) continue;
    i = j;
    square = other;
  }
  if (!(plane.cross(sides[next(i)], sides[prev(i)]) > 0)) return undefined;
  sides[i] = plane.neg(plane.add(sides[next(i)], sides[prev(i)]));
  plane.setSide(s, h, sides[0]);
  plane.setSide(s, next(h), sides[1]);
  plane.setSide(s, prev(h), sides[2]);
  if (s.log) record(s, UNITE, [h, g, k], [sides[0], sides[2], plane.sub(sides[0], db)]);
  closeGap(plane, s, [h, next(h), prev(h)][i], square);

  label[h] = label[next(g)];
  moveSide(s, g, prev(h));
  if (k !== NONE) moveSide(s, k, h);
  return k === NONE ? [g] : [g, k];
}

/** Gives the triangle `from` the number `to`, which must be unused. */
export function moveTriangle(plane: Plane, s: Triangulation, from: number, to: number): void {
  const { label } = s;
  const shift = 3 * (to - from);
  for (let h = 3 * from; h < 3 * from + 3; h++) {
    moveSide(s, h, h + shift);
    label[h + shift] = label[h];
    plane.setSide(s, h + shift, plane.side(s, h));
  }
  if (s.log) logEdit(s.log, MOVE, 3 * from, 3 * to, NONE);
}
