import { NONE, triangleOf } from "@portalgon/surface/internal";
import { type Chart, cornerSpot, type Piece, type Spot, unfolding } from "../chart.js";
import type { Corners } from "../triangle.js";
import { crossing, isPoint } from "../walk.js";
import type { Leg } from "./trail.js";

/**
 * A leg as pieces, none if it has no length. The search chose its triangles; the line through them is drawn afresh in the
 * chart's own arithmetic, which a wound input needs.
 */
export function piecesOfLeg(chart: Chart, leg: Leg, sources: readonly Spot[], goal: Spot): Piece[] {
  const { plane, twin } = chart;
  const { start, entries } = leg;
  const first = "source" in start ? sources[start.source] : cornerSpot(chart, start.corner);
  const triangles = [first.triangle, ...entries.map(triangleOf)];
  const laid = triangles.map((t) => chart.corners(t));
  const exitOf = (k: number): [Corners, number] => [laid[k], twin[entries[k]] % 3];
  const entryOf = (k: number): [Corners, number] => [laid[k + 1], entries[k] % 3];

  // The end, as each triangle sees it.
  const ends = laid.map(() => (leg.end === NONE ? goal : cornerSpot(chart, leg.end)).point);
  for (let k = entries.length - 1; k >= 0; k--) {
    ends[k] = unfolding(plane, entryOf(k), exitOf(k))(ends[k + 1]);
  }
  let from = first.point;
  const pieces = triangles.map((triangle, k) => {
    if (k === entries.length) return { triangle, from, to: ends[k] };
    const piece = { triangle, from, to: crossing(plane, ...exitOf(k), from, ends[k]) };
    from = unfolding(plane, exitOf(k), entryOf(k))(piece.to);
    return piece;
  });
  return pieces.filter(({ from, to }, k) => !isPoint(plane, laid[k], from, to));
}
