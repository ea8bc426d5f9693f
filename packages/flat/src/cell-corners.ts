import { equalVectors, opposite } from "@portalgon/geometry/internal";
import type { ExactPortalgon, Portalgon, Side } from "@portalgon/surface";
import { prev } from "@portalgon/surface/internal/triangulation";
import { isTurned } from "./exact/triangulation.js";
import { type Solved, tessellationOf } from "./tessellation.js";

/** Delaunay cells, for results that speak of places in them. */
export interface CellCorners {
  /** The cell, and its corner, that a corner of a triangle is part of. */
  cornerAt(h: number): Side;
  polygons(): ExactPortalgon & Required<Portalgon>;
}

/** A triangle on three corners of a cell. */
export interface CellTriangle {
  readonly cell: number;
  readonly corners: readonly number[];
}

export function cellTriangle({ cornerAt }: CellCorners, triangle: number): CellTriangle {
  const corners = [0, 1, 2].map((i) => cornerAt(3 * triangle + i));
  return { cell: corners[0][0], corners: corners.map(([, corner]) => corner) };
}

/**
 * The corner of a cell at each half-edge, given that of each half-edge that is a side. `visit` is told
 * of each other half-edge, and of the one before it, counter-clockwise, in the same corner.
 */
export function spreadCorners(
  twin: Int32Array,
  sides: Iterable<readonly [h: number, corner: Side]>,
  visit?: (h: number, before: number) => void,
): (h: number) => Side {
  const corners = new Array<Side>(twin.length);
  const listed = [...sides];
  for (const [h, corner] of listed) corners[h] = corner;
  for (const [first, corner] of listed) {
    for (let h = first, g = twin[prev(h)]; !corners[g]; h = g, g = twin[prev(h)]) {
      corners[g] = corner;
      visit?.(g, h);
    }
  }
  return (h) => corners[h];
}

/** Also turns the triangles of a half-translation surface that are upside down in their cell. */
export function exactCellCorners(solved: Solved): CellCorners {
  const { flat, outlines } = solved;
  const { halfEdge, cell, start, vector } = outlines;
  const isUpsideDown = new Array<boolean>(flat.twin.length);
  halfEdge.forEach((h, i) => (isUpsideDown[h] = !equalVectors(flat.side[h], vector[i])));
  const cornerAt = spreadCorners(
    flat.twin,
    halfEdge.map((h, i) => [h, [cell[i], i - start[cell[i]]]]),
    (h, before) => (isUpsideDown[h] = isUpsideDown[before] !== isTurned(flat, h)),
  );
  flat.side = flat.side.map((v, h) => (isUpsideDown[h] ? opposite(v) : v));
  return {
    cornerAt,
    polygons: () => tessellationOf(solved).toPortalgon() as ReturnType<CellCorners["polygons"]>,
  };
}
