import { fromDouble, length, log2 } from "@portalgon/geometry/internal";
import {
  cornersOf,
  type Face,
  innerTwin,
  moveFaces,
  type Region,
  sidesIn,
  splitSide,
  subdivide,
  type Vertex,
} from "@portalgon/tubes/internal";
import { insertEdges, type Regions } from "@portalgon/untangle/internal";

/** Cuts off the corners of a face that lie at a cap's centre, and hands each to its cap. */
function cutCorners(face: Face, caps: ReadonlyMap<Vertex, Region>): void {
  const n = face.sides.length;
  const capAt = face.sides.map(({ tail }) => caps.get(tail));
  const corners = [...capAt.keys()];
  const centres = corners.filter((i) => capAt[i]);
  const tips = centres.map((i) => [i, (i + 1) % n, (i + n - 1) % n]);
  const pieces = subdivide(face, cornersOf(face), [...tips, corners.filter((i) => !capAt[i])]);
  centres.forEach((i, k) => moveFaces([pieces[k]], capAt[i]!));
}

/**
 * Moves the surroundings of the given interior vertices out of the active region, and triangulates
 * the rest. `logHeight` is at most log₂ of the smallest height of a triangle.
 */
export function cutCaps(regions: Regions, centres: readonly Vertex[], logHeight: number): void {
  const { active, caps, tick } = regions;
  const height = fromDouble(2 ** (logHeight % 1), -Math.floor(logHeight));
  for (const vertex of centres) caps.set(vertex, new Set());
  for (const side of sidesIn(active)) {
    if (!caps.has(side.tail)) continue;
    const whole = 6n * length(side.vector);
    splitSide(side, ({ x, y }) => ({ x: (x * height) / whole, y: (y * height) / whole }));
    tick();
  }
  for (const face of [...active]) if (face.sides.length > 3) cutCorners(face, caps);
  insertEdges(regions);
}

/**
 * log₂ of a lower bound on the systole once the caps are cut. A closed curve shorter than half the
 * smallest height stays near one vertex, so must go round its cap, which is convex.
 */
export function logSystoleBound({ caps }: Regions, logHeight: number): number {
  if (caps.size === 0) return logHeight;
  let shortest = logHeight - 1;
  for (const cap of caps.values()) {
    const rim = sidesIn(cap).filter((side) => !innerTwin(side));
    const perimeter = rim.reduce((sum, { vector }) => sum + length(vector), 0n);
    shortest = Math.min(shortest, log2(perimeter));
  }
  return shortest;
}

/** Puts the caps back among the active polygons. They were never unglued. */
export function restoreCaps({ active, caps }: Regions): void {
  for (const cap of caps.values()) moveFaces(cap, active);
  caps.clear();
}
