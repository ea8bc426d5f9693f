import { add, cross, type Point, squaredLength, sub } from "@portalgon/geometry/internal";
import type { Anchor } from "@portalgon/surface/internal/edits";
import { type BigTriangulation, glue } from "@portalgon/surface/internal/triangulation";
import type { WaveDiagram } from "./diagram.js";

export interface Dual {
  readonly surface: BigTriangulation;
  /** For each corner, a corner of the same site in the triangulation that the waves ran on. */
  readonly origin: Int32Array;
}

/**
 * Proposition J.2: the Delaunay triangulation, in linear time, on the grid of `s`. It is glued as
 * the dual of the diagram (Lemma I.3), and the sources nearest to a Voronoi vertex are the corners
 * of its cell (Lemma J.4).
 *
 * The waves have already unfolded those, so the paper's unfolding of each Voronoi face is not
 * needed. A cell with more than three corners is cut into a fan.
 */
export function dualOf(s: BigTriangulation, diagram: WaveDiagram, guard: number): Dual {
  const { vertices, opposite } = diagram;
  const size = 3 * (opposite.length - 2 * vertices.length);
  const twin = new Int32Array(size);
  const origin = new Int32Array(size);
  const side: Point[] = [];
  const halfEdgeOf: number[] = [];
  for (const corners of vertices) {
    halfEdgeOf.push(side.length);
    for (let i = 2; i < corners.length; i++) {
      const h = side.length;
      const [a, b, c] = [corners[0], corners[i - 1], corners[i]];
      side.push(sub(b.point, a.point), sub(c.point, b.point), sub(a.point, c.point));
      origin.set([a.site, b.site, c.site], h);
      if (i > 2) glue(twin, h, h - 1);
      halfEdgeOf.push(h + 1);
    }
    halfEdgeOf.push(side.length - 1);
  }
  opposite.forEach((other, dart) => (twin[halfEdgeOf[dart]] = halfEdgeOf[other]));
  const label = origin.map((h) => s.label[h]);
  return { surface: { kind: "big", twin, label, side, exponent: s.exponent, guard }, origin };
}

/**
 * Each Voronoi vertex, as the waves' triangle and as the first triangle of its dual cell see it.
 */
export function anchorsOf({ vertices }: WaveDiagram): Anchor[] {
  let count = 0;
  return vertices.map((corners) => {
    const [{ triangle, point }, second, third] = corners;
    const [u, v] = [sub(second.point, point), sub(third.point, point)];
    const [uu, vv, twice] = [squaredLength(u), squaredLength(v), 2n * cross(u, v)];
    const centre = { x: (v.y * uu - u.y * vv) / twice, y: (u.x * vv - v.x * uu) / twice };
    const inDual = { triangle: count, point: centre, vector: u };
    count += corners.length - 2;
    return [{ triangle, point: add(point, centre), vector: u }, inDual];
  });
}
