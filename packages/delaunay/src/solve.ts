import { untangleSource } from "@portalgon/caps/internal";
import { type ErrorCode, type Monitor, PortalgonError } from "@portalgon/geometry";
import type { FlipReport } from "@portalgon/flips";
import {
  DigitsLost,
  doublesSuffice,
  finish,
  type FinishOptions,
  flipBudget,
  flipEngine,
  flipOnGrid,
  provedTriangulation,
} from "@portalgon/flips/internal";
import { newLog } from "@portalgon/surface/internal/edits";
import {
  checkTolerance,
  logAspectRatio,
  type Solver,
  solverOf,
  type Source,
} from "@portalgon/surface/internal/source";
import {
  copyTriangulation,
  findVertices,
  NONE,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import { paperEngine, type PaperObservers, type PaperReport } from "./paper-engine.js";

/** Doubles cannot honour a tolerance below this. */
const FINEST_IN_DOUBLES = 1e-12;
/** The paper's algorithm has stricter limits than flips, and needs more digits of rounded input. */
const PAPER_REFUSALS: readonly ErrorCode[] = ["limit", "rounding", "precision"];
const ENGINES = ["auto", "flip", "paper"] as const;

/** `flip` is fast, `paper` is polynomial on every closed surface, and `auto` is both. */
export type Engine = (typeof ENGINES)[number];

export interface DelaunayOptions extends Monitor {
  /** Keep flat interior vertices. Default false. */
  readonly keepFlat?: boolean;
  /** Cut cells into triangles. Default false. */
  readonly triangulate?: boolean;
  /** Default "auto": flips, handing over to the paper's algorithm if they run long. */
  readonly engine?: Engine;
  /**
   * For rounded input: when sides are equal, vertices flat and corners cocircular. Default 1e-9.
   */
  readonly tolerance?: number;
}

/** What only the project's own code may ask of `solve`. */
export interface SolveInternals extends PaperObservers {
  /** The work that `auto` allows to flips, in place of `flipBudget`. */
  readonly budget?: () => number;
  /** Keep the map from the input in the `log` of the result. */
  readonly logged?: boolean;
  /** Flip wholly in BigInt, whatever the error estimate says. */
  readonly precise?: boolean;
  /** The Voronoi diagram is wanted, which can take more digits of rounded input than the cells. */
  readonly dual?: boolean;
}

/** Which engine gave an answer, at what precision, and what it did. */
export type Report = FlipReport | PaperReport;

export interface Solution {
  /** A Delaunay triangulation. The triangles of one cell share a frame. */
  readonly surface: Triangulation;
  /** 1 on the half-edges inside a cell. */
  readonly inner: Uint8Array;
  readonly report: Report;
  /** What flips had done when their budget ended, if they handed over. */
  readonly abandoned?: FlipReport;
}

/** What a prepared surface answers in place of `solve`. */
export interface CellSolver extends Solver {
  cells(options: DelaunayOptions, precise?: boolean): Solution;
  /** Refuses if solving the input afresh would not give what the options ask for. */
  checkFresh(options: DelaunayOptions): void;
}

/** The options of a call once they are checked, and nothing else that its caller passed. */
function settingsOf(
  source: Source,
  options: DelaunayOptions,
): FinishOptions & { readonly engine: Engine } {
  const { engine = "auto", keepFlat = false, triangulate = false, onProgress, signal } = options;
  if (!ENGINES.includes(engine)) {
    const cause = `expected one of ${ENGINES.join(", ")}, found ${String(engine)}`;
    throw new PortalgonError("argument", cause, "engine");
  }
  const tolerance = checkTolerance(options.tolerance ?? source.defaultTolerance);
  return { engine, keepFlat, triangulate, tolerance, onProgress, signal };
}

type Settings = FinishOptions & SolveInternals;

function byPaper(source: Source, settings: Settings): Solution {
  const { surface, report } = paperEngine(source, settings);
  return { surface, inner: finish(surface, settings).inner, report };
}

/** The waves need a closed surface. With a boundary, flips take their place. */
function byUntanglingAndFlips(source: Source, settings: Settings): Solution {
  const { surface, chain, report: untangling } = untangleSource(source, settings);
  const { rounds, precision } = untangling;
  if (chain) surface.log = { ...newLog(), chain };
  const bits = precision + Math.ceil(logAspectRatio(source));
  const { report } = flipOnGrid(surface, bits, { ...settings, budget: undefined });
  // The vertices that untangling added go, even if the input's flat ones stay.
  const removes = settings.keepFlat ? (label: number): boolean => label === NONE : undefined;
  const { inner } = finish(surface, { ...settings, keepFlat: false, removes });
  return { surface, inner, report: { ...report, rounds } };
}

/** Finishes in place. Undefined if that takes more digits than doubles have. */
function finished(
  source: Source,
  { surface, ...rest }: Omit<Solution, "inner">,
  settings: Settings,
): Solution | undefined {
  try {
    const { inner, thinnest } = finish(surface, settings);
    if (doublesSuffice(source, surface, thinnest)) return { ...rest, surface, inner };
  } catch (error) {
    if (!(error instanceof DigitsLost)) throw error;
  }
  return undefined;
}

/** Only the report, if the budget ends first. */
function byFlips(source: Source, settings: Settings): Solution | FlipReport {
  const { surface, report, finished: isDelaunay } = flipEngine(source, settings);
  if (!isDelaunay) return report;
  return (
    finished(source, { surface, report }, settings) ??
    byFlips(source, { ...settings, precise: true })
  );
}

function byUnboundedFlips(source: Source, settings: Settings): Solution {
  return byFlips(source, { ...settings, budget: undefined }) as Solution;
}

/** Flips within a budget, then the paper's algorithm, and flips again if that refuses. */
function byEither(source: Source, settings: Settings): Solution {
  const { budget = (): number => flipBudget(source) } = settings;
  const flipped = byFlips(source, { ...settings, budget });
  if ("surface" in flipped) return flipped;
  const handOver = source.twin.includes(NONE) ? byUntanglingAndFlips : byPaper;
  try {
    return { ...handOver(source, settings), abandoned: flipped };
  } catch (error) {
    if (!(error instanceof PortalgonError && PAPER_REFUSALS.includes(error.code))) throw error;
    return byUnboundedFlips(source, settings);
  }
}

/**
 * The cells of a Delaunay triangulation of the source, which is left as it is. Undefined if it is
 * in doubles and they do not suffice.
 */
export function cellsFrom(
  source: Source,
  triangles: Solution,
  options: DelaunayOptions,
): Solution | undefined {
  const settings = settingsOf(source, options);
  if (triangles.surface.kind === "double" && settings.tolerance < FINEST_IN_DOUBLES)
    return undefined;
  return finished(
    source,
    { ...triangles, surface: copyTriangulation(triangles.surface) },
    settings,
  );
}

/** The cells that the finish makes from the very triangles that the checker has proved. */
export function solveWithProof(source: Source, options: DelaunayOptions): Solution {
  const { engine, ...settings } = settingsOf(source, options);
  if (engine === "paper") {
    const cause = "a proof replays flips and twists, and the paper's algorithm makes none";
    throw new PortalgonError("argument", `${cause}; drop it or prove`, "engine");
  }
  const { onProgress, signal } = settings;
  const attempt = (precise: boolean): Solution => {
    const { surface, report, ties } = provedTriangulation(source, { onProgress, signal }, precise);
    const vertices = findVertices(surface.twin).count;
    const cells = finished(source, { surface, report }, settings);
    if (!cells) return attempt(true);
    const leftToTolerance = {
      removedVertices: vertices - findVertices(surface.twin).count,
      mergedEdges: cells.inner.reduce((sum, mark) => sum + mark, 0) / 2,
    };
    return { ...cells, report: { ...report, proved: true, ties, leftToTolerance } };
  };
  return attempt(settings.tolerance < FINEST_IN_DOUBLES);
}

/** The Delaunay cells of a source. A user's `options` may be passed as they came. */
export function solve(
  source: Source,
  options: DelaunayOptions = {},
  internals: SolveInternals = {},
): Solution {
  const { engine, ...checked } = settingsOf(source, options);
  const solver = solverOf<CellSolver>(source);
  if (solver && engine !== "paper") return solver.cells(options, internals.precise);
  solver?.checkFresh(options);
  const precise = internals.precise || checked.tolerance < FINEST_IN_DOUBLES;
  const settings = { ...internals, ...checked, precise };
  if (engine === "paper") return byPaper(source, settings);
  return engine === "auto" ? byEither(source, settings) : byUnboundedFlips(source, settings);
}
