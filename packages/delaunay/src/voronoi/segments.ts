import { PortalgonError } from "@portalgon/geometry";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { crossing, type CellPlanes, ON_SIDE, pointAt, relativeTo } from "./planes.js";
import type { VoronoiGraph } from "./graph.js";

/** The part of a Voronoi edge within one Delaunay cell, in the frame of that cell's corners. */
export interface VoronoiSegment {
  readonly edge: number;
  readonly cell: number;
  readonly from: readonly [x: number, y: number];
  readonly to: readonly [x: number, y: number];
}

/** Steps that all edges together may take, beyond a few each. A fan of n slivers can need n² / 2. */
const MOST_STEPS = 2 ** 22;

/**
 * Each edge's segments in order from its first end to its second, in the cells of `planes`.
 *
 * This needs no walker: it crosses polygonal cells by exits that are known in advance. It
 * multiplies no two lengths, so doubles serve at any aspect ratio.
 */
export function* voronoiSegments(
  graph: VoronoiGraph,
  planes: CellPlanes,
): Iterable<VoronoiSegment> {
  const { surface, cells, centres, hiding } = planes;
  let stepsLeft = MOST_STEPS + 8 * graph.side.length;

  /** The bisector of h between two distances from its midpoint, on the side of h's own cell. */
  const follow = (edge: number, h: number, near: number, far: number): VoronoiSegment[] => {
    const segments: VoronoiSegment[] = [];
    if (h === NONE || far <= Math.max(0, near)) return segments;
    let line = planes.bisector(h);
    for (let entry = h, t = 0; stepsLeft-- > 0;) {
      const cell = cells.of[entry];
      const exit = hiding[cell];
      const noise = ON_SIDE * centres.lengths[cells.sides[cells.start[cell]]];
      const leaves =
        exit !== NONE &&
        exit !== entry &&
        surface.twin[exit] !== NONE &&
        relativeTo(planes.along(exit), pointAt(line, far))[1] < -noise;
      const until = leaves ? crossing(line, planes.along(exit)) : far;
      const since = Math.max(t, near);
      if (until > since + noise || (!leaves && near > 0 && segments.length === 0)) {
        segments.push({ edge, cell, from: pointAt(line, since), to: pointAt(line, until) });
      }
      if (!leaves) return segments;
      line = planes.across(exit, line);
      entry = surface.twin[exit];
      t = until;
    }
    throw new PortalgonError("limit", `the Voronoi edges cross more than ${MOST_STEPS} cells`);
  };

  for (let edge = 0; edge < graph.side.length; edge++) {
    const [h, from, to] = [graph.side[edge], graph.from[edge], graph.to[edge]];
    const back = follow(edge, surface.twin[h], -to, -from).reverse();
    for (const { cell, from: end, to: start } of back) yield { edge, cell, from: start, to: end };
    yield* follow(edge, h, from, to);
  }
}
