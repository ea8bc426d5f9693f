import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { bigTriangulation, logResolution, type Source } from "@portalgon/surface/internal/source";
import { type BigTriangulation, isFlat } from "@portalgon/surface/internal/triangulation";
import { alignSides } from "./align.js";
import { reconcile, type ReconcileOptions } from "./rounded.js";

/**
 * The working precision of one attempt, in bits. The paper computes with exact reals; here
 * coordinates are integers on a fine grid, and an attempt whose checks fail is made again on a
 * finer one.
 */
export interface Precision {
  /** The grid is 2^bits times finer than the input's smallest height. */
  readonly bits: number;
  /** Angles and relative differences below 2^−guard count as zero. */
  readonly guard: number;
  /** Rounding must stay below 2^−noise, so that unwinding cannot magnify it up to the guard. */
  readonly noise: number;
}

export interface PrecisionOptions {
  /** For rounded input: when glued sides count as equal. Default 1e-9. */
  readonly tolerance?: number;
  /**
   * The bits of the first attempt, below the input's smallest height. They are chosen from the
   * aspect ratio by default, and doubled whenever a check fails.
   */
  readonly precision?: number;
}

/** How many times the default precision is doubled before the input is refused. */
const DOUBLINGS = 3;
/**
 * The memory limit, about 2 GB of live objects. It bounds triangles × (bits + 1,024), where the 1,024
 * stands for the objects that hold a triangle.
 */
const LARGEST_SIZE = 5 * 2 ** 24;
/** Enough for an aspect ratio of 10^3000. */
const MOST_BITS = 2 ** 16;
/** How many pieces of work at 1,024 bits go between two checkpoints. */
const TICKS = 64;

/** A check on rounding failed. The remedy is to start again with more bits. */
export class PrecisionLost extends PortalgonError {
  constructor(symptom: string) {
    super("precision", `untangling lost its precision: ${symptom}`);
  }
}

/** Refuses what would exhaust memory or patience. */
export function checkSize(triangles: number, bits: number): void {
  const most = Math.floor(LARGEST_SIZE / (bits + 1024));
  if (bits <= MOST_BITS && triangles <= most) return;
  const cause =
    bits > MOST_BITS
      ? `works with at most ${MOST_BITS} bits, and this surface needs ${bits}`
      : `takes at most ${most} triangles at ${bits} bits, and this surface has ${triangles}`;
  throw new PortalgonError("limit", `the paper's algorithm ${cause}`);
}

/** A function to call after each small piece of work. Now and then it reports `position`. */
export function ticker(
  monitor: Monitor,
  { bits }: Precision,
  position: () => [stage: string, done: number, total?: number],
): () => void {
  const period = Math.ceil(TICKS / Math.ceil(bits / 1024) ** 2);
  let count = 0;
  return () => {
    if (count++ % period === 0) checkpoint(monitor, ...position());
  };
}

/**
 * The default precision, for aspect ratio r. Cutting out caps makes triangles as thin as r⁻³, and
 * the guard, which is half these bits, must still tell those from zero.
 */
export function usualBits(source: Source): number {
  return 6 * logResolution(source) + 192;
}

/** Runs an attempt with ever more bits until none of its checks fails. */
export function withPrecision<T>(
  source: Source,
  { precision }: PrecisionOptions,
  attempt: (precision: Precision) => T,
): T {
  if (precision !== undefined && !(Number.isInteger(precision) && precision > 0)) {
    const cause = `expected a positive whole number of bits, found ${String(precision)}`;
    throw new PortalgonError("argument", cause, "precision");
  }
  const logRatio = logResolution(source);
  const usual = usualBits(source);
  // Below this, rounding the input to the grid would already spoil the guard.
  const first = Math.max(precision ?? usual, 2 * logRatio + 128);
  for (let bits = first; ; bits *= 2) {
    checkSize(source.twin.length / 3, bits);
    const guard = bits >> 1;
    try {
      return attempt({ bits, guard, noise: guard + logRatio + 16 });
    } catch (error) {
      const last = bits >= Math.max(first, usual) * 2 ** DOUBLINGS;
      if (last || !(error instanceof PrecisionLost)) throw error;
    }
  }
}

/** The input on the grid, with one length for each edge. */
export function onGrid(
  source: Source,
  precision: Precision,
  options: ReconcileOptions,
): BigTriangulation {
  const tick = ticker(options, precision, () => ["untangle", 0]);
  const surface = bigTriangulation(source, precision.bits, precision.guard, tick);
  if (source.kind === "portalgon" && source.fit === "rounded") {
    reconcile(surface, source, options);
  }
  alignSides(surface, tick);
  return surface;
}

/** Whether an interior vertex is as flat as its rounding to the grid lets one tell. */
export function isFlatOnGrid(s: BigTriangulation, corner: number, { bits }: Precision): boolean {
  // A vertex that is merely flat to the guard would bring in more than the noise allowed.
  return isFlat({ ...s, guard: bits - 32 }, corner);
}
