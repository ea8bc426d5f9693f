export type { FlipReport } from "./engine.js";
export {
  type DelaunayTriangulation,
  delaunayTriangulation,
  type TriangulationOptions,
} from "./triangulation.js";
