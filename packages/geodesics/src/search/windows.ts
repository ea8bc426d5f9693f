import { NONE } from "@portalgon/surface/internal/triangulation";

// A window is the part of an edge that one source, unfolded below it, sees along straight lines.
// Its fields are in the frame of the half-edge AB by which it is about to enter a triangle:
//
//            LOW     HIGH
//      A------+=======+------B
//              \     /     ┊
//               \   /      ┊ BELOW
//                \ /       ┊
//                 S        at x = ALONG, and at distance BASE from the true source
//
// A segment sends parallel rays, which a negative BELOW marks. Their unit vector is (ALONG, −BELOW),
// and the distance at (x, y) is BASE + x · ALONG − y · BELOW.

export const LOW = 0;
export const HIGH = 1;
export const ALONG = 2;
export const BELOW = 3;
export const BASE = 4;
/** Its last step in the trail; or, in a search without one, the number of its source. */
export const STEP = 5;
/** Doubles per window. */
export const STRIDE = 6;

/** A window that misses a point by less than this angle does so by rounding. */
const LEAST_MISS = 1e-8;
const ROUNDING = 1e-14;
const HANDICAP = 1 + 1e-12;

/** Before its windows, a run has the offset of the next run at its half-edge, and its own end. */
const NEXT_RUN = 0;
const END = 1;
const HEADER = 2;

/** Windows side by side, in an array that grows. */
export class Batch {
  fields: Float64Array;
  /** The offset past the last window. */
  end = 0;

  constructor(room: number = 1) {
    this.fields = new Float64Array(STRIDE * room);
  }

  /** Makes room up to an offset. It may replace `fields`. */
  reserve(end: number): void {
    if (end <= this.fields.length) return;
    const fields = new Float64Array(2 * end);
    fields.set(this.fields.subarray(0, this.end));
    this.fields = fields;
  }
}

/**
 * The windows waiting at each half-edge, in the runs in which they came. A run is contiguous, since
 * following a link for each window costs more than its arithmetic. Room is reused, so only the
 * wavefront takes memory.
 */
export class Windows {
  private readonly runs = new Batch();
  /** The first run of each half-edge. */
  private readonly head: Int32Array;
  /** The first spare run that has room for 2^k windows, for each k. */
  private readonly spare = new Int32Array(32).fill(NONE);

  constructor(halfEdges: number) {
    this.head = new Int32Array(halfEdges).fill(NONE);
  }

  isIdle(h: number): boolean {
    return this.head[h] === NONE;
  }

  /** Adds a copy of some windows, at least one, to those waiting at h. */
  add(h: number, { fields: from, end }: Batch): void {
    const { runs, spare } = this;
    const size = sizeOf(end);
    let run = spare[size];
    if (run === NONE) {
      run = runs.end;
      runs.reserve(run + HEADER + (STRIDE << size));
      runs.end = run + HEADER + (STRIDE << size);
    } else spare[size] = runs.fields[run + NEXT_RUN];
    const { fields } = runs;
    fields[run + NEXT_RUN] = this.head[h];
    fields[run + END] = end;
    this.head[h] = run;
    for (let i = 0; i < end; i++) fields[run + HEADER + i] = from[i];
  }

  /** Moves the windows waiting at h into a batch. */
  take(h: number, batch: Batch): void {
    const { spare } = this;
    const { fields } = this.runs;
    batch.end = 0;
    for (let run = this.head[h]; run !== NONE;) {
      const following = fields[run + NEXT_RUN] | 0;
      const end = fields[run + END] | 0;
      const at = batch.end;
      batch.reserve(at + end);
      const to = batch.fields;
      for (let i = 0; i < end; i++) to[at + i] = fields[run + HEADER + i];
      batch.end += end;
      fields[run + NEXT_RUN] = spare[sizeOf(end)];
      spare[sizeOf(end)] = run;
      run = following;
    }
    this.head[h] = NONE;
  }
}

/** The least k for which 2^k windows take at least `end` doubles. */
function sizeOf(end: number): number {
  return 32 - Math.clz32(end / STRIDE - 1);
}

/** Puts a window in the frame of a half-edge of this length that runs the other way. */
export function mirrorWindow(fields: Float64Array, at: number, length: number): void {
  const low = fields[at + LOW];
  fields[at + LOW] = length - fields[at + HIGH];
  fields[at + HIGH] = length - low;
  const isParallel = fields[at + BELOW] < 0;
  if (isParallel) fields[at + BASE] += length * fields[at + ALONG];
  fields[at + ALONG] = (isParallel ? 0 : length) - fields[at + ALONG];
}

export function copyWindow(from: Float64Array, at: number, to: Float64Array, place: number): void {
  for (let k = 0; k < STRIDE; k++) to[place + k] = from[at + k];
}

/** The distance by the window at offset `at` to the point x of its edge's line. */
export function lengthTo(fields: Float64Array, at: number, x: number): number {
  const along = fields[at + ALONG];
  const below = fields[at + BELOW];
  return fields[at + BASE] + (below < 0 ? x * along : Math.sqrt((x - along) ** 2 + below * below));
}

/** Where the line from the source of the window at offset `at` to (x, y) meets the edge's line. */
function lineTowards(fields: Float64Array, at: number, x: number, y: number): number {
  const along = fields[at + ALONG];
  const below = fields[at + BELOW];
  if (below < 0) return x + (y * along) / below;
  return y + below > 0 ? along + ((x - along) * below) / (y + below) : along;
}

/**
 * Where the best path through a window crosses its edge on the way to (x, y). A window that misses
 * the point still reaches it by its nearer end, so rounding can hide no point.
 */
export function entryTowards(fields: Float64Array, at: number, x: number, y: number): number {
  return Math.max(fields[at + LOW], Math.min(fields[at + HIGH], lineTowards(fields, at, x, y)));
}

/** The length of that path. */
export function lengthThrough(fields: Float64Array, at: number, x: number, y: number): number {
  const entry = entryTowards(fields, at, x, y);
  const below = fields[at + BELOW];
  const along = fields[at + ALONG];
  const before = below < 0 ? entry * along : Math.sqrt((entry - along) ** 2 + below * below);
  const after = Math.sqrt((x - entry) ** 2 + y * y);
  const length = Math.abs(fields[at + BASE] + before) + after;
  // A path that truly turns there is at best as short as one by a vertex, whose trail shows the
  // turn. That one must win the tie.
  const turns =
    Math.abs(entry - lineTowards(fields, at, x, y)) >
    LEAST_MISS * after + ROUNDING * Math.abs(before);
  return turns ? length * HANDICAP : length;
}
