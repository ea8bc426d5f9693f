// For readers of the paper: docs/algorithm.md.
// prettier-ignore
export {
  certify, classifyTube, coneTube, countPlainFlips, delaunay, delaunayTriangulation, deleteVertices,
  describe, draw, drawResult, filmAlgorithm, firstStage, gardening, generate, geodesics, goodBiface,
  insertEdges, insertVertices, isometric, paperTorus, PortalgonError, prepare, readPortalgon,
  simplifyTubes, timeLimit, toSvg, untangle, untangleFlat, verify, voronoi, wind, writePortalgon,
} from "./index.js";
export type * from "./index.js";
