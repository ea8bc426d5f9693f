import type { Mapped, PlainWindow } from "@portalgon/geodesics/internal";
import type { Monitor } from "@portalgon/geometry";
import { checkpoint, scale } from "@portalgon/geometry/internal";
import type { ChartPoint } from "@portalgon/intrinsic/internal";
import { type DoublePoint, next, NONE } from "@portalgon/surface/internal/triangulation";
import {
  type Cell,
  cornersOf,
  crossingsBetween,
  cutIntoCells,
  isContested,
  Line,
} from "./cells.js";
import { type Chord, chordsIn, type Entry } from "./chords.js";
import { centreOf, distance, mix, orient, outlineOf } from "./planar.js";
import { leastDistance } from "./windows.js";

/** The share of one site in one cell. Lengths are in the units of the search's frames. */
export interface Share {
  readonly site: number;
  readonly triangle: number;
  readonly area: number;
  readonly centroid: DoublePoint;
  /** The centroid is no farther than this from the site. */
  readonly reach: number;
}

/** For centroids, a cell is at most this part of the largest distance in its triangle across. */
const GRAIN = 1 / 4;
/** So few triangles all keep their windows, which saves a search. */
const SMALL = 64;

/** Calls `visit` for each stretch of a cell's sides between corners of any cells, counter-clockwise. */
function eachSpan(
  { sides }: Cell,
  visit: (
    line: Line,
    span: [number, number],
    pointAt: (place: number) => DoublePoint,
    isReversed: boolean,
  ) => void,
): void {
  sides.forEach(({ point, line, from, to }, i) => {
    const head = sides[(i + 1) % sides.length].point;
    const pointAt = (place: number): DoublePoint => mix(point, head, (place - from) / (to - from));
    const places = line.placesBetween(from, to);
    for (let k = 1; k < places.length; k++) {
      const j = from > to ? places.length - k : k;
      visit(line, [places[j - 1], places[j]], pointAt, from > to);
    }
  });
}

function findCrossings(cell: Cell): void {
  eachSpan(cell, (line, span, pointAt) => {
    if (line.crossings.has(span[0])) return;
    line.crossings.set(span[0], crossingsBetween(cell.windows, line, span, pointAt));
  });
}

/** A cell's borders, and by Green's theorem what each site has of it. */
function divide(cell: Cell, reach: number, visit: (share: Share) => void): Chord[] {
  const { point: origin, line: first, from } = cell.sides[0];
  const moments = new Map<number, number[]>();
  const addEdge = (site: number, a: DoublePoint, b: DoublePoint): void => {
    const sums = moments.get(site) ?? moments.set(site, [0, 0, 0]).get(site)!;
    const area = orient(origin, a, b) / 2;
    sums[0] += area;
    sums[1] += (area * (origin.x + a.x + b.x)) / 3;
    sums[2] += (area * (origin.y + a.y + b.y)) / 3;
  };
  const entries: Entry[] = [];
  let [site, last] = [first.sites.get(from)!, origin];
  const advance = (point: DoublePoint): void => addEdge(site, last, (last = point));
  eachSpan(cell, (line, span, pointAt, isReversed) => {
    const crossings = line.crossings.get(span[0])!;
    for (const node of isReversed ? crossings.toReversed() : crossings) {
      advance(pointAt(node.at));
      entries.push({ node, point: last, left: site, right: isReversed ? node.before : node.after });
      site = entries[entries.length - 1].right;
    }
    advance(pointAt(span[isReversed ? 0 : 1]));
  });
  const chords = entries.length > 0 ? chordsIn(cell, entries) : [];
  for (const { left, right, points } of chords) {
    for (let i = 1; i < points.length; i++) {
      addEdge(left, points[i - 1], points[i]);
      addEdge(right, points[i], points[i - 1]);
    }
  }
  for (const [owner, [area, x, y]] of moments) {
    const centroid = { x: x / area, y: y / area };
    if (area > 0) visit({ site: owner, triangle: cell.triangle, area, centroid, reach });
  }
  return chords;
}

/**
 * The Voronoi diagram of some sites: it gives the chords of the borders, and calls `visit` for each
 * share. With `isFine` the shares are small enough to find centroids by.
 */
