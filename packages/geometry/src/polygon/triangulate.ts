import type { Monitor } from "../monitor.js";
import { constrainedDelaunay, type PolygonTriangles } from "./constrained-delaunay.js";
import type { Flaw, Predicates } from "./predicates.js";
import { sweepPolygon } from "./sweep.js";

export type { PolygonTriangles };

/** Triangles and convex quadrilaterals, which are most polygons, need no sweep. */
function smallConvex(signs: Predicates): PolygonTriangles | undefined {
  const turn = Math.sign(signs.orient(0, 1, 2));
  if (turn === 0) return undefined;
  if (signs.count === 3) return { corner: turn > 0 ? [0, 1, 2] : [0, 2, 1], twin: [-1, -1, -1] };
  for (let i = 1; i < 4; i++) {
    if (Math.sign(signs.orient(i, (i + 1) % 4, (i + 2) % 4)) !== turn) return undefined;
  }
  const [b, d] = turn > 0 ? [1, 3] : [3, 1];
  return {
    corner: signs.inCircle(0, b, 2, d) > 0 ? [d, 0, b, d, b, 2] : [0, b, 2, 0, 2, d],
    twin: [-1, -1, 3, 2, -1, -1],
  };
}

/**
 * The constrained Delaunay triangulation of a simple polygon listed in either direction, or why it
 * is not simple. Straight corners are allowed, and every triangle has positive area.
 */
export function triangulatePolygon(
  signs: Predicates,
  monitor: Monitor = {},
): PolygonTriangles | Flaw {
  const small = signs.count <= 4 ? smallConvex(signs) : undefined;
  if (small) return small;
  const swept = sweepPolygon(signs, monitor);
  return "flaw" in swept ? swept : constrainedDelaunay(signs, swept, monitor);
}
