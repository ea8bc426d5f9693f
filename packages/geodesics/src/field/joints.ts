import {
  along,
  type Chart,
  type Corners,
  isPoint,
  type Piece,
  sideVector,
} from "@portalgon/intrinsic/internal";
import { next, NONE, triangleOf, type Vec } from "@portalgon/surface/internal/triangulation";
import type { Crossing } from "../path/legs.js";
import type { Joins } from "../search/joins.js";
import { unfoldingAcross } from "../search/unfold.js";

/** The pieces of a curve that was read from a file may miss each other by this part of a side. */
const LOOSE = 1e-4;

/** How a curve gets from the end of one piece to the start of the next, which is the same point. */
export interface Joint {
  /** None within a triangle, one on an edge, and any number round a vertex. */
  readonly crossings: readonly Crossing[];
  /** The point in each triangle on the way, the first included. */
  readonly points: readonly Vec[];
  /** Whether the two ends differ by no more than rounding. */
  readonly isTight: boolean;
}

/** The point of side i that is nearest to p. */
export function footOn({ plane }: Chart, corners: Corners, i: number, p: Vec): Vec {
  const side = sideVector(plane, corners, i);
  const reach = plane.dot(side, plane.sub(p, corners[i]));
  return along(plane, corners[i], side, reach, plane.dot(side, side));
}

/** The joint of fewest crossings. Undefined if the pieces do not meet, or only at a pinch vertex. */
export function jointOf(
  chart: Chart,
  joins: Joins,
  before: Piece,
  after: Piece,
): Joint | undefined {
  const { plane, twin } = chart;
  for (const isTight of [true, false]) {
    const isNear = (corners: Corners, p: Vec, q: Vec): boolean => {
      if (isTight) return isPoint(plane, corners, p, q);
      const gap = plane.length(plane.sub(p, q));
      const sides = [0, 1, 2].map((i) => plane.length(sideVector(plane, corners, i)));
      return sides.every((side) => plane.ratio(gap, side) <= LOOSE);
    };
    const seen = new Set<number>();
    const ways: Joint[] = [{ crossings: [], points: [before.to], isTight }];
    for (const way of ways) {
      const entry = way.crossings.at(-1)?.[1] ?? NONE;
      const triangle = entry === NONE ? before.triangle : triangleOf(entry);
      const [corners, point] = [chart.corners(triangle), way.points.at(-1)!];
      if (triangle === after.triangle && isNear(corners, point, after.from)) return way;
      for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
        if (h === entry || !isNear(corners, point, footOn(chart, corners, h % 3, point))) continue;
        for (const g of twin[h] === NONE ? joins.sheetsBeyond(h) : [twin[h]]) {
          // Both ends of an edge may be the same vertex.
          const [toTail, toHead] = [h, next(h)].map((c) =>
            plane.length(plane.sub(point, corners[c % 3])),
          );
          const key = 2 * g + +(toTail < toHead !== (twin[h] === NONE && joins.isMirrored(h, g)));
          if (seen.has(key)) continue;
          seen.add(key);
          const move = unfoldingAcross(
            plane,
            joins,
            [corners, h],
            [chart.corners(triangleOf(g)), g],
          );
          const crossings = [...way.crossings, [h, g] as const];
          ways.push({ crossings, points: [...way.points, move(point)], isTight });
        }
      }
    }
  }
  return undefined;
}
