export { isGood, isThin } from "./biface.js";
export { copyRegions, regionsToPortalgon, toRegion, toTriangulation } from "./convert.js";
export { addFace, cutEar, splitSide } from "./cuts.js";
export {
  checkSize,
  isFlatOnGrid,
  onGrid,
  type Precision,
  PrecisionLost,
  ticker,
  usualBits,
  withPrecision,
} from "./precision.js";
export { insertShortcuts } from "./shortcuts.js";
export { deleteWeakVertices } from "./stars.js";
export {
  type Face,
  FaceSide,
  innerEdges,
  innerTwin,
  moveFaces,
  Region,
  sidesIn,
  sidesOf,
  type Vertex,
} from "./tessellation.js";
export { bifaceAt, findTubes, reduceTube, type Tube } from "./tube.js";
export { endOf } from "./vector.js";
