import { neg, ORIGIN } from "@portalgon/geometry/internal";
import {
  type BigEdit,
  type EditLog,
  FLIP,
  MOVE,
  SPLIT,
  STEP,
  TWIST,
  type TwistEdit,
} from "@portalgon/surface/internal/edits";
import { NONE, triangleOf, type Vec } from "@portalgon/surface/internal/triangulation";
import type { Corners } from "../triangle.js";

// Reading the log. Its layout, and the letters, are explained at `EditLog`.

export interface Placed {
  readonly triangle: number;
  readonly corners: Corners;
}

/** One region of the surface, laid in one plane and triangulated in two ways. */
export interface Edit {
  readonly before: readonly Placed[];
  readonly after: readonly Placed[];
}

/** Calls `visit` with each triangle that edit i takes away or makes. */
export function eachTouched(log: EditLog, i: number, visit: (triangle: number) => void): void {
  const { steps } = log;
  if (steps[STEP * i] === TWIST) {
    for (const h of (log.big[steps[STEP * i + 4]] as TwistEdit).entries) visit(triangleOf(h));
  }
  for (let j = STEP * i + 1; j < STEP * i + 4; j++)
    if (steps[j] !== NONE) visit(triangleOf(steps[j]));
}

function placed(h: number, p: Vec, q: Vec, r: Vec): Placed {
  const corners: Corners = h % 3 === 0 ? [p, q, r] : h % 3 === 1 ? [r, p, q] : [q, r, p];
  return { triangle: triangleOf(h), corners };
}

function fourPoints({ steps, points, big }: EditLog, i: number): Vec[] {
  if (steps[STEP * i + 4] !== NONE) {
    const [ab, ca, ad] = big[steps[STEP * i + 4]] as BigEdit;
    return [ORIGIN, ab, neg(ca), ad];
  }
  const at = (j: number): Vec => ({ x: points[j], y: points[j + 1] });
  return [{ x: 0, y: 0 }, { x: 1, y: 0 }, at(4 * i), at(4 * i + 2)];
}

/** Edit i as triangles; undefined for a move, which has no geometry. */
export function editAt(log: EditLog, i: number): Edit | TwistEdit | undefined {
  const { steps } = log;
  const kind = steps[STEP * i];
  if (kind === MOVE) return undefined;
  if (kind === TWIST) return log.big[steps[STEP * i + 4]] as TwistEdit;
  const h = steps[STEP * i + 1];
  const g = steps[STEP * i + 2];
  const k = steps[STEP * i + 3];
  const [a, b, c, d] = fourPoints(log, i);
  const whole = [placed(h, a, b, c)];
  const parts = [placed(h, d, b, c), placed(g, c, a, d)];
  if (kind === FLIP) whole.push(placed(g, b, a, d));
  if (k !== NONE) parts.push(placed(k, a, b, d));
  return kind === FLIP || kind === SPLIT
    ? { before: whole, after: parts }
    : { before: parts, after: whole };
}
