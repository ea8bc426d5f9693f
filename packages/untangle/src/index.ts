export type { Observer, Step, StepName } from "./observer.js";
export type { Untangled, UntangleFlatOptions, UntangleReport } from "./run.js";
export type { RegionCounts, RegionName, Snapshot } from "./snapshot.js";
