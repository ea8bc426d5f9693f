import type { DelaunayOptions, Tessellation } from "@portalgon/delaunay";
import { tessellationOf } from "@portalgon/delaunay/internal";
import {
  type NotationOptions,
  snapshotOn,
  Translator,
  withInputPoint,
  type ChartPoint,
} from "@portalgon/intrinsic/internal";
import type { AnySurface, SurfaceInput } from "@portalgon/surface";
import { loadSource, type Source } from "@portalgon/surface/internal/source";
import { CellFrames } from "./map/cells.js";
import { tracedEdges } from "./map/edges.js";
import type {
  CellPoint,
  EdgeOptions,
  MeshPoint,
  PolygonPoint,
  SurfacePoint,
  TracedEdge,
} from "./types.js";

/** The options of `delaunay`. There is no choice of engine: the map follows the flips. */
export type CorrespondenceOptions = Omit<DelaunayOptions, "engine">;

/** The Delaunay tessellation of a surface, and where everything of it lies on the input. */
export interface Correspondence<Point = SurfacePoint> {
  /** Cell numbers and frames refer to this. `delaunay` numbers them in the same way. */
  readonly tessellation: Tessellation;
  toResult(point: Point): CellPoint;
  toInput(point: SurfacePoint): PolygonPoint | Required<MeshPoint>;
  toInput(point: CellPoint): PolygonPoint | Required<MeshPoint>;
  /** Each runs from its first vertex to its second. */
  delaunayEdges(options?: EdgeOptions): TracedEdge[];
  /** Each has its first site on the left. */
  voronoiEdges(options?: EdgeOptions): TracedEdge[];
}

/** `correspondence` for a checked input. */
export function correspondenceOf(
  source: Source,
  options: CorrespondenceOptions & NotationOptions = {},
): Correspondence {
  const { keepFlat, triangulate, tolerance, onProgress, signal } = options;
  const snapshot = snapshotOn(source, options);
  const solution = snapshot.cells({ keepFlat, tolerance, onProgress, signal });
  const atlas = snapshot.atlas(solution, options);
  // The Voronoi diagram needs the cells even when triangles are asked for.
  const inner = triangulate ? new Uint8Array(solution.inner.length) : solution.inner;
  const translator = new Translator(source, atlas.input, options);
  let frames: CellFrames | undefined;
  const cells = (): CellFrames => (frames ??= new CellFrames(atlas, inner));
  const onInput = (given: SurfacePoint): ChartPoint => {
    const point = snapshot.onInput(given, "point");
    return "cell" in point
      ? atlas.toInput(cells().locate(point))
      : translator.locate(point, "point");
  };
  return {
    tessellation: tessellationOf({ ...atlas.solution, inner }, source, options),
    toResult(point) {
      const place = onInput(point);
      const inCell = cells().describe(atlas.toResult(place));
      return withInputPoint(inCell, () => translator.pointAt(place));
    },
    toInput: (point: SurfacePoint) => translator.notation.describe(onInput(point)),
    delaunayEdges: (own) => tracedEdges(atlas, translator, inner, { onProgress, signal, ...own }),
    voronoiEdges: (own) =>
      tracedEdges(atlas, translator, "voronoi", { onProgress, signal, ...own }),
  };
}

/**
 * Runs `delaunay` and keeps the map between input and result. A point goes either way in a few
 * steps for each unwinding, however many turns that undid.
 */
export function correspondence(input: AnySurface, options?: CorrespondenceOptions): Correspondence;
export function correspondence(
  input: SurfaceInput,
  options?: CorrespondenceOptions,
): Correspondence;
export function correspondence(
  input: AnySurface,
  options: CorrespondenceOptions = {},
): Correspondence {
  const source = loadSource(input, options);
  return correspondenceOf(source, { ...options, barycentric: false });
}
