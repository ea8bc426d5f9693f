import { mergeCocircular } from "@portalgon/flips/internal";
import type { Monitor } from "@portalgon/geometry";
import { opposite, type Vector } from "@portalgon/geometry/internal";
import { next, NONE, planeOf } from "@portalgon/surface/internal/triangulation";
import { gridOf, makeDelaunay, type Moves } from "./delaunay.js";
import { removeFlatVertices } from "./flat-vertices.js";
import { type ExactTriangulation, isTurned, pointsUp } from "./triangulation.js";

export interface CellOptions extends Monitor {
  readonly keepFlat?: boolean;
  /** When corners count as cocircular. Default 0. */
  readonly tolerance?: number;
}

/** A Delaunay triangulation, and which of its triangles make up a cell. */
export interface ExactCells extends Moves {
  readonly surface: ExactTriangulation;
  /** 1 on the half-edges inside a cell. */
  readonly inner: Uint8Array;
  /** Whether the cells are those that exact signs give, so that the tolerance changed nothing. */
  readonly proved: boolean;
}

/** Makes `s` Delaunay in place, without its flat vertices unless they are kept. A torus keeps one. */
export function exactCells(s: ExactTriangulation, options: CellOptions = {}): ExactCells {
  const { keepFlat = false, tolerance = 0 } = options;
  const { flips, twists, cocircular } = makeDelaunay(s, options);
  // Removal leaves the triangulation Delaunay, which the second call proves.
  const isChanged = !keepFlat && removeFlatVertices(s, options) > 0;
  const exact = isChanged ? makeDelaunay(s, options).cocircular : cocircular;
  const grid = tolerance > 0 ? gridOf(s) : undefined;
  const inner = grid ? mergeCocircular(planeOf(grid), grid, tolerance) : exact;
  return { surface: s, inner, proved: inner.every((mark, h) => mark === exact[h]), flips, twists };
}

/**
 * Cells as convex polygons. Their sides are numbered in one sequence, in which cell c has those from
 * start[c] up to start[c + 1], counter-clockwise from its lowest corner, the left one if there are two.
 */
export interface Outlines {
  readonly start: readonly number[];
  /** By side. */
  readonly cell: readonly number[];
  readonly vector: readonly Vector[];
  /** The side that it is glued to. */
  readonly twin: readonly number[];
  /** The half-edge of the triangulation that it is. */
  readonly halfEdge: readonly number[];
}

export function outlinesOf(s: ExactTriangulation, inner: Uint8Array): Outlines {
  const [start, cell, halfEdge, vector]: [number[], number[], number[], Vector[]] = [
    [0],
    [],
    [],
    [],
  ];
  const sideAt = new Int32Array(inner.length).fill(NONE);
  for (let first = 0; first < inner.length; first++) {
    if (inner[first] || sideAt[first] !== NONE) continue;
    const own: { h: number; v: Vector }[] = [];
    let [h, upsideDown] = [first, false];
    do {
      own.push({ h, v: upsideDown ? opposite(s.side[h]) : s.side[h] });
      for (h = next(h); inner[h]; h = next(s.twin[h])) upsideDown = upsideDown !== isTurned(s, h);
    } while (h !== first);
    const up = own.map(({ v }) => pointsUp(v));
    const lowest = up.findIndex((isUp, i) => isUp && !up.at(i - 1));
    for (const side of [...own.slice(lowest), ...own.slice(0, lowest)]) {
      sideAt[side.h] = halfEdge.push(side.h) - 1;
      vector.push(side.v);
      cell.push(start.length - 1);
    }
    start.push(halfEdge.length);
  }
  return { start, cell, vector, halfEdge, twin: halfEdge.map((h) => sideAt[s.twin[h]]) };
}

/** The side that follows a side round its cell. */
export function following({ start, cell }: Outlines, side: number): number {
  return side + 1 < start[cell[side] + 1] ? side + 1 : start[cell[side]];
}
