import { curveOf, polylineOf } from "@portalgon/curves/internal";
import type { Correspondence, Curve, Segment, SurfacePoint } from "@portalgon/geodesics";
import { correspondenceOf, geodesicsOf, LazySurface } from "@portalgon/geodesics/internal";
import { snapshotOn } from "@portalgon/intrinsic/internal";
import type { Portalgon } from "@portalgon/surface";
import { portalgonSource } from "@portalgon/surface/internal/portalgon";
import type { Source } from "@portalgon/surface/internal/source";
import { checkSize, layNet, type Net, type NetOptions } from "./net/net.js";
import { coordinatesOf, type Place, placeAt, placeIn } from "./net/places.js";
import { inkOfCell, MOST_TINTED, tintCells } from "./scene/cells.js";
import { type Curves, drawCurves } from "./scene/curves.js";
import { formatSize } from "./scene/numbers.js";
import { type Drawing, NOTHING, overlay, type Scene } from "./scene/scene.js";
import { drawNet, numbersOf, type SurfaceStyle } from "./scene/surface.js";

/** Beyond so many crossings, and `CROSSINGS_EACH` for each triangle, curves blot out the polygons. */
const CROSSINGS = 1000;
const CROSSINGS_EACH = 30;

export interface SheetOptions extends NetOptions {
  readonly keepFlat?: boolean;
  readonly tolerance?: number;
}

/** A shortest path as it lies on one sheet. Its length is Infinity between components. */
export interface Route extends Curves {
  readonly length: number;
}

/** One way of cutting a surface into polygons, and what can be drawn on it, each made only once. */
export class Sheet {
  /** It remembers its solution, which the cells and the paths therefore share. */
  readonly source: Source;
  private laid?: Net;
  private result?: Sheet;
  private mapped?: Correspondence;
  private prepared?: ReturnType<typeof geodesicsOf>;
  private tints?: Drawing;
  private readonly traced = new Map<string, Curves>();
  private readonly mostCrossings: number;

  constructor(
    source: Source,
    private readonly options: SheetOptions,
    private readonly style: SurfaceStyle = {},
  ) {
    this.source = snapshotOn(source, options).source;
    this.mostCrossings = CROSSINGS + (CROSSINGS_EACH * source.twin.length) / 3;
  }

  /** The sheet of a result. Its vertices all stay, and show the numbers that the input gave them. */
  static ofResult(result: Required<Portalgon>, given: NetOptions, style?: SurfaceStyle): Sheet {
    checkSize(result.labels.reduce((triangles, { length }) => triangles + length - 2, 0));
    // A result's digits are rounded, so it is read with the default tolerance and not the user's.
    const { aspect, onProgress, signal } = given;
    const options = { aspect, onProgress, signal, keepFlat: true, mayTurn: true };
    const source = portalgonSource(result, options);
    return new Sheet(source, options, { ...style, numberAt: numbersOf(source, result.labels) });
  }

  static ofCells(cells: Required<Portalgon>, options: NetOptions): Sheet {
    const fillOf = inkOfCell(cells.polygons.length);
    return Sheet.ofResult(cells, options, { edges: "delaunay", fillOf });
  }

  /** Refuses at once what could not be laid out later. */
  checkSize(): void {
    checkSize(this.source.twin.length / 3);
  }

  get net(): Net {
    return (this.laid ??= layNet(this.source, this.options));
  }

  get correspondence(): Correspondence {
    return (this.mapped ??= correspondenceOf(this.source, { ...this.options, barycentric: true }));
  }

  /** The sheet of this surface's Delaunay cells. */
  get cells(): Sheet {
    const { tessellation } = this.correspondence;
    return (this.result ??= Sheet.ofCells(tessellation.toPortalgon(), this.options));
  }

  get geodesics(): ReturnType<typeof geodesicsOf> {
    return (this.prepared ??= geodesicsOf(this.source, { ...this.options, barycentric: true }));
  }

  /** A point of this sheet as a point of its `cells`. */
  onCells(point: SurfacePoint): Place {
    const { cell, x, y } = this.correspondence.toResult(point);
    return placeIn(this.cells.net, cell, x, y);
  }

