import type { Scene } from "@portalgon/draw";
import type { Lines } from "../worker/mesh/solid.js";

type Entry = Scene["legend"][number];
type LineStyle = Extract<Entry["style"], { kind: "line" }>;

/** How each kind of line is drawn, and what the legend calls it. */
export const LINES: Readonly<Record<Lines["kind"], Entry & { readonly style: LineStyle }>> = {
  kept: { style: { kind: "line", ink: "muted", width: 1 }, text: "edge in both" },
  replaced: { style: { kind: "line", ink: "voronoi", width: 1.25 }, text: "flipped or split" },
  new: { style: { kind: "line", ink: "delaunay", width: 1.25 }, text: "new edge" },
  exempt: {
    style: { kind: "line", ink: "text", width: 3 },
    text: "thin triangle at a sharp corner",
  },
  voronoi: { style: { kind: "line", ink: "text", width: 1.25 }, text: "Voronoi edge" },
  path: { style: { kind: "line", ink: "path", width: 3.5 }, text: "shortest path" },
  isoline: { style: { kind: "line", ink: "text", width: 1.5 }, text: "equal distance" },
};
