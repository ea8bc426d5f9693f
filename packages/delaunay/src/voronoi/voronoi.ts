import { checkRoom } from "@portalgon/geometry/internal";
import type { AnySurface, Side, SurfaceInput } from "@portalgon/surface";
import { loadSource, type Source } from "@portalgon/surface/internal/source";
import { findCells, next, NONE } from "@portalgon/surface/internal/triangulation";
import { type DelaunayOptions, type Solution, solve } from "../solve.js";
import { type Tessellation, tessellationOf } from "../tessellation.js";
import { CellPlanes } from "./planes.js";
import { type VoronoiGraph, voronoiGraph } from "./graph.js";
import { type VoronoiSegment, voronoiSegments } from "./segments.js";

/** The centre of a Delaunay cell's circle. */
export interface VoronoiVertex {
  /** The Delaunay cell; with `triangulate`, one of its triangles. */
  readonly cell: number;
  /** In the frame of that cell's corners. It may lie outside them. */
  readonly center: readonly [x: number, y: number];
  /** The distance to the nearest sites. */
  readonly radius: number;
}

/** A straight piece of the border between two Voronoi cells, which may be the same one. */
export interface VoronoiEdge {
  readonly length: number;
  /** Its first and second end; `null` where it ends on the boundary. */
  readonly vertices: readonly [number | null, number | null];
  /** The Voronoi cells on its left and right. */
  readonly cells: readonly [number, number];
  /** The Delaunay cell and side that it bisects. It runs towards that cell's centre. */
  readonly side: Side;
}

/** The points nearest to one site. */
export interface VoronoiCell {
  /** The input vertex that is the site; `null` for one that the input lacked. */
  readonly vertex: number | null;
  readonly area: number;
}

/**
 * The Voronoi diagram of a surface. Each list is built when first read, and throws a `limit` error if
 * the heap has no room for it.
 */
export interface Voronoi {
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly cellCount: number;
  readonly vertices: readonly VoronoiVertex[];
  /** None has length zero. */
  readonly edges: readonly VoronoiEdge[];
  readonly cells: readonly VoronoiCell[];
  /** The edges cut up by the Delaunay cells, edge by edge and in order along each. */
  readonly segments: readonly VoronoiSegment[];
  /** The tessellation that the diagram is dual to, with the repairs and the engine's report. */
  readonly delaunay: Tessellation;
  /** The items of each list one at a time, so that a large diagram need never be held whole. */
  eachVertex(): Iterable<VoronoiVertex>;
  eachEdge(): Iterable<VoronoiEdge>;
  eachCell(): Iterable<VoronoiCell>;
  eachSegment(): Iterable<VoronoiSegment>;
}

/** An edge this much shorter than its ends are far from its side has lost digits in doubles. */
const CANCELLED = 2 ** -16;
/** Up to this many triangles, such an edge is worth a second run in BigInt. */
const SMALL_SURFACE = 1000;

/** About how many bytes of the heap an item of each list takes. */
const BYTES = { vertices: 140, edges: 270, cells: 70, segments: 200 };

function* verticesOf(
  { vertexOf, planes: own }: VoronoiGraph,
  shown: CellPlanes,
): Iterable<VoronoiVertex> {
  for (let c = 0; c < vertexOf.length; c++) {
    if (vertexOf[c] === NONE) continue;
    const cell = shown.cells.of[own.cells.sides[own.cells.start[c]]];
    const center = shown.centre(cell);
    yield { cell, center, radius: Math.hypot(center[0], center[1]) };
  }
}

function* edgesOf(graph: VoronoiGraph, shown: CellPlanes): Iterable<VoronoiEdge> {
  const { planes, vertexOf, sites, side, length } = graph;
  const end = (h: number): number | null =>
    h === NONE || vertexOf[planes.cells.of[h]] === NONE ? null : vertexOf[planes.cells.of[h]];
  for (let e = 0; e < side.length; e++) {
    const h = side[e];
    yield {
      length: length[e],
      vertices: [end(planes.surface.twin[h]), end(h)],
      cells: [sites.at[h], sites.at[next(h)]],
      side: [shown.cells.of[h], shown.cells.index[h]],
    };
  }
}

function* cellsOf({ sites, area, planes }: VoronoiGraph): Iterable<VoronoiCell> {
  for (let v = 0; v < sites.count; v++) {
    const label = planes.surface.label[sites.corner[v]];
    yield { vertex: label === NONE ? null : label, area: area[v] };
  }
}

function once<T>(build: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= build());
}

/** The diagram of a solution that was not triangulated. */
function voronoiOf(
  solution: Solution,
  source: Source,
  options: DelaunayOptions,
  graph: VoronoiGraph,
): Voronoi {
  const { triangulate } = options;
  const { surface } = solution;
  const inner = triangulate ? new Uint8Array(solution.inner.length) : solution.inner;
  const shown = once(() =>
    triangulate
      ? new CellPlanes(surface, findCells(surface, inner), graph.planes.centres)
      : graph.planes,
  );
  const each = {
    eachVertex: () => verticesOf(graph, shown()),
    eachEdge: () => edgesOf(graph, shown()),
    eachCell: () => cellsOf(graph),
    eachSegment: () => voronoiSegments(graph, shown()),
  };
  const listed = <T>(
    name: keyof typeof BYTES,
    count: number,
    items: () => Iterable<T>,
  ): (() => T[]) =>
    once(() => {
      checkRoom(count * BYTES[name], name, `${items.name}()`);
      return [...items()];
    });
  const vertices = listed("vertices", graph.vertexCount, each.eachVertex);
  const edges = listed("edges", graph.side.length, each.eachEdge);
  const cells = listed("cells", graph.sites.count, each.eachCell);
  // Most edges cross one side.
  const segments = listed("segments", 2 * graph.side.length, each.eachSegment);
  return {
    vertexCount: graph.vertexCount,
    edgeCount: graph.side.length,
    cellCount: graph.sites.count,
    get vertices(): readonly VoronoiVertex[] {
      return vertices();
    },
    get edges(): readonly VoronoiEdge[] {
      return edges();
    },
    get cells(): readonly VoronoiCell[] {
      return cells();
    },
    get segments(): readonly VoronoiSegment[] {
      return segments();
    },
    ...each,
    delaunay: tessellationOf({ ...solution, inner }, source, options),
  };
}

function solveVoronoi(source: Source, options: DelaunayOptions, precise = false): Voronoi {
  const solution = solve(source, { ...options, triangulate: false }, { precise, dual: true });
  const graph = voronoiGraph(solution, options);
  const doubtful =
    solution.surface.kind === "double" &&
    source.twin.length <= 3 * SMALL_SURFACE &&
    graph.length.some((length, e) => {
      const reach = graph.planes.centres.lengths[graph.side[e]] + Math.abs(graph.to[e]);
      return length < CANCELLED * reach;
    });
  if (doubtful) return solveVoronoi(source, options, true);
  return voronoiOf(solution, source, options, graph);
}

/**
 * The Voronoi diagram of the vertices that `delaunay` keeps, by distance along the surface. Edges
 * stop at a boundary, so the cells' areas always sum to the surface's.
 *
 * @example
 * import { platonic, voronoi } from "portalgon";
 *
 * console.log(voronoi(platonic("cube")).edgeCount); // 12
 */
export function voronoi(input: AnySurface, options?: DelaunayOptions): Voronoi;
export function voronoi(input: SurfaceInput, options?: DelaunayOptions): Voronoi;
export function voronoi(input: AnySurface, options: DelaunayOptions = {}): Voronoi {
  return solveVoronoi(loadSource(input, options), options);
}
