import { fromDouble, length, log2 } from "@portalgon/geometry/internal";
import {
  addFace,
  cutEar,
  type Face,
  innerTwin,
  moveFaces,
  Region,
  sidesIn,
  sidesOf,
  splitSide,
  type Vertex,
} from "@portalgon/tubes/internal";
import { insertEdges, type Regions } from "@portalgon/untangle/internal";

/** Cuts off the corners of a face that lie at a cap's centre, and hands each to its cap. */
function cutCorners(face: Face, caps: ReadonlyMap<Vertex, Region>): void {
  const [sides, region] = [sidesOf(face), face.region!];
  region.discardFace(face);
  const rest = sides.flatMap((side, i) => {
    const [second, following] = [1, 2].map((step) => sides[(i + step) % sides.length]);
    const cap = caps.get(second.tail);
    if (cap) return cutEar(side, second, following.tail, cap);
    return caps.has(side.tail) ? [] : side;
  });
  addFace(region, rest);
}

/**
 * The first step of Proposition 1.4 (Appendix G): moves a cap round each given interior vertex out
 * of the active region, and triangulates the rest, which is flat if every singularity was given.
 *
 * A cap reaches d/6 along each edge, so no two meet. Here d = 2^logHeight is at most the smallest
 * height of a triangle.
 */
export function cutCaps(regions: Regions, centres: readonly Vertex[], logHeight: number): void {
  const { active, caps, tick } = regions;
  const height = fromDouble(2 ** (logHeight % 1), -Math.floor(logHeight));
  for (const vertex of centres) caps.set(vertex, new Region());
  for (const side of sidesIn(active)) {
    if (!caps.has(side.tail)) continue;
    const whole = 6n * length(side.vector);
    splitSide(side, (coordinate) => (coordinate * height) / whole);
    tick();
  }
  active.replacePolygons((face) => {
    cutCorners(face, caps);
    tick();
  });
  insertEdges(regions);
}

/**
 * log₂ of a lower bound on the systole once the caps are cut. A closed curve shorter than half the
 * smallest height stays near one vertex, so must go round its cap, which is convex. Appendix G uses
 * d/6r, the least that one side of a cap can be; measuring the rims saves rounds.
 */
export function logSystoleBound({ caps, tick }: Regions, logHeight: number): number {
  if (caps.size === 0) return logHeight;
  let shortest = logHeight - 1;
  for (const cap of caps.values()) {
    const rim = sidesIn(cap).filter((side) => !innerTwin(side));
    let perimeter = 0n;
    for (const { vector } of rim) {
      perimeter += length(vector);
      tick();
    }
    shortest = Math.min(shortest, log2(perimeter));
  }
  return shortest;
}

/**
 * The last step of Proposition 1.4: puts the caps back among the active polygons. They were never
 * unglued. A shortest path enters each cap once at most, which costs a factor n in happiness.
 */
export function restoreCaps({ active, caps }: Regions): void {
  for (const cap of caps.values()) moveFaces(cap, active);
  caps.clear();
}
