import type { Tessellation } from "@portalgon/delaunay";
import type { Curve, SurfacePoint } from "@portalgon/geodesics";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { AnySurface, Repair } from "@portalgon/surface";
import { loadSource, openingsOf } from "@portalgon/surface/internal/source";
import { type LayoutOptions, layoutOf } from "./layout-options.js";
import type { Place } from "./net/places.js";
import { mergePaths } from "./scene/curves.js";
import { NOTHING, overlay, type Scene } from "./scene/scene.js";
import { Sheet } from "./sheet.js";

export interface NetsOptions extends LayoutOptions {
  /** Keep flat vertices in the cells and the diagram. Default false. */
  readonly keepFlat?: boolean;
  /** As for `delaunay`. Default 1e-9. */
  readonly tolerance?: number;
}

/** A point that `pointAt` found. It is plain data, with a meaning only for the same input. */
export type NetPoint = Place;

export type Point = SurfacePoint | NetPoint;

/** Which net to show, and what to draw over it. The options mean what they do for `draw`. */
export interface SceneOptions {
  readonly on?: "input" | "cells";
  readonly delaunay?: boolean;
  readonly voronoi?: boolean;
  /** A path without `to` only marks its starts. */
  readonly paths?: readonly { readonly from: Point | readonly Point[]; readonly to?: Point }[];
  readonly curves?: readonly Curve[];
  readonly title?: string;
}

/** The net of a surface and that of its Delaunay cells. Each is laid out and solved only once. */
export interface Nets {
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** The cells, numbered as they are drawn. */
  readonly tessellation: Tessellation;
  scene(options?: SceneOptions): Scene;
  /**
   * The point under (x, y) of a scene, or a vertex that lies within `reach` of it. `null` beside
   * the net.
   */
  pointAt(on: "input" | "cells", x: number, y: number, reach?: number): NetPoint | null;
  /** The length of a shortest path; Infinity if there is none. */
  distance(from: Point, to: Point, monitor?: Monitor): number;
}

function checkNet(on: unknown): void {
  if (on === "input" || on === "cells") return;
  throw new PortalgonError("argument", `expected input or cells, found ${String(on)}`, "on");
}

function sceneOf(input: Sheet, options: SceneOptions): Scene {
  const { on = "input", title = "", paths = [], curves = [], delaunay, voronoi } = options;
  checkNet(on);
  if (typeof title !== "string") throw new PortalgonError("argument", "expected text", "title");
  if (!Array.isArray(paths) || !paths.every((path) => path?.from)) {
    throw new PortalgonError("argument", "expected a list of { from, to }", "paths");
  }
  if (!Array.isArray(curves) || (curves.length > 0 && on !== "input")) {
    throw new PortalgonError("argument", "expected a list of curves, on the input", "curves");
  }
  const sheet = on === "input" ? input : input.cells;
  const carry = (point: Point): Point => (on === "input" ? point : input.onCells(point));
  const routes = paths.map(({ from, to }) =>
    sheet.route([from].flat().map(carry), to && carry(to)),
  );
  const edges = sheet.overlays({ voronoi, delaunay: delaunay && on === "input" });
  if (curves.length > 0) edges.push(input.curves(curves));
  const notes = openingsOf(input.source).map(({ message }) => `In the mesh: ${message}.`);
  return overlay(sheet.scene([...edges, ...mergePaths(routes)], { title }), { ...NOTHING, notes });
}

/** `draw` for a program that shows several pictures of one surface, or lets a user point at them. */
export function nets(input: AnySurface, options: NetsOptions = {}): Nets {
  const { keepFlat, tolerance } = options;
  const settings = { ...layoutOf(options), keepFlat, tolerance };
  const source = loadSource(input, settings);
  const sheet = new Sheet(source, settings);
  sheet.checkSize();
  return {
    repairs: source.repairs,
    get tessellation(): Tessellation {
      return sheet.correspondence.tessellation;
    },
    scene: (wanted = {}) => sceneOf(sheet, wanted),
    pointAt(on, x, y, reach = 0) {
      checkNet(on);
      return sheet.pointAt(on, x, y, reach) ?? null;
    },
    distance: (from, to, monitor) => sheet.geodesics.distance(from, to, monitor),
  };
}
