import type { PlainWindow } from "@portalgon/geodesics/internal";
import type { DoublePoint } from "@portalgon/surface/internal/triangulation";
import { centreOf, distance, extentOf, mix } from "./planar.js";
import {
  contenders,
  distanceThrough,
  leastDistance,
  nearestWindow,
  rootBetween,
  TIE,
} from "./windows.js";

// Triangles are cut into convex cells that are small beside their distance from the sites. The cells
// on both sides of a line share its record, so their borders meet it in the same points.

/** A cell with windows of several sites is at most this part of its distance across. */
const SPACING = 1 / 2;
/** Where borders meet or have a corner, it is cut down to this part. */
const SMALLEST = 2 ** -12;
/** Paths at a smaller angle than this come from one side. */
const ONE_SIDE = 0.25;
/** Between two paths from one site, another site is looked for down to this part of the distance. */
const FINEST = 1 / 64;
/** Beyond so many cuts, a cell is as small as doubles can make it. */
const DEEPEST = 90;

/** A point of a line at which the nearest site changes, in the line's direction. */
export interface Crossing {
  readonly at: number;
  readonly before: number;
  readonly after: number;
}

/** An edge, or a cut across a cell. Places on it are fractions of its length. */
export class Line {
  /** The nearest site at each corner of a cell that lies on it. */
  readonly sites = new Map<number, number>();
  /** The crossings from each of those corners to the next. */
  readonly crossings = new Map<number, readonly Crossing[]>();
  private sorted?: Float64Array;

  constructor(atStart: number, atEnd: number) {
    this.sites.set(0, atStart).set(1, atEnd);
  }

  /** The places of corners from one to another, in increasing order. No corner may be added later. */
  placesBetween(a: number, b: number): Float64Array {
    const sorted = (this.sorted ??= Float64Array.from(this.sites.keys()).sort());
    const indexOf = (place: number): number => {
      let [low, high] = [0, sorted.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (sorted[middle] < place) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return sorted.subarray(indexOf(Math.min(a, b)), indexOf(Math.max(a, b)) + 1);
  }
}

/** A side of a cell: its tail, and the part of a line that it is. */
export interface CellSide {
  readonly point: DoublePoint;
  readonly line: Line;
  readonly from: number;
  readonly to: number;
}

export interface Cell {
  readonly triangle: number;
  readonly sides: readonly CellSide[];
  /** None if the cell is far from any border. */
  readonly windows: readonly PlainWindow[];
}

export function cornersOf({ sides }: Cell): DoublePoint[] {
  return sides.map(({ point }) => point);
}

export function isContested({ windows }: Cell): boolean {
  return windows.some(({ source }) => source !== windows[0].source);
}

/**
 * Whether a cell's borders can be told from where they enter it: it is small, at most three sites
 * contend, and the paths of each come from one side.
 */
function isSimple(cell: Cell, size: number): boolean {
  const centre = centreOf(cornersOf(cell));
  const reach = leastDistance(cell.windows, centre);
  if (size > SPACING * reach) return false;
  if (size < SMALLEST * reach) return true;
  const ways = new Map<number, DoublePoint | undefined>();
  for (const { source, origin } of cell.windows) {
    const length = distance(origin, centre);
    const way = { x: (centre.x - origin.x) / length, y: (centre.y - origin.y) / length };
    const known = ways.get(source);
    // Every corner sends paths from its own side, and few of those are shortest.
    const isFar = length > size;
    if (known && isFar && distance(known, way) > ONE_SIDE) return false;
    ways.set(source, known ?? (isFar ? way : undefined));
  }
  return ways.size <= 3;
}

/** The two cells on either side of the line where `side` changes sign; none if rounding hides that. */
function halve({ triangle, sides, windows }: Cell, side: (p: DoublePoint) => number): Cell[] {
  const values = sides.map(({ point }) => side(point));
  const ring: CellSide[] = [];
  const cuts: number[] = [];
  sides.forEach((own, i) => {
    const j = (i + 1) % sides.length;
    if (values[i] > 0 === values[j] > 0) return void ring.push(own);
    const share = values[i] / (values[i] - values[j]);
    const point = mix(own.point, sides[j].point, share);
    const [low, high] = [Math.min(own.from, own.to), Math.max(own.from, own.to)];
    const at = Math.max(low, Math.min(high, own.from + share * (own.to - own.from)));
    if (!own.line.sites.has(at)) own.line.sites.set(at, nearestWindow(windows, point).source);
    cuts.push(ring.push({ ...own, to: at }, { ...own, point, from: at }) - 1);
  });
  if (cuts.length !== 2) return [];
  const [i, j] = cuts;
  const [atStart, atEnd] = cuts.map((k) => ring[k].line.sites.get(ring[k].from)!);
  const line = new Line(atStart, atEnd);
  return [
    [...ring.slice(i, j), { point: ring[j].point, line, from: 1, to: 0 }],
    [...ring.slice(j), ...ring.slice(0, i), { point: ring[i].point, line, from: 0, to: 1 }],
  ].map((own) => ({ triangle, sides: own, windows }));
}

/** Cuts a triangle until its borders are simple, and no cell is larger than `grain`. */
export function cutIntoCells(whole: Cell, grain: number, visit: (cell: Cell) => void): void {
  const stack = [{ given: whole, depth: 0 }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { given, depth } = top;
    const corners = cornersOf(given);
    const cell = { ...given, windows: contenders(given.windows, corners) };
    const { size, side } = extentOf(corners);
    const isLarge = size > grain || (isContested(cell) && !isSimple(cell, size));
    const halves = isLarge && depth < DEEPEST ? halve(cell, side) : [];
    if (halves.length === 0) visit(cell);
    for (const half of halves) stack.push({ given: half, depth: depth + 1 });
  }
}

/** The crossings between two places of a line, at which the nearest sites are already agreed. */
export function crossingsBetween(
  windows: readonly PlainWindow[],
  line: Line,
  [start, end]: readonly [number, number],
  pointAt: (place: number) => DoublePoint,
): Crossing[] {
  const crossings: Crossing[] = [];
  let site = line.sites.get(start)!;
  const change = (at: number, after: number): void => {
    if (after !== site) crossings.push({ at, before: site, after });
    site = after;
  };
  // The lower envelope: where the nearest windows of the two ends are equal, a third may be nearer.
  const follow = (
    s: number,
    first: PlainWindow,
    t: number,
    last: PlainWindow,
    depth: number,
  ): void => {
    const [a, b] = [pointAt(s), pointAt(t)];
    const isShort = distance(a, b) < FINEST * distanceThrough(first, a);
    if (first.source === last.source && isShort) return;
    const lead = (p: DoublePoint): number => distanceThrough(first, p) - distanceThrough(last, p);
    const at = s + (t - s) * (first === last ? 0.5 : rootBetween(lead, a, b));
    const p = pointAt(at);
    const third = nearestWindow(windows, p);
    const known = Math.min(distanceThrough(first, p), distanceThrough(last, p));
    if (depth > 24 || distanceThrough(third, p) >= known * (1 - TIE))
      return change(at, last.source);
    follow(s, first, at, third, depth + 1);
    follow(at, third, t, last, depth + 1);
  };
  if (windows.length > 0) {
    const [first, last] = [start, end].map((place) => nearestWindow(windows, pointAt(place)));
    change(start, first.source);
    follow(start, first, end, last, 0);
  }
  change(end, line.sites.get(end)!);
  return crossings;
}
