import { type Corners, sideVector, unfolding } from "@portalgon/intrinsic/internal";
import type { Plane, Vec } from "@portalgon/surface/internal/triangulation";
import type { Joins } from "./joins.js";

/** A half-edge, and the corners of its triangle in some plane. */
export type LaidHalfEdge = readonly [corners: Corners, halfEdge: number];

/** Takes points from the plane of one half-edge to that of its twin, or of another sheet's. */
export function unfoldingAcross(
  plane: Plane,
  joins: Joins,
  [here, h]: LaidHalfEdge,
  [there, g]: LaidHalfEdge,
): (p: Vec) => Vec {
  const [i, j] = [h % 3, g % 3];
  if (!(joins.seams.has(h) && joins.isMirrored(h, g))) {
    return unfolding(plane, [here, i], [there, j]);
  }
  const reflected = ({ x, y }: Vec): Vec => ({ x, y: -y });
  const turned = plane.turn(reflected(sideVector(plane, here, i)), sideVector(plane, there, j));
  return (p) => plane.add(there[j], turned(reflected(plane.sub(p, here[i]))));
}
