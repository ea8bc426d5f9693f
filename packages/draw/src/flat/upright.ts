import { flatDelaunay, type FlatDelaunayOptions } from "@portalgon/flat";
import type { CellTriangle } from "@portalgon/flat/internal";
import type { Monitor } from "@portalgon/geometry";
import type { AnySurface, Portalgon } from "@portalgon/surface";
import { portalgonSource } from "@portalgon/surface/internal/portalgon";
import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { checkSize, layNet } from "../net/net.js";
import { inkOfCell } from "../scene/cells.js";
import { NOTHING, overlay, type Scene } from "../scene/scene.js";
import { drawNet, numbersOf, type SurfaceStyle } from "../scene/surface.js";

/** Delaunay cells laid out as a net, and where their points lie in the picture. */
export interface CellNet {
  readonly scene: Scene;
  /** x, y of the point with these weights of a triangle's corners. */
  pointOf(triangle: CellTriangle, weights: readonly number[]): number[];
}

/** With `upright`, the cells keep their directions: only a half-turn may be applied to them. */
export function layCells(
  cells: Required<Portalgon>,
  upright: boolean,
  style: SurfaceStyle,
  { onProgress, signal }: Monitor,
): CellNet {
  checkSize(cells.labels.reduce((triangles, { length }) => triangles + length - 2, 0));
  const source = portalgonSource(cells, { onProgress, signal });
  const net = layNet(source, { onProgress, signal, upright, mayTurn: !upright });
  const cornerAt = cells.polygons.map((): number[] => []);
  // A side that is folded has two half-edges, and Delaunay cells have no such side.
  source.twin.forEach((_, h) => {
    if (source.sideOf(h) !== NONE) cornerAt[source.polygonOf(triangleOf(h))][source.sideOf(h)] = h;
  });
  const isTurned = upright && net.pieces.some(({ logSqueeze }) => logSqueeze > 0);
  const notes = isTurned ? ["Squeezed pieces are turned to lie level."] : [];
  const scene = drawNet(net, { ...style, numberAt: numbersOf(source, cells.labels) });
  return {
    scene: overlay(scene, { ...NOTHING, notes }),
    pointOf: ({ cell, corners }, weights) =>
      [0, 1].map((axis) =>
        corners.reduce((sum, i, k) => sum + weights[k] * net.xy[2 * cornerAt[cell][i] + axis], 0),
      ),
  };
}

/** A picture of `flatDelaunay`: the cells of a translation or half-translation surface, upright. */
export function drawFlatCells(input: AnySurface, options: FlatDelaunayOptions = {}): Scene {
  const cells = flatDelaunay(input, options).toPortalgon() as Required<Portalgon>;
  const style = { edges: "delaunay", fillOf: inkOfCell(cells.polygons.length) } as const;
  return layCells(cells, true, style, options).scene;
}
