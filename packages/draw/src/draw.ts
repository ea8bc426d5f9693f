import type { SurfacePoint } from "@portalgon/geodesics";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { Portalgon, SurfaceInput } from "@portalgon/surface";
import { loadSource, type Source } from "@portalgon/surface/internal";
import type { Scene } from "./scene/scene.js";
import { Sheet } from "./sheet.js";

export interface DrawOptions extends Monitor {
  /** What to lay out: the input's own polygons (the default), or its Delaunay cells. */
  readonly on?: "input" | "cells";
  /** Draw the Delaunay edges over the input's polygons. */
  readonly delaunay?: boolean;
  /** Draw the Voronoi diagram. */
  readonly voronoi?: boolean;
  /** Draw the shortest path between each of these pairs of points of the input. */
  readonly paths?: readonly (readonly [from: SurfacePoint, to: SurfacePoint])[];
  readonly title?: string;
  /** Keep flat vertices in the cells and the diagram. Default false. */
  readonly keepFlat?: boolean;
  /** As for `delaunay`. Default 1e-9. */
  readonly tolerance?: number;
}

/** The sheet of the Delaunay cells of another. */
export function cellsOf(input: Sheet, options: Monitor & { aspect?: number }): Sheet {
  return Sheet.ofResult(input.correspondence.tessellation.toPortalgon(), options);
}

/** A point of the input as a point of its `cellsOf`. */
export function onCells(input: Sheet, point: SurfacePoint): SurfacePoint {
  const { cell, x, y } = input.correspondence.toResult(point);
  return { polygon: cell, x, y };
}

export function drawSource(source: Source, options: DrawOptions): Scene {
  const { on = "input", paths = [], title } = options;
  if (on !== "input" && on !== "cells") {
    throw new PortalgonError("argument", `expected input or cells, found ${String(on)}`, "on");
  }
  const input = new Sheet(source, options);
  const sheet = on === "input" ? input : cellsOf(input, options);
  const carry = (point: SurfacePoint): SurfacePoint =>
    on === "input" ? point : onCells(input, point);
  const curves = [
    ...(options.delaunay && on === "input" ? [sheet.edges("delaunay")] : []),
    ...(options.voronoi ? [sheet.edges("voronoi")] : []),
    ...paths.map(([from, to]) => sheet.route(carry(from), carry(to))),
  ];
  return sheet.scene(curves, { title });
}

type ResultOptions = Pick<DrawOptions, "title" | "tolerance" | keyof Monitor>;

/** Delaunay cells as an engine gave them, with the input's vertex numbers. */
export function drawCells(
  cells: Required<Portalgon>,
  options: ResultOptions & { voronoi?: boolean },
): Scene {
  const sheet = Sheet.ofResult(cells, options);
  return sheet.scene(options.voronoi ? [sheet.edges("voronoi")] : [], { title: options.title });
}

/** The same for the triangles that untangling gives. */
export function drawTriangles(triangles: Required<Portalgon>, options: ResultOptions): Scene {
  return Sheet.ofResult(triangles, options, {}).scene([], { title: options.title });
}

/**
 * A picture of a surface, for `toSvg` or `toCanvas`: its polygons as a net without overlap, glued
 * sides matched by colour and letter, and vertices marked by cone angle.
 */
export function draw(input: SurfaceInput, options: DrawOptions = {}): Scene {
  return drawSource(loadSource(input, options), options);
}
