import { NONE } from "@portalgon/surface/internal";
import { type Frames, ON_SIDE, pointAt, type Ray, relativeTo } from "./frames.js";

/**
 * For each cell whose centre lies outside the surface, the boundary side that hides it, as a ray
 * from that side's tail in the cell's own frame.
 */
export function findWalls(frames: Frames): Map<number, Ray> {
  const { surface, cells, centres, hiding } = frames;
  const { count, start, sides, of } = cells;
  const walls = new Map<number, Ray>();
  for (let c = 0; c < count; c++) {
    const h = hiding[c];
    if (h === NONE || surface.twin[h] !== NONE) continue;
    const side = frames.along(h);
    const [x, y] = pointAt(side, -centres.lengths[h] / 2);
    walls.set(c, { ...side, x, y });
  }
  // A centre can leave the surface only if the centre of the cell that hides it does too.
  for (const [c, wall] of walls) {
    for (const h of sides.subarray(start[c], start[c + 1])) {
      const g = surface.twin[h];
      if (g === NONE || hiding[of[g]] !== g || walls.has(of[g])) continue;
      const seen = frames.across(h, wall);
      const [, height] = relativeTo(seen, frames.centre(of[g]));
      if (height < -ON_SIDE * centres.lengths[sides[start[of[g]]]]) walls.set(of[g], seen);
    }
  }
  return walls;
}
