import { measuresOf, vertexAreas } from "@portalgon/laplacian/internal";
import { PortalgonError } from "@portalgon/geometry";
import type { AnySurface } from "@portalgon/surface";
import { VertexRows } from "@portalgon/surface/internal/source";
import { next, NONE } from "@portalgon/surface/internal/triangulation";
import { snapshotAsGiven, TangentSurface } from "../tangent/surface.js";
import type { FieldOptions, FieldSurface } from "../types.js";

/** By the input's vertices. Inserted ones are flat and would only shrink the cells, so they are left out. */
export interface GaussianCurvature extends FieldSurface {
  /**
   * The angle defect over the area of the Voronoi cell. On the boundary, where the defect is the
   * outline's turning, it is that of the inner neighbours together, or 0 if there are none.
   */
  readonly curvatures: Float64Array;
  /**
   * 2π less the angle round a vertex, or π less on the boundary. These are exact, and sum to 2π times
   * the Euler characteristic. Welded vertices share theirs equally.
   */
  readonly defects: Float64Array;
  /** Of the Voronoi cells, shared in the same way. */
  readonly areas: Float64Array;
  /** Whether most of the area is in cells with a large defect, so that no smooth surface is near. */
  readonly coarse: boolean;
}

/** In radians: the mean defect by area, beyond which a surface is coarse. */
const COARSE_DEFECT = 0.2;

/**
 * The Gaussian curvature at each vertex. Vertices that were welded get the same.
 *
 * @example
 * import { gaussianCurvature, platonic } from "portalgon";
 *
 * const { defects } = gaussianCurvature(platonic("cube"));
 * console.log((defects[0] / Math.PI).toFixed(3)); // 0.500
 */
export function gaussianCurvature(
  input: AnySurface,
  options: FieldOptions = {},
): GaussianCurvature {
  const snapshot = snapshotAsGiven(input, options).unedited;
  const surface = TangentSurface.on(snapshot, options);
  const { labels, connection } = surface;
  const { label, twin, fans, angleSum } = connection;
  const [used, isOnBoundary] = [new Uint8Array(labels.length), new Uint8Array(labels.length)];
  const defects = new Float64Array(labels.length);
  fans.corner.forEach((h, fan) => {
    used[label[h]] = 1;
    if (twin[h] === NONE) isOnBoundary[label[h]] = 1;
    defects[label[h]] += (twin[h] === NONE ? 1 : 2) * Math.PI - angleSum[fan];
  });
  const triangles = snapshot.delaunay(options).surface;
  const areas = vertexAreas(triangles, used, measuresOf(triangles), 1, "voronoi", options);

  const [tops, bottoms] = [defects, areas].map((list) =>
    list.map((x, l) => (isOnBoundary[l] ? 0 : x)),
  );
  const inner = bottoms.reduce((sum, area) => sum + area);
  const meanDefect = bottoms.reduce((sum, area, l) => sum + (area / inner) * Math.abs(tops[l]), 0);
  for (let h = 0; h < label.length; h++) {
    const [i, j] = [label[h], label[next(h)]];
    if (!isOnBoundary[i] || isOnBoundary[j]) continue;
    tops[i] += defects[j];
    bottoms[i] += areas[j];
  }
  const curvatures = tops.map((top, l) => bottoms[l] && top / bottoms[l]);
  if (!curvatures.every(Number.isFinite))
    throw new PortalgonError("limit", "a curvature is beyond the range of doubles");
  const rows = new VertexRows(
    labels.map((l) => (used[l] ? l : NONE)),
    labels.length,
  );
  const shared = (amounts: Float64Array): Float64Array =>
    rows.toVertices(amounts.map((amount, l) => amount / rows.copies[l]));
  return {
    ...surface.report,
    curvatures: rows.toVertices(curvatures),
    defects: shared(defects),
    areas: shared(areas),
    coarse: meanDefect > COARSE_DEFECT,
  };
}
