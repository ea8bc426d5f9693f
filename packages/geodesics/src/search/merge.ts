import { NONE } from "@portalgon/surface/internal/triangulation";
import type { Trail } from "./trail.js";
import {
  ALONG,
  BASE,
  type Batch,
  BELOW,
  copyWindow,
  HIGH,
  lengthTo,
  LOW,
  STEP,
  STRIDE,
} from "./windows.js";

// Every vertex splits the window that passes it. Behind a flat one the two parts have the same
// source again. Left apart, they would make a flat region cost the square of its size. Seams split
// windows too, and send the parts by different sheets.

/** Relative to the distance: how far two sources, or two ends, may lie apart and be the same. */
export const SAME_POINT = 2e-12;
/** And how much a merge may change a distance. It is far less, as it may add up along a path. */
const SAME_DISTANCE = 1e-14;

/** The same as `continues`, where either has parallel rays. */
function continuesParallel(fields: Float64Array, a: number, b: number): boolean {
  const turn =
    Math.abs(fields[a + ALONG] - fields[b + ALONG]) +
    Math.abs(fields[a + BELOW] - fields[b + BELOW]);
  if (!(fields[a + BELOW] < 0 && fields[b + BELOW] < 0 && turn <= SAME_POINT)) return false;
  const high = fields[b + HIGH];
  const size = Math.abs(fields[b + BASE]) + high;
  if (fields[b + LOW] > fields[a + HIGH] + SAME_POINT * size) return false;
  const isCopy = high <= fields[a + HIGH] + SAME_POINT * size;
  const gap = Math.abs(lengthTo(fields, a, high) - lengthTo(fields, b, high));
  return gap <= (isCopy ? SAME_POINT : SAME_DISTANCE) * size;
}

/** Whether the window at offset b overlaps or continues the one at a, which begins no later. */
function continues(fields: Float64Array, a: number, b: number): boolean {
  const along = fields[b + ALONG];
  const below = fields[b + BELOW];
  const high = fields[b + HIGH];
  if (below < 0 || fields[a + BELOW] < 0) return continuesParallel(fields, a, b);
  const reach = SAME_POINT * (Math.abs(high - along) + below);
  if (Math.abs(fields[a + ALONG] - along) + Math.abs(fields[a + BELOW] - below) > reach) {
    return false;
  }
  if (fields[b + LOW] > fields[a + HIGH] + reach) return false;
  const own = fields[b + BASE] + Math.sqrt((high - along) ** 2 + below ** 2);
  const other = Math.sqrt((high - fields[a + ALONG]) ** 2 + fields[a + BELOW] ** 2);
  const isCopy = high <= fields[a + HIGH] + reach;
  return Math.abs(fields[a + BASE] + other - own) <= (isCopy ? SAME_POINT : SAME_DISTANCE) * own;
}

/** Windows of other sources may lie between two that merge; so many are looked past. */
const LOOK_BACK = 8;
/** The offsets of the windows being merged, by where they begin. Shared, to allocate nothing. */
const sorted: number[] = [];

/** Insertion is quadratic, so more windows than this are sorted otherwise. */
const MOST_INSERTED = 256;

function sortWindows(fields: Float64Array, count: number): void {
  if (count > MOST_INSERTED) {
    const offsets = Array.from({ length: count }, (_, i) => STRIDE * i);
    offsets.sort((a, b) => fields[a + LOW] - fields[b + LOW]).forEach((at, i) => (sorted[i] = at));
    return;
  }
  // They come in a few sorted runs, which suits insertion.
  for (let k = 0, at = 0; k < count; k++, at += STRIDE) {
    let i = k;
    for (; i > 0 && fields[sorted[i - 1] + LOW] > fields[at + LOW]; i--) sorted[i] = sorted[i - 1];
    sorted[i] = at;
  }
}

/** Merges those of the windows at one edge that have one source and touch, and writes all to `to`. */
export function mergeWindows({ fields, end }: Batch, to: Batch, trail: Trail | undefined): void {
  sortWindows(fields, end / STRIDE);
  let kept = 0;
  for (let i = 0; i < end / STRIDE; i++) {
    const b = sorted[i];
    let a = NONE;
    for (let k = kept - 1; k >= 0 && k >= kept - LOOK_BACK && a === NONE; k--) {
      const mayMerge = trail || fields[sorted[k] + STEP] === fields[b + STEP];
      if (mayMerge && continues(fields, sorted[k], b)) a = sorted[k];
    }
    if (a === NONE) sorted[kept++] = b;
    else if (fields[b + HIGH] > fields[a + HIGH]) {
      if (trail) {
        const place = { x: fields[a + HIGH], along: fields[a + ALONG], below: fields[a + BELOW] };
        fields[a + STEP] = trail.merge(fields[a + STEP] | 0, fields[b + STEP], place);
      }
      fields[a + HIGH] = fields[b + HIGH];
    }
  }
  to.reserve(STRIDE * kept);
  to.end = STRIDE * kept;
  for (let i = 0; i < kept; i++) copyWindow(fields, sorted[i], to.fields, STRIDE * i);
}
