import {
  drawLeg,
  funnel,
  type Leg,
  queryFromCurves,
  type Search,
} from "@portalgon/geodesics/internal";
import type { Monitor } from "@portalgon/geometry";
import { scale } from "@portalgon/geometry/internal";
import { cornerPoint, type Piece, weightsOf } from "@portalgon/intrinsic/internal";
import {
  cornersRound,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";

/** A loop that comes this near to a corner, as a part of the triangle, counts as passing it. */
const GRAZING = 1e-6;
/** Distances from a loop are found this far, in lengths of the loops that might cross it. */
const REACH = 0.56;

/** A loop from vertex to vertex, as something that has two sides. */
export class Wall {
  /** The triangles that it runs through. */
  readonly triangles = new Set<number>();
  /** The half-edges that it crosses an odd number of times, once it is pushed off its vertices. */
  readonly odd = new Set<number>();
  private drawn?: (readonly Piece[])[];

  constructor(
    private readonly search: Search,
    readonly legs: readonly Leg[],
  ) {
    const { twin, vertices } = search.frames;
    const cross = (h: number): void => {
      for (const side of [h, twin[h]]) if (!this.odd.delete(side)) this.odd.add(side);
    };
    for (const { start, crossings, end } of legs) {
      this.triangles.add(triangleOf(start));
      for (const [exit, entry] of crossings) {
        cross(exit);
        this.triangles.add(triangleOf(entry));
      }
      for (const own of [start, end]) {
        const round = cornersRound(twin, vertices.corner[vertices.at[own]]);
        for (const c of round.slice(0, round.indexOf(own))) cross(prev(c));
      }
    }
  }

  private get pieces(): (readonly Piece[])[] {
    const { chart, frames } = this.search;
    const start = cornerPoint(chart, this.legs[0].start);
    return (this.drawn ??= this.legs
      .flatMap((leg) => funnel(chart, frames.joins, leg, start, start))
      .map((leg) => drawLeg(chart, frames.joins, leg, start, start).pieces));
  }

  /** The vertices on it. A straight leg may graze one, so the legs' ends are not all. */
  vertices(): number[] {
    const { chart, frames } = this.search;
    const { at } = frames.vertices;
    const passed = this.legs.map((leg) => at[leg.start]);
    for (const { triangle, to } of this.pieces.flat()) {
      weightsOf(chart.plane, chart.corners(triangle), to).forEach((weight, i) => {
        if (weight > 1 - GRAZING) passed.push(at[3 * triangle + i]);
      });
    }
    return passed;
  }

  /**
   * False if no loop shorter than `length` crosses it an odd number of times. Such a loop stays
   * within half its length of the wall, so it is enough that the wall separates that neighbourhood.
   */
  mayBeCrossed(length: number, monitor: Monitor): boolean {
    const { search, odd } = this;
    const { twin, shape, vertices } = search.frames;
    const { at } = vertices;
    const start = cornerPoint(search.chart, this.legs[0].start);
    const curve = { legs: this.pieces, closed: true, start };
    const { sources } = queryFromCurves({ search }, [curve], false, monitor);
    const radius = REACH * length;
    const found = search.run({ sources, radius }, monitor);
    const distance = new Float64Array(vertices.count).fill(radius);
    for (let i = 0; i < found.vertices.length; i++)
      distance[found.vertices[i]] = Math.min(radius, found.distances[i]);

    const fromFirst = (c: number): number => (c % 3 === 0 ? 0 : +odd.has(c % 3 === 1 ? c - 1 : c));
    /** The side of each triangle's first corner. */
    const sideOf = new Map([[start.triangle, 0]]);
    for (const [triangle, side] of sideOf) {
      for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
        const gap = distance[at[h]] + distance[at[next(h)]] - scale(shape[3 * h], search.exponent);
        if (twin[h] === NONE || gap >= length) continue;
        const [beyond, own] = [triangleOf(twin[h]), side ^ fromFirst(h) ^ fromFirst(next(twin[h]))];
        if (!sideOf.has(beyond)) sideOf.set(beyond, own);
        else if (sideOf.get(beyond) !== own) return true;
      }
    }
    return false;
  }
}

/**
 * The side of some walls, 0 or 1, for each vertex that is joined to the first in the region of the
 * triangles that have a 1 in `within`. Undefined if they do not separate it.
 */
export function sidesOf(
  { frames }: Search,
  walls: readonly Wall[],
  within: Uint8Array,
): Map<number, number> | undefined {
  const { twin, vertices } = frames;
  const { at, corner } = vertices;
  const sideOf = new Map([[at[walls[0].legs[0].start], 0]]);
  const agrees = (w: number, side: number, h: number): boolean => {
    let own = side;
    for (const { odd } of walls) own ^= +odd.has(h);
    return (sideOf.get(w) ?? sideOf.set(w, own).get(w)) === own;
  };
  for (const [v, side] of sideOf) {
    for (const c of cornersRound(twin, corner[v])) {
      if (!within[triangleOf(c)]) continue;
      if (!agrees(at[next(c)], side, c) || !agrees(at[prev(c)], side, prev(c))) return undefined;
    }
  }
  return sideOf;
}
