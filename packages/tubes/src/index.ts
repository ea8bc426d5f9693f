export {
  classifyTube,
  goodBiface,
  type GoodBiface,
  type TubeKind,
  type TubeOptions,
} from "./classify.js";
export type { PrecisionOptions } from "./precision.js";
