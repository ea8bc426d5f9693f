export {
  algebraicPolygons,
  fieldOf,
  polygonReader,
  usesExpressions,
} from "./algebraic-polygons.js";
export { portalgonSource } from "./algebraic-source.js";
export { orTolerance } from "./fit.js";
export { MAX_SQUARES, origami, type Permutation } from "./origami.js";
export { Packer, unpackLazily } from "./packed.js";
export { checkShape } from "./shape.js";
export { locateInPolygon, MAX_ASPECT_DIGITS } from "./source.js";
