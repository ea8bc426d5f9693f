import type { Monitor } from "@portalgon/geometry";
import type { Point } from "@portalgon/geometry/internal";
import { newLog } from "@portalgon/surface/internal/edits";
import {
  bigTriangulation,
  logAspectRatio,
  logResolution,
  type Source,
} from "@portalgon/surface/internal/source";
import {
  type BigTriangulation,
  type Connectivity,
  type Cotangents,
  cotangentsOf,
  demoteToCotangents,
  gridFor,
  layTriangle,
  promoteCotangents,
  promoteTriangle,
  type Triangulation,
  vectorsOf,
} from "@portalgon/surface/internal/triangulation";
import { type BigRun, type ExactMoves, flipInBigInts } from "./big-kernel.js";
import { type DoubleRun, flipInDoubles } from "./double-kernel.js";

/**
 * Beyond this aspect ratio, doubles cannot tell a skewed cell from a rectangle at the tolerance.
 */
const THIN = 2 ** 14;
/** Beyond this one, they have lost the promised digits of a cell's shape. */
const SHAPELESS = 2 ** 23;
/** A mesh this small costs a few milliseconds in BigInt, so any doubt sends all of it there. */
const SMALL_MESH = 1000;
/** Beyond this log₂ of the aspect ratio, products of lengths leave the range of doubles. */
const WIDEST_RANGE = 190;
const DOUBLE_BITS = 53;

export interface FlipOptions extends Monitor {
  /**
   * Most work to do, in flips and triangles of rings. Unlimited by default. It is asked for only
   * if BigInt is needed, since doubles stop after a linear number of flips in any case.
   */
  readonly budget?: () => number;
  /** Work wholly in BigInt, whatever the error estimate says. */
  readonly precise?: boolean;
  /** Record every edit in the `log` of the result. */
  readonly logged?: boolean;
  /** Sees each move in BigInt, and may forbid it. */
  readonly exactMoves?: ExactMoves;
}

/** What the flip engine did. */
export interface FlipReport {
  readonly engine: "flip";
  /** The precision in bits: 53 for doubles, otherwise the size of a BigInt coordinate. */
  readonly precision: number;
  readonly flips: number;
  /** How many rings were unwound in one step each. */
  readonly twists: number;
  /** How many triangles were worked on in BigInt. */
  readonly preciseTriangles: number;
  /**
   * Present if flips ran past their budget on a surface with a boundary: the rounds of the paper's
   * untangling that followed. The other counts are then those of the flips after it.
   */
  readonly rounds?: number;
  /** Present with `prove`: the checker has proved the triangulation that the cells are made from. */
  readonly proved?: true;
  /** With `proved`: how many edges of that triangulation are ties. */
  readonly ties?: number;
  /** With `proved`: what was done to it afterwards, on the word of the tolerance alone. */
  readonly leftToTolerance?: { readonly removedVertices: number; readonly mergedEdges: number };
}

export interface FlipResult<Surface = Triangulation> {
  readonly surface: Surface;
  readonly report: FlipReport;
  /** Flips, and triangles of rings. */
  readonly work: number;
  /** False if the budget ended before the triangulation was Delaunay. */
  readonly finished: boolean;
}

/**
 * The grid's bits below the smallest height, and the guard, for aspect ratio r. Unwinding loses log
 * r bits, and telling a thin cell's shape takes as many again.
 */
export function precisionFor(source: Source): { bits: number; guard: number } {
  const logR = logResolution(source);
  return { bits: 2 * logR + 128, guard: logR + 64 };
}

function resultOf<Surface>(
  surface: Surface,
  { flips, twists, work, finished }: BigRun,
  precision: number,
  preciseTriangles: number,
): FlipResult<Surface> {
  const report = { engine: "flip", precision, flips, twists, preciseTriangles } as const;
  return { surface, report, work, finished };
}

/** Flips a triangulation in place, whose coordinates have `precision` bits. */
export function flipOnGrid(
  surface: BigTriangulation,
  precision: number,
  options: FlipOptions,
): FlipResult<BigTriangulation> {
  const budget = options.budget?.();
  const run = flipInBigInts(surface, surface.twin.keys(), { ...options, budget });
  return resultOf(surface, run, precision, surface.twin.length / 3);
}

function whollyInBigInts(source: Source, options: FlipOptions): FlipResult<BigTriangulation> {
  const { bits, guard } = precisionFor(source);
  const surface = bigTriangulation(source, bits, guard);
  if (options.logged) surface.log = newLog();
  return flipOnGrid(surface, bits + Math.ceil(logAspectRatio(source)), options);
}

