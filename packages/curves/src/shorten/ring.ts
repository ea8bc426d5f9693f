import {
  cornerOfPortal,
  type Crossing,
  extend,
  funnel,
  portalsOf,
  type Search,
  type TautLeg,
} from "@portalgon/geodesics/internal";
import { along, type ChartPoint, cornerPoint, sideVector } from "@portalgon/intrinsic/internal";
import { NONE, type Plane, type Real, triangleOf } from "@portalgon/surface/internal/triangulation";

/** Cancels crossings as `extend` does, and the last against the first. */
function reducedRing(crossings: readonly Crossing[]): Crossing[] {
  const ring = extend([], crossings);
  let first = 0;
  while (first < ring.length - 1 && ring[ring.length - 1][1] === ring[first][0]) {
    extend(ring, [ring[first++]]);
  }
  return ring.slice(first);
}

export function totalLength(plane: Plane, legs: readonly TautLeg[]): Real {
  return legs.reduce(
    (sum, { forward }) => plane.sum(sum, plane.length(forward)),
    plane.fromDouble(0, 0),
  );
}

/** A closed curve from a point back to it. */
export interface Lasso {
  readonly legs: TautLeg[];
  readonly start: ChartPoint;
}

/**
 * A loop in a closed strip that is shorter than the straight one from `start`, which has a corner
 * there. One lap of the unfolded strip is a motion of the plane. If that is a rotation, the loop slides
 * towards its centre until it meets the inner vertex that the motion moves farthest. If it is a glide
 * reflection, the loop settles on its axis, or on a vertex in the way.
 */
export function slide(
  search: Search,
  crossings: readonly Crossing[],
  length: Real,
  start: ChartPoint,
): Lasso | undefined {
  const { chart, frames } = search;
  const { plane } = chart;
  const ring = reducedRing(crossings);
  const count = ring.length;
  if (count === 0) return { legs: [], start };
  const portals = portalsOf(chart, frames.joins, [...ring, ...ring]);
  const isGlide = portals[count].isOver;
  const moveOf = (k: number, isLeft: boolean): ReturnType<Plane["sub"]> =>
    plane.sub(
      portals[k + count][isLeft !== isGlide ? "left" : "right"],
      portals[k][isLeft ? "left" : "right"],
    );
  const through = (k: number, corner: number, place: ChartPoint): Lasso | undefined => {
    const leg = { start: corner, crossings: [...ring.slice(k), ...ring.slice(0, k)], end: corner };
    const legs = funnel(chart, frames.joins, leg, place, place);
    return totalLength(plane, legs) < length ? { legs, start: place } : undefined;
  };

  if (isGlide) {
    const change = plane.sub(moveOf(0, true), moveOf(0, false));
    const [top, bottom] = [-plane.dot(moveOf(0, false), change), plane.dot(change, change)];
    const [triangle, i] = [triangleOf(ring[0][0]), ring[0][0] % 3];
    const corners = chart.corners(triangle);
    const point = along(plane, corners[i], sideVector(plane, corners, i), top, bottom);
    const isInside =
      top > 0 &&
      top < bottom &&
      !plane.isNoise(top, bottom) &&
      !plane.isNoise(plane.difference(bottom, top), bottom);
    const found = isInside && through(0, NONE, { triangle, point });
    if (found) return found;
  }

  const turnsLeft = plane.cross(portals[0].across, portals[count].across) > 0;
  const vertices = ring.map((_, i) => {
    const isLeft = portals[i + 1].left !== portals[i].left;
    const k = (i + 1) % count;
    const side = k === 0 ? isLeft !== isGlide : isLeft;
    return { k, isLeft: side, move: plane.length(moveOf(k, side)) };
  });
  if (!isGlide && vertices.every(({ isLeft }) => isLeft === vertices[0].isLeft)) {
    // The strip goes round one vertex.
    const corner = cornerOfPortal(portals[0], ring[0][0], !vertices[0].isLeft);
    return { legs: [], start: cornerPoint(chart, corner) };
  }
  vertices.sort(
    (a, b) =>
      +(b.isLeft === turnsLeft) - +(a.isLeft === turnsLeft) ||
      +(b.move > a.move) - +(b.move < a.move),
  );
  // A strip may overlap itself, so a vertex that seems to be in the way need not be.
  for (const { k, isLeft, move } of vertices) {
    if (move >= length) continue;
    const corner = cornerOfPortal(portals[k], ring[k][0], isLeft);
    const found = through(k, corner, cornerPoint(chart, corner));
    if (found) return found;
  }
  return undefined;
}
