import { type Arithmetic, decide, IN_DOUBT, type Table } from "./arithmetic.js";
import { next, prev, triangleOf } from "./gluing.js";

/** The shapes of triangles. Flips and twists are rational functions of these numbers. */
export interface Triangles<T> {
  readonly n: Arithmetic<T>;
  /** By half-edge: its squared length. */
  readonly square: Table<T>;
  /** By triangle: twice its area. */
  readonly area: Table<T>;
}

/** The dot product of the two sides that leave the tail of h. */
export function dotAt<T>({ n, square }: Triangles<T>, h: number): T {
  return n.half(n.sub(n.add(square.get(h), square.get(prev(h))), square.get(next(h))));
}

/**
 * Flips h, or says why it cannot be flipped.
 *
 *          c                      c
 *        /   \              g   / | \
 *       /  h  \                /  |  \
 *      a ----- b     ⟶       a   |   b
 *       \  g  /                \  |  /
 *        \   /                  \ | /  h
 *          d                      d
 *
 * If the new triangles adc and dbc are both counter-clockwise, the quadrilateral is strictly
 * convex. They then tile it as the old ones did, so the surface is the same.
 */
export function flip<T>(triangles: Triangles<T>, h: number, g: number): string | undefined {
  const { n, square, area } = triangles;
  // With a at the origin and b along x, |ab|·c = (cx, cy) and |ab|·d = (dx, −dy).
  const [cx, cy] = [dotAt(triangles, h), area.get(triangleOf(h))];
  const [dx, dy] = [dotAt(triangles, next(g)), area.get(triangleOf(g))];
  const [ab, whole] = [square.get(h), n.add(cy, dy)];
  const atA = n.div(n.add(n.mul(dx, cy), n.mul(cx, dy)), ab);
  const atB = n.sub(whole, atA);
  if (!decide(n, atA) || !decide(n, atB)) return "the quadrilateral is not strictly convex";
  const along = n.sub(cx, dx);
  const cd = n.div(n.add(n.mul(along, along), n.mul(whole, whole)), ab);
  square.set(h, square.get(prev(g)));
  square.set(g, square.get(prev(h)));
  square.set(prev(h), cd);
  square.set(prev(g), cd);
  area.set(triangleOf(h), atB);
  area.set(triangleOf(g), atA);
  return undefined;
}

/** A tie's angles exceed π by at most the inverse of this. */
const TIE = 1e9;

/**
 * Judges the edge with half-edges h and g by the excess ε over π of the two angles that face it.
 * Where the sign of ε is not known, it is a tie only once |tan ε| < 2^−tieBits, so that an edge is
 * not called one for lack of a few bits.
 */
export function judgeEdge<T>(
  triangles: Triangles<T>,
  h: number,
  g: number,
  tieBits: number,
): "delaunay" | "tie" | "neither" {
  const { n, area } = triangles;
  const [x, y] = [dotAt(triangles, prev(h)), area.get(triangleOf(h))];
  const [u, v] = [dotAt(triangles, prev(g)), area.get(triangleOf(g))];
  // −sin ε and cos ε, times the same positive number. ε lies between −π and π.
  const sin = n.add(n.mul(x, v), n.mul(u, y));
  const isDelaunay = n.isPositive(sin);
  if (isDelaunay) return "delaunay";
  const cos = n.sub(n.mul(y, v), n.mul(x, u));
  if (isDelaunay === false) {
    // ε ≤ tan ε.
    return decide(n, n.add(cos, n.mul(sin, n.double(TIE, 0)))) ? "tie" : "neither";
  }
  const magnified = n.mul(sin, n.dyadic(1n, tieBits));
  if (n.isPositive(n.add(cos, magnified)) && n.isPositive(n.sub(cos, magnified))) return "tie";
  throw IN_DOUBT;
}
