export type {
  Observer,
  RegionCounts,
  RegionName,
  RoutineName,
  Snapshot,
  Step,
  StepName,
  Untangled,
  UntangleReport,
} from "@portalgon/untangle";
export { untangle, type UntangleOptions } from "./untangle.js";
