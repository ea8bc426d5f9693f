import {
  finish,
  type FinishOptions,
  flipBudget,
  flipEngine,
  flipInBigInts,
} from "@portalgon/flips/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { cross, DisjointSets, dot, log2 } from "@portalgon/geometry/internal";
import {
  agreeAlongTrees,
  agreeOnLengths,
  DEFAULT_TOLERANCE,
  logThinnest,
  type Source,
} from "@portalgon/surface/internal/source";
import {
  type BigTriangulation,
  copyTriangulation,
  doubledArea,
  logSide,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";

/**
 * The distortion may use up 2^−LOG_MARGIN of the tolerance. The input's rounding needs the rest.
 */
const LOG_MARGIN = 2;

export interface ReconcileOptions extends Monitor {
  readonly tolerance?: number;
  readonly keepFlat?: boolean;
  /** The result will be edited and asked for its cells, both with flat vertices and without. */
  readonly logged?: boolean;
  /** The Voronoi edges must keep their lengths too. */
  readonly dual?: boolean;
}

const copyOf = (s: BigTriangulation): BigTriangulation => copyTriangulation(s) as BigTriangulation;

/**
 * log₂ of the length of the Voronoi edge across h, plus 1/64 of that of h: an edge that all but
 * vanishes has few right digits in any engine.
 */
function logDual(s: BigTriangulation, h: number): number {
  const { side, twin } = s;
  const [[cosA, sinA], [cosB, sinB]] = [h, twin[h]].map((e) => [
    -dot(side[next(e)], side[prev(e)]),
    cross(side[next(e)], side[prev(e)]),
  ]);
  const cotangents = cosA * sinB + cosB * sinA;
  return logSide(s, h) + log2(32n * cotangents + sinA * sinB) - log2(64n * sinA * sinB);
}

/**
 * Three sorted lists of base-2 logarithms that describe the cells of a Delaunay triangulation:
 * their sides, the square roots of their areas, and if asked for, the Voronoi edges.
 */
function measureCells(
  triangles: BigTriangulation,
  options: FinishOptions & ReconcileOptions,
): number[][] {
  const s = copyOf(triangles);
  const { inner } = finish(s, options);
  const cells = new DisjointSets(s.twin.length / 3);
  const sides: number[] = [];
  const duals: number[] = [];
  s.twin.forEach((g, h) => {
    if (inner[h]) return void cells.unite(triangleOf(h), triangleOf(g));
    sides.push(logSide(s, h));
    if (options.dual && g !== NONE) duals.push(logDual(s, h));
  });
  const areas = new Map<number, bigint>();
  cells.roots().forEach((cell, t) => areas.set(cell, (areas.get(cell) ?? 0n) + doubledArea(s, t)));
  const sizes = Array.from(areas.values(), (area) => log2(area) / 2);
  return [sides, sizes, duals].map((list) => list.map((x) => x + s.exponent).sort((a, b) => a - b));
}

/** Whether two Delaunay triangulations have as many cells and sides, of the same sizes. */
function haveSameCells(
  a: BigTriangulation,
  b: BigTriangulation,
  options: ReconcileOptions,
): boolean {
  const { tolerance = DEFAULT_TOLERANCE, keepFlat = false, logged, onProgress, signal } = options;
  // A finer tolerance decides the cells more strictly, but promises no more digits.
  const allowed = Math.log2(1 + Math.max(tolerance, DEFAULT_TOLERANCE));
  return (logged ? [true, false] : [keepFlat]).every((keepFlat) => {
    const settings = {
      keepFlat,
      dual: logged || options.dual,
      triangulate: false,
      tolerance,
      onProgress,
      signal,
    };
    const [first, second] = [a, b].map((s) => measureCells(s, settings));
    return first.every(
      (list, k) =>
        list.length === second[k].length &&
        list.every((x, i) => Math.abs(x - second[k][i]) <= allowed),
    );
  });
}

/**
 * Makes the glued sides of a rounded source exactly equal in `s`, for algorithms that cannot carry
 * the difference along. That distorts the triangles, and must not change the cells.
 *
 * The distortion times the aspect ratio of the thinnest cell bounds the change, but distortions of
 * slivers mostly cancel. So where the bound fails, the change is measured by flipping both
 * surfaces. Those flips have a polynomial budget, and their triangles are used for nothing else.
 * The paper has no such step, since its input is exact.
 */
export function reconcile(s: BigTriangulation, source: Source, options: ReconcileOptions): void {
  const { tolerance = DEFAULT_TOLERANCE, onProgress, signal } = options;
  const allowed = Math.log2(tolerance) - LOG_MARGIN;
  const [edgeByEdge, alongTrees] = [copyOf(s), copyOf(s)];
  const distortion = agreeOnLengths(edgeByEdge, s.twin.keys());
  // No Delaunay triangle is thinner than the thinnest of the input.
  if (distortion + logThinnest(s) <= allowed) {
    s.side = edgeByEdge.side;
    return;
  }
  const candidates = [
    { surface: edgeByEdge, distortion },
    { surface: alongTrees, distortion: agreeAlongTrees(alongTrees) },
  ]
    .filter(({ distortion }) => distortion < Infinity)
    .sort((a, b) => a.distortion - b.distortion);
  const budget = flipBudget(source);
  const flipped = flipEngine(source, { precise: true, budget: () => budget, onProgress, signal });
  const original = flipped.surface as BigTriangulation;
  const slack = allowed - logThinnest(original);
  const keepsCells = (candidate: BigTriangulation): boolean => {
    const copy = copyOf(candidate);
    const { finished } = flipInBigInts(copy, copy.twin.keys(), { budget, onProgress, signal });
    return finished && haveSameCells(original, copy, options);
  };
  const chosen = candidates.find(
    ({ surface, distortion }) => distortion <= slack || (flipped.finished && keepsCells(surface)),
  );
  if (chosen) {
    s.side = chosen.surface.side;
    return;
  }
  const excess = (candidates[0]?.distortion ?? Infinity) - slack;
  const more = Number.isFinite(excess)
    ? `${Math.ceil(excess * Math.log10(2)) + 1} more digits`
    : "about twice as many digits";
  throw new PortalgonError(
    "rounding",
    `the input is rounded too coarsely for the paper's algorithm, which must make the lengths of glued sides exactly equal; it needs ${more}, or a larger tolerance`,
  );
}
