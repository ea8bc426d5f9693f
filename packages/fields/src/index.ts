export {
  type DirectionConstraint,
  type DirectionField,
  directionField,
  type DirectionFieldOptions,
  type StreamlineOptions,
} from "./direction/direction-field.js";
export type { FieldSingularity } from "./direction/singularities.js";
export type { Streamline } from "./direction/streamline.js";
export type { SmoothLogMap } from "./heat/log-map.js";
export {
  type ExtendedValues,
  type Spread,
  type TransportedVectors,
  type ValueSource,
  type VectorHeat,
  vectorHeat,
  type VectorSource,
} from "./heat/vector-heat.js";
export { type GaussianCurvature, gaussianCurvature } from "./operators/curvature.js";
export {
  type ConnectionLaplacian,
  type TangentFrames,
  type TangentOperators,
  tangentOperators,
} from "./operators/operators.js";
export type { FieldOptions, FieldSurface, VectorLayout } from "./types.js";
export { flatten } from "./flatten/flatten.js";
export { type PatternOptions, streamPattern } from "./flatten/pattern.js";
export { textureCoordinates, type TextureOptions } from "./flatten/texture.js";
export type { FlatMesh, FlatPiece, Flattening, FlattenOptions } from "./flatten/types.js";
