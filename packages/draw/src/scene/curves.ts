import type { Segment } from "@portalgon/geodesics";
import { next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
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
const MOST_CAPTIONS = 2;
const ON_A_SIDE = 1e-11;

function explainCurves({ kind, segments, caption, note }: Curves): Drawing {
  const legend = segments.length > 0 ? [{ style: CURVE_STYLES[kind], text: caption }] : [];
  return { layers: [], labels: [], legend, notes: note ? [note] : [] };
}

/** Many paths share one entry of the legend. */
export function mergePaths(paths: readonly Curves[]): readonly Curves[] {
  if (paths.length <= MOST_CAPTIONS) return paths;
  const missing = paths.filter(({ note }) => note).length;
  const note = `${missing} of the ${paths.length} paths do not exist or cross the sides too often to draw.`;
  const segments = paths.flatMap((path) => path.segments);
  const ends = paths.flatMap((path) => path.ends);
  const caption = "shortest path";
  return [{ kind: "path", segments, ends, caption, note: missing > 0 ? note : undefined }];
}

/** A segment along a side that the net cuts is also on that side's other copy. */
function copiesOf({ source, joined }: Net, segment: Segment): Segment[] {
  const { polygon, from, to } = segment;
  const apex = from.findIndex((w, k) => Math.abs(w) + Math.abs(to[k]) < ON_A_SIDE);
  const h = 3 * polygon + ((apex + 1) % 3);
  const g = source.twin[h];
  if (apex < 0 || g === NONE || joined[h]) return [segment];
  const across = (weights: readonly number[]): number[] => {
    const other = [0, 0, 0];
    [other[g % 3], other[next(g) % 3]] = [weights[next(h) % 3], weights[h % 3]];
    return other;
  };
  return [segment, { polygon: triangleOf(g), from: across(from), to: across(to) }];
}

export function drawCurves(net: Net, curves: Curves): Drawing {
  const { kind, segments, ends } = curves;
  const layers = new Layers();
  // A path that winds many times would otherwise paint over everything.
  const width = CURVE_STYLES[kind].width * (kind === "path" && segments.length > 150 ? 0.4 : 1);
  const style = { ...CURVE_STYLES[kind], width };
  for (const { polygon, from, to } of segments.flatMap((s) => copiesOf(net, s))) {
    layers.add(kind, style, [...pointOf(net, polygon, from), ...pointOf(net, polygon, to)]);
  }
  for (const { triangle, weights } of ends) layers.add("end", END, pointOf(net, triangle, weights));
  return { ...explainCurves(curves), layers: layers.build() };
}
