import { PortalgonError } from "@portalgon/geometry";
import { checkpoint, explained, namedAmong, watching } from "@portalgon/geometry/internal";
import type { AnySurface, Exact, ExactPortalgon, Side, WithExactNumbers } from "@portalgon/surface";
import { algebraicPolygons, MAX_ASPECT_DIGITS } from "@portalgon/surface/internal/portalgon";
import {
  checkTolerance,
  loadSource,
  logAspectRatio,
  type Source,
} from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { directedSource, type LoadOptions } from "./exact/directed.js";
import { exactTriangulation, turningGluing } from "./exact/load.js";
import { applied, determinant, type Linear, type PlaneMatrix, readMatrix } from "./exact/matrix.js";
import { layOut, times } from "./exact/rotations.js";
import { roundingOfCorners, roundingOfNumbers } from "./exact/rounding.js";
import { writePolygons } from "./exact/write.js";
import { solveFlat, tessellationOf } from "./tessellation.js";

export interface TransformOptions extends LoadOptions {
  /** How many times to apply the matrix: a whole number of either sign. Default 1. */
  readonly power?: Exact;
}

/** Whether a matrix multiplies all lengths alike. */
function isSimilarity([a, b, c, d]: Linear): boolean {
  return (a.equals(d) && b.equals(c.neg())) || (a.equals(d.neg()) && b.equals(c));
}

/** Refuses, before any work, a matrix that stretches more than the surface could make up for. */
function checkStretch(m: Linear, source: Source): void {
  const logStretch = 2 * Math.max(...m.map((entry) => entry.log2())) - determinant(m).log2();
  // Cutting a polygon into triangles afresh may win back a power of its number of corners.
  const logLeast = logStretch - logAspectRatio(source) - 2 * Math.log2(source.twin.length);
  if (logLeast * Math.log10(2) <= MAX_ASPECT_DIGITS) return;
  const cause = `the aspect ratio of the image is past the limit of 1e+${MAX_ASPECT_DIGITS}`;
  throw new PortalgonError("limit", cause, "matrix");
}

function looksRounded(source: Source): boolean {
  return (
    source.kind === "portalgon" &&
    source.defaultTolerance !== 0 &&
    (source.fit === "rounded" || !!roundingOfCorners(source, "doubtful"))
  );
}

/** The same portalgon with one number written as an expression, so that it is read as exact. */
function markedExact(portalgon: ExactPortalgon): ExactPortalgon {
  const [first, ...others] = portalgon.polygons;
  if ("lengths" in first) return portalgon;
  const [[x, y], ...corners] = first;
  return { ...portalgon, polygons: [[[`${x} + 0`, y], ...corners], ...others] };
}

/**
 * The image of a portalgon under an invertible matrix, exactly, with the same polygons, sides and
 * gluings. Unless the matrix keeps angles, glued sides must be parallel, or become so when polygons
 * are turned into the frame of the first. Where the determinant is negative, polygons come out
 * listed clockwise. A prepared surface or a tessellation gives the image of its Delaunay cells.
 * Where the image of an exact surface would pass for rounded, one of its numbers is written as an
 * expression.
 */
export function transform(
  input: AnySurface,
  matrix: WithExactNumbers<PlaneMatrix>,
  options?: WithExactNumbers<TransformOptions>,
): ExactPortalgon;
export function transform(
  input: AnySurface,
  matrix: PlaneMatrix,
  options?: TransformOptions,
): ExactPortalgon;
export function transform(
  input: AnySurface,
  matrix: WithExactNumbers<PlaneMatrix>,
  options: WithExactNumbers<TransformOptions> = {},
): ExactPortalgon {
  const { onProgress, signal } = options;
  const directed = directedSource(input, { tolerance: options.tolerance, onProgress, signal });
  const { source } = directed;
  if (source.kind === "mesh") {
    const cause = "a matrix acts on polygons in the plane, such as those of a translation surface";
    throw new PortalgonError("unsupported", `${cause}, and not on a mesh; unfold it`);
  }
  const tolerance = checkTolerance(directed.tolerance ?? source.defaultTolerance);
  const m = watching(options, "exact numbers", () =>
    readMatrix(matrix, options.power, source.named),
  );
  checkStretch(m, source);
  const turning = isSimilarity(m) ? undefined : turningGluing(source, tolerance);
  const rotations = turning ? layOut(directed, tolerance)?.rotations : undefined;
  if (turning && !rotations) {
    const cause = `the matrix would give glued sides different lengths, as this is no translation or half-translation surface: ${turning}`;
    throw new PortalgonError("unsupported", cause);
  }
  // Exact cells need a closed surface.
  const own = source.twin.includes(NONE) && !source.undirected ? source.polygons : undefined;
  const listed =
    ("polygons" in input ? input : own) ??
    tessellationOf(
      solveFlat(exactTriangulation(directed), { keepFlat: true, onProgress, signal }),
    ).toPortalgon();
  const { polygons, gluings, labels } = listed;
  const rotationOf = new Map(
    "polygons" in input ? rotations?.map((turn, t) => [source.polygonOf(t), turn]) : [],
  );
  const image = explained("", "matrix", () => {
    const corners = algebraicPolygons(listed).map((polygon, p) => {
      checkpoint(directed, "transforming", p, polygons.length);
      const turn = rotationOf.get(p);
      return polygon.map((corner) => applied(m, turn ? times(corner, turn) : corner));
    });
    const copied = ([p, i]: Side): Side => [p, i];
    const pairs = gluings.map(([a, b]) => [copied(a), copied(b)] as const);
    return writePolygons(corners, pairs, namedAmong(matrix, "matrix", source.named));
  });
  // The image may be past the limit on aspect ratios, or have magnified the input's rounding.
  const loaded = loadSource(image, { tolerance, onProgress, signal });
  // Products of short decimals are long ones, which would pass for rounded.
  const needsMark =
    looksRounded(loaded) &&
    !looksRounded(source) &&
    !roundingOfNumbers(readMatrix(matrix, 1, source.named));
  return {
    ...(needsMark ? markedExact(image) : image),
    ...(labels && { labels: labels.map((row) => row.slice()) }),
  };
}
