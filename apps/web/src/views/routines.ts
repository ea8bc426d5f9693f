import type { Frame } from "../worker/steps.js";

export const PHASES = ["Input", "Caps", "Untangle", "Waves", "Delaunay"] as const;

interface Routine {
  readonly title: string;
  readonly phase: (typeof PHASES)[number];
  readonly sentence: string;
}

export const ROUTINES: Readonly<Record<Frame["name"], Routine>> = {
  start: {
    title: "Triangulate",
    phase: "Input",
    sentence:
      "The polygons are cut into triangles. A shortest path may still cross one of them a huge number of times.",
  },
  cutCaps: {
    title: "Cut caps",
    phase: "Caps",
    sentence:
      "A small cap is cut out round each vertex that must stay. What remains is flat everywhere, and is the active region.",
  },
  insertVertices: {
    title: "InsertVertices",
    phase: "Untangle",
    sentence: "Every edge inside the active region is split at its midpoint.",
  },
  insertEdges: {
    title: "InsertEdges",
    phase: "Untangle",
    sentence:
      "Each face is cut along its shortest diagonal, again and again, until only triangles are left.",
  },
  gardening: {
    title: "Gardening",
    phase: "Untangle",
    sentence:
      "Each part of the active region that is a tube becomes a good biface, just two triangles, and is made inactive.",
  },
  simplifyTubes: {
    title: "SimplifyTubes",
    phase: "Untangle",
    sentence:
      "Each chain of tubes is replaced by a good biface, two triangles that do not wind. Thin ones are made inactive and never touched again.",
  },
  deleteVertices: {
    title: "DeleteVertices",
    phase: "Untangle",
    sentence:
      "Flat vertices of degree at most six, no two of them neighbours, are deleted. That keeps the active region small.",
  },
  restoreCaps: {
    title: "Put the caps back",
    phase: "Untangle",
    sentence:
      "The caps return. It is the same surface as at the start, but now a shortest path meets each triangle only a few times.",
  },
  waves: {
    title: "Waves",
    phase: "Waves",
    sentence:
      "A wave spreads from every kept vertex at the same speed, through the glued sides. Where two waves meet, they stop.",
  },
  voronoi: {
    title: "Voronoi diagram",
    phase: "Waves",
    sentence: "Every point has been reached. The lines where waves met are the Voronoi diagram.",
  },
  delaunay: {
    title: "Delaunay tessellation",
    phase: "Delaunay",
    sentence:
      "Each Voronoi vertex is the centre of an empty circle, and the vertices on that circle are the corners of one Delaunay cell.",
  },
};
