import { PortalgonError } from "@portalgon/geometry";
import { logLength, next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Editor } from "../edit/editor.js";
import { logResolution } from "../edit/insert.js";
import { qualityOf } from "./quality.js";
import type { Wedges } from "./wedges.js";

/** The options of `refine`, checked. */
export interface Goal {
  /** In radians. */
  readonly minAngle: number;
  readonly maxArea: number;
  readonly maxInserted: number;
}

/** How many bits finer than the smallest feature an edge may become. */
const SPARE_BITS = 8;
/** A strip is followed across at most this many needles. */
const WIDEST_STRIP = 64;
/** The least angle of a needle has at least this cotangent. */
const NEEDLE = 1024;

export function tooMany({ maxInserted }: Goal): PortalgonError {
  const cause = `this takes more than ${maxInserted} new vertices; ask for a smaller angle or a larger area, or raise the limit`;
  return new PortalgonError("limit", cause);
}

/**
 * log₂ of the shortest edge that is ever split for an angle. Only finitely many vertices fit at that
 * spacing, so refinement ends whatever happens round sharp cones and corners. It lies below the
 * least height and the least angle together, which is finer than any good triangulation need be.
 */
export function logFloor(editor: Editor, { maxArea }: Goal): number {
  const { plane, s } = editor;
  let logHeight = Math.log2(maxArea) / 2 - s.exponent;
  let logThinnest = 0;
  for (let t = 0; 3 * t < editor.halfEdges; t++) {
    const { corner, area } = qualityOf(editor, t);
    const logSide = logLength(plane, s, corner);
    logHeight = Math.min(logHeight, plane.log2(area) - logSide);
    logThinnest = Math.min(logThinnest, plane.log2(area) - 2 * logSide);
  }
  return Math.max(logHeight + logThinnest - SPARE_BITS, logResolution(editor) + 2);
}

/**
 * A lower bound on the triangles that a needle's strip needs. A strip is a row of needles side by
 * side, pointing both ways, that closes into a tube or has a constrained edge on either hand.
 */
function neededInStrip(editor: Editor, wedges: Wedges, first: number, minAngle: number): number {
  const { plane, s } = editor;
  const apex = qualityOf(editor, first).corner;
  // In lengths of the strip.
  let width = 0;
  let pointsBothWays = false;
  for (const start of [apex, prev(apex)]) {
    for (let exit = start, steps = 0; steps <= WIDEST_STRIP; steps++) {
      const { corner, cot } = qualityOf(editor, triangleOf(exit));
      if (cot < NEEDLE || steps === WIDEST_STRIP) return 0;
      if (wedges.spannedBy(triangleOf(exit)).length > 0) return 0;
      width += 2 ** (logLength(plane, s, next(corner)) - logLength(plane, s, corner));
      pointsBothWays ||= (exit === corner) !== (start === apex);
      const entry = editor.isConstrained(exit) ? NONE : s.twin[exit];
      if (entry === NONE || triangleOf(entry) === first) break;
      const { corner: ahead } = qualityOf(editor, triangleOf(entry));
      if (entry === next(ahead)) return 0;
      exit = entry === ahead ? prev(ahead) : ahead;
    }
  }
  return pointsBothWays && width < 1 / 8 ? Math.tan(minAngle) / 8 / width : 0;
}

/** Refuses at once what plainly takes too many vertices: a tiny area, or a long thin strip. */
export function checkSize(editor: Editor, wedges: Wedges, goal: Goal): void {
  const { plane, s } = editor;
  const { minAngle, maxArea, maxInserted } = goal;
  const count = editor.halfEdges / 3;
  // Each vertex adds at most two triangles.
  const most = count + 2 * maxInserted;
  let byArea = 0;
  for (let t = 0; t < count; t++) {
    const { area, cot } = qualityOf(editor, t);
    if (maxArea < Infinity)
      byArea += 2 ** (plane.log2(area) + 2 * s.exponent - 1 - Math.log2(maxArea));
    const isThin = cot > most && neededInStrip(editor, wedges, t, minAngle) > most;
    if (isThin || byArea > most) throw tooMany(goal);
  }
}
