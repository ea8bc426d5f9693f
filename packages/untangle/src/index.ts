export type { RoutineName } from "./algorithm.js";
export { untangleFlat } from "./flat.js";
export type { Observer, Step, StepName } from "./observer.js";
export type { Untangled, UntangleFlatOptions, UntangleReport } from "./run.js";
export type { RegionCounts, RegionName, Snapshot } from "./snapshot.js";
export {
  deleteVertices,
  firstStage,
  gardening,
  insertEdges,
  insertVertices,
  simplifyTubes,
  type Stage,
  type StageOptions,
} from "./stages.js";
