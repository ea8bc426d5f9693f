import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { type ChartPoint, sideVector, type TangentVector } from "@portalgon/intrinsic/internal";
import type { Query } from "../search/search.js";
import { cornerAt, type Mapped } from "../searchable.js";
import { followLine } from "../trace.js";
import type { LogMap, SurfacePoint } from "../types.js";
import { decalOf } from "./decal.js";
import { PolarAngles } from "./polar.js";
import { sweep, vertexDistances } from "./vertices.js";

/** The u axis is followed this part of the way across the centre's triangle, to find its angle. */
const PROBE = 2 ** -10;

/** A length at which a line from a place is sure to be the shortest way, in the input's units. */
function probeLength({ search }: Mapped, { triangle }: ChartPoint, radius: number): number {
  const { plane, exponent } = search.chart;
  const corners = search.chart.corners(triangle);
  const sides = [0, 1, 2].map((i) => plane.length(sideVector(plane, corners, i)));
  return PROBE * Math.min(radius, ...sides.map((side) => plane.toDouble(side, exponent)));
}

/** The u axis at the centre, on the input: as given, else x, else the first side of its triangle. */
export function axisOf(
  surface: Pick<Mapped, "atlas" | "translator" | "source" | "snapshot">,
  centre: SurfacePoint,
  direction: Iterable<number> | undefined,
  length: number,
): TangentVector {
  const { atlas, translator, source } = surface;
  const point = surface.snapshot.onInput(centre, "center");
  if (direction !== undefined) return translator.aim(point, direction, length);
  const { plane, exponent } = atlas.input;
  const place = translator.locate(point, "center");
  const corners = atlas.input.corners(place.triangle);
  const size = plane.fromDouble(length, exponent);
  const corner = cornerAt(atlas.input, place);
  if (source.kind === "portalgon" && corner === undefined) {
    return { ...place, vector: { x: size, y: plane.fromDouble(0, 0) } };
  }
  const side = sideVector(plane, corners, corner ?? 0);
  return { ...place, vector: plane.scaled(side, size, plane.length(side)) };
}

export function logMapOf(
  surface: Mapped,
  centre: SurfacePoint,
  { direction, ...query }: Omit<Query, "sources"> & { readonly direction?: readonly number[] },
  monitor: Monitor,
  monitorOf: (own: Monitor) => Monitor,
): LogMap {
  const { chart } = surface.search;
  const given = surface.placeOf(centre, "center");
  // Angles round a vertex and round a point beside it differ, so rounding must not choose.
  const point = chart.corners(given.triangle)[cornerAt(chart, given) ?? -1] ?? given.point;
  const place = { triangle: given.triangle, point };
  const axis = axisOf(
    surface,
    centre,
    direction,
    probeLength(surface, place, query.radius ?? Infinity),
  );
  const swept = sweep(surface, { ...query, sources: [place], keeps: "windows" }, monitor);
  const polar = new PolarAngles(swept);

  // From the boundary the axis may lead off the surface, but then its opposite or a normal does not.
  let zero = 0;
  for (const [quarters, re, im] of [
    [0, 1, 0],
    [2, -1, 0],
    [1, 0, 1],
    [-1, 0, -1],
  ]) {
    const line = followLine(
      surface,
      { ...axis, vector: chart.plane.times(axis.vector, re, im) },
      0,
    );
    const seen = typeof line === "string" ? undefined : polar.of(line.end);
    if (!seen) continue;
    zero = seen.angle - (quarters * Math.PI) / 2;
    break;
  }

  const uvOf = (at: ChartPoint, radius: number): [number, number] | null => {
    const { distance, angle } = polar.of(at) ?? { distance: Infinity, angle: 0 };
    if (distance > radius || distance === Infinity) return null;
    return [distance * Math.cos(angle - zero), distance * Math.sin(angle - zero)];
  };
  const list: [number, [number, number]][] = [];
  const { vertices, distances } = vertexDistances(swept, (i, at) => {
    if (list.push([i, uvOf(at, Infinity)!]) % 1024 === 0)
      checkpoint(monitor, "log map", list.length);
  });
  const uv = new Float64Array(2 * vertices.length);
  for (const [i, pair] of list) uv.set(pair, 2 * i);
  return {
    vertices,
    distances,
    uv,
    decal: (options = {}) =>
      decalOf(
        surface,
        place,
        swept.radius,
        (at) => uvOf(at, Infinity),
        options,
        monitorOf(options),
      ),
    at: (point) => uvOf(surface.placeOf(point, "point"), swept.radius),
  };
}
