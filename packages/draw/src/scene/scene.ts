import type { Ink } from "../theme.js";

// Places are in the scene's own plane, y up. Line widths, marks and letters are in pixels, so they
// keep their size under zoom.

export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

export interface LineStyle {
  readonly kind: "line";
  readonly ink: Ink;
  readonly width: number;
  readonly dashed?: boolean;
}

export interface AreaStyle {
  readonly kind: "area";
  readonly ink: Ink;
}

export interface MarkStyle {
  readonly kind: "mark";
  readonly ink: Ink;
  readonly shape: "disc" | "ring" | "triangle" | "diamond" | "square" | "star" | "wedge";
  readonly radius: number;
}

export type Style = LineStyle | AreaStyle | MarkStyle;

/** Polylines, polygons or single points, all in one style. */
export interface Layer {
  /** What it shows, such as "voronoi". It is the class of its SVG element. */
  readonly name: string;
  readonly style: Style;
  /** x, y of every point. */
  readonly points: Float64Array;
  /** Shape i has the points from starts[i] up to starts[i + 1]. */
  readonly starts: Uint32Array;
}

export interface Label {
  /** A side's letter sits on its point, a vertex's name beside it, and a caption below it. */
  readonly kind: "side" | "vertex" | "caption";
  readonly text: string;
  readonly ink: Ink;
  readonly x: number;
  readonly y: number;
  /** The size of what it names. The label waits for a zoom at which that is large enough. */
  readonly room: number;
  /** In radians. For a vertex: where the paper is free. For a side: where its polygon lies. */
  readonly away?: number;
  /** For a side that lies against another: its letter stands within its own polygon. */
  readonly inset?: boolean;
}

export interface LegendEntry {
  readonly style: Style;
  readonly text: string;
}

/** Things to draw. */
export interface Drawing {
  /** From back to front, except that all marks go over all lines, and lines over areas. */
  readonly layers: readonly Layer[];
  /** Where two would overlap, the earlier is shown. */
  readonly labels: readonly Label[];
  readonly legend: readonly LegendEntry[];
  /** What a reader must know, such as that the view is squeezed. */
  readonly notes: readonly string[];
}

/** A picture as plain data, which can be posted from a worker. */
export interface Scene extends Drawing {
  readonly title: string;
  readonly bounds: Box;
  /** The length of a typical side. Where it is only a few pixels, lines and marks get finer. */
  readonly grain: number;
}

export const NOTHING: Drawing = { layers: [], labels: [], legend: [], notes: [] };

/** The scene with more drawn over it. */
export function overlay(scene: Scene, ...drawings: Drawing[]): Scene {
  const all = [scene, ...drawings];
  return {
    ...scene,
    layers: all.flatMap(({ layers }) => layers),
    labels: all.flatMap(({ labels }) => labels),
    legend: all.flatMap(({ legend }) => legend),
    notes: all.flatMap(({ notes }) => notes),
  };
}
