import {
  add,
  asWritten,
  fromDouble,
  orient,
  ORIGIN,
  parseExact,
  ratio,
  shift,
  toDecimal,
} from "@portalgon/geometry/internal";
import type { Exact } from "@portalgon/surface";
import type { Net } from "./net.js";

/** A point of a triangle, by the weights of its corners. Squeezing leaves those unchanged. */
export interface Place {
  readonly triangle: number;
  readonly weights: readonly number[];
}

const WEIGHT_BITS = 60;
/** Keeps a point on a side from being rounded out of its polygon. */
const INSET = 2 ** -44;

export function pointOf({ xy }: Net, triangle: number, weights: readonly number[]): number[] {
  const at = 6 * triangle;
  const [a, b, c] = weights;
  return [0, 1].map((k) => a * xy[at + k] + b * xy[at + 2 + k] + c * xy[at + 4 + k]);
}

/** What lies under a point of the picture: a vertex within `reach`, or else a triangle. */
export function placeAt({ xy }: Net, x: number, y: number, reach: number): Place | undefined {
  let [nearest, found]: [number, Place | undefined] = [reach, undefined];
  for (let h = 0; 2 * h < xy.length; h++) {
    const distance = Math.hypot(xy[2 * h] - x, xy[2 * h + 1] - y);
    if (distance >= nearest) continue;
    nearest = distance;
    found = { triangle: Math.floor(h / 3), weights: [0, 1, 2].map((i) => +(i === h % 3)) };
  }
  for (let triangle = 0; !found && 6 * triangle < xy.length; triangle++) {
    const areas = [0, 1, 2].map((i) => {
      const [p, q] = [6 * triangle + 2 * ((i + 1) % 3), 6 * triangle + 2 * ((i + 2) % 3)];
      return (xy[p] - x) * (xy[q + 1] - y) - (xy[p + 1] - y) * (xy[q] - x);
    });
    const total = areas[0] + areas[1] + areas[2];
    if (total > 0 && Math.min(...areas) >= -1e-9 * total) {
      found = { triangle, weights: areas.map((area) => Math.max(0, area) / total) };
    }
  }
  return found;
}

/** A place of a portalgon's net in its polygon's own coordinates. */
export function coordinatesOf(
  { source, tiling }: Net,
  { triangle, weights }: Place,
): { polygon: number; x: Exact; y: Exact } {
  const shares = weights.map((weight) => fromDouble(weight + INSET, -WEIGHT_BITS));
  const total = shares[0] + shares[1] + shares[2];
  const sum = shares.reduce((p, share, i) => {
    const { x, y } = tiling.corner[3 * triangle + i];
    return add(p, { x: x * share, y: y * share });
  }, ORIGIN);
  const places = Math.ceil(-tiling.exponent * Math.log10(2));
  const [x, y] = [sum.x, sum.y].map((n) => toDecimal(n / total, tiling.exponent, places));
  return { polygon: source.polygonOf(triangle), x, y };
}

/** The reverse of `coordinatesOf`. A point that rounding has left outside goes onto the polygon. */
export function placeIn({ tiling }: Net, polygon: number, x: Exact, y: Exact): Place {
  const onGrid = (value: Exact): bigint => {
    const { numerator, denominator } = parseExact(asWritten(value), "point");
    return shift(numerator, -tiling.exponent) / denominator;
  };
  const point = { x: onGrid(x), y: onGrid(y) };
  const { first, end } = tiling.tiles[polygon];
  let best = { triangle: first / 3, weights: [-Infinity] };
  for (let h = first; h < end; h += 3) {
    const [a, b, c] = tiling.corner.slice(h, h + 3);
    const areas = [orient(point, b, c), orient(a, point, c), orient(a, b, point)];
    const weights = areas.map((area) => ratio(area, orient(a, b, c)));
    if (Math.min(...weights) > Math.min(...best.weights)) best = { triangle: h / 3, weights };
  }
  return { ...best, weights: best.weights.map((weight) => (weight > INSET ? weight : 0)) };
}
