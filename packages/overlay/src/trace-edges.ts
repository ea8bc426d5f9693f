import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import { snapshotOf } from "@portalgon/intrinsic/internal";
import type { AnySurface, Repair } from "@portalgon/surface";
import { type MeshSource, numbered } from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { edgeSet, type EdgeSet } from "./edge-set.js";
import { withRoom } from "./growing.js";
import type { CrossingOptions } from "./limits.js";
import { putPosition } from "./positions.js";

const KINDS = ["triangulation", "cells", "voronoi"] as const;

export interface TraceEdgesOptions extends CrossingOptions {
  /**
   * Whose edges to trace. "triangulation", the default, is that of a prepared surface as it is now,
   * or else the Delaunay triangulation on all vertices. "cells" are those of `delaunay`, and
   * "voronoi" is the diagram of `voronoi`.
   */
  readonly of?: "triangulation" | "cells" | "voronoi";
  /** As for `delaunay` and `voronoi`. */
  readonly keepFlat?: boolean;
  readonly triangulate?: boolean;
  readonly tolerance?: number;
}

/** Edges as polylines that lie on a mesh. Edges that meet share the point. */
export interface TracedEdges {
  readonly count: number;
  /** x, y, z of each point. */
  readonly positions: Float64Array;
  /** The points of all the edges, in order along each. */
  readonly indices: Uint32Array;
  /** Edge e has the entries from start[e] up to start[e + 1]: none if it crosses too many sides. */
  readonly start: Uint32Array;
  /** By entry of `indices`: the mesh's face that the edge goes on in, or −1 at its last point. */
  readonly faces: Int32Array;
  /** Two for each edge: its first and last vertex, or a Voronoi edge's sites to the left and right. */
  readonly vertices: Int32Array;
  readonly lengths: Float64Array;
  /** What was found or mended in the mesh. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, the number that stands for it here. Joined vertices share one. */
  readonly numberOf: Int32Array;
}

function polylinesOf(source: MeshSource, edges: EdgeSet): TracedEdges {
  const { lengths, vertices, ends } = edges;
  const count = lengths.length;
  const pointOfEnd = new Int32Array(edges.endCount).fill(NONE);
  let positions = new Float64Array(3 * (edges.endCount + count));
  let pointCount = 0;
  // Edges come in any order. Until they are sorted, `entries` has a point and a face in turn.
  let entries = new Int32Array(6 * count);
  let used = 0;
  const [first, start] = [new Uint32Array(count), new Uint32Array(count + 1)];
  edges.trace((edge, trail) => {
    if (!trail) return;
    const { triangles, weights } = trail;
    positions = withRoom(positions, 3 * (pointCount + trail.count + 1));
    entries = withRoom(entries, used + 2 * trail.count + 2);
    first[edge] = used;
    const last = trail.count - 1;
    for (let i = 0; i <= trail.count; i++) {
      if (i <= last && trail.isTiny(i)) continue;
      const end = i > last ? ends[2 * edge + 1] : used === first[edge] ? ends[2 * edge] : NONE;
      let point = end === NONE ? NONE : pointOfEnd[end];
      if (point === NONE) {
        const piece = Math.min(i, last);
        const at = i > last ? 6 * last + 3 : 6 * i;
        putPosition(source, triangles[piece], weights, at, positions, (point = pointCount++));
        if (end !== NONE) pointOfEnd[end] = point;
      }
      entries[used++] = point;
      entries[used++] = i > last ? NONE : source.polygonOf(triangles[i]);
    }
    start[edge + 1] = (used - first[edge]) / 2;
  });
  const [indices, faces] = [new Uint32Array(used / 2), new Int32Array(used / 2)];
  for (let edge = 0; edge < count; edge++) {
    start[edge + 1] += start[edge];
    for (let i = start[edge], from = first[edge]; i < start[edge + 1]; i++) {
      indices[i] = entries[from++];
      faces[i] = entries[from++];
    }
  }
  positions = positions.slice(0, 3 * pointCount);
  const { repairs } = source;
  return numbered(source, { count, positions, indices, start, faces, vertices, lengths, repairs });
}

/**
 * All intrinsic or Voronoi edges of a mesh, traced over its faces into flat arrays.
 *
 * @example
 * import { traceEdges } from "portalgon";
 *
 * const kite = { positions: [0, 0, 0, 4, -1, 0, 8, 0, 0, 4, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * console.log(traceEdges(kite).count); // 5
 */
export function traceEdges(mesh: AnySurface, options: TraceEdgesOptions = {}): TracedEdges {
  const { of = "triangulation", keepFlat, triangulate, tolerance, onProgress, signal } = options;
  if (!KINDS.includes(of)) {
    const cause = `expected one of ${KINDS.join(", ")}, found ${quote(of)}`;
    throw new PortalgonError("argument", cause, "of");
  }
  const monitor = { onProgress, signal };
  const snapshot = snapshotOf(mesh, { ...monitor, tolerance });
  const { source } = snapshot;
  if (source.kind !== "mesh") {
    const cause = "this needs a mesh: a portalgon has no place in space";
    throw new PortalgonError("unsupported", cause);
  }
  const solution =
    of === "triangulation"
      ? snapshot.triangulation(monitor)
      : snapshot.cells({
          ...monitor,
          keepFlat,
          tolerance,
          triangulate: triangulate && of === "cells",
        });
  const atlas = snapshot.atlas(solution, monitor);
  return polylinesOf(source, edgeSet(atlas, of === "voronoi" ? of : solution.inner, options));
}
