import { type Monitor, PortalgonError } from "@portalgon/geometry";
import type { FlipReport } from "@portalgon/flips";
import { doublesSuffice, flipEngine } from "@portalgon/flips/internal";
import {
  checkTolerance,
  type EditLog,
  logAspectRatio,
  NONE,
  type Source,
  type Triangulation,
} from "@portalgon/surface/internal";
import { finish, type FinishOptions } from "./finish/finish.js";
import { DigitsLost } from "./finish/metric.js";
import { paperEngine, type PaperObservers, type PaperReport } from "./paper-engine.js";

/** Doubles cannot honour a tolerance below this. */
const FINEST_IN_DOUBLES = 1e-12;
const ENGINES = ["auto", "flip", "paper"] as const;

/** `flip` is fast, `paper` is polynomial on every closed surface, and `auto` is both. */
export type Engine = (typeof ENGINES)[number];

export interface DelaunayOptions extends Monitor {
  /** Keep flat interior vertices. Default false. */
  readonly keepFlat?: boolean;
  /** Cut cells into triangles. Default false. */
  readonly triangulate?: boolean;
  /** Default "auto": flips, handing a closed surface to the paper's algorithm if they run long. */
  readonly engine?: Engine;
  /** For rounded input: when sides are equal, vertices flat and corners cocircular. Default 1e-9. */
  readonly tolerance?: number;
}

export interface SolveOptions extends DelaunayOptions, PaperObservers {
  /** The work that `auto` allows to flips, in place of `flipBudget`. */
  readonly budget?: number;
  /** Gives each attempt a log for its edits. Only flips make edits, so they are used. */
  readonly startLog?: () => EditLog;
  /** Flip wholly in BigInt, whatever the error estimate says. */
  readonly precise?: boolean;
}

/** Which engine gave an answer, at what precision, and what it did. */
export type Report = FlipReport | PaperReport;

export interface Solution {
  /** A Delaunay triangulation. The triangles of one cell share a frame. */
  readonly surface: Triangulation;
  /** 1 on the half-edges inside a cell. */
  readonly inner: Uint8Array;
  readonly report: Report;
}

/** Polynomial, and above both a plane's worst case and anything that twists have been seen to need. */
function flipBudget(source: Source): number {
  const n = source.twin.length / 3;
  return n * (n + 256 * (8 + logAspectRatio(source)));
}

function byPaper(source: Source, options: FinishOptions & PaperObservers): Solution {
  const { surface, report } = paperEngine(source, options);
  return { surface, inner: finish(surface, options).inner, report };
}

/** Undefined if the budget ends first. */
function byFlips(
  source: Source,
  options: FinishOptions & SolveOptions,
  precise: boolean,
): Solution | undefined {
  const { surface, report, finished } = flipEngine(source, { ...options, precise });
  if (!finished) return undefined;
  try {
    const { inner, thinnest } = finish(surface, options);
    if (doublesSuffice(source, surface, thinnest)) return { surface, inner, report };
  } catch (error) {
    if (!(error instanceof DigitsLost)) throw error;
  }
  return byFlips(source, options, true);
}

export function solve(source: Source, options: SolveOptions = {}): Solution {
  const { engine = "auto", keepFlat = false, triangulate = false, startLog } = options;
  if (!ENGINES.includes(engine)) {
    const cause = `expected one of ${ENGINES.join(", ")}, found ${String(engine)}`;
    throw new PortalgonError("argument", cause, "engine");
  }
  const tolerance = checkTolerance(options.tolerance);
  const settings = { ...options, keepFlat, triangulate, tolerance };
  if (engine === "paper" && !startLog) return byPaper(source, settings);
  const canHandOver = engine === "auto" && !startLog && !source.twin.includes(NONE);
  const budget = canHandOver ? (options.budget ?? flipBudget(source)) : Infinity;
  const precise = options.precise || tolerance < FINEST_IN_DOUBLES;
  return byFlips(source, { ...settings, budget }, precise) ?? byPaper(source, settings);
}
