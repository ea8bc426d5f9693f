import type { Monitor } from "@portalgon/geometry";
import type { ChartPoint } from "@portalgon/intrinsic/internal";
import { cornerPoint } from "@portalgon/intrinsic/internal";
import type { Arrival } from "../search/outcome.js";
import type { Found, Query } from "../search/search.js";
import type { Searchable } from "../searchable.js";
import type { VertexDistances } from "../types.js";

/** What a search from curves adds. */
interface FromCurves {
  /** The number by which users know each source. Default: its place in the list. */
  readonly owners?: readonly number[];
  /** Where a signed distance is below zero. */
  readonly isNegative?: (place: ChartPoint) => boolean;
}

export interface SweepQuery extends Query, FromCurves {}

/** A search without goals, and the surface that it ran on. */
export interface Sweep extends FromCurves {
  readonly surface: Searchable;
  readonly sources: readonly ChartPoint[];
  readonly radius: number;
  readonly found: Found;
}

export function sweep(surface: Searchable, query: SweepQuery, monitor: Monitor): Sweep {
  // An inserted vertex is a point like any other here, which only the windows can measure.
  const keeps = surface.inserted.size > 0 ? "windows" : query.keeps;
  const found = surface.search.run({ ...query, keeps }, monitor);
  const { sources, radius = Infinity, owners, isNegative } = query;
  return { surface, sources, radius, found, owners, isNegative };
}

/** A place's distance with its sign, if it has one. */
export function signedAt({ isNegative }: Sweep, place: ChartPoint, distance: number): number {
  return distance > 0 && isNegative?.(place) ? -distance : distance;
}

/** Calls `visit` for each vertex within the radius, by the user's number and in no order. */
export function forEachVertex(
  { surface, radius, found }: Sweep,
  visit: (vertex: number, arrival: Arrival<number>, place: () => ChartPoint) => void,
): void {
  const { chart, frames } = surface.search;
  for (let i = 0; i < found.vertices.length; i++) {
    const v = found.vertices[i];
    const label = chart.label[frames.vertices.corner[v]];
    if (found.distances[i] > radius || frames.joins.fanOf[label] !== v) continue;
    const arrival = { distance: found.distances[i], step: found.steps[i] };
    const place = (): ChartPoint => cornerPoint(chart, found.corners[i]);
    for (const vertex of surface.verticesLabelled(label)) visit(vertex, arrival, place);
  }
  if (surface.inserted.size === 0) return;
  for (const triangle of found.coverage!.triangles()) {
    for (const { vertex, place } of surface.inserted.get(triangle) ?? []) {
      const arrival = found.coverage!.bestPath(place);
      if (arrival && arrival.distance <= radius) visit(vertex, arrival, () => place);
    }
  }
}

/** The distance of every vertex. */
export function allDistances(swept: Sweep): Float64Array {
  const distances = new Float64Array(swept.surface.vertexCount).fill(Infinity);
  forEachVertex(swept, (vertex, { distance }) => (distances[vertex] = distance));
  return distances;
}

/** The vertices within the radius. `also` hears of each, with its index in the result. */
export function vertexDistances(
  swept: Sweep,
  also?: (index: number, place: ChartPoint) => void,
): VertexDistances {
  const list: number[] = [];
  forEachVertex(swept, (vertex) => list.push(vertex));
  const vertices = Int32Array.from(list).sort();
  const distances = new Float64Array(vertices.length);
  const sources = new Int32Array(vertices.length);
  forEachVertex(swept, (vertex, { distance, step }, place) => {
    let [low, high] = [0, vertices.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (vertices[middle] < vertex) low = middle + 1;
      else high = middle;
    }
    const source = swept.found.sourceOf(step);
    distances[low] = swept.isNegative ? signedAt(swept, place(), distance) : distance;
    sources[low] = swept.owners?.[source] ?? source;
    also?.(low, place());
  });
  return { vertices, distances, sources };
}
