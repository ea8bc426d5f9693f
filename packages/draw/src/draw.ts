import type { Curve, SurfacePoint } from "@portalgon/geodesics";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { AnySurface, SurfaceInput } from "@portalgon/surface";
import { nets } from "./nets.js";
import type { Scene } from "./scene/scene.js";

/** What `draw` lays out, and what it draws over that. */
export interface DrawOptions extends Monitor {
  /** What to lay out: the input's own polygons (the default), or its Delaunay cells. */
  readonly on?: "input" | "cells";
  /** Draw the Delaunay cells over the input's polygons. */
  readonly delaunay?: boolean;
  /** Draw the Voronoi diagram. */
  readonly voronoi?: boolean;
  /** Shortest paths to draw, between points of the input. Of several starts, the nearest counts. */
  readonly paths?: readonly {
    readonly from: SurfacePoint | readonly SurfacePoint[];
    readonly to: SurfacePoint;
  }[];
  /** Curves, paths or isolines of this surface, to draw over the input's polygons. */
  readonly curves?: readonly Curve[];
  /** Plain text, which `toSvg` sets above the picture. */
  readonly title?: string;
  /** Keep flat vertices in the cells and the diagram. Default false. */
  readonly keepFlat?: boolean;
  /** As for `delaunay`. Default 1e-9. */
  readonly tolerance?: number;
}

/**
 * A picture of a surface, for `toSvg` or `toCanvas`: its polygons as a net without overlap, glued
 * sides matched by colour and letter, and vertices marked by cone angle.
 *
 * @example
 * import { draw, platonic, toSvg } from "portalgon";
 *
 * const svg = toSvg(draw(platonic("cube"), { voronoi: true }));
 * console.log(svg.includes("<svg")); // true
 */
export function draw(input: AnySurface, options?: DrawOptions): Scene;
export function draw(input: SurfaceInput, options?: DrawOptions): Scene;
export function draw(input: AnySurface, options: DrawOptions = {}): Scene {
  const { paths } = options;
  if (Array.isArray(paths) && !paths.every((path) => path?.to)) {
    throw new PortalgonError("argument", "expected a list of { from, to }", "paths");
  }
  return nets(input, options).scene(options);
}
