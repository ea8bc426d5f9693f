export {
  type Correspondence,
  correspondence,
  type CorrespondenceOptions,
} from "./correspondence.js";
export { type Geodesics, geodesics, type GeodesicsOptions } from "./geodesics.js";
export type * from "./types.js";
export { allPairs, type AllPairsOptions, type PairDistances } from "./field/all-pairs.js";
