import { PortalgonError } from "@portalgon/geometry";
import type { RoutineName } from "./algorithm.js";
import type { Regions } from "./regions.js";
import { countRegions, type RegionCounts, type Snapshot, takeSnapshot } from "./snapshot.js";

/** The paper's five routines, the two operations on caps, and the input as it was triangulated. */
export type StepName = "start" | "cutCaps" | RoutineName | "restoreCaps";

/** The state after one routine. */
export interface Step extends RegionCounts {
  /** A second "start" means that a check failed, and the run begins again with more bits. */
  readonly routine: StepName;
  /** The round of the main loop, from 1; 0 before the loop. */
  readonly round: number;
  /** How many vertices, edges, tubes or caps the routine inserted, deleted or replaced. */
  readonly changes: number;
  /** The working precision, in bits below the input's smallest height. */
  readonly precision: number;
  /** The whole surface at this step. It can be asked for only until the observer returns. */
  snapshot(): Snapshot;
}

export type Observer = (step: Step) => void;

/** Told of each step that has run, with its round and how many changes it made. */
export type AfterStep = (routine: StepName, round: number, changes: number) => void;

/** Passes the steps on some regions to an observer. */
export function observe(regions: Regions, observer: Observer | undefined): AfterStep | undefined {
  if (observer === undefined) return undefined;
  if (typeof observer !== "function") {
    throw new PortalgonError("argument", "expected a function", "observer");
  }
  return (routine, round, changes) => {
    let current = true;
    const snapshot = (): Snapshot => {
      if (current) return takeSnapshot(regions);
      throw new PortalgonError("argument", "ask for it before the observer returns", "snapshot");
    };
    const precision = regions.precision.bits;
    observer({ routine, round, changes, precision, ...countRegions(regions), snapshot });
    current = false;
  };
}
