// For those who work with meshes: docs/start-meshes.md, and the pages that it leads to.
// prettier-ignore
export {
  addMatrices, approximateGeodesics, bumpySphere, bumpyTorus, cholesky, colorMap, commonSubdivision,
  correspondence, countSymmetries, delaunay, delaunayTriangulation, describe, draw, findSymmetries,
  flange, flatTorus, geodesics, heatSolver, isometric, laplacian, meshToPortalgon,
  meshTriangulation, multiplyMatrix, paperTorus, platonic, poissonSolver, PortalgonError, prepare,
  readSurface, refine, SingularMatrixError, sparseMatrix, spectrum, streamCsv, streamMatrixMarket,
  streamMesh, streamPolylines, streamPortalgon, streamSvg, timeLimit, toSvg, traceEdges, transfer,
  voronoi, wind, writePortalgon,
} from "./index.js";
export { certify, verify } from "./index.js";
export { curve, loops, shorten } from "./index.js";
export { cut, cutToDisc, fixCurves, sample, voronoiRegions } from "./index.js";
export { flatten, streamPattern, textureCoordinates } from "./index.js";
export { allPairs, curveDistances, curveField } from "./index.js";
export { directionField, gaussianCurvature, tangentOperators, vectorHeat } from "./index.js";
export type * from "./index.js";
