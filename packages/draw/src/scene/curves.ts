import type { Segment } from "@portalgon/geodesics";
import type { Net } from "../net/net.js";
import { type Place, pointOf } from "../net/places.js";
import { Layers } from "./layers.js";
import type { Drawing, LineStyle, MarkStyle } from "./scene.js";

export type CurveKind = "delaunay" | "voronoi" | "path";

/** Curves over a surface. Segments name triangles, and their ends are barycentric weights. */
export interface Curves {
  readonly kind: CurveKind;
  readonly segments: readonly Segment[];
  /** Points to mark, such as the ends of a path. */
  readonly ends: readonly Place[];
  /** The text for the legend. */
  readonly caption: string;
  /** What could not be drawn, and why. */
  readonly note?: string;
}

export const CURVE_STYLES: Readonly<Record<CurveKind, LineStyle>> = {
  delaunay: { kind: "line", ink: "delaunay", width: 1.25 },
  voronoi: { kind: "line", ink: "voronoi", width: 1.5, dashed: true },
  path: { kind: "line", ink: "path", width: 3 },
};
const END: MarkStyle = { kind: "mark", shape: "ring", ink: "path", radius: 5.5 };

/** The legend and notes for curves, which a picture in space shares. */
export function explainCurves({ kind, segments, caption, note }: Curves): Drawing {
  const legend = segments.length > 0 ? [{ style: CURVE_STYLES[kind], text: caption }] : [];
  return { layers: [], labels: [], legend, notes: note ? [note] : [] };
}

export function drawCurves(net: Net, curves: Curves): Drawing {
  const { kind, segments, ends } = curves;
  const layers = new Layers();
  // A path that winds many times would otherwise paint over everything.
  const width = CURVE_STYLES[kind].width * (kind === "path" && segments.length > 150 ? 0.4 : 1);
  const style = { ...CURVE_STYLES[kind], width };
  for (const { polygon, from, to } of segments) {
    layers.add(kind, style, [...pointOf(net, polygon, from), ...pointOf(net, polygon, to)]);
  }
  for (const { triangle, weights } of ends) layers.add("end", END, pointOf(net, triangle, weights));
  return { ...explainCurves(curves), layers: layers.build() };
}