  /** The point of this sheet under a point of its picture, or of that of its `cells`. */
  pointAt(on: "input" | "cells", x: number, y: number, reach: number): Place | undefined {
    const { net } = on === "input" ? this : this.cells;
    const place = placeAt(net, x, y, reach);
    if (!place || on === "input") return place;
    const { polygon: cell, ...coordinates } = coordinatesOf(net, place);
    return placeOf(this.correspondence.toInput({ cell, ...coordinates }));
  }

  private edges(kind: "delaunay" | "voronoi"): Curves {
    const known = this.traced.get(kind);
    if (known) return known;
    const most = this.mostCrossings;
    const limits = { ...this.options, maxCrossings: most, maxTotalCrossings: most };
    const edges =
      this.correspondence[kind === "delaunay" ? "delaunayEdges" : "voronoiEdges"](limits);
    const caption = kind === "delaunay" ? "Delaunay edge" : "Voronoi edge";
    const missing = edges.filter(({ segments }) => segments === null).length;
    const which = missing === edges.length ? "The" : `${missing} of the ${edges.length}`;
    const note =
      missing === 0 ? undefined : `${which} ${caption}s cross the sides too often to draw.`;
    const segments = edges.flatMap((edge): readonly Segment[] => edge.segments ?? []);
    const curves = { kind, segments, ends: [], caption, note };
    this.traced.set(kind, curves);
    return curves;
  }

  overlays(wanted: { readonly delaunay?: boolean; readonly voronoi?: boolean }): Curves[] {
    const kinds = (["delaunay", "voronoi"] as const).filter((kind) => wanted[kind]);
    return kinds.map((kind) => this.edges(kind));
  }

  /** Without `to`, only marks the starts. */
  route(from: readonly SurfacePoint[], to?: SurfacePoint): Route {
    const { geodesics } = this;
    const limits = { ...this.options, maxCrossings: this.mostCrossings };
    const path = to ? geodesics.path(from, to, limits) : { length: 0, segments: [] };
    const length = path?.length ?? Infinity;
    const caption = `shortest path, length ${formatSize(Math.log2(length), 6)}`;
    let note: string | undefined;
    if (!path) note = "No path joins the two points.";
    else if (!path.segments) note = `The ${caption}, crosses the sides too often to draw.`;
    const ends = (to ? [...from, to] : from).map((point) => placeOf(geodesics.locate(point)));
    return { kind: "path", length, segments: path?.segments ?? [], ends, caption, note };
  }

  /** Curves that were found on this surface. One of length 0 is marked as a point. */
  curves(given: readonly Curve[]): Curves {
    const limits = { ...this.options, maxCrossings: this.mostCrossings };
    const surface = new LazySurface(snapshotOn(this.source), { barycentric: true }).mapped(limits);
    const all = given.map((curve, i) =>
      curveOf(surface, polylineOf(surface, curve, limits, `curves[${i}]`), limits),
    );
    const missing = all.filter(({ segments }) => !segments).length;
    const note = `Curves that cross the sides too often to draw: ${missing} of ${all.length}.`;
    const size = all.length === 1 && all[0].length > 0 && formatSize(Math.log2(all[0].length), 6);
    return {
      kind: "path",
      segments: all.flatMap(({ segments }) => segments ?? []),
      ends: all.flatMap((curve) => (curve.length === 0 ? [placeOf(curve.pointAt(0))] : [])),
      caption: size ? `curve, length ${size}` : "curve",
      note: missing > 0 ? note : undefined,
    };
  }

  /** The Delaunay cells in colour, if they are few and all their edges could be traced. */
  private tinted({ kind, segments, note }: Curves): Drawing {
    if (kind !== "delaunay" || note) return NOTHING;
    const { tessellation, toResult } = this.correspondence;
    if (tessellation.cellCount > MOST_TINTED) return NOTHING;
    return (this.tints ??= tintCells(this.net, segments, (place) => toResult(place).cell));
  }

  scene(curves: readonly Curves[], style: SurfaceStyle = {}): Scene {
    const { net } = this;
    return overlay(
      drawNet(net, { ...this.style, ...style }),
      ...curves.flatMap((c) => [this.tinted(c), drawCurves(net, c)]),
    );
  }
}

/** With `barycentric`, a point comes as weights in a triangle, under the names of a mesh's point. */
function placeOf(point: object): Place {
  const { face, position } = point as { face: number; position: readonly number[] };
  return { triangle: face, weights: position.map((weight) => Math.max(0, weight)) };
}
