import type { Monitor } from "@portalgon/geometry";
import {
  angleBetween,
  checkpoint,
  cross,
  log2,
  neg,
  scale,
  toDouble,
} from "@portalgon/geometry/internal";
import { cornerDot, longestSquaredSide, widestCross } from "../triangulation/double.js";
import { doubleTriangulation, type Source } from "../source/source.js";

/** Doubles give the area and angles of a triangle up to this aspect ratio to about 12 digits. */
const THIN = 2 ** 12;
/** Below this squared length, in units of the longest side, products would underflow. */
const SMALL = 2 ** -800;
const SPARE_BITS = 64;

/** A sum of positive terms that may lie far outside the range of doubles. */
export class WideSum {
  /** The sum is mantissa · 2^exponent. */
  mantissa = 0;
  exponent = 0;

  add(mantissa: number, exponent: number): void {
    if (this.mantissa === 0 || exponent > this.exponent) {
      this.mantissa = scale(this.mantissa, this.exponent - exponent);
      this.exponent = exponent;
    }
    this.mantissa +=
      exponent === this.exponent ? mantissa : scale(mantissa, exponent - this.exponent);
  }
}

/** The angle at each corner. Each triangle's area is added to the sum that `areaOf` names. */
export function measureTriangles(
  source: Source,
  areaOf: (triangle: number) => WideSum,
  monitor: Monitor,
): Float64Array {
  const { side, exponent } = doubleTriangulation(source);
  const unit = Math.floor(source.extent().logSmallestHeight) - SPARE_BITS;
  const angles = new Float64Array(source.twin.length);
  for (let t = 0; 3 * t < angles.length; t++) {
    if (t % 4096 === 4095) checkpoint(monitor, "measuring", t, angles.length / 3);
    const [doubled, longest] = [widestCross(side, t), longestSquaredSide(side, t)];
    if (doubled * THIN > longest && longest > SMALL) {
      for (let h = 3 * t; h < 3 * t + 3; h++) angles[h] = Math.atan2(doubled, cornerDot(side, h));
      areaOf(t).add(doubled, 2 * exponent - 1);
      continue;
    }
    const sides = source.sides(t, unit);
    sides.forEach((v, i) => (angles[3 * t + i] = angleBetween(v, neg(sides[(i + 2) % 3]))));
    const exact = cross(sides[0], sides[1]);
    const size = Math.floor(log2(exact));
    areaOf(t).add(toDouble(exact, -size), size + 2 * unit - 1);
  }
  return angles;
}
