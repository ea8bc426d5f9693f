import type { Monitor } from "@portalgon/geometry";
import { Groups } from "@portalgon/geometry/internal";
import {
  type Atlas,
  type Chart,
  type ChartPoint,
  coincide,
  cornerPoint,
  isVertex,
  labelOf,
  type NotationOptions,
  sideVector,
  type SurfaceSnapshot,
  Translator,
  unusedVertex,
} from "@portalgon/intrinsic/internal";
import type { Source } from "@portalgon/surface/internal/source";
import { findVertices, NONE } from "@portalgon/surface/internal/triangulation";
import { Joins } from "./search/joins.js";
import { Search } from "./search/search.js";
import type { SurfacePoint } from "./types.js";

// Edits change no distance, so searches run on the surface as it was before any. A vertex that was
// inserted is then just a point of the input that has a number.

interface InsertedVertex {
  readonly vertex: number;
  readonly place: ChartPoint;
}

/** The corner of its triangle that a place is, but for rounding. */
export function cornerAt(chart: Chart, { triangle, point }: ChartPoint): number | undefined {
  const { plane } = chart;
  const corners = chart.corners(triangle);
  return [0, 1, 2].find((i) =>
    [i, (i + 2) % 3].every((k) =>
      coincide(plane, corners[i], point, sideVector(plane, corners, k)),
    ),
  );
}

/** The Delaunay triangulation on all the input's vertices, ready to be searched from those. */
export class Searchable {
  readonly source: Source;
  readonly vertexCount: number;
  private namesOf?: Groups;

  constructor(
    snapshot: SurfaceSnapshot,
    readonly search: Search,
  ) {
    this.source = snapshot.source;
    this.vertexCount = snapshot.vertexCount;
  }

  /** The user's vertices that a label stands for: several where they were welded or collapsed. */
  verticesLabelled(label: number): number[] {
    const { source } = this;
    if (source.kind !== "mesh") return [label];
    const { vertexCount } = source;
    return (this.namesOf ??= new Groups(
      new Int32Array(vertexCount).map((_, v) => source.numbering.standIn(v)),
      vertexCount,
    )).of(label);
  }

  /** The inserted vertices in each triangle that has some. */
  get inserted(): ReadonlyMap<number, readonly InsertedVertex[]> {
    return new Map();
  }

  /** Only vertices have places without the map. */
  placeOf(point: SurfacePoint, name: string): ChartPoint {
    const { vertex } = point as { readonly vertex: number };
    const { chart, frames } = this.search;
    const fan = frames.joins.fanOf[labelOf(this.source, vertex, name)];
    if (fan === NONE) throw unusedVertex(vertex, name);
    return cornerPoint(chart, frames.vertices.corner[fan]);
  }
}

/** The same, with the map from the input. */
export class Mapped extends Searchable {
  readonly translator: Translator;
  private insertedIn?: Map<number, InsertedVertex[]>;
  private joinsOfInput?: Joins;

  constructor(
    readonly snapshot: SurfaceSnapshot,
    search: Search,
    readonly atlas: Atlas,
    options: NotationOptions,
  ) {
    super(snapshot, search);
    this.translator = new Translator(atlas.source, atlas.input, options);
  }

  /** The seams of the input's own triangles. */
  get inputJoins(): Joins {
    const { source } = this;
    return (this.joinsOfInput ??= new Joins(source, source, findVertices(source.twin)));
  }

  override get inserted(): Searchable["inserted"] {
    if (this.insertedIn) return this.insertedIn;
    const insertedIn: Map<number, InsertedVertex[]> = new Map();
    for (let vertex = this.source.vertexCount; vertex < this.vertexCount; vertex++) {
      const point = this.snapshot.insertedPoint(vertex);
      if (!point) continue;
      const entry = { vertex, place: this.placeOf(point, "point") };
      const { triangle } = entry.place;
      if (!insertedIn.get(triangle)?.push(entry)) insertedIn.set(triangle, [entry]);
    }
    return (this.insertedIn = insertedIn);
  }

  override placeOf(given: SurfacePoint, name: string): ChartPoint {
    const point = this.snapshot.onInput(given, name);
    if (isVertex(point, name)) return super.placeOf(point, name);
    const { result } = this.atlas;
    const place = this.atlas.toResult(this.translator.locate(point, name));
    // A vertex that was named by its exact coordinates must not seem a point very near to one.
    const corner = result.plane.kind === "big" ? cornerAt(result, place) : undefined;
    return corner === undefined ? place : cornerPoint(result, 3 * place.triangle + corner);
  }
}

/** What has been built for each snapshot, so that all `geodesics` of one prepared surface share it. */
const searches = new WeakMap<object, Search>();
const surfaces = new WeakMap<SurfaceSnapshot, Map<boolean, Mapped>>();

function remembered<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

/** Builds what queries need when they first need it, so that distances between vertices need no map. */
export class LazySurface {
  private bare?: Searchable;

  constructor(
    private readonly snapshot: SurfaceSnapshot,
    private readonly notation: NotationOptions,
  ) {}

  mapped(monitor: Monitor): Mapped {
    const { snapshot, notation } = this;
    const known = remembered(surfaces, snapshot, () => new Map<boolean, Mapped>());
    return remembered(known, notation.barycentric ?? false, () => {
      const { source, unedited } = snapshot;
      const atlas = unedited.atlas(unedited.delaunay(monitor), monitor);
      const { surface } = atlas.solution;
      // In doubles the map's chart is the triangulation's own, so one search serves with and without.
      const key = surface.kind === "double" ? surface : atlas;
      const search = remembered(searches, key, () => new Search(source, surface, atlas.result));
      return new Mapped(snapshot, search, atlas, notation);
    });
  }

  /** Enough to search between the given points. */
  searchable(points: readonly SurfacePoint[], monitor: Monitor): Searchable {
    const { snapshot } = this;
    const needsMap =
      snapshot.vertexCount > snapshot.source.vertexCount ||
      surfaces.has(snapshot) ||
      !points.every((point) => isVertex(point, "point"));
    if (needsMap) return this.mapped(monitor);
    const { surface } = snapshot.unedited.delaunay(monitor);
    const search = remembered(searches, surface, () => new Search(snapshot.source, surface));
    return (this.bare ??= new Searchable(snapshot, search));
  }
}
