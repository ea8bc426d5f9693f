export { countOf, crossingLimit, finiteNumbers, indexOf, weightList } from "./arguments.js";
export {
  type Chart,
  chartOf,
  type ChartPoint,
  cornerPoint,
  laidTriangle,
  type Piece,
  type TangentVector,
  unfolding,
  zeroVectorAt,
} from "./chart.js";
export { type Edited, Editor } from "./edit/editor.js";
export { spokesAlong } from "./edit/insert.js";
export { Atlas } from "./map/atlas.js";
export { readCoordinate, roundCoordinate, writeCoordinate } from "./notation/exact.js";
export { withInputPoint } from "./notation/on-input.js";
export {
  isVertex,
  labelOf,
  type NotationOptions,
  Translator,
  unusedVertex,
} from "./notation/translator.js";
export { solvedSnapshot } from "./prepare.js";
export { Prepared } from "./prepared-surface.js";
export { snapshotOf, snapshotOn, SurfaceSnapshot } from "./snapshot.js";
export {
  along,
  areaOver,
  type Corners,
  nearest,
  pointAt,
  reframe,
  sideVector,
  weightsOf,
} from "./triangle.js";
export { coincide, crossing, isPoint, walk, type Walk } from "./walk.js";
