import type { Scene } from "@portalgon/draw";
import type { Lines, Mark } from "../worker/mesh/solid.js";

type Entry = Scene["legend"][number];
type Styled<Kind> = Entry & {
  readonly style: Extract<Entry["style"], { kind: Kind }>;
  /** Whether it is seen where the mesh is in front of it. */
  readonly showsThrough?: boolean;
};

/** How each kind of line is drawn, and what the legend calls it. */
export const LINES: Readonly<Record<Lines["kind"], Styled<"line">>> = {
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
  slack: {
    style: { kind: "line", ink: "hue0", width: 2 },
    text: "tape as laid",
    showsThrough: true,
  },
  tape: { style: { kind: "line", ink: "path", width: 4.5 }, text: "taut tape", showsThrough: true },
  systole: {
    style: { kind: "line", ink: "path", width: 4.5 },
    text: "systole, pale where hidden",
    showsThrough: true,
  },
  streamline: { style: { kind: "line", ink: "delaunay", width: 1 }, text: "streamline" },
  boundary: { style: { kind: "line", ink: "text", width: 2 }, text: "boundary" },
  cut: { style: { kind: "line", ink: "path", width: 2 }, text: "cut" },
};

export const MARKS: Readonly<Record<NonNullable<Mark["kind"]> | "click", Styled<"mark">>> = {
  click: { style: { kind: "mark", ink: "path", shape: "disc", radius: 5 }, text: "click" },
  positive: {
    style: { kind: "mark", ink: "voronoi", shape: "disc", radius: 5 },
    text: "positive index",
  },
  negative: {
    style: { kind: "mark", ink: "hue0", shape: "diamond", radius: 6 },
    text: "negative index",
  },
  speck: {
    style: { kind: "mark", ink: "path", shape: "disc", radius: 6 },
    text: "where to zoom in",
    showsThrough: true,
  },
};
