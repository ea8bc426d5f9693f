export type { RegionCounts, RegionName, Snapshot } from "./snapshot.js";
