export { certify } from "./certify.js";
export type { FlipReport } from "./engine.js";
export {
  type DelaunayTriangulation,
  delaunayTriangulation,
  meshTriangulation,
  type TriangulationOptions,
} from "./triangulation.js";
export { countPlainFlips, type PlainFlipsOptions } from "./plain-flips.js";
