import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { EdgeQueue } from "@portalgon/flips/internal";
import { next } from "@portalgon/surface/internal/triangulation";
import { type ExactTriangulation, flipExactly } from "../exact/triangulation.js";
import { cornerBetween, type Form, type HalfPlane, squareOf, valueOn } from "./forms.js";
import { type Hinge, wallAt } from "./hinges.js";

// A triangulation is Delaunay on a convex polygon of finite area, its iso-Delaunay region (Bowman,
// "Teichmüller geodesics, Delaunay triangulations, and Veech groups"). Five points lie on only one
// conic, so along a side of it the tied edges are diagonals of separate quadrilaterals, and flipping
// each of them once gives the region on the other side.

/** A side of an iso-Delaunay region. */
export interface Wall {
  /** Where it starts, counter-clockwise. */
  readonly corner: Form;
  /** One half of each edge that flips there. */
  readonly edges: readonly number[];
}

interface Bound extends Wall {
  readonly line: HalfPlane;
  readonly edges: number[];
}

/** The part of a polygon in a half-plane, which must hold some of its inside. */
function clipped(polygon: Bound[], line: HalfPlane, edges: number[]): Bound[] {
  const n = polygon.length;
  const signs = polygon.map(({ corner }) => valueOn(line, corner).sign());
  if (!signs.includes(-1)) {
    const same = polygon.find((_, i) => signs[i] === 0 && signs[(i + 1) % n] === 0);
    for (const h of edges) same?.edges.push(h);
    return polygon;
  }
  const entry = signs.findIndex((sign, i) => sign <= 0 && signs[(i + 1) % n] > 0);
  const kept = [{ ...polygon[entry], corner: cornerBetween(line, polygon[entry].line) }];
  for (let i = (entry + 1) % n; signs[i] > 0; i = (i + 1) % n) kept.push(polygon[i]);
  return [...kept, { line, edges, corner: cornerBetween(kept.at(-1)!.line, line) }];
}

/** The walls, counter-clockwise, of a triangulation that is somewhere strictly Delaunay. */
export function wallsOf({ twin, side }: ExactTriangulation, hinges: readonly Hinge[]): Wall[] {
  const alike = new Map<Hinge, number[]>();
  hinges.forEach((hinge, h) => {
    if (twin[h] > h) (alike.get(hinge) ?? alike.set(hinge, []).get(hinge)!).push(h);
  });
  // Three tangents hold the whole plane between them.
  const tangents = side.slice(0, 3).map(squareOf);
  let polygon = tangents.map((line, i): Bound => {
    return { line, edges: [], corner: cornerBetween(tangents.at(i - 1)!, line) };
  });
  for (const [hinge, edges] of alike) {
    const line = hinge.wall();
    if (line) polygon = clipped(polygon, line, edges);
  }
  return polygon.map(({ corner, edges }) => ({ corner, edges }));
}

/**
 * Flips a Delaunay triangulation, inside its cells, to the one that stays Delaunay when the surface
 * is stretched upwards a little and then sheared much less. Its region has an inside.
 */
export function breakTies(s: ExactTriangulation, monitor: Monitor): void {
  const queue = new EdgeQueue(s.twin);
  s.twin.forEach((_, h) => queue.push(h));
  for (let tests = 1; queue.size > 0; tests++) {
    if (tests % 256 === 0) checkpoint(monitor, "exact flips", tests);
    const h = queue.pop();
    const [wall, g] = [wallAt(s, h), s.twin[h]];
    if (!wall || (wall[0].add(wall[2]).sign() || wall[2].sign() || -wall[1].sign()) > 0) continue;
    flipExactly(s, h);
    [h, next(h), g, next(g)].forEach((e) => queue.push(e));
  }
}
