import { geodesics, type SurfacePoint } from "@portalgon/geodesics";
import { PortalgonError } from "@portalgon/geometry";
import { approximateGeodesics } from "@portalgon/laplacian";
import { describe } from "@portalgon/surface";
import type { ToAll, ToPoint, ToPoints } from "./exact-distances.js";
import type { Context } from "./job.js";
import { noteSnaps } from "./points.js";
import { refinedIfAsked, type RefinementFlags } from "./refinement.js";

/** What `distance --method heat` finds: the distances to the input's vertices, or to some points. */
export function heatDistances(
  {
    inputs: [{ surface }],
    options,
    repaired,
  }: Context<RefinementFlags & { readonly tolerance?: number }>,
  from: readonly SurfacePoint[],
  targets?: readonly SurfacePoint[],
): ToPoints | ToAll {
  const refined = refinedIfAsked(surface, options);
  const method = approximateGeodesics(refined, options);
  repaired(method.repairs);
  const points = [...from, ...(targets ?? [])];
  if (points.some((point) => "position" in point)) noteSnaps(geodesics(refined, options), points);
  const distanceTo = (to: SurfacePoint): ToPoint => ({
    to,
    distance: method.distance(from, to, options),
    path: null,
  });
  if (targets) return { targets: targets.map(distanceTo) };
  const distances = method.distances(from, options);
  if (refined === surface) return { distances };
  const count =
    "positions" in surface
      ? surface.positions.length / 3
      : describe(surface, options).coneAngles.filter(({ vertex }) => vertex !== null).length;
  return { distances: distances.subarray(0, count) };
}

/** Refinement changes no exact distance, so asking for it shows that the method was forgotten. */
export function refuseRefinement({ minAngle, maxArea }: RefinementFlags): void {
  if (minAngle === undefined && maxArea === undefined) return;
  throw new PortalgonError("argument", "--min-angle and --max-area need --method heat");
}