export function diagramOf(
  search: Mapped["search"],
  sites: readonly ChartPoint[],
  isFine: boolean,
  monitor: Monitor,
  visit: (share: Share) => void,
): Chord[] {
  const { twin, shape, vertices } = search.frames;
  const { at } = vertices;
  const count = twin.length / 3;
  // Of sites in one place, only the first is searched from.
  const keys = new Map<string, number>();
  sites.forEach(({ triangle, point }, i) => {
    const key = `${triangle} ${point.x} ${point.y}`;
    if (!keys.has(key)) keys.set(key, i);
  });
  const numbers = [...keys.values()];
  const sources = numbers.map((i) => sites[i]);

  const windowsIn = new Map<number, PlainWindow[]>();
  const add = (t: number, given: PlainWindow): void => {
    const window = { ...given, source: numbers[given.source] };
    if (!windowsIn.get(t)?.push(window)) windowsIn.set(t, [window]);
  };
  const isSmall = count <= SMALL;
  const found = search.run({ sources, sink: { wants: () => isSmall, add } }, monitor);
  const siteAt = new Int32Array(vertices.count).fill(NONE);
  const distanceAt = new Float64Array(vertices.count);
  for (let i = 0; i < found.vertices.length; i++) {
    siteAt[found.vertices[i]] = numbers[found.sourceOf(found.steps[i])];
    distanceAt[found.vertices[i]] = scale(found.distances[i], -search.exponent);
  }
  // Windows are needed round the edges that a border crosses, and in triangles that could hide one.
  const isNearBorder = new Uint8Array(vertices.count);
  for (let h = 0; h < twin.length; h++) {
    const [a, b] = [at[h], at[next(h)]];
    if (siteAt[a] === NONE) continue;
    if (siteAt[a] !== siteAt[b] || 2 * shape[3 * h] > Math.min(distanceAt[a], distanceAt[b])) {
      isNearBorder[a] = isNearBorder[b] = 1;
    }
  }
  const wants = (t: number): boolean =>
    isNearBorder[at[3 * t]] + isNearBorder[at[3 * t + 1]] + isNearBorder[at[3 * t + 2]] > 0;
  if (!isSmall) search.run({ sources, sink: { wants, add } }, monitor);

  const lines = new Map<number, Line>();
  const cells: Cell[] = [];
  const keep = (cell: Cell): void => {
    if (cells.push(cell) % 512 === 0) checkpoint(monitor, "regions", cells.length);
  };
  const wholeCell = (triangle: number): Cell => {
    const { halfEdges, corners } = outlineOf(search, triangle);
    const sides = halfEdges.map((h, i) => {
      const edge = Math.max(h, twin[h]);
      if (!lines.has(edge)) lines.set(edge, new Line(siteAt[at[edge]], siteAt[at[next(edge)]]));
      return { point: corners[i], line: lines.get(edge)!, from: +(h !== edge), to: +(h === edge) };
    });
    return { triangle, sides, windows: windowsIn.get(triangle) ?? [] };
  };
  for (const [triangle, windows] of windowsIn) {
    const whole = wholeCell(triangle);
    const [a, b, c] = cornersOf(whole);
    const probes = isFine ? [a, b, c, mix(a, mix(b, c, 0.4321), 0.6789)] : [];
    const largest = Math.max(...probes.map((p) => leastDistance(windows, p)));
    cutIntoCells(whole, isFine ? GRAIN * largest : Infinity, keep);
  }
  const contested = cells.filter(isContested);
  contested.forEach((cell, i) => {
    if (i % 512 === 0) checkpoint(monitor, "regions", i, contested.length);
    findCrossings(cell);
  });
  const isCrossed = (h: number): boolean => {
    const line = lines.get(Math.max(h, twin[h]));
    return line !== undefined && (line.sites.size > 2 || line.crossings.get(0)?.length !== 0);
  };
  for (const cell of cells) findCrossings(cell);

  const reachIn = (t: number): number => distanceAt[at[3 * t]] + shape[9 * t] + shape[9 * t + 6];
  for (let triangle = 0; triangle < count; triangle++) {
    const site = siteAt[at[3 * triangle]];
    if (site === NONE || windowsIn.has(triangle)) continue;
    if ([0, 1, 2].some((i) => isCrossed(3 * triangle + i))) {
      keep(wholeCell(triangle));
      findCrossings(cells[cells.length - 1]);
      continue;
    }
    const { corners } = outlineOf(search, triangle);
    const area = (corners[1].x * corners[2].y) / 2;
    visit({ site, triangle, area, centroid: centreOf(corners), reach: reachIn(triangle) });
  }
  return cells.flatMap((cell, i) => {
    if (i % 512 === 0) checkpoint(monitor, "regions", i, cells.length);
    const corners = cornersOf(cell);
    // A cell's corners are within half its perimeter of any of its points.
    const across = corners.reduce((sum, p, k) => sum + distance(p, corners.at(k - 1)!), 0) / 2;
    const reach = Math.min(
      reachIn(cell.triangle),
      leastDistance(cell.windows, corners[0]) + across,
    );
    return divide(cell, reach, visit);
  });
}
