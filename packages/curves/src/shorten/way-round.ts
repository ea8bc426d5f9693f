import {
  angleAt,
  cornerBeyond,
  type Crossing,
  isReflection,
  type Search,
  type TautLeg,
  unfoldingAcross,
} from "@portalgon/geodesics/internal";
import { type Chart, sideVector } from "@portalgon/intrinsic/internal";
import {
  NONE,
  type Plane,
  prev,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";

/** Doubles cannot tell a smaller turn from none. */
const LEAST_TURN = 1e-9;

/** How a curve can pass the point between two legs, on a side that has less than a half turn. */
export interface Shortcut {
  readonly angle: number;
  readonly crossings: readonly Crossing[];
}

/** A way round a vertex, as far as one corner. Its angle is that at which it entered the corner. */
interface Way extends Shortcut {
  readonly corner: number;
  readonly isClockwise: boolean;
}

function angleBetween(plane: Plane, a: Vec, b: Vec): number {
  const x = plane.dot(a, b);
  const y = plane.cross(a, b);
  const across = y < 0 ? -y : y;
  const along = x < 0 ? -x : x;
  const size = across > along ? across : along;
  return Math.atan2(plane.ratio(across, size), plane.ratio(x, size));
}

/** From a corner's own half-edge to a vector of its triangle. */
function angleIn(chart: Chart, corner: number, vector: Vec): number {
  const side = sideVector(chart.plane, chart.corners(triangleOf(corner)), corner % 3);
  return angleBetween(chart.plane, side, vector);
}

/** The sine of the angle between two legs, which is nearly a half turn; 0 if that is only rounding. */
function signOfSine(
  { chart, frames }: Search,
  into: TautLeg,
  crossings: readonly Crossing[],
  out: TautLeg,
): number {
  const { plane } = chart;
  let back = into.backward;
  for (const [h, g] of crossings) {
    const [here, there] = [h, g].map((e) => chart.corners(triangleOf(e)));
    const across = unfoldingAcross(plane, frames.joins, [here, h], [there, g]);
    back = plane.sub(across(plane.add(here[0], back)), across(here[0]));
  }
  const sine = plane.cross(back, out.forward);
  return plane.isNoise(sine, -plane.dot(back, out.forward)) ? 0 : sine > 0 ? 1 : -1;
}

/**
 * The sharpest shortcut between two legs; undefined if the curve is a geodesic there. It may cross
 * seams. Legs that meet at no vertex are in one triangle.
 */
export function shortcutBetween(search: Search, into: TautLeg, out: TautLeg): Shortcut | undefined {
  const { chart, frames } = search;
  const { twin, joins } = frames;
  // In a thin room the least turn matters, and the grid can tell it.
  const isExact = chart.plane.kind === "big";
  if (into.end === NONE) {
    const angle = angleBetween(chart.plane, into.backward, out.forward);
    const turns =
      angle < Math.PI - LEAST_TURN || (isExact && signOfSine(search, into, [], out) !== 0);
    return turns ? { angle, crossings: [] } : undefined;
  }

  const from = angleIn(chart, into.end, into.backward);
  const to = angleIn(chart, out.start, out.forward);
  let best: Shortcut | undefined;
  let least: Map<number, number> | undefined;
  const ways: Way[] = [
    { corner: into.end, isClockwise: false, angle: -from, crossings: [] },
    { corner: into.end, isClockwise: true, angle: from - angleAt(frames, into.end), crossings: [] },
  ];
  while (ways.length > 0) {
    const { corner, isClockwise, angle: entered, crossings } = ways.pop()!;
    const own = angleAt(frames, corner);
    if (corner === out.start) {
      const angle = Math.abs(entered + (isClockwise ? own - to : to));
      const isSharp =
        angle < Math.PI - LEAST_TURN ||
        (isExact &&
          angle < Math.PI + LEAST_TURN &&
          signOfSine(search, into, crossings, out) === (isClockwise ? -1 : 1));
      if (isSharp && angle < (best?.angle ?? Infinity)) best = { angle, crossings };
      if (crossings.length > 0) continue;
    }
    const angle = entered + own;
    if (angle > Math.PI + LEAST_TURN || (corner === into.end && crossings.length > 0)) continue;
    const exit = isClockwise ? corner : prev(corner);
    if (twin[exit] === NONE) {
      // Only seams let ways branch and meet again.
      if (angle >= ((least ??= new Map()).get(exit) ?? Infinity)) continue;
      least.set(exit, angle);
    }
    for (const entry of twin[exit] === NONE ? joins.sheetsBeyond(exit) : [twin[exit]]) {
      ways.push({
        corner: cornerBeyond(joins, exit, entry, corner),
        isClockwise: isClockwise !== isReflection(joins, exit, entry),
        angle,
        crossings: [...crossings, [exit, entry]],
      });
    }
  }
  return best;
}
