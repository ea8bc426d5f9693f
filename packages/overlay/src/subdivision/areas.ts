import { cross, log2, squaredLength, toDouble } from "@portalgon/geometry/internal";
import {
  longestSquaredSide,
  type Triangulation,
  widestCross,
} from "@portalgon/surface/internal/triangulation";

/** Each triangle's area, as a part of the whole. */
export function areaFractions(s: Triangulation): Float64Array {
  const areas = new Float64Array(s.twin.length / 3);
  if (s.kind === "double") {
    for (let t = 0; t < areas.length; t++) areas[t] = Math.max(0, widestCross(s.side, t));
  } else {
    const exact = Array.from(areas, (_, t) => cross(s.side[3 * t], s.side[3 * t + 1]));
    const unit = Math.ceil(log2(exact.reduce((sum, area) => sum + area)));
    exact.forEach((area, t) => (areas[t] = toDouble(area, -unit)));
  }
  let total = 0;
  for (let t = 0; t < areas.length; t++) total += areas[t];
  for (let t = 0; t < areas.length; t++) areas[t] /= total;
  return areas;
}

/** The square of a triangle's least height, in any unit that is the same for all. */
export function thickness(s: Triangulation, t: number): number | bigint {
  if (s.kind === "double") return widestCross(s.side, t) ** 2 / longestSquaredSide(s.side, t);
  const [a, b, c] = s.side.slice(3 * t, 3 * t + 3);
  return cross(a, b) ** 2n / [a, b, c].map(squaredLength).reduce((x, y) => (x > y ? x : y));
}
