import {
  along,
  type Chart,
  type ChartPoint,
  cornerPoint,
  type Corners,
  crossing,
  isPoint,
  type Piece,
  sideVector,
} from "@portalgon/intrinsic/internal";
import { NONE, type Plane, triangleOf, type Vec } from "@portalgon/surface/internal/triangulation";
import type { Joins } from "../search/joins.js";
import { unfoldingAcross } from "../search/unfold.js";
import { funnel, type TautLeg } from "./funnel.js";
import type { Leg } from "./legs.js";

// The search chose the triangles of a path. The line through them is drawn afresh in the chart's
// own arithmetic, which a wound input needs.

/** A straight leg of positive length. */
export interface DrawnLeg extends TautLeg {
  readonly pieces: readonly Piece[];
}

/** A leg's triangles, and its two ends as each of them sees those. */
interface Strip {
  readonly triangles: readonly number[];
  readonly laid: readonly Corners[];
  readonly starts: readonly Vec[];
  readonly ends: readonly Vec[];
}

function stripOf(chart: Chart, joins: Joins, leg: Leg, from: ChartPoint, to: ChartPoint): Strip {
  const { plane } = chart;
  const triangles = [from.triangle, ...leg.crossings.map(([, entry]) => triangleOf(entry))];
  const laid = triangles.map((t) => chart.corners(t));
  const starts = laid.map(() => from.point);
  const ends = laid.map(() => to.point);
  leg.crossings.forEach(([exit, entry], k) => {
    starts[k + 1] = unfoldingAcross(plane, joins, [laid[k], exit], [laid[k + 1], entry])(starts[k]);
  });
  for (let k = laid.length - 2; k >= 0; k--) {
    const [exit, entry] = leg.crossings[k];
    ends[k] = unfoldingAcross(plane, joins, [laid[k + 1], entry], [laid[k], exit])(ends[k + 1]);
  }
  return { triangles, laid, starts, ends };
}

/**
 * Where the segment from p to q leaves by side i. A segment that runs along the side, or has no
 * length left, meets its line anywhere at all, so the point is kept between p and q.
 */
function exitPoint(plane: Plane, corners: Corners, i: number, p: Vec, q: Vec): Vec {
  const side = sideVector(plane, corners, i);
  const met = crossing(plane, corners, i, p, q);
  const way = plane.sub(q, p);
  const gap = plane.sub(met, p);
  const reach = plane.dot(way, gap);
  if (reach > 0 && plane.dot(gap, gap) < plane.dot(way, way)) return met;
  const shadow = plane.dot(side, plane.sub(reach > 0 ? q : p, corners[i]));
  return along(plane, corners[i], side, shadow, plane.dot(side, side));
}

function piecesOf(plane: Plane, joins: Joins, { crossings }: Leg, strip: Strip): Piece[] {
  const { triangles, laid, starts, ends } = strip;
  let from = starts[0];
  const pieces = triangles.map((triangle, k) => {
    if (k === crossings.length) return { triangle, from, to: ends[k] };
    const [exit, entry] = crossings[k];
    const piece = { triangle, from, to: exitPoint(plane, laid[k], exit % 3, from, ends[k]) };
    from = unfoldingAcross(plane, joins, [laid[k], exit], [laid[k + 1], entry])(piece.to);
    return piece;
  });
  return pieces.filter(({ from, to }, k) => !isPoint(plane, laid[k], from, to));
}

/** A leg that is already straight. `source` and `goal` are its ends where those are no corners. */
export function drawLeg(
  chart: Chart,
  joins: Joins,
  leg: TautLeg,
  source: ChartPoint,
  goal: ChartPoint,
): DrawnLeg {
  const from = leg.start === NONE ? source : cornerPoint(chart, leg.start);
  const strip = stripOf(
    chart,
    joins,
    leg,
    from,
    leg.end === NONE ? goal : cornerPoint(chart, leg.end),
  );
  return { ...leg, pieces: piecesOf(chart.plane, joins, leg, strip) };
}

/**
 * The taut path through the triangles of the given legs. A window that reached a point by its end,
 * and was as short as the way by the vertex there, leaves a leg that is not straight.
 */
export function drawLegs(
  chart: Chart,
  joins: Joins,
  legs: readonly Leg[],
  source: ChartPoint,
  goal: ChartPoint,
): DrawnLeg[] {
  return legs
    .flatMap((leg) => funnel(chart, joins, leg, source, goal))
    .map((leg) => drawLeg(chart, joins, leg, source, goal));
}
