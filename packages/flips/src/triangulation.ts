import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { AnySurface, MeshInput, Repair, SurfaceInput } from "@portalgon/surface";
import { isMesh, meshSource } from "@portalgon/surface/internal/mesh";
import {
  loadSource,
  numbered,
  type Solver,
  solverOf,
  type Source,
} from "@portalgon/surface/internal/source";
import { intoLengths } from "@portalgon/surface/internal/triangulation";
import { type FlipReport, runKernels } from "./engine.js";

/** Counter-clockwise triangles. Half-edge h runs from corner h to the next of triangle ⌊h/3⌋. */
export interface DelaunayTriangulation {
  /** The input vertex at each corner; −1 at the midpoint of a folded side. */
  readonly triangles: Int32Array;
  /** The half-edge glued to each half-edge; −1 on the boundary. */
  readonly halfedges: Int32Array;
  /** The length of each half-edge. */
  readonly lengths: Float64Array;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, the number that stands for it here. Joined vertices share one. */
  readonly numberOf: Int32Array;
  readonly report: FlipReport;
}

export interface TriangulationOptions extends Monitor {
  /** How far glued sides of a portalgon may differ, relative to their surroundings. Default 1e-9. */
  readonly tolerance?: number;
}

/** What a prepared surface answers in place of `delaunayTriangulation`. */
export interface TriangleSolver extends Solver {
  triangles(monitor: Monitor): DelaunayTriangulation;
}

function byFlips(source: Source, monitor: Monitor): DelaunayTriangulation {
  const { surface, report } = runKernels(source, monitor);
  const { label: triangles, twin: halfedges } = surface;
  const lengths = intoLengths(surface);
  return numbered(source, { triangles, halfedges, lengths, repairs: source.repairs, report });
}

/**
 * An intrinsic Delaunay triangulation on all the input's vertices. Boundary edges stay.
 *
 * @example
 * import { delaunayTriangulation } from "portalgon";
 *
 * const kite = { positions: [0, 0, 0, 4, -1, 0, 8, 0, 0, 4, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * const { lengths, report } = delaunayTriangulation(kite);
 * console.log(report.flips, Math.min(...lengths).toFixed(3)); // 1 2.000
 */
export function delaunayTriangulation(
  input: AnySurface,
  options?: TriangulationOptions,
): DelaunayTriangulation;
export function delaunayTriangulation(
  input: SurfaceInput,
  // @ts-expect-error: a pattern only names the options here, since an overload binds nothing.
  { tolerance, onProgress, signal }?: TriangulationOptions,
): DelaunayTriangulation;
export function delaunayTriangulation(
  input: AnySurface,
  { tolerance, onProgress, signal }: TriangulationOptions = {},
): DelaunayTriangulation {
  const source = loadSource(input, { tolerance, onProgress, signal });
  const solver = solverOf<TriangleSolver>(source);
  return solver?.triangles({ onProgress, signal }) ?? byFlips(source, { onProgress, signal });
}

/** `delaunayTriangulation` for meshes only. Its bundle holds no polygons or number fields. */
export function meshTriangulation(mesh: MeshInput, options: Monitor = {}): DelaunayTriangulation {
  if (typeof mesh !== "object" || mesh === null || !isMesh(mesh)) {
    const cause = "expected { positions, indices }; delaunayTriangulation takes any surface";
    throw new PortalgonError("argument", cause);
  }
  const monitor = { onProgress: options.onProgress, signal: options.signal };
  return byFlips(meshSource(mesh, monitor), monitor);
}
