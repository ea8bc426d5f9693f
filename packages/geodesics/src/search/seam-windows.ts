import type { EdgeFrames } from "./edge-frames.js";
import { SAME_POINT } from "./merge.js";
import {
  ALONG,
  BASE,
  Batch,
  BELOW,
  copyWindow,
  HIGH,
  lengthTo,
  LOW,
  mirrorWindow,
  STRIDE,
} from "./windows.js";

// A window that reaches a seam goes on in every other sheet, so windows multiply at each seam, and
// the distances of vertices alone rule out few of them. But each point of a seam needs only the
// shortest way to it, from whichever sheet: a path that turned back into its own would not be shortest.
// So a seam remembers the windows that it let pass, and trims each new one where they beat it.

/** One window beats another if it is shorter by this factor, or has the same source. */
const MARGIN = 1 + 1e-12;

/** How far two sources, or two ends, may lie apart and be the same, for a window that ends here. */
function slackOf(own: Float64Array, high: number): number {
  if (own[BELOW] < 0) return SAME_POINT * (Math.abs(own[BASE]) + high);
  return SAME_POINT * (Math.abs(high - own[ALONG]) + own[BELOW]);
}

/** Where the ray from the source of one window runs along the parallel rays of another. */
function alongParallel(point: Float64Array, p: number, parallel: Float64Array, q: number): number {
  return point[p + ALONG] - (point[p + BELOW] * parallel[q + ALONG]) / parallel[q + BELOW];
}

/** Whether the window at offset a of `old` beats the one in `own` at every x from low to high. */
function beats(
  old: Float64Array,
  a: number,
  own: Float64Array,
  low: number,
  high: number,
): boolean {
  const [dx, dy] = [own[ALONG] - old[a + ALONG], own[BELOW] - old[a + BELOW]];
  const reach = slackOf(own, high);
  const [isOldParallel, isParallel] = [old[a + BELOW] < 0, own[BELOW] < 0];
  if (isOldParallel && isParallel) {
    const lead = Math.abs(dx) + Math.abs(dy) <= SAME_POINT ? -reach : reach;
    return [low, high].every((x) => lengthTo(old, a, x) + lead <= lengthTo(own, 0, x));
  }
  if (!isOldParallel && !isParallel && Math.abs(dx) + Math.abs(dy) <= reach) {
    return old[a + BASE] <= own[BASE] * MARGIN + reach;
  }
  // The difference of the two lengths has one extremum at most, in line with both sources.
  let inLine = own[ALONG] - (own[BELOW] * dx) / dy;
  if (isParallel) inLine = alongParallel(old, a, own, 0);
  if (isOldParallel) inLine = alongParallel(own, 0, old, a);
  const isShorterAt = (x: number): boolean => lengthTo(old, a, x) * MARGIN < lengthTo(own, 0, x);
  const hasExtremum = low < inLine && inLine < high;
  return isShorterAt(low) && isShorterAt(high) && (!hasExtremum || isShorterAt(inLine));
}

/** Trims the one window in `own` at both ends. False if nothing is left of it. */
function trimBy({ fields, end }: Batch, own: Float64Array): boolean {
  for (let isTrimmed = true; isTrimmed;) {
    isTrimmed = false;
    for (let a = 0; a < end; a += STRIDE) {
      const low = Math.max(own[LOW], fields[a + LOW]);
      const high = Math.min(own[HIGH], fields[a + HIGH]);
      if (!(low < high)) continue;
      const slack = slackOf(own, high);
      const [hasLow, hasHigh] = [low <= own[LOW] + slack, high >= own[HIGH] - slack];
      if (!((hasLow || hasHigh) && beats(fields, a, own, low, high))) continue;
      if (hasLow && hasHigh) return false;
      if (hasLow) own[LOW] = high;
      else own[HIGH] = low;
      isTrimmed = true;
    }
  }
  return true;
}

/** The windows that have crossed the seams in one search. */
export class SeamWindows {
  /** By the first half-edge of each seam, and in the frame of the twin that it would have. */
  private readonly passed = new Map<number, Batch>();
  private readonly own = new Float64Array(STRIDE);

  constructor(private readonly frames: EdgeFrames) {}

  clear(): void {
    this.passed.clear();
  }

  /** Trims and remembers the windows that leave by h. Gives how many pairs it compared. */
  trim(h: number, batch: Batch): number {
    const { own, frames } = this;
    const seam = frames.joins.seams.get(h);
    if (!seam) return 0;
    const passed = this.passed.get(seam[0]) ?? new Batch(2);
    this.passed.set(seam[0], passed);
    const isOpposite = !frames.joins.isMirrored(h, seam[0]);
    const length = frames.shape[3 * h];
    const pairs = (passed.end * batch.end) / STRIDE ** 2;
    let end = 0;
    for (let at = 0; at < batch.end; at += STRIDE) {
      copyWindow(batch.fields, at, own, 0);
      if (isOpposite) mirrorWindow(own, 0, length);
      if (!trimBy(passed, own)) continue;
      passed.reserve(passed.end + STRIDE);
      copyWindow(own, 0, passed.fields, passed.end);
      passed.end += STRIDE;
      if (isOpposite) mirrorWindow(own, 0, length);
      // Mirrored twice, the source would have lost digits.
      copyWindow(batch.fields, at, batch.fields, end);
      batch.fields[end + LOW] = own[LOW];
      batch.fields[end + HIGH] = own[HIGH];
      end += STRIDE;
    }
    batch.end = end;
    return pairs;
  }
}
