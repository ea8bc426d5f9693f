import type { Monitor } from "@portalgon/geometry";
import type { DelaunayOptions } from "@portalgon/delaunay";
import { solve } from "@portalgon/delaunay/internal";
import { NONE, type Source } from "@portalgon/surface/internal";
import { cornerSpot, type Spot } from "./chart.js";
import { Atlas } from "./map/atlas.js";
import {
  type AnyPoint,
  isVertex,
  labelOf,
  type NotationOptions,
  Translator,
  unusedVertex,
} from "./notation/translator.js";
import { Search } from "./search/search.js";
import { sideVector } from "./triangle.js";
import { coincide } from "./walk.js";

export interface PrepareOptions extends Monitor, NotationOptions {
  readonly tolerance?: number;
}

/** The Delaunay triangulation on all the input's vertices, ready to be searched. */
export class Searchable {
  /** The vertices with each label, as linked lists: a mesh's non-manifold vertex is several. */
  private readonly first: Int32Array;
  private readonly following: Int32Array;

  constructor(
    readonly source: Source,
    readonly search: Search,
  ) {
    const { corner } = search.frames.vertices;
    this.first = new Int32Array(source.vertexCount).fill(NONE);
    this.following = new Int32Array(corner.length);
    for (let v = 0; v < corner.length; v++) {
      const label = search.chart.label[corner[v]];
      if (label === NONE) continue;
      this.following[v] = this.first[label];
      this.first[label] = v;
    }
  }

  /** The least of a measure over the parts of an input vertex. */
  leastAt(vertex: number, measure: (v: number) => number): number {
    let least = Infinity;
    for (let v = this.first[labelOf(this.source, vertex, "vertex")]; v !== NONE;) {
      least = Math.min(least, measure(v));
      v = this.following[v];
    }
    return least;
  }

  /** Only vertices have places without the map. */
  spotsOf(point: AnyPoint, name: string): Spot[] {
    const { vertex } = point as { readonly vertex: number };
    const { chart, frames } = this.search;
    const spots: Spot[] = [];
    for (let v = this.first[labelOf(this.source, vertex, name)]; v !== NONE;) {
      spots.push(cornerSpot(chart, frames.vertices.corner[v]));
      v = this.following[v];
    }
    if (spots.length === 0) throw unusedVertex(vertex, name);
    return spots;
  }
}

/** The same, with the map from the input. */
export class Mapped extends Searchable {
  readonly translator: Translator;

  constructor(
    readonly atlas: Atlas,
    options: NotationOptions,
  ) {
    super(atlas.source, new Search(atlas.source, atlas.solution.surface, atlas.result));
    this.translator = new Translator(atlas.source, atlas.input, options);
  }

  override spotsOf(point: AnyPoint, name: string): Spot[] {
    if (isVertex(point, name)) return super.spotsOf(point, name);
    const { result } = this.atlas;
    const spot = this.atlas.toResult(this.translator.locate(point, name));
    if (result.plane.kind === "double") return [spot];
    // A vertex that was named by its coordinates must not seem a point very near to one.
    const corners = result.corners(spot.triangle);
    const corner = corners.find((c, i) =>
      coincide(result.plane, c, spot.point, sideVector(result.plane, corners, i)),
    );
    return [corner ? { triangle: spot.triangle, point: corner } : spot];
  }
}

/** Builds what queries need when they first need it, so that distances between vertices need no map. */
export class Prepared {
  private bare?: Searchable;
  private withMap?: Mapped;

  constructor(
    readonly source: Source,
    private readonly options: PrepareOptions,
  ) {}

  /** A query's own monitor, or else the one given at the start. */
  monitor(own: Monitor): Monitor {
    const { onProgress = this.options.onProgress, signal = this.options.signal } = own;
    return { onProgress, signal };
  }

  private settings(monitor: Monitor): DelaunayOptions {
    const { tolerance } = this.options;
    return { ...this.monitor(monitor), tolerance, keepFlat: true, triangulate: true };
  }

  mapped(monitor: Monitor): Mapped {
    this.withMap ??= new Mapped(new Atlas(this.source, this.settings(monitor)), this.options);
    this.bare = undefined;
    return this.withMap;
  }

  searchable(points: readonly AnyPoint[], monitor: Monitor): Searchable {
    if (this.withMap || !points.every((point) => isVertex(point, "point"))) {
      return this.mapped(monitor);
    }
    const { source } = this;
    return (this.bare ??= new Searchable(
      source,
      new Search(source, solve(source, this.settings(monitor)).surface),
    ));
  }
}
