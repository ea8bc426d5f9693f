import type { Segment } from "@portalgon/geodesics";
import { type Mapped, withLegs } from "@portalgon/geodesics/internal";
import { PortalgonError } from "@portalgon/geometry";
import { quote, watching } from "@portalgon/geometry/internal";
import { type ChartPoint, crossingLimit } from "@portalgon/intrinsic/internal";
import type { AnySurface } from "@portalgon/surface";
import { lengthOf, type Polyline, polylineOf } from "./polyline.js";
import { mappedOf } from "./surface.js";
import type { CurveInput, CurveOptions, SurfaceCurve } from "./types.js";

/** A distance may pass an end by this part of the length, as a sum of steps does. */
const PAST_END = 1e-9;

function segmentsOf(
  { atlas, translator }: Mapped,
  { legs }: Polyline,
  limit: number,
): Segment[] | null {
  const segments: Segment[] = [];
  let left = limit;
  for (const leg of legs) {
    const { pieces, crossings, complete } = atlas.traceOnInput(leg, left);
    if (!complete) return null;
    left -= crossings;
    for (const segment of translator.segments(pieces, true)) segments.push(segment);
  }
  return segments;
}

/** A polyline as users get it. */
export function curveOf(surface: Mapped, polyline: Polyline, options: CurveOptions): SurfaceCurve {
  const { atlas, translator, search, source } = surface;
  const { chart } = search;
  const { plane } = chart;
  const { legs, closed, start } = polyline;
  const pieces = legs.flat();
  const before = new Float64Array(pieces.length + 1);
  pieces.forEach((piece, i) => (before[i + 1] = before[i] + lengthOf(chart, piece)));
  const length = before[pieces.length];
  if (!(length < Infinity)) {
    throw new PortalgonError("limit", "the curve's length is beyond the range of doubles");
  }

  const placeAt = (distance: number): ChartPoint => {
    if (length === 0) return start;
    let [low, high] = [0, pieces.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (before[middle + 1] < distance) low = middle + 1;
      else high = middle;
    }
    const { triangle, from, to } = pieces[low];
    const share = (distance - before[low]) / (before[low + 1] - before[low]);
    if (!(share > 0 && share < 1)) return { triangle, point: share >= 1 ? to : from };
    return { triangle, point: plane.add(from, plane.times(plane.sub(to, from), share)) };
  };
  const pointAt: SurfaceCurve["pointAt"] = (distance) => {
    const isOn = closed || (distance >= -PAST_END * length && distance <= (1 + PAST_END) * length);
    if (!Number.isFinite(distance) || !isOn) {
      const wanted = closed ? "a finite number" : `a number from 0 to ${length}`;
      const cause = `expected ${wanted}, found ${quote(distance)}`;
      throw new PortalgonError("argument", cause, "distance");
    }
    const along = closed ? (distance % length) + (distance < 0 ? length : 0) : distance;
    return translator.notation.describe(atlas.toInput(placeAt(along)));
  };

  const limit = crossingLimit(options);
  const segments = watching(options, "tracing", () => segmentsOf(surface, polyline, limit));
  const result = { length, closed, segments, repairs: source.repairs, pointAt };
  return withLegs(result, chart, { legs, start });
}

/**
 * A curve from waypoints, which shortest paths join; from edges of the input; or from a path, an
 * isoline or a ray.
 *
 * A copy of a curve, such as one from JSON, needs its `segments`. A point outside its polygon, or
 * waypoints in different components, give a `point` error.
 *
 * @example
 * import { curve, flatTorus } from "portalgon";
 *
 * const through = [0.1, 0.4, 0.8].map((x) => ({ polygon: 0, x, y: 0.5 }));
 * console.log(curve(flatTorus(), { through, closed: true }).length.toFixed(3)); // 1.000
 */
export function curve(
  input: AnySurface,
  from: CurveInput,
  options: CurveOptions = {},
): SurfaceCurve {
  const surface = mappedOf(input, options);
  return curveOf(surface, polylineOf(surface, from, options), options);
}
