import { longestHalfEdge, type Mapped, type WindowSink } from "@portalgon/geodesics/internal";
import type { Monitor } from "@portalgon/geometry";
import { checkpoint, scale } from "@portalgon/geometry/internal";
import { type ChartPoint, cornerPoint } from "@portalgon/intrinsic/internal";
import FlatQueue from "flatqueue";
import { type Peak, PeakCell } from "./peak.js";
import { outlineOf, placeAt } from "./planar.js";

/** The point that is found is as far as any, to within this factor. */
const SLACK = 1 + 1e-10;
/** The triangles that keep their windows: at least so many, so many a site, and this part of all. */
const WATCHED = { least: 512, perSite: 24, part: 1 / 32 };

/**
 * The point of a surface that is farthest from a growing set of sites. Each new site is searched from
 * only as far as it can be the nearest. Distances at vertices bound those in every triangle, and only
 * the triangles with the highest bounds keep windows; when they fall below the rest, all is searched again.
 */
export class FarthestPoints {
  readonly sites: ChartPoint[] = [];
  /** In the units of the search's frames, by vertex; and by triangle, an upper bound. */
  private readonly distances: Float64Array;
  private readonly bounds: Float64Array;
  private readonly watched = new Map<number, PeakCell>();
  private readonly queue = new FlatQueue<number>();
  /** The highest bound of a triangle that is not watched. */
  private rest = Infinity;
  /** The covering radius when it was last found, in the input's units. */
  private radius = Infinity;
  private readonly reached = new Set<number>();
  /** All triangles before this one are in components that have a site. */
  private unreached = 0;

  private readonly sink: WindowSink = {
    wants: (triangle) => this.watched.has(triangle),
    add: (triangle, window) => this.watched.get(triangle)!.add(window),
  };

  constructor(
    private readonly search: Mapped["search"],
    private readonly monitor: Monitor,
  ) {
    this.distances = new Float64Array(search.frames.vertices.count).fill(Infinity);
    this.bounds = new Float64Array(search.frames.twin.length / 3).fill(Infinity);
  }

  add(sites: readonly ChartPoint[]): void {
    for (const site of sites) {
      this.sites.push(site);
      this.reached.add(this.search.components[site.triangle]);
    }
    // A small surface is watched whole, which needs no distances beforehand.
    if (this.rest > 0 && this.bounds.length <= WATCHED.least) this.watch(1);
    else this.searchFrom(sites, this.radius * SLACK);
  }

  /** With its distance in the input's units, which is Infinity in a component without a site. */
  find(): { place: ChartPoint; distance: number } {
    const { search, queue, watched } = this;
    const { components } = search;
    while (this.reached.has(components[this.unreached])) this.unreached++;
    if (this.unreached < components.length) {
      return { place: cornerPoint(search.chart, 3 * this.unreached), distance: Infinity };
    }
    let best: (Peak & { triangle: number }) | undefined;
    for (let turns = 1, renewals = 0; ; turns++) {
      if (turns % 1024 === 0) checkpoint(this.monitor, "samples", this.sites.length);
      const top = queue.length > 0 ? -queue.peekValue()! : 0;
      if (best && Math.max(top, this.rest) <= best.value * SLACK) break;
      if (top < this.rest) {
        this.watch(2 ** renewals++);
        continue;
      }
      const triangle = queue.pop()!;
      const cell = watched.get(triangle)!;
      const peak = cell.tighten(SLACK);
      if (!best || peak.value > best.value) best = { ...peak, triangle };
      queue.push(triangle, -(this.bounds[triangle] = cell.bound));
    }
    this.radius = scale(best.value, search.exponent);
    return { place: placeAt(search, best.triangle, best.point), distance: this.radius };
  }

  private searchFrom(sources: readonly ChartPoint[], radius: number): void {
    const { search, distances, sink } = this;
    const found = search.run({ sources, radius, sink }, this.monitor);
    for (let i = 0; i < found.vertices.length; i++) {
      const v = found.vertices[i];
      distances[v] = Math.min(distances[v], scale(found.distances[i], -search.exponent));
    }
  }

  /** Chooses the triangles to watch, `factor` times as many as usual, and finds their windows. */
  private watch(factor: number): void {
    const { search, bounds, distances, watched, queue } = this;
    const { frames } = search;
    const { at } = frames.vertices;
    for (let t = 0; t < bounds.length; t++) {
      const most = Math.max(
        distances[at[3 * t]],
        distances[at[3 * t + 1]],
        distances[at[3 * t + 2]],
      );
      // Every point of a triangle is this near to a corner.
      const reach = frames.shape[3 * longestHalfEdge(frames, t)] / Math.sqrt(3);
      bounds[t] = Math.min(bounds[t], most + reach);
    }
    const { least, perSite, part } = WATCHED;
    const count = factor * Math.max(least, perSite * this.sites.length, part * bounds.length);
    this.rest = bounds.toSorted()[bounds.length - 1 - Math.ceil(count)] ?? 0;
    watched.clear();
    queue.clear();
    bounds.forEach((bound, t) => {
      if (bound <= this.rest) return;
      watched.set(t, new PeakCell(outlineOf(search, t).corners, bound));
      queue.push(t, -bound);
    });
    this.searchFrom(this.sites, Infinity);
  }
}
