import type { Correspondence, Geodesics, Segment, SurfacePoint } from "@portalgon/geodesics";
import { correspondenceOf, geodesicsOf } from "@portalgon/geodesics/internal";
import type { Portalgon } from "@portalgon/surface";
import { portalgonSource, type Source } from "@portalgon/surface/internal";
import { layNet, type Net, type NetOptions } from "./net/net.js";
import type { Place } from "./net/places.js";
import { type Curves, drawCurves } from "./scene/curves.js";
import { formatSize } from "./scene/numbers.js";
import { overlay, type Scene } from "./scene/scene.js";
import { drawNet, numbersOf, type SurfaceStyle } from "./scene/surface.js";

/** Beyond so many crossings, and `CROSSINGS_EACH` for each triangle, curves blot out the polygons. */
const CROSSINGS = 1000;
const CROSSINGS_EACH = 30;

const CELLS: SurfaceStyle = { edges: "delaunay", fillOf: () => "active" };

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
  private laid?: Net;
  private mapped?: Correspondence;
  private prepared?: Geodesics;
  private readonly traced = new Map<string, Curves>();
  private readonly mostCrossings: number;

  constructor(
    readonly source: Source,
    private readonly options: SheetOptions,
    private readonly style: SurfaceStyle = {},
  ) {
    this.mostCrossings = CROSSINGS + (CROSSINGS_EACH * source.twin.length) / 3;
  }

  /** The sheet of a result. Its vertices all stay, and show the numbers that the input gave them. */
  static ofResult(result: Required<Portalgon>, options: SheetOptions, style = CELLS): Sheet {
    const source = portalgonSource(result, options);
    const numberAt = numbersOf(source, result.labels);
    return new Sheet(source, { ...options, keepFlat: true, mayTurn: true }, { ...style, numberAt });
  }

  get net(): Net {
    return (this.laid ??= layNet(this.source, this.options));
  }

  get correspondence(): Correspondence {
    return (this.mapped ??= correspondenceOf(this.source, { ...this.options, barycentric: true }));
  }

  private get geodesics(): Geodesics {
    return (this.prepared ??= geodesicsOf(this.source, { ...this.options, barycentric: true }));
  }

  edges(kind: "delaunay" | "voronoi"): Curves {
    const known = this.traced.get(kind);
    if (known) return known;
    const most = this.mostCrossings;
    const limits = { ...this.options, maxCrossings: most, maxTotalCrossings: most };
    const edges =
      this.correspondence[kind === "delaunay" ? "delaunayEdges" : "voronoiEdges"](limits);
    const caption = kind === "delaunay" ? "Delaunay edge" : "Voronoi edge";
    const missing = edges.filter(({ segments }) => segments === null).length;
    const note =
      missing === 0
        ? undefined
        : `${missing === edges.length ? "The" : `${missing} of ${edges.length}`} ${caption}s cross the sides too often to draw.`;
    const segments = edges.flatMap((edge): readonly Segment[] => edge.segments ?? []);
    const curves = { kind, segments, ends: [], caption, note };
    this.traced.set(kind, curves);
    return curves;
  }

  /** Where a point lies on this sheet. */
  place(point: SurfacePoint): Place {
    const { segments } = this.geodesics.path(point, point)!;
    return { triangle: segments![0].polygon, weights: segments![0].from };
  }

  /** Without `to`, only marks the start. */
  route(from: SurfacePoint, to?: SurfacePoint): Route {
    if (!to)
      return { kind: "path", length: 0, segments: [], ends: [this.place(from)], caption: "" };
    const limits = { ...this.options, maxCrossings: this.mostCrossings };
    const path = this.geodesics.path(from, to, limits);
    const length = path?.length ?? Infinity;
    let note: string | undefined;
    if (!path) note = "No path joins the two points.";
    else if (!path.segments) note = "The shortest path crosses the sides too often to draw.";
    return {
      kind: "path",
      length,
      segments: path?.segments ?? [],
      ends: [this.place(from), this.place(to)],
      caption: `shortest path, length ${formatSize(Math.log2(length), 6)}`,
      note,
    };
  }

  scene(curves: readonly Curves[], style: SurfaceStyle = {}): Scene {
    const { net } = this;
    return overlay(
      drawNet(net, { ...this.style, ...style }),
      ...curves.map((c) => drawCurves(net, c)),
    );
  }
}
