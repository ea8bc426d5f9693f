import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { SurfacePoint } from "@portalgon/intrinsic";
import type { AnySurface, Repair } from "@portalgon/surface";
import { discretizeToSolve, type LaplacianOptions } from "../discretize.js";
import { type Located, Locator } from "./locator.js";
import { HeatMethod } from "./method.js";
import { nearestDistances } from "./sources.js";

/**
 * A surface on which the heat method is factored. Several sources stand for the nearest of them.
 * Each lone source, up to 32, costs one query.
 */
export interface ApproximateGeodesics {
  /** No distance that it gives is exact, or a bound. */
  readonly approximate: true;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** For each vertex as given, one that stands for all that it was joined to. */
  readonly numberOf: Int32Array;
  /**
   * About the distance to each vertex: those of the input as they were given, then any inserted
   * ones. `Infinity` for a vertex that is unused, or in a component with no source.
   */
  distances(from: SurfacePoint | readonly SurfacePoint[], monitor?: Monitor): Float64Array;
  /** About the distance to one point. It costs as much as `distances`. */
  distance(
    from: SurfacePoint | readonly SurfacePoint[],
    to: SurfacePoint,
    monitor?: Monitor,
  ): number;
}

/**
 * Prepares the heat method: the distances from a point then cost two sparse solves. A curve of
 * sources, or dozens of points, costs as much as preparing. The worst error is about one edge on an
 * even mesh, so refine a coarse surface first. `geodesics` gives exact distances.
 *
 * @example
 * import { approximateGeodesics, refine } from "portalgon";
 *
 * const square = { positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * const { surface } = refine(square, { maxArea: 0.001 });
 * console.log(approximateGeodesics(surface).distances({ vertex: 0 })[2].toFixed(1)); // 1.4
 */
export function approximateGeodesics(
  input: AnySurface,
  options: Omit<LaplacianOptions, "mass"> = {},
): ApproximateGeodesics {
  const { tolerance, onProgress, signal } = options;
  const discrete = discretizeToSolve(input, { tolerance, onProgress, signal });
  const { vertices, numbering, givenCount, repairs } = discrete;
  const method = new HeatMethod(discrete, options);
  const locator = new Locator(discrete);
  const sourcesOf = (from: SurfacePoint | readonly SurfacePoint[], monitor: Monitor): Located[] => {
    const points: readonly SurfacePoint[] = Array.isArray(from) ? from : [from];
    if (points.length === 0) throw new PortalgonError("argument", "expected a source", "from");
    return points.map((point) => locator.locate(point, "from", monitor));
  };
  const solve = (sources: readonly Located[], monitor: Monitor): Float64Array =>
    nearestDistances(
      discrete,
      method,
      sources.map(({ seeds }) => seeds),
      monitor,
    );
  return {
    approximate: true,
    repairs,
    numberOf: numbering.asGiven().labels(givenCount),
    distances(from, monitor = {}) {
      const byRow = solve(sourcesOf(from, monitor), monitor);
      const distances = vertices.toVertices(byRow, Infinity);
      // The midpoints of folded sides have rows, but no numbers here.
      return distances.length > numbering.count ? distances.slice(0, numbering.count) : distances;
    },
    distance(from, to, monitor = {}) {
      const sources = sourcesOf(from, monitor);
      const target = locator.locate(to, "to", monitor);
      const byRow = solve(sources, monitor);
      const blended = target.seeds.reduce((sum, { row, weight }) => sum + weight * byRow[row], 0);
      return sources.reduce(
        (least, source) => Math.min(least, locator.straightDistance(source, target)),
        blended,
      );
    },
  };
}
