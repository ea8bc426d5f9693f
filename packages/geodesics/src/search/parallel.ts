import { ALONG, BASE, BELOW, HIGH, LOW, STEP } from "./windows.js";

// The steps of double-search.ts for a window of parallel rays (Bommes and Kobbelt 2007), with its
// letters. Lengths here are sums of terms as large as the triangle, so margins count its size too.

const MARGIN = 1e-12;
const ROUNDING = 1e-14;
/** A strip narrower than this part of its length is a ray through a vertex: neighbours cover it. */
const NARROWEST = 1e-12;

/** A far side AC of the triangle that windows cross, mirrored if it is the right one. */
export interface FarSide {
  readonly isLeft: boolean;
  /** |AB| and |AC|, and the unit vector from A to C. */
  readonly length: number;
  readonly reach: number;
  readonly ux: number;
  readonly uy: number;
  readonly toA: number;
  readonly toB: number;
  readonly toC: number;
}

/**
 * Writes at offset w the window that the rays from `low` to `high`, measured from A, make on a far
 * side. False if none is needed.
 */
export function passParallel(
  { isLeft, length, reach, ux, uy, toA, toB, toC }: FarSide,
  batch: Float64Array,
  at: number,
  low: number,
  high: number,
  made: Float64Array,
  w: number,
): boolean {
  const cos = isLeft ? batch[at + ALONG] : -batch[at + ALONG];
  const sin = -batch[at + BELOW];
  const base = batch[at + BASE] - (isLeft ? 0 : cos * length);
  const along = cos * ux + sin * uy;
  const across = sin * ux - cos * uy;
  if (!(across > 0)) return false;
  const near = low > 0 ? (low * sin) / across : 0;
  const far = Math.min(reach, (high * sin) / across);
  const [toNear, toFar] = [base + along * near, base + along * far];
  if (!(near < far && (far - near) * across > NARROWEST * toNear)) return false;

  const slack = MARGIN * Math.abs(base) + ROUNDING * (length + reach);
  if (toA + far + slack < toFar || toC + reach - near + slack < toNear) return false;
  if (toB + Math.sqrt((near * ux - length) ** 2 + (near * uy) ** 2) + slack < toNear) return false;

  made[w + LOW] = isLeft ? near : reach - far;
  made[w + HIGH] = isLeft ? far : reach - near;
  made[w + ALONG] = isLeft ? along : -along;
  made[w + BELOW] = -across;
  made[w + BASE] = isLeft ? base : base + along * reach;
  made[w + STEP] = batch[at + STEP];
  return true;
}