/** Where the triangles that no flip has touched can be had without the rounding of cotangents. */
interface Original {
  grid(): BigTriangulation;
  sides(triangle: number, exponent: number): Point[];
}

/**
 * Settles what doubles deferred, bringing to BigInt only the triangles that this reaches. It marks
 * those as flipped.
 */
function settleDeferred(
  s: Cotangents,
  first: DoubleRun,
  options: FlipOptions,
  original: Original,
): FlipResult<Cotangents> {
  let run: BigRun = { flips: 0, twists: 0, work: 0, finished: true };
  const loaded: number[] = [];
  if (first.deferred.length > 0) {
    const big = original.grid();
    big.log = s.log;
    const load = (t: number): void => {
      const sides = first.flipped[t]
        ? promoteCotangents(s, t, big.exponent)
        : original.sides(t, big.exponent);
      sides.forEach((v, i) => (big.side[3 * t + i] = v));
      loaded.push(t);
      first.flipped[t] = 1;
    };
    for (const h of first.deferred) if (!big.side[h]) load((h / 3) | 0);
    const budget = (options.budget?.() ?? Infinity) - first.flips;
    run = flipInBigInts(big, first.deferred, { ...options, budget, load });
    for (const t of loaded) demoteToCotangents(big, t, s);
  }
  const total = { ...run, flips: run.flips + first.flips, work: run.work + first.flips };
  return resultOf(s, total, DOUBLE_BITS, loaded.length);
}

function gridOfSource({ twin, label }: Connectivity, source: Source): BigTriangulation {
  const { bits, guard } = precisionFor(source);
  const exponent = Math.floor(source.extent().logSmallestHeight) - bits;
  return { kind: "big", twin, label, side: new Array<Point>(twin.length), exponent, guard };
}

/** Whether doubt about a few triangles is better settled locally than by redoing all in BigInt. */
function isLargeMesh(source: Source): boolean {
  // A portalgon's numbers are exact, so its thin cells mean something beyond what doubles hold.
  return source.kind === "mesh" && source.twin.length > 3 * SMALL_MESH;
}

/**
 * Whether `s`, in doubles, may stand for a source after meeting a triangle of this aspect ratio.
 */
export function doublesSuffice(source: Source, s: Connectivity, thinnest: number): boolean {
  if (thinnest < THIN) return true;
  // Where flat vertices have left only a few cells, the thin ones are the answer, not slivers in
  // it.
  return isLargeMesh(source) && (thinnest < SHAPELESS || s.twin.length > 3 * SMALL_MESH);
}

/** `flipEngine`, with the triangles in the form that their kernel left. */
export function runKernels(
  source: Source,
  options: FlipOptions,
): FlipResult<Cotangents | BigTriangulation> {
  if (options.precise) return whollyInBigInts(source, options);
  const surface = source.cotangents();
  if (options.logged) surface.log = newLog();
  const run = flipInDoubles(surface, options);
  const trusted =
    run.deferred.length === 0
      ? doublesSuffice(source, surface, run.thinnest)
      : isLargeMesh(source) && logAspectRatio(source) < WIDEST_RANGE;
  if (!trusted) return whollyInBigInts(source, options);
  const grid = (): BigTriangulation => gridOfSource(surface, source);
  return settleDeferred(surface, run, options, { grid, sides: source.sides });
}

/** The Delaunay triangulation on all of the source's vertices, constrained at the boundary. */
export function flipEngine(source: Source, options: FlipOptions = {}): FlipResult {
  const { surface, ...rest } = runKernels(source, options);
  return { ...rest, surface: "cot" in surface ? vectorsOf(surface) : surface };
}

/** Makes a triangulation Delaunay in place. Returns the largest aspect ratio that doubles met. */
export function restoreDelaunay(s: Triangulation, { onProgress, signal }: Monitor): number {
  const monitor = { onProgress, signal };
  if (s.kind === "big") {
    flipInBigInts(s, s.twin.keys(), monitor);
    return 0;
  }
  const cotangents = cotangentsOf(s);
  const run = flipInDoubles(cotangents, monitor);
  const sides: Original["sides"] = (t, exponent) => promoteTriangle(s, t, exponent);
  settleDeferred(cotangents, run, monitor, { grid: () => gridFor(s), sides });
  run.flipped.forEach((isFlipped, t) => isFlipped && layTriangle(cotangents, t, s.side));
  return run.thinnest;
}
