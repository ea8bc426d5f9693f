export type { PaperReport } from "./paper-engine.js";
export type { DelaunayOptions, Engine, Report } from "./solve.js";
export {
  type Cell,
  delaunay,
  type Tessellation,
  type TessellationOptions,
} from "./tessellation.js";
export type { VoronoiSegment } from "./voronoi/segments.js";
export {
  voronoi,
  type Voronoi,
  type VoronoiCell,
  type VoronoiEdge,
  type VoronoiVertex,
} from "./voronoi/voronoi.js";
export type { CellMatch, VertexMatch } from "./isometry/cell-map.js";
export type { Difference as IsometryDifference, Invariant } from "./isometry/invariants.js";
export {
  type Compared as ComparedSurfaces,
  isometric,
  type Isometry,
  type NoIsometry,
} from "./isometry/isometric.js";
export type { IsometryOptions } from "./isometry/prepare.js";
export { countSymmetries, findSymmetries, type Symmetries } from "./isometry/symmetries.js";
