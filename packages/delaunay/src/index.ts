export type { DelaunayOptions, Engine, Report } from "./solve.js";
export { type Cell, delaunay, type Tessellation } from "./tessellation.js";
export type { VoronoiSegment } from "./voronoi/segments.js";
export {
  voronoi,
  type Voronoi,
  type VoronoiCell,
  type VoronoiEdge,
  type VoronoiVertex,
} from "./voronoi/voronoi.js";
