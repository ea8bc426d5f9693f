import { orient, shift, squaredLength, sub } from "@portalgon/geometry/internal";
import { eachTriangle, type Strip } from "@portalgon/surface/internal/edits";

/** Bits of an index below the guard, so that rounding its terms never adds up to the guard. */
const SPARE_BITS = 32;

/** A fall of the index by 2^−guard or less is rounding. This is that much, in the units below. */
export const ROUNDING_OF_INDEX = shift(1n, SPARE_BITS);

/**
 * The harmonic index of a strip: the sum, over its triangles, of their squared sides over their
 * doubled area. It is in units of 2^−(guard + SPARE_BITS), and undefined if a triangle has no area.
 *
 * Every Delaunay flip lowers the index, and only finitely many triangulations have an index below
 * a given one. So flips end, and still do when mixed with twists that lower it too. It is kept in
 * BigInt because unwinding a tall cylinder may change it by less than a double can show.
 */
export function harmonicIndex(strip: Strip, guard: number): bigint | undefined {
  let index: bigint | undefined = 0n;
  eachTriangle(strip, (a, b, c) => {
    if (index === undefined) return;
    const squares = squaredLength(sub(a, b)) + squaredLength(sub(b, c)) + squaredLength(sub(c, a));
    const area = orient(a, b, c);
    index = area > 0n ? index + shift(squares, guard + SPARE_BITS) / area : undefined;
  });
  return index;
}
