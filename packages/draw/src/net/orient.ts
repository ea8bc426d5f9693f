import { next } from "@portalgon/surface/internal/triangulation";
import { boxOf } from "./overlap.js";
import type { Tile } from "./tiles.js";

/** log₂ of the overall length over width of tiles that are worth squeezing. */
export const LOG_SLENDER = 3;
/** How many directions are tried as the horizontal. */
const TRIALS = 12;

function cornersOf(tiles: readonly Tile[]): number[] {
  return tiles.flatMap(({ first, end }) =>
    Array.from({ length: end - first }, (_, i) => first + i),
  );
}

function turned(xy: Float64Array, corners: readonly number[], angle: number): Float64Array {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const result = new Float64Array(2 * corners.length);
  corners.forEach((h, i) => {
    result[2 * i] = cos * xy[2 * h] + sin * xy[2 * h + 1];
    result[2 * i + 1] = cos * xy[2 * h + 1] - sin * xy[2 * h];
  });
  return result;
}

/** The direction in which nearly all edges run, if there is one. */
function grainOf(xy: Float64Array, corners: readonly number[]): number | undefined {
  let [sum, re, im] = [0, 0, 0];
  for (const h of corners) {
    const [x, y] = [xy[2 * next(h)] - xy[2 * h], xy[2 * next(h) + 1] - xy[2 * h + 1]];
    sum += x * x + y * y;
    re += x * x - y * y;
    im += 2 * x * y;
  }
  const bias = Math.hypot(re, im);
  return sum + bias > 4 ** LOG_SLENDER * (sum - bias) ? Math.atan2(im, re) / 2 : undefined;
}

function angleOf(xy: Float64Array, h: number): number {
  return Math.atan2(xy[2 * next(h) + 1] - xy[2 * h + 1], xy[2 * next(h)] - xy[2 * h]);
}

/** The diagonal of a rectangle tilts its grain. The long side is level if the patch is then lower. */
function alongLeg(
  xy: Float64Array,
  corners: readonly number[],
  grain: number,
  leg?: number,
): number {
  if (leg === undefined) return grain;
  const heightAt = (angle: number): number => {
    const { minY, maxY } = boxOf(turned(xy, corners, angle), 0, corners.length);
    return maxY - minY;
  };
  const angle = Math.atan(Math.tan(angleOf(xy, leg)));
  return heightAt(angle) < heightAt(grain) ? angle : grain;
}

/** Of the directions of the first few edges, the one that as the horizontal best fills the space. */
function bestLevel(xy: Float64Array, corners: readonly number[], aspect: number): number {
  let [best, least] = [0, Infinity];
  for (const h of corners.slice(0, TRIALS)) {
    const angle = angleOf(xy, h);
    const { minX, minY, maxX, maxY } = boxOf(turned(xy, corners, angle), 0, corners.length);
    const [width, height] = [maxX - minX, maxY - minY];
    // The area favours sides that are level or upright.
    const cost = Math.max(width, aspect * height) * Math.sqrt(width * height);
    if (cost < least * 0.999) [best, least] = [angle, cost];
  }
  return best;
}

/**
 * Turns a patch that is true to shape: along its grain, so that it can be squeezed, or else to fill
 * a space of the given aspect. Without a grain or an aspect it stays as it is.
 */
export function orient(xy: Float64Array, tiles: readonly Tile[], aspect?: number): boolean {
  const corners = cornersOf(tiles);
  const grain = grainOf(xy, corners);
  let angle = 0;
  if (grain !== undefined) angle = alongLeg(xy, corners, grain, tiles[0].leg);
  else if (aspect !== undefined) angle = bestLevel(xy, corners, aspect);
  const result = turned(xy, corners, angle);
  corners.forEach((h, i) => xy.set(result.subarray(2 * i, 2 * i + 2), 2 * h));
  return grain !== undefined;
}
