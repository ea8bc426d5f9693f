import type { Mapped } from "@portalgon/geodesics/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  type Chart,
  type Editor,
  type Piece,
  sideVector,
  weightsOf,
} from "@portalgon/intrinsic/internal";
import { logLength, next, prev } from "@portalgon/surface/internal/triangulation";
import { type Polyline, polylineOf } from "../polyline.js";
import type { CurveInput } from "../types.js";
import type { Subdivider } from "./subdivider.js";

/** A curve within this part of a triangle from a vertex or an edge goes through it. */
const SNAP = 1e-9;
/** In doubles the weights in a sliver are worse: by this part of its aspect ratio, up to a limit. */
const ROUNDING = 1e-14;
const WIDEST_SNAP = 1e-4;

/** The tolerance of weights in a triangle, and log₂ of the longest way that it stands for. */
export function toleranceIn(chart: Chart, triangle: number): [tolerance: number, logReach: number] {
  const { plane } = chart;
  const sides = [0, 1, 2].map((i) => sideVector(plane, chart.corners(triangle), i));
  const logSquare = Math.max(...sides.map((side) => plane.log2(plane.dot(side, side))));
  const aspect = 2 ** (logSquare - plane.log2(plane.cross(sides[0], sides[1])));
  const tolerance =
    plane.kind === "big" ? SNAP : Math.min(WIDEST_SNAP, Math.max(SNAP, ROUNDING * aspect));
  return [tolerance, Math.log2(16 * tolerance) + logSquare / 2 + chart.exponent];
}

export function polylinesOf(
  surface: Mapped,
  curves: CurveInput | readonly CurveInput[],
  monitor: Monitor,
): Polyline[] {
  if (!Array.isArray(curves)) return [polylineOf(surface, curves as CurveInput, monitor)];
  if (curves.length === 0) throw new PortalgonError("argument", "the list is empty", "curves");
  return curves.map((curve, i) => polylineOf(surface, curve, monitor, `curves[${i}]`));
}

/** The pieces of a straight line, with those that follow each other in one triangle made one. */
export function merged(pieces: readonly Piece[]): Piece[] {
  const whole: Piece[] = [];
  for (const piece of pieces) {
    const last = whole.at(-1);
    if (last?.triangle === piece.triangle) whole[whole.length - 1] = { ...last, to: piece.to };
    else whole.push(piece);
  }
  return whole;
}

/**
 * Two triangles may snap one point of a curve to different vertices. This fixes the short edges
 * between those, so that no cut leaks. There are none where the curve crosses a seam.
 */
function bridge(editor: Editor, from: number, to: number, logReach: number): void {
  const { plane, s } = editor;
  const cameBy = new Map<number, { edge: number; from: number } | null>([[from, null]]);
  for (const label of cameBy.keys()) {
    if (label === to) break;
    for (const c of editor.cornersOf(label)) {
      for (const [edge, end] of [
        [c, next(c)],
        [prev(c), prev(c)],
      ]) {
        if (cameBy.has(s.label[end]) || logLength(plane, s, edge) + s.exponent > logReach) continue;
        cameBy.set(s.label[end], { edge, from: label });
      }
    }
  }
  for (let step = cameBy.get(to); step; step = cameBy.get(step.from)) {
    editor.setFixed(step.edge, true);
  }
}

/** Makes a curve fixed edges. Its pieces lie on a chart of the subdivider's first triangles. */
export function drawCurve(
  subdivider: Subdivider,
  chart: Chart,
  pieces: readonly Piece[],
  closed: boolean,
  monitor: Monitor,
): void {
  const ends = pieces.map(({ triangle, from, to }, i) => {
    if (i % 256 === 0) checkpoint(monitor, "cut", i, pieces.length);
    const [tolerance, logReach] = toleranceIn(chart, triangle);
    const [a, b] = [from, to].map((point) => {
      const weights = weightsOf(chart.plane, chart.corners(triangle), point);
      return subdivider.addPoint(triangle, weights, tolerance);
    });
    subdivider.addSegment(triangle, a, b, tolerance);
    return { tail: a.label, head: b.label, logReach };
  });
  ends.forEach(({ head, logReach }, i) => {
    const following = ends[closed ? (i + 1) % ends.length : i + 1];
    if (!following || following.tail === head) return;
    bridge(subdivider.editor, head, following.tail, Math.max(logReach, following.logReach));
  });
}
