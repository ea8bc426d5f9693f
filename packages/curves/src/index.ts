export { curve } from "./curve.js";
export { cut, cutToDisc } from "./cut/cut.js";
export { fixCurves } from "./cut/fix.js";
export { type CutBase, type CutMesh, type CutPortalgon, type DiscOptions } from "./cut/types.js";
export { sample, voronoiRegions } from "./regions/regions.js";
export {
  type Border,
  type RegionOptions,
  type Regions,
  type SampleOptions,
} from "./regions/types.js";
export { type BoundaryLoop, type Loops, loops, type LoopsOptions } from "./loops/loops.js";
export { shorten, type ShortenOptions, type TautCurve } from "./shorten/shorten.js";
export type * from "./types.js";
export {
  type CurveDistanceOptions,
  type CurveDistances,
  curveDistances,
  type CurveField,
  curveField,
} from "./distance.js";
