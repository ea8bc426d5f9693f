import { voronoiGraph } from "@portalgon/delaunay/internal";
import type { Atlas } from "@portalgon/intrinsic/internal";
import { next, NONE, sideLengths } from "@portalgon/surface/internal/triangulation";
import { type CrossingOptions, limitsOf } from "./limits.js";
import { type Curves, edgeCurves, traceCurves } from "./trace/curves.js";
import { layersOf } from "./trace/layers.js";
import { Signposts } from "./trace/signposts.js";
import type { Trail } from "./trace/trail.js";
import { voronoiCurves } from "./trace/voronoi-curves.js";

/** The edges of an atlas's result, or of its Voronoi diagram, ready to be traced over the input. */
export interface EdgeSet {
  readonly lengths: Float64Array;
  /** Two for each edge: the labels at its ends, or for a Voronoi edge those on its left and right. */
  readonly vertices: Int32Array;
  /** Two for each edge: numbers below `endCount` that are equal where edges meet, or NONE. */
  readonly ends: Int32Array;
  readonly endCount: number;
  /** Hands over each edge once, in no stated order. One that crosses too many sides has no trail. */
  trace(take: (edge: number, trail: Trail | undefined) => void): void;
}

/** For each half-edge, what a table by corner has at its tail and at its head. */
function atEnds(edges: Int32Array, table: Int32Array): Int32Array {
  const values = new Int32Array(2 * edges.length);
  for (let e = 0; e < edges.length; e++) {
    values[2 * e] = table[edges[e]];
    values[2 * e + 1] = table[next(edges[e])];
  }
  return values;
}

/** `which` is "voronoi", or else the marks of the half-edges to leave out. */
export function edgeSet(
  atlas: Atlas,
  which: Uint8Array | "voronoi",
  options: CrossingOptions,
): EdgeSet {
  const { onProgress, signal } = options;
  const { surface } = atlas.solution;
  const limits = limitsOf(atlas.source, options);
  const signposts = new Signposts(layersOf(atlas, "input"), limits, { onProgress, signal });
  const common = (curves: Curves): Pick<EdgeSet, "vertices" | "trace"> => ({
    vertices: atEnds(curves.edges, surface.label),
    trace: (take) => traceCurves(signposts, curves, take),
  });
  if (which === "voronoi") {
    const graph = voronoiGraph(atlas.solution, { onProgress, signal });
    const curves = voronoiCurves(signposts, graph);
    const centreOf = (h: number): number =>
      h === NONE ? h : graph.vertexOf[graph.planes.cells.of[h]];
    const ends = new Int32Array(2 * graph.side.length);
    graph.side.forEach((h, e) => {
      ends[2 * e] = centreOf(surface.twin[h]);
      ends[2 * e + 1] = centreOf(h);
    });
    return { ...common(curves), lengths: graph.length.slice(), ends, endCount: graph.vertexCount };
  }
  const curves = edgeCurves(signposts, (h) => which[h] !== 0);
  const { at, count } = signposts.tracer.vertices;
  const all = sideLengths(surface);
  const lengths = new Float64Array(curves.edges.length);
  for (let e = 0; e < lengths.length; e++) lengths[e] = all[curves.edges[e]];
  const ends = atEnds(curves.edges, at);
  return { ...common(curves), lengths, ends, endCount: count };
}
