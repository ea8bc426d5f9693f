import { type Atlas, type Piece, pointAt, type Translator } from "@portalgon/intrinsic/internal";
import { edgeSet, type Trail } from "@portalgon/overlay/internal";
import { NONE } from "@portalgon/surface/internal/triangulation";
import type { EdgeOptions, Segment, TracedEdge } from "../types.js";

function piecesOf({ input, source }: Atlas, trail: Trail): Piece[] {
  const pieces: Piece[] = [];
  for (let i = 0; i < trail.count; i++) {
    // A long edge may cross a small polygon whole, within what is rounding beside its own length.
    if (source.kind === "mesh" ? trail.isTiny(i) : trail.isPoint(i)) continue;
    const triangle = trail.triangles[i];
    const corners = input.corners(triangle);
    const [from, to] = [6 * i, 6 * i + 3].map((first) =>
      pointAt(input.plane, corners, [...trail.weights.subarray(first, first + 3)]),
    );
    pieces.push({ triangle, from, to });
  }
  return pieces;
}

/** The edges of the result but for the inner ones, or those of its Voronoi diagram, as objects. */
export function tracedEdges(
  atlas: Atlas,
  translator: Translator,
  which: Uint8Array | "voronoi",
  options: EdgeOptions,
): TracedEdge[] {
  const { lengths, vertices, trace } = edgeSet(atlas, which, options);
  const vertexAt = (i: number): number | null => (vertices[i] === NONE ? null : vertices[i]);
  // On a mesh, two pieces of one triangle have been round a tiny cone in between, and do not join.
  const segmentsOf = (pieces: Piece[]): Segment[] =>
    atlas.source.kind === "mesh"
      ? pieces.flatMap((piece) => translator.segments([piece]))
      : translator.segments(pieces);
  const edges = new Array<TracedEdge>(lengths.length);
  trace((e, trail) => {
    const segments = trail ? segmentsOf(piecesOf(atlas, trail)) : null;
    edges[e] = { vertices: [vertexAt(2 * e), vertexAt(2 * e + 1)], length: lengths[e], segments };
  });
  return edges;
}
