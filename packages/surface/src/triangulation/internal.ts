export {
  angleAt,
  facingAngles,
  isFlat,
  logCurvature,
  logLength,
  squaredLengthOf,
  violatesDelaunay,
} from "./angles.js";
export { acrossEdge, cornerAngle, doubledArea, logHeight, logSide, place } from "./big.js";
export { alignFrames, type Cells, findCells, nextSide } from "./cells.js";
export {
  type Connectivity,
  cornersRound,
  findComponents,
  findVertices,
  firstCorner,
  flipConnectivity,
  glue,
  next,
  NONE,
  prev,
  triangleOf,
  type Vertices,
} from "./connectivity.js";
export { copyTriangulation, gridFor, promoteTriangle, toBig, toDoubles } from "./convert.js";
export {
  type Cotangents,
  cotangentsOf,
  demoteToCotangents,
  layTriangle,
  promoteCotangents,
  vectorsOf,
} from "./cotangents.js";
export { cornerCross, cornerDot, longestSquaredSide, squaredSide, widestCross } from "./double.js";
export { leavesFirst } from "./dual-trees.js";
export { cellCorners } from "./layout.js";
export { intoLengths, sideLength, sideLengths } from "./lengths.js";
export { bigPlane, DOUBLES, type Plane, planeOf, type Real, type Vec } from "./plane.js";
export type {
  BigTriangulation,
  DoublePoint,
  DoubleTriangulation,
  Triangulation,
} from "./triangulation.js";
