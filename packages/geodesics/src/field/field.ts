import type { Monitor } from "@portalgon/geometry";
import { watching } from "@portalgon/geometry/internal";
import { type ChartPoint, crossingLimit } from "@portalgon/intrinsic/internal";
import { type Connection, pathOf } from "../path/path.js";
import type { Found } from "../search/search.js";
import type { Mapped } from "../searchable.js";
import type { DistanceField, SurfacePoint } from "../types.js";
import { isolinesOf } from "./isolines.js";
import { signedAt, sweep, type SweepQuery, vertexDistances } from "./vertices.js";

/** One search that keeps its windows. `monitorOf` gives a later call its monitor. */
export function distanceField(
  surface: Mapped,
  query: SweepQuery,
  monitor: Monitor,
  monitorOf: (own: Monitor) => Monitor,
): DistanceField {
  const { search } = surface;
  const swept = sweep(surface, { ...query, keeps: "windows" }, monitor);
  const { sources, radius, found } = swept;

  const connect = (goal: ChartPoint): (Connection & { source: number }) | undefined => {
    let [own, arrival] = [found, found.coverage!.bestPath(goal) as Found["arrivals"][number]];
    if (arrival && search.needsMoreDigits(goal, arrival.distance)) {
      own = search.run({ sources, goals: [goal], keeps: "trail" }, monitorOf({}));
      [arrival] = own.arrivals;
    }
    if (!arrival || arrival.distance > radius) return undefined;
    const source = own.sourceOf(arrival.step);
    return {
      ...arrival,
      sources,
      goal,
      trail: own.trail,
      source: query.owners?.[source] ?? source,
    };
  };

  return {
    ...vertexDistances(swept),
    at(point: SurfacePoint) {
      const connection = connect(surface.placeOf(point, "point"));
      if (!connection) return null;
      const { goal, distance, source } = connection;
      return { distance: signedAt(swept, goal, distance), source };
    },
    path(to, options = {}) {
      const limit = crossingLimit(options);
      const connection = connect(surface.placeOf(to, "to"));
      if (!connection) return null;
      return watching(monitorOf(options), "tracing", () => pathOf(surface, connection, limit));
    },
    isolines: (levels, options = {}) =>
      isolinesOf(surface, swept, levels, options, monitorOf(options)),
  };
}
