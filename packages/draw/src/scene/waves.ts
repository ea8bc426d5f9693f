import type { Monitor } from "@portalgon/geometry";
import {
  log2,
  type Point,
  shift,
  squaredLength,
  sub,
  toDouble,
} from "@portalgon/geometry/internal";
import {
  type BigTriangulation,
  findVertices,
  logHeight,
  logSide,
  place,
} from "@portalgon/surface/internal/triangulation";
import { layNet, type Net } from "../net/net.js";
import { pointOf } from "../net/places.js";
import type { Drawable } from "../net/tiles.js";
import { tint } from "../theme.js";
import { clip, type Corner, WHOLE } from "./clip.js";
import { CURVE_STYLES } from "./curves.js";
import { Layers } from "./layers.js";
import { type LineStyle, overlay, type Scene } from "./scene.js";
import { drawNet } from "./surface.js";

/** For each triangle, the sites as it sees them, in its frame. `site` is a corner at the site. */
type Sources = readonly (readonly { readonly point: Point; readonly site: number }[])[];

/** The part of a triangle that one source reaches first. */
interface Territory {
  readonly triangle: number;
  readonly vertex: number;
  readonly outline: readonly Corner[];
  /** x, y from the source to each corner of the triangle. */
  readonly offsets: readonly number[][];
}

const FRONT: LineStyle = { kind: "line", ink: "delaunay", width: 2 };
const BORDER: LineStyle = { ...CURVE_STYLES.voronoi, width: 2.5, dashed: false };
/** A wave is drawn as a polygon with this many sides. */
const FACETS = 120;

function drawable(s: BigTriangulation): Drawable {
  const most = (of: (h: number) => number): number =>
    s.side.reduce((best, _, h) => Math.max(best, of(h)), -Infinity);
  const extent = {
    logLongestSide: s.exponent + most((h) => logSide(s, h)),
    logSmallestHeight: s.exponent - most((h) => (h % 3 === 0 ? -logHeight(s, h / 3) : -Infinity)),
  };
  const on = ({ x, y }: Point, exponent: number): Point => ({
    x: shift(x, s.exponent - exponent),
    y: shift(y, s.exponent - exponent),
  });
  return {
    kind: "mesh",
    twin: s.twin,
    label: s.label,
    extent: () => extent,
    polygonOf: (t) => t,
    sides: (t, e) => [on(s.side[3 * t], e), on(s.side[3 * t + 1], e), on(s.side[3 * t + 2], e)],
  };
}

function territories(s: BigTriangulation, sources: Sources, unit: number): Territory[] {
  const { at } = findVertices(s.twin);
  const order = new Map<number, number>();
  return sources.flatMap((own, triangle) => {
    const { corners } = place(s, 3 * triangle);
    const squares = own.map(({ point }) => corners.map((c) => squaredLength(sub(c, point))));
    return own.map(({ point, site }, i): Territory => {
      const outline = squares.reduce((part, other) => {
        const lead = other.map((square, k) => square - squares[i][k]);
        const size = Math.max(...lead.map(log2));
        if (size === -Infinity) return part;
        const values = lead.map((n) => toDouble(n, -Math.ceil(size)));
        return clip(part, values, "border");
      }, WHOLE);
      const offsets = corners
        .map((corner) => sub(corner, point))
        .map(({ x, y }) => [toDouble(x, -unit), toDouble(y, -unit)]);
      if (!order.has(at[site])) order.set(at[site], order.size);
      return { triangle, vertex: order.get(at[site])!, outline, offsets };
    });
  });
}

function reach({ outline, offsets }: Territory): number {
  const along = (weights: readonly number[], k: number): number =>
    weights.reduce((sum, weight, i) => sum + weight * offsets[i][k], 0);
  return outline.reduce(
    (far, { weights: w }) => Math.max(far, Math.hypot(along(w, 0), along(w, 1))),
    0,
  );
}

function within(territory: Territory, radius: number): readonly Corner[] {
  let { outline } = territory;
  if (reach(territory) <= radius) return outline;
  for (let i = 0; i < FACETS && outline.length > 0; i++) {
    const [cos, sin] = [Math.cos((2 * Math.PI * i) / FACETS), Math.sin((2 * Math.PI * i) / FACETS)];
    const values = territory.offsets.map(([x, y]) => 1 - (x * cos + y * sin) / radius);
    outline = clip(outline, values, "front");
  }
  return outline;
}

function drawAt(net: Net, all: readonly Territory[], radius: number): Layers {
  const layers = new Layers();
  for (const territory of all) {
    const outline = within(territory, radius);
    if (outline.length === 0) continue;
    const points = outline.map(({ weights }) => pointOf(net, territory.triangle, weights));
    layers.add("reached", { kind: "area", ink: tint(territory.vertex) }, points.flat());
    outline.forEach(({ side }, i) => {
      const ends = [...points[i], ...points[(i + 1) % points.length]];
      if (side === "front") layers.add("front", FRONT, ends);
      if (side === "border") layers.add("voronoi", BORDER, ends);
    });
  }
  return layers;
}

/** The wave algorithm as a film: the scene at each time above 0, up to 1 when all is reached. */
export function filmWaves(
  s: BigTriangulation,
  sources: Sources,
  options: Monitor & { aspect?: number },
): (time: number) => Scene {
  const source = drawable(s);
  const net = layNet(source, { ...options, keepSlivers: true });
  const still = drawNet(net, { numberAt: () => null, edges: "quiet" });
  const all = territories(s, sources, Math.round(source.extent().logLongestSide - s.exponent));
  const last = all.reduce((far, territory) => Math.max(far, reach(territory)), 0);
  return (time) => {
    const legend = [
      ...(time < 1 ? [{ style: FRONT, text: "wave front" }] : []),
      { style: BORDER, text: "Voronoi edge" },
    ];
    const layers = drawAt(net, all, time * last).build();
    return overlay(still, { layers, labels: [], legend, notes: [] });
  };
}
