import { cross, dot, length, type Point, toDouble } from "@portalgon/geometry/internal";
import {
  cornerDot,
  next,
  NONE,
  prev,
  sideLengths,
  triangleOf,
  type Triangulation,
  widestCross,
} from "@portalgon/surface/internal/triangulation";

/** Where the circumcentres lie, by half-edge and in the input's units. */
export interface Centres {
  readonly lengths: Float64Array;
  /** From the midpoint to the centre of the half-edge's own triangle; negative if that is outside. */
  readonly offset: Float64Array;
  /** From that centre to the one across the edge, or to the midpoint on the boundary. */
  readonly width: Float64Array;
}

/** The offset of a side, given the two that follow it round its triangle. */
export function exactOffset(side: Point, a: Point, b: Point): bigint {
  return (-length(side) * dot(a, b)) / (2n * cross(a, b));
}

export function measureCentres(s: Triangulation): Centres {
  const { twin } = s;
  const lengths = sideLengths(s);
  const offset = new Float64Array(twin.length);
  const width = new Float64Array(twin.length);
  if (s.kind === "big") {
    const exact = s.side.map((v, h) => exactOffset(v, s.side[next(h)], s.side[prev(h)]));
    twin.forEach((g, h) => {
      offset[h] = toDouble(exact[h], s.exponent);
      // Near cocircularity the two offsets cancel, so they are added before rounding.
      width[h] = g === NONE ? offset[h] : toDouble(exact[h] + exact[g], s.exponent);
    });
    return { lengths, offset, width };
  }
  for (let h = 0; h < twin.length; h++) {
    // At the tip of a needle, the cross product of the two long sides would be all rounding.
    const area = widestCross(s.side, triangleOf(h));
    offset[h] = (lengths[h] / 2) * (cornerDot(s.side, prev(h)) / area);
  }
  for (let h = 0; h < twin.length; h++) {
    width[h] = offset[h] + (twin[h] === NONE ? 0 : offset[twin[h]]);
  }
  return { lengths, offset, width };
}
