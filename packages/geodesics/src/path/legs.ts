import { type DoublePoint, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { changeFrame, cornerInFrame, type EdgeFrames } from "../search/edge-frames.js";
import type { Site } from "../search/kept-windows.js";
import { DEPART, ENTER, LEAVE, MERGE, START, type Trail } from "../search/trail.js";

/** The half-edge by which a path leaves one triangle, and that by which it enters the next. */
export type Crossing = readonly [exit: number, entry: number];

/** A part of a shortest path that passes no vertex, by the triangles that it runs through. */
export interface Leg {
  /** The corner at which it starts; NONE at the source. */
  readonly start: number;
  readonly crossings: readonly Crossing[];
  /** The corner at which it ends; NONE at the goal. */
  readonly end: number;
}

/** The path whose last step is given, from its source on, and the number of that source. */
export function legsOf(
  frames: EdgeFrames,
  trail: Trail,
  last: number,
  goal: Site,
): { legs: Leg[]; source: number } {
  const { twin, shape, joins } = frames;
  const legs: Leg[] = [];
  let crossings: Crossing[] = [];
  let end = NONE;
  // Where two windows merged, the way back depends on the end of the leg. So that is carried
  // along, as `target` in the frame of the half-edge `frame`.
  let frame = 3 * goal.triangle;
  let target: DoublePoint = goal.inFrame[0];
  for (let step = last; ;) {
    const kind = trail.kind(step);
    if (kind === MERGE || kind === ENTER) {
      const entry = trail.halfEdge(step);
      target = changeFrame(frames, frame, entry, target);
      while (trail.kind(step) === MERGE) step = trail.parentTowards(step, target.x, target.y);
      step = trail.parent(step);
      const isSeam = trail.kind(step) === LEAVE;
      frame = isSeam ? trail.value(step) : twin[entry];
      if (isSeam) step = trail.parent(step);
      const isMirrored = isSeam && joins.isMirrored(frame, entry);
      target = { x: isMirrored ? target.x : shape[3 * frame] - target.x, y: -target.y };
      crossings.push([frame, entry]);
      continue;
    }
    legs.push({ start: kind === DEPART ? trail.value(step) : NONE, crossings, end });
    crossings.reverse();
    if (kind === START) return { legs: legs.reverse(), source: trail.value(step) };
    const arrival = trail.parent(step);
    [crossings, end, step] = [[], trail.value(arrival), trail.parent(arrival)];
    frame = 3 * triangleOf(end);
    target = cornerInFrame(frames, frame, end);
  }
}
