import { precisionFor } from "@portalgon/flips/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import {
  FLIP,
  MOVE,
  moveTriangle,
  newLog,
  resized,
  SPLIT,
  splitTriangle,
  spokesTo,
  STEP,
  UNITE,
  uniteTriangles,
} from "@portalgon/surface/internal/edits";
import { bigTriangulation, type Source } from "@portalgon/surface/internal/source";
import {
  bigPlane,
  type BigTriangulation,
  type DoubleTriangulation,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";

/**
 * The same triangulation in BigInts, with the same numbering: the edits that were chosen in doubles
 * are made again on the source's exact triangles. It must have a log.
 */
export function promote(
  source: Source,
  s: DoubleTriangulation,
  monitor: Monitor,
): BigTriangulation {
  const { count, steps, points } = s.log!;
  const { bits, guard } = precisionFor(source);
  const plane = bigPlane(guard);
  const big = { ...bigTriangulation(source, bits, guard), log: newLog() };
  let room = big.twin.length;
  for (let i = 0; i < count; i++) if (steps[STEP * i] === SPLIT) room += 6;
  big.twin = resized(big.twin, room);
  big.label = resized(big.label, room);

  for (let i = 0; i < count; i++) {
    if ((i & 1023) === 1023) checkpoint(monitor, "map", i, count);
    const [kind, h, g, k] = steps.subarray(STEP * i, STEP * i + 4);
    if (kind === FLIP) plane.flip(big, h);
    else if (kind === MOVE) moveTriangle(plane, big, triangleOf(h), triangleOf(g));
    else if (kind === SPLIT) {
      const [cx, cy, dx, dy] = points.subarray(4 * i, 4 * i + 4);
      const atC = k === NONE ? 0 : dy / cy;
      const [ab, ca] = [big.side[h], big.side[prev(h)]];
      const ad = plane.sub(plane.times(ab, dx - atC * cx), plane.times(ca, atC));
      splitTriangle(plane, big, [h, g, k], spokesTo(plane, big, h, h, ad), NONE);
    } else if (kind !== UNITE || !uniteTriangles(plane, big, h)) {
      throw new PortalgonError("precision", "an edit in doubles does not hold in exact numbers");
    }
  }
  const { twin, label, fixed } = s;
  return { ...big, twin, label, fixed, side: big.side.slice(0, twin.length) };
}
